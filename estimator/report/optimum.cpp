#include "report/sweep_report.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "explore/sweep/run_record.hpp"
#include "report/table.hpp"
#include "sorters/keys.hpp"

namespace sortscape {

std::string sorters_text(const Optimum& optimum) {
  const Metric metric = optimum.plan.sweep().rank_by;
  std::vector<TableRow> rows{{"design", std::string(info(metric).name), "tried", "of"}};
  for (const SorterFound& sorter : optimum.sorters) {
    rows.push_back({sorter.best ? design_label(sorter.best->geometry.design)
                                : fmt::format("no {}: {}", sorter.name, sorter.why_none),
                    sorter.best ? significant(sorter.best->metrics[metric]) : "-",
                    std::to_string(sorter.tried.designs),
                    sorter.exhausted ? "all" : fmt::format("{:.3g}", sorter.combinations)});
  }
  return "\nBest of each sorter\n" + text_table(rows, "lrrr");
}

std::string optimum_record_json(const Optimum& optimum, const std::filesystem::path& folder) {
  using Record = nlohmann::ordered_json;
  const SweepSummary& summary = optimum.collected.summary;
  Record sorters = Record::array();
  std::int64_t behaviours = 0;
  for (const SorterFound& sorter : optimum.sorters) {
    Record& one = sorters.emplace_back(Record{{"name", sorter.name},
                                              {"designs_tried", sorter.tried.designs},
                                              {"cycle_behaviours", sorter.tried.simulations},
                                              {"combinations", sorter.combinations},
                                              {"exhaustive", sorter.exhausted}});
    behaviours += sorter.tried.simulations;
    if (!sorter.best) {
      one["why_none"] = sorter.why_none;
      continue;
    }
    one["best"]["label"] = design_label(sorter.best->geometry.design);
    for (const Metric metric : summary.metrics)
      one["best"]["metrics"][std::string(info(metric).name)] = sorter.best->metrics[metric];
  }
  Record record = Record::parse(run_record_json(optimum.plan, std::nullopt, summary, folder));
  // `sweep --resume` must not take this folder for its own finished work.
  record["fingerprint"] = optimum.plan.fingerprint() + "-search";
  record["counts"]["cycle_behaviours"] = behaviours;
  record["search"] = {{"seed", optimum.seed},
                      {"effort", optimum.effort},
                      {"interrupted", optimum.interrupted},
                      {"notes", summary.groups.at(0).notes},
                      {"sorters", sorters}};
  return record.dump(2) + "\n";
}

}  // namespace sortscape
