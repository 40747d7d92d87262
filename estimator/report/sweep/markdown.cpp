#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "report/notices.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"
#include "report/sweep/verdict.hpp"
#include "report/table.hpp"

namespace sortscape {
namespace markdown {
namespace {

using reading::number;

constexpr std::size_t kLeadingRows = 10;

/// Text that no Markdown reader takes for markup, as long as it does not start a line.
std::string plain(std::string_view text) {
  const auto in_word = [&](std::size_t i) {
    return i < text.size() && std::isalnum(static_cast<unsigned char>(text[i])) != 0;
  };
  std::string escaped;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool special = std::string_view("\\`*[]<>|&~$#").find(text[i]) != std::string_view::npos;
    if (special || (text[i] == '_' && !(in_word(i - 1) && in_word(i + 1)))) escaped += '\\';
    escaped += static_cast<unsigned char>(text[i]) < ' ' ? ' ' : text[i];
  }
  return escaped;
}

/// The first row is the header. `alignment` is as for text_table; further columns go right.
std::string table(const std::vector<TableRow>& rows, std::string_view alignment) {
  std::string text;
  for (const TableRow& row : rows) {
    for (const std::string& cell : row) text += "| " + plain(cell) + " ";
    text += "|\n";
    if (&row != &rows.front()) continue;
    for (std::size_t i = 0; i < row.size(); ++i)
      text += i < alignment.size() && alignment[i] == 'l' ? "|---" : "|--:";
    text += "|\n";
  }
  return text + "\n";
}

std::string with_confidence(const SummaryPoint& point, Metric metric) {
  const std::optional<Interval> interval = reading::confidence(point, metric);
  if (!interval || interval->low == interval->high) return number(point.metrics[metric]);
  return fmt::format("{} ({} to {})", number(point.metrics[metric]), number(interval->low),
                     number(interval->high));
}

TableRow with_titles(TableRow row, const std::vector<Metric>& metrics) {
  for (const Metric metric : metrics) row.push_back(reading::titled(metric));
  return row;
}

TableRow with_values(TableRow row, const std::vector<Metric>& metrics, const SummaryPoint& point) {
  for (const Metric metric : metrics) row.push_back(with_confidence(point, metric));
  return row;
}

std::string warnings(const SummaryGroup& group) {
  std::string text;
  for (const std::string& warning : sentences(group.warnings))
    text += "> Warning: " + plain(warning) + "\n\n";
  return text;
}

std::string caution(const SweepSummary& summary, const std::optional<Caution>& about) {
  return about ? "> **Caution:** " + plain(caution_text(*about, summary.rank_by)) + "\n\n" : "";
}

std::string opening(const SweepSummary& summary, const SummaryGroup& group) {
  const std::string text =
      fmt::format("# Sweep {}\n\nFor {}, **{}** {} {}\n\n", plain(summary.title),
                  plain(reading::group_name(group)), plain(group.points.front().label),
                  plain(reading::answer(summary, group)), plain(sentence(group.limits)));
  std::string notes;
  for (const std::string& note : sentences(group.notes)) notes += "Note: " + plain(note) + "\n\n";
  return text + caution(summary, group.caution) + notes + warnings(group) +
         "![The Pareto front](front.svg)\n\n";
}

std::string maps(const SweepSummary& summary) {
  std::string text = summary.maps.empty() ? "" : "## Who wins where\n\n";
  for (std::size_t i = 0; i < summary.maps.size(); ++i)
    text +=
        fmt::format("![The winners in {}]({})\n\n", plain(summary.maps[i].technology), map_file(i));
  return text;
}

std::string verdict(const SweepSummary& summary, const WinnerMap& map) {
  std::string text = fmt::format("# Map {}\n\n", plain(summary.title));
  for (const std::string& line : verdict_sentences(map)) text += "- " + plain(line) + "\n";
  text +=
      "\n![Who leads where](map.svg)\n\n## The squares\n\nTime, energy and area are end to "
      "end.\n\n";
  std::vector<TableRow> rows{{"Workload", "Technology", "Contender", "Its best design", "µs", "nJ",
                              "mm²", reading::titled(summary.rank_by)}};
  for (const MapPanel& panel : map.panels) {
    for (const MapCell& cell : panel.cells) {
      for (const MapEntry& one : cell.entries) {
        rows.push_back({&one == cell.entries.data() ? cell.workload : "", one.technology,
                        one.contender, one.design, number(one.time_us), number(one.energy_nj),
                        number(one.area_mm2), number(one.score)});
      }
    }
  }
  return text + table(rows, "llll");
}

std::string ranking(const SweepSummary& summary, const SummaryGroup& group) {
  const std::vector<Metric> metrics = reading::table_metrics(summary);
  std::vector<TableRow> rows{with_titles({"Rank", "Design", "Front"}, metrics)};
  for (const SummaryPoint& point : group.points) {
    if (rows.size() > kLeadingRows) break;
    const std::string rank = point.rank > 0 ? reading::count(point.rank) : "";
    rows.push_back(with_values({rank, point.label, point.on_front ? "yes" : ""}, metrics, point));
  }
  return "## Leading designs\n\n" + table(rows, "rll") +
         (group.points.front().accuracy ? "Ranges are 95% confidence intervals, widened to cover "
                                          "the ranges of the device values.\n\n"
                                        : "");
}

std::string baselines(const SummaryGroup& group) {
  const auto [tns, others] = reading::rivals(group);
  if (tns == nullptr || others.empty()) return "";
  std::vector<TableRow> rows{
      {"Sorter", "Speed-up", "Energy efficiency", "Area efficiency", "Area"}};
  for (const SummaryPoint* other : others) {
    rows.push_back({other->label});
    for (const Metric metric :
         {Metric::Throughput, Metric::EnergyEfficiency, Metric::AreaEfficiency, Metric::Area}) {
      rows.back().push_back(number(tns->metrics[metric] / other->metrics[metric]) + "×");
    }
  }
  return fmt::format(
      "## Against the other sorters\n\nThe figures of the best TNS design, {}, over those of each "
      "other sorter's best.\n\n{}",
      plain(tns->label), table(rows, "l"));
}

std::string published(const SummaryGroup& group) {
  if (group.published.empty()) return "";
  std::vector<TableRow> rows{{"Design", "Figures"}};
  for (const PublishedPoint& point : group.published) {
    std::vector<std::string> figures;
    for (const auto& [metric, value] : std::map(point.metrics.begin(), point.metrics.end())) {
      figures.push_back(reading::spoken(metric) + " " + reading::quantity(metric, value));
    }
    rows.push_back({point.label, fmt::format("{}", fmt::join(figures, "; "))});
  }
  return "## Published points\n\nWhat Yu et al. (arXiv 2309.10350) state or imply for this "
         "workload.\n\n" +
         table(rows, "ll");
}

std::string uncertainty(const Uncertainty& study) {
  const Metric metric = study.metric;
  std::vector<TableRow> rows{{"Design", reading::titled(metric), "5%", "95%", "Comes first"}};
  for (const Contender& one : study.contenders) {
    rows.push_back({one.label, number(one.nominal[metric]), number(one.band.low[metric]),
                    number(one.band.high[metric]), reading::percent(one.first_share)});
  }
  return "## How sure the ranking is\n\n![Intervals and sensitivities](uncertainty.svg)\n\n" +
         table(rows, "l");
}

std::string best_of_each(const SweepSummary& summary) {
  if (summary.groups.size() < 2) return "";
  std::vector<Metric> metrics = reading::table_metrics(summary);
  metrics.resize(std::min<std::size_t>(metrics.size(), 4));
  std::vector<TableRow> rows{with_titles({"Workload", "Technology", "Best design"}, metrics)};
  const bool errs = any_leader_errs(summary);
  if (errs) rows[0].insert(rows[0].begin() + 3, "Best that is not expected to err");
  for (const SummaryGroup& group : summary.groups) {
    const SummaryPoint& best = group.points.front();
    rows.push_back(with_values({group.workload, group.technology, best.label}, metrics, best));
    if (errs) rows.back().insert(rows.back().begin() + 3, best_correct_text(group));
  }
  return "## The best for each workload and technology\n\n" + table(rows, errs ? "llll" : "lll");
}

std::string means(const SweepSummary& summary, const MeanRanking& one) {
  std::vector<TableRow> rows{{"Design", reading::titled(summary.rank_by)}};
  for (const auto& [label, mean] : one.designs) {
    if (rows.size() <= kLeadingRows / 2) rows.push_back({label, number(mean)});
  }
  return fmt::format("## Across workloads: {}, technology {}\n\nGeometric means over {}.\n\n{}",
                     plain(one.hardware), plain(one.technology),
                     plain(fmt::format("{}", fmt::join(one.workloads, "; "))), table(rows, "l")) +
         caution(summary, one.caution);
}

std::string assumed_values(const SummaryGroup& group) {
  if (group.assumed_values.empty()) return "";
  std::vector<TableRow> rows{{"Key", "Value", "Kind"}};
  for (const AssumedValue& one : group.assumed_values)
    rows.push_back({one.key, one.value, one.kind});
  return fmt::format(
      "## Assumed and fitted values\n\n<details><summary>{} of the technology's values are "
      "assumed or fitted</summary>\n\n{}</details>\n\n",
      group.assumed_values.size(), table(rows, "lll"));
}

std::string scope(const SweepSummary& summary) {
  std::string text = "## The sweep\n\n" + reading::census(summary) + "\n\n";
  const auto list = [&](std::string_view title, const std::vector<std::string>& items) {
    if (!items.empty())
      text += plain(fmt::format("{}: {}.", title, fmt::join(items, ", "))) + "\n\n";
  };
  list("Swept", summary.swept_keys);
  list("Constraints", summary.constraints);
  std::vector<TableRow> rows{{"Rejected because", "Points"}};
  for (const auto& [reason, points] : summary.rejected)
    rows.push_back({reason, reading::count(points)});
  if (rows.size() > 1) text += table(rows, "l");
  return text + "Estimated by Sortscape " + plain(summary.version) + ".\n";
}

}  // namespace
}  // namespace markdown

std::string report_markdown(const SweepSummary& summary) {
  using namespace markdown;
  if (const WinnerMap* map = searched_map(summary)) return verdict(summary, *map) + scope(summary);
  const SummaryGroup& first = summary.groups.front();
  std::string text = opening(summary, first) + maps(summary) + ranking(summary, first) +
                     baselines(first) + published(first);
  text +=
      "## The best design\n\n![Its area, power and critical path](breakdown.svg)\n\n"
      "![How each parameter moves the metrics](effects.svg)\n\n";
  if (first.uncertainty) text += uncertainty(*first.uncertainty) + warnings(first);
  text += best_of_each(summary);
  for (const MeanRanking& one : summary.summaries) text += means(summary, one);
  return text + assumed_values(first) + scope(summary);
}

}  // namespace sortscape
