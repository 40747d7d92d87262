#include <fmt/format.h>

#include <algorithm>

#include "report/estimate.hpp"
#include "report/notices.hpp"
#include "report/sweep/verdict.hpp"
#include "report/sweep_report.hpp"
#include "report/table.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kBestPrinted = 5;
constexpr std::size_t kFrontPrinted = 8;
constexpr std::size_t kSummariesPrinted = 4;
constexpr std::size_t kMeansPrinted = 3;

/// The ranking metric, then those of the front, and the errors if the leader has any.
std::vector<Metric> printed_metrics(const SweepSummary& summary) {
  std::vector<Metric> metrics{summary.rank_by};
  std::copy_if(summary.pareto.begin(), summary.pareto.end(), std::back_inserter(metrics),
               [&](Metric metric) { return metric != summary.rank_by; });
  if (summary.groups.at(0).caution && std::ranges::count(metrics, Metric::ExpectedBitErrors) == 0)
    metrics.push_back(Metric::ExpectedBitErrors);
  return metrics;
}

std::string caution_lines(const SweepSummary& summary, const std::optional<Caution>& caution) {
  return caution ? fmt::format("\n  Caution: {}\n", caution_text(*caution, summary.rank_by)) : "";
}

std::string points_text(const SweepSummary& summary,
                        const std::vector<const SummaryPoint*>& points) {
  const std::vector<Metric> metrics = printed_metrics(summary);
  std::vector<TableRow> rows{{"rank", "design"}};
  for (const Metric metric : metrics) rows[0].emplace_back(info(metric).name);
  for (const SummaryPoint* point : points) {
    TableRow row{point->rank > 0 ? std::to_string(point->rank) : "-", point->label};
    for (const Metric metric : metrics) row.push_back(significant(point->metrics[metric]));
    rows.push_back(std::move(row));
  }
  return text_table(rows, "rl" + std::string(metrics.size(), 'r'));
}

std::string best_text(const SweepSummary& summary, const SummaryGroup& group) {
  std::vector<const SummaryPoint*> best;
  for (std::size_t i = 0; i < std::min(kBestPrinted, group.points.size()); ++i)
    best.push_back(&group.points[i]);
  return fmt::format("\nBest by {} on {}, technology {}\n{}", info(summary.rank_by).label,
                     group.workload, group.technology, points_text(summary, best)) +
         caution_lines(summary, group.caution);
}

std::string front_text(const SweepSummary& summary, const SummaryGroup& group) {
  std::vector<const SummaryPoint*> front;
  for (const SummaryPoint& point : group.points) {
    if (point.on_front) front.push_back(&point);
  }
  const Metric along = summary.pareto.front();
  std::stable_sort(front.begin(), front.end(), [&](const SummaryPoint* a, const SummaryPoint* b) {
    return as_cost(along, a->metrics[along]) < as_cost(along, b->metrics[along]);
  });
  std::vector<const SummaryPoint*> shown(std::min(kFrontPrinted, front.size()));
  for (std::size_t i = 0; i < shown.size(); ++i)
    shown[i] = front[i * (front.size() - 1) / std::max<std::size_t>(1, shown.size() - 1)];
  return fmt::format("\nPareto front: {} of its {} points\n{}", shown.size(), group.front_size,
                     points_text(summary, shown));
}

std::string groups_text(const SweepSummary& summary) {
  std::vector<TableRow> rows{
      {"workload", "technology", "design", std::string(info(summary.rank_by).name)}};
  const bool errs = any_leader_errs(summary);
  if (errs) rows[0].emplace_back("best that is not expected to err");
  for (const SummaryGroup& group : summary.groups) {
    rows.push_back({group.workload, group.technology, group.points[0].label,
                    significant(group.points[0].metrics[summary.rank_by])});
    if (errs) rows.back().push_back(best_correct_text(group));
  }
  const bool all = summary.group_count == summary.groups.size();
  return fmt::format(
      "\nBest for each workload and technology{}\n{}",
      all ? "" : fmt::format(" (the first {} of {})", summary.groups.size(), summary.group_count),
      text_table(rows, errs ? "lllrl" : "lllr"));
}

