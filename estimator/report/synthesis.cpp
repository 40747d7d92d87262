#include "report/synthesis.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "report/json.hpp"
#include "report/svg/plot.hpp"
#include "report/table.hpp"

namespace sortscape {
namespace {

std::string check_name(const LibraryCheck& check) {
  return fmt::format("{}, {} {}", check.library, check.designs.size(),
                     check.held_out ? "held out" : "fitted");
}

Json logic_figures_json(const LogicFigures& figures) {
  Json json;
  for (const LogicFigure& figure : kLogicFigures) json[figure.key] = figures.*figure.member;
  return json;
}

}  // namespace

std::string comparison_text(const LogicComparison& comparison) {
  std::vector<TableRow> rows{{"", "estimated", "synthesised", "", "error"}};
  for (const LogicFigure& figure : kLogicFigures) {
    rows.push_back({figure.name, significant(comparison.estimated.*figure.member),
                    significant(comparison.synthesized.*figure.member), figure.unit,
                    fmt::format("{:+.1f}%", 100 * comparison.error(figure))});
  }
  return text_table(rows, "lrrlr");
}

std::string comparison_json(const LogicComparison& comparison, const Config& config,
                            const std::string& technology, const std::string& library,
                            const Warnings& warnings) {
  Json json = heading_json(config, technology, warnings);
  json["library"] = library;
  json["estimated"] = logic_figures_json(comparison.estimated);
  json["synthesized"] = logic_figures_json(comparison.synthesized);
  return json_text(json);
}

std::string library_checks_text(const std::vector<LibraryCheck>& checks) {
  std::vector<TableRow> rows{{"", "target"}};
  for (const LibraryCheck& check : checks) rows[0].push_back(check_name(check));
  const auto mark = [](const LibraryCheck& check, bool met) {
    return met || !check.held_out ? "" : "MISS ";
  };
  for (std::size_t i = 0; i < kLogicFigures.size(); ++i) {
    for (const auto& [name, member] :
         {std::pair{"mean", &ErrorSummary::mean}, std::pair{"worst", &ErrorSummary::worst}}) {
      const double target = kErrorTargets[i].*member;
      rows.push_back({fmt::format("{}, {} error", kLogicFigures[i].name, name),
                      fmt::format("{:.0f}%", 100 * target)});
      for (const LibraryCheck& check : checks) {
        const double error = check.errors[i].*member;
        rows.back().push_back(fmt::format("{}{:.1f}%", mark(check, error <= target), 100 * error));
      }
    }
  }
  for (const auto& [name, member] :
       {std::pair{"Kendall tau of FoM", &LibraryCheck::kendall_tau},
        std::pair{"the same, within a workload", &LibraryCheck::kendall_tau_same_workload}}) {
    rows.push_back({name, fmt::format("{}", kKendallTauTarget)});
    for (const LibraryCheck& check : checks) {
      const double tau = check.*member;
      rows.back().push_back(
          std::isnan(tau) ? "no pairs"
                          : fmt::format("{}{:.3f}", mark(check, tau >= kKendallTauTarget), tau));
    }
  }
  return text_table(rows, "l" + std::string(checks.size() + 1, 'r'));
}

std::string library_checks_plot(const std::vector<LibraryCheck>& checks) {
  svg::Figure drawing{.title = "Digital logic: estimated against synthesised",
                      .columns = 3,
                      .plot_width = 310,
                      .plot_height = 310};
  for (const LogicFigure& figure : kLogicFigures) {
    const std::string unit = figure.member == &LogicFigures::area_um2 ? "µm²" : figure.unit;
    const auto axis = [&](const char* side) {
      return svg::Axis{fmt::format("{} {} ({})", side, figure.name, unit), svg::Spacing::Log};
    };
    svg::Plot plot{.x = axis("synthesised"), .y = axis("estimated"), .diagonal = true};
    std::size_t held_out_sets = 0;
    for (const LibraryCheck& check : checks) {
      svg::Series series{check_name(check), {}, svg::kMuted, svg::Marker::Dot};
      if (check.held_out) {
        series.colour = svg::kPalette.at(held_out_sets++);
        series.marker = svg::Marker::Circle;
      }
      for (const LogicComparison& design : check.designs) {
        series.samples.push_back(
            {design.synthesized.*figure.member, design.estimated.*figure.member});
      }
      plot.series.push_back(series);
    }
    drawing.plots.push_back(plot);
  }
  return svg::draw(drawing);
}

}  // namespace sortscape
