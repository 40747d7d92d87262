#include "report/circuits.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "report/table.hpp"

namespace sortscape {

std::string block_text(const BlockFigures& block, const std::string& technology) {
  std::vector<TableRow> rows;
  rows.reserve(block.figures.size());
  for (const BlockFigure& figure : block.figures)
    rows.push_back({figure.label, significant(figure.value), figure.unit});
  return fmt::format("{}, technology {}\n\n{}", block.title, printable(technology),
                     text_table(rows, "lrl"));
}

std::string block_json(const BlockFigures& block, const std::string& technology) {
  Json json{{"schema", 1}, {"tech", technology}, {"block", block.title}};
  for (const BlockFigure& figure : block.figures) json[figure.key] = figure.value;
  json["warnings"] = block.warnings;
  return json_text(json);
}

std::string circuit_cases_text(const CircuitCheck& check) {
  std::vector<TableRow> rows{{"Case"}};
  for (const FigureErrors& figure : check.figures)
    rows.front().insert(rows.front().end(), {figure.name, "model"});
  for (std::size_t i = 0; i < check.cases.size(); ++i) {
    TableRow& row = rows.emplace_back(TableRow{check.cases[i]});
    for (const FigureErrors& figure : check.figures) {
      row.push_back(significant(figure.truth[i]));
      row.push_back(fmt::format("{:+.1f}%", 100 * figure.error(i)));
    }
  }
  return text_table(rows, "l" + std::string(2 * check.figures.size(), 'r'));
}

std::string circuit_checks_text(const std::vector<CircuitCheck>& checks) {
  const auto share = [](double value) { return fmt::format("{:.1f}%", 100 * value); };
  std::string text;
  for (const CircuitCheck& check : checks) {
    std::vector<TableRow> rows{{"Figure", "Mean error", "Target", "Worst", "Target", "Result"}};
    for (const FigureErrors& figure : check.figures) {
      rows.push_back({figure.name, share(figure.mean()), share(figure.mean_target),
                      share(figure.worst()),
                      figure.worst_target > 0 ? share(figure.worst_target) : "",
                      figure.holds() ? "ok" : "MISS"});
    }
    text += fmt::format("  {}: {} cases\n{}", printable(check.name), check.cases.size(),
                        text_table(rows, "lrrrrl", "    "));
    if (!check.note.empty()) text += "    " + check.note + "\n";
  }
  return text;
}

Json circuit_check_json(const CircuitCheck& check) {
  Json json{{"name", check.name}, {"cases", check.cases.size()}, {"note", check.note}};
  for (const FigureErrors& figure : check.figures) {
    json["errors"].push_back(
        {{"figure", figure.name},
         {"mean", figure.mean()},
         {"mean_target", figure.mean_target},
         {"worst", figure.worst()},
         {"worst_target", figure.worst_target > 0 ? Json(figure.worst_target) : Json()},
         {"holds", figure.holds()}});
  }
  return json;
}

}  // namespace sortscape