std::string means_text(const SweepSummary& summary, const MeanRanking& means) {
  std::vector<TableRow> rows;
  for (const auto& [label, mean] : means.designs) {
    if (rows.size() < kMeansPrinted) rows.push_back({label, significant(mean)});
  }
  return fmt::format("\nGeometric mean of {} over the {} workloads, technology {}\n{}",
                     info(summary.rank_by).label, means.hardware, means.technology,
                     text_table(rows, "lr")) +
         caution_lines(summary, means.caution);
}

}  // namespace

std::string contenders_text(const Uncertainty& uncertainty) {
  const Metric metric = uncertainty.metric;
  std::vector<TableRow> rows{{"design", std::string(info(metric).name), "5%", "95%", "first in"}};
  for (const Contender& one : uncertainty.contenders) {
    rows.push_back({one.label, significant(one.nominal[metric]), significant(one.band.low[metric]),
                    significant(one.band.high[metric]),
                    fmt::format("{:.0f}%", 100 * one.first_share)});
  }
  return fmt::format("\nLeading designs in {} sampled technologies\n{}\n{}", uncertainty.samples,
                     text_table(rows, "lrrrr"), sensitivity_text(uncertainty));
}

std::string counts_text(const SweepSummary& summary) {
  std::vector<TableRow> rows{{std::to_string(summary.feasible), "feasible"}};
  if (summary.equivalent > 0)
    rows.push_back({std::to_string(summary.equivalent), "the same hardware as another point"});
  for (const auto& [reason, count] : summary.rejected)
    rows.push_back({std::to_string(count), "rejected: " + reason});
  return fmt::format("{}: {} points\n{}", summary.title, summary.points, text_table(rows, "rl"));
}

std::string sweep_text(const SweepSummary& summary) {
  constexpr std::size_t kGroupsBesideMap = 12;
  if (const WinnerMap* map = searched_map(summary)) return map_text(*map, summary.rank_by);
  const SummaryGroup& first = summary.groups.at(0);
  std::string text = counts_text(summary) + best_text(summary, first) + front_text(summary, first);
  if (first.uncertainty) text += contenders_text(*first.uncertainty);
  const bool lists_groups = summary.maps.empty() || summary.groups.size() <= kGroupsBesideMap;
  if (summary.groups.size() > 1 && lists_groups) text += groups_text(summary);
  for (const WinnerMap& map : summary.maps) text += wins_text(map);
  const std::size_t printed =
      lists_groups ? std::min(summary.summaries.size(), kSummariesPrinted) : 0;
  for (std::size_t i = 0; i < printed; ++i) text += means_text(summary, summary.summaries[i]);
  if (printed > 0 && printed < summary.summaries.size())
    text +=
        fmt::format("\nThe report has {} more such means.\n", summary.summaries.size() - printed);
  if (!first.notes.empty()) text += "\n";
  const std::string scope = summary.groups.size() > 1 ? " on " + first.workload : "";
  for (const std::string& note : sentences(first.notes))
    text += fmt::format("Note{}: {}\n", scope, note);
  return text;
}

std::string infeasible_text(const SweepSummary& counts) {
  std::string text = "no point is feasible; rejected:";
  for (const auto& [reason, count] : counts.rejected)
    text += fmt::format("\n  {:>8}  {}", count, reason);
  return text;
}

std::string written_text(const std::filesystem::path& folder) {
  return fmt::format("\nWrote {}; open {}\n", folder.string(), (folder / "report.html").string());
}

std::string sweep_run_text(const SweepRun& run) {
  const SweepSummary& summary = run.summary;
  if (run.state == SweepRun::Ranked)
    return sweep_text(summary) + (run.folder.empty() ? "" : written_text(run.folder));
  if (run.state == SweepRun::WasComplete) return run.folder.string() + " is already complete\n";
  if (run.state == SweepRun::ShardDone) {
    return fmt::format(
        "Shard {}/{}: {} feasible points in {}; `sortscape merge` joins the shards\n",
        run.shard.index, run.shard.count, summary.feasible, run.folder.string());
  }
  return fmt::format(
      "{}Cycle behaviours: {}. Workloads: {}. Technologies: {}.\nNothing was simulated or "
      "written{}.\n",
      run.state == SweepRun::Screened
          ? counts_text(summary)
          : fmt::format("{}: {} points\n", summary.title, summary.points),
      run.behaviours, run.workloads, run.technologies,
      summary.constraints.empty() ? "" : ", so the constraints were not applied");
}

}  // namespace sortscape
