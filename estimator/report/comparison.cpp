#include "report/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "report/json.hpp"
#include "report/table.hpp"

namespace sortscape {
namespace {

TableRow rival_row(const Rival& rival, const std::vector<Metric>& metrics) {
  TableRow row{rival.label};
  for (const Metric metric : metrics) {
    const bool known = std::count(rival.shown.begin(), rival.shown.end(), metric) > 0;
    row.push_back(known ? significant(rival.metrics[metric]) : "-");
  }
  return row;
}

TableRow advantage_row(const Rival& rival) {
  TableRow row{rival.label};
  const auto& [speed, energy, area, fom, interval] = rival.advantage;
  for (const std::optional<double>& ratio : {speed, energy, area, fom})
    row.push_back(ratio ? significant(*ratio) + "x" : "-");
  if (interval)
    row.push_back(fmt::format("5-95%: {} to {}", significant(interval->front()),
                              significant(interval->back())));
  return row;
}

template <typename Type>
Json or_null(const std::optional<Type>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace

std::string comparison_text(const Comparison& comparison) {
  using enum Metric;
  std::vector<Metric> metrics{CyclesPerNumber, Frequency, Throughput, EnergyEfficiency, Area, Fom};
  std::vector<TableRow> figures{
      {"Sorter", "Cycles/number", "MHz", "Numbers/µs", "Numbers/nJ", "mm²", "FoM"}};
  if (comparison.config.device.has_errors()) {
    metrics.push_back(MisplacedFraction);
    figures[0].emplace_back("Misplaced");
  }
  std::vector<TableRow> ratios{{"Advantage over", "Speed", "Energy", "Area", "FoM"}};
  for (const Rival& rival : comparison.sorters) {
    figures.push_back(rival_row(rival, metrics));
    if (&rival != &comparison.sorters.front()) ratios.push_back(advantage_row(rival));
  }
  return fmt::format(
      "{} on {}, technology {}\n\n{}\n{}\n"
      "  Above 1, the design is better.\n"
      "  The paper's merge sorter is a rough reference, for 1024 x 32 bits in its own process.\n",
      comparison.sorters[0].label, comparison.workload, comparison.technology,
      text_table(figures, "lrrrrrrr"), text_table(ratios, "lrrrrl"));
}

std::string comparison_json(const Comparison& comparison) {
  Json json = heading_json(comparison.config, comparison.technology, comparison.warnings);
  for (const Rival& rival : comparison.sorters) {
    const Advantage& advantage = rival.advantage;
    json["sorters"].push_back(
        {{"name", rival.name},
         {"label", rival.label},
         {"basis", rival.basis},
         {"metrics", metrics_json(rival.metrics, rival.shown)},
         {"speed_up", or_null(advantage.speed_up)},
         {"energy_efficiency_gain", or_null(advantage.energy_efficiency_gain)},
         {"area_reduction", or_null(advantage.area_reduction)},
         {"fom_ratio", or_null(advantage.fom_ratio)},
         {"fom_ratio_interval", or_null(advantage.fom_ratio_interval)}});
  }
  return json_text(json);
}

}  // namespace sortscape
