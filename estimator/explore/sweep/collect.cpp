#include "explore/sweep/collect.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "config/config.hpp"
#include "explore/point.hpp"
#include "explore/sweep/describe.hpp"
#include "explore/sweep/front.hpp"
#include "explore/sweep/hints.hpp"
#include "explore/sweep/journal.hpp"
#include "explore/sweep/phases.hpp"
#include "explore/sweep/winner_maps.hpp"
#include "io/parallel.hpp"
#include "io/shipped.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kGroupsShown = 48;
constexpr std::size_t kPointsShown = 3000;
constexpr std::size_t kWorkloadsNamed = 12;
constexpr std::size_t kRowsPerCall = 8192;

/// The next entries of a group, up to `limit`.
std::vector<Entry> take_entries(Merger& merger, std::uint32_t group, std::size_t limit) {
  std::vector<Entry> entries;
  for (std::optional<Entry> entry; entries.size() < limit && (entry = merger.next(group));)
    entries.push_back(*entry);
  return entries;
}

struct Finalists {
  std::vector<Entry> front;           ///< best first
  std::optional<Entry> best_correct;  ///< the best point that is expected to sort correctly
};

/// From those of the group's batches.
Finalists merge_fronts(Merger& candidates, std::uint32_t group, const GroupResults& results) {
  const Sweep& sweep = results.plan().sweep();
  Front front(sweep.pareto.size());
  std::optional<Entry> best_correct;
  run_in_order([&]() -> Task {
    std::vector<Entry> some = take_entries(candidates, group, kRowsPerCall);
    if (some.empty()) return {};
    return [&, some = std::move(some)] {
      Front local(sweep.pareto.size());
      std::optional<Entry> correct;
      for (const Entry& entry : some) {
        const Metrics metrics = results.at(entry.design).metrics;
        local.add(entry.design, as_costs(sweep.pareto, metrics).data());
        if (sorts_correctly(metrics))
          keep_better(correct,
                      {as_cost(sweep.rank_by, metrics[sweep.rank_by]), group, entry.design});
      }
      return [&, correct, ids = local.ids()] {
        if (correct) keep_better(best_correct, *correct);
        for (const std::uint64_t id : ids)
          front.add(id, as_costs(sweep.pareto, results.at(id).metrics).data());
      };
    };
  });
  const std::vector<std::uint64_t>& ids = front.ids();
  std::vector<Entry> entries(ids.size());
  parallel_for(ids.size(), [&](std::size_t i) {
    entries[i] = {as_cost(sweep.rank_by, results.at(ids[i]).metrics[sweep.rank_by]), group,
                  static_cast<std::uint32_t>(ids[i])};
  });
  std::sort(entries.begin(), entries.end());
  return {std::move(entries), best_correct};
}

/// Gives `list` the group's points in order: all of them, or the best and the rest of the front.
template <typename ListRows>
void list_group(Merger& ranked, std::uint32_t group, const std::vector<Entry>& front, bool keep_all,
                ListRows list) {
  ranked.skip_to(group);
  auto next_on_front = front.begin();
  std::uint64_t rank = 0;
  std::vector<Placed> rows;
  do {
    rows.clear();
    for (const Entry& entry : take_entries(ranked, group, keep_all ? kRowsPerCall : kBestKept)) {
      const bool on_front = next_on_front != front.end() && next_on_front->design == entry.design;
      if (on_front) ++next_on_front;
      rows.push_back({entry.design, ++rank, on_front});
    }
    if (!rows.empty()) list(rows);
  } while (keep_all && !rows.empty());

  while (next_on_front != front.end()) {
    rows.clear();
    for (; next_on_front != front.end() && rows.size() < kRowsPerCall; ++next_on_front)
      rows.push_back({next_on_front->design, 0, true});
    list(rows);
  }
}

/// The first of the leaders that sorts correctly. Shards of release 1.0 note no such finalist.
std::optional<Entry> first_correct(const GroupResults& results, const Selection& selection,
                                   std::uint32_t group) {
  const Metric rank_by = results.plan().sweep().rank_by;
  for (const std::uint32_t design : selection.leaders()) {
    const Metrics metrics = results.at(design).metrics;
    if (sorts_correctly(metrics)) return Entry{as_cost(rank_by, metrics[rank_by]), group, design};
  }
  return std::nullopt;
}

/// `first` has the results of the family's first workload. The others store as many bits per sort.
void rank_means(MeanRanking& ranking, Merger& means, std::uint32_t group,
                const SweptResults& first) {
  const Plan& plan = first.plan();
  std::optional<Entry> leader;
  std::optional<Entry> correct;
  while (ranking.designs.size() < kMeansKept || !correct) {
    const std::optional<Entry> entry = means.next(group);
    if (!entry) break;
    if (!leader) leader = entry;
    if (!correct && sorts_correctly(first.at(entry->design).metrics)) correct = entry;
    if (ranking.designs.size() < kMeansKept) {
      ranking.designs.emplace_back(design_label(plan.designs().design(entry->design)),
                                   as_cost(plan.sweep().rank_by, entry->cost));
    }
  }
  if (leader) ranking.caution = caution_about(first, *leader, correct);
}

std::vector<MeanRanking> summarise(const Plan& plan, const std::vector<ShardFiles>& shards,
                                   Merger means) {
  const auto families = workload_families(plan);
  std::vector<MeanRanking> summaries;
  for (std::optional<std::uint32_t> group;
       summaries.size() < kGroupsShown && (group = means.group());) {
    const std::uint64_t first = *group % plan.workloads().size();
    MeanRanking& ranking = summaries.emplace_back();
    ranking.hardware = shape_label(plan.shape(first).format, plan.shape(first).rows);
    ranking.technology = technology_name(plan, *group / plan.workloads().size());
    const auto& members = *std::find_if(families.begin(), families.end(), [&](const auto& family) {
      return family.front() == first;
    });
    for (std::size_t i = 0; i < std::min(members.size(), kWorkloadsNamed); ++i)
      ranking.workloads.push_back(workload_name(plan, members[i]));
    if (members.size() > kWorkloadsNamed)
      ranking.workloads.push_back(fmt::format("{} more", members.size() - kWorkloadsNamed));
    rank_means(ranking, means, *group, {plan, shards, first, *group / plan.workloads().size()});
    means.skip_to(*group + 1);
  }
  return summaries;
}

}  // namespace

SweepSummary summarise_counts(const Plan& plan, const Tally& tally) {
  const Sweep& sweep = plan.sweep();
  SweepSummary summary{.title = plan.inputs().title,
                       .version = std::string(version()),
                       .metrics = sweep.metrics(),
                       .rank_by = sweep.rank_by,
                       .pareto = sweep.pareto};
  for (const Key& key : design_keys()) summary.design_keys.push_back(key.name);
  for (const Axis& axis : sweep.axes) summary.swept_keys.push_back(axis.key().name);
  summary.points = sweep.points();
  summary.feasible = tally.counts[0];
  summary.equivalent =
      summary.points - std::accumulate(tally.counts.begin(), tally.counts.end(), std::uint64_t{0});
  for (const Limit* limit : all_limits())
    summary.rejected.emplace_back(limit->reason, tally.counts[Tally::slot_of(limit)]);
  for (std::size_t i = 0; i < sweep.constraints.size(); ++i) {
    summary.constraints.push_back(sweep.constraints[i].text());
    summary.rejected.emplace_back("constraint " + summary.constraints.back(),
                                  tally.counts[Tally::kFirstConstraint + i]);
  }
  std::erase_if(summary.rejected, [](const auto& reason) { return reason.second == 0; });
  return summary;
}

Collected collect(const Plan& plan, const std::vector<ShardFiles>& shards, const RowSink& sink,
                  const Progress& progress) {
  std::vector<const Journal*> journals;
  Tally tally;
  for (const ShardFiles& shard : shards) {
    journals.push_back(&shard.journal);
    tally += shard.journal.tally();
  }
  Collected collected{summarise_counts(plan, tally), {}};
  SweepSummary& summary = collected.summary;
  if (summary.feasible == 0) return collected;

  Merger counts(journals, List::Feasible);
  Merger fronts(journals, List::Front);
  Merger ranked(journals, List::Ranked);
  std::uint64_t done = 0;
  while (const std::optional<std::uint32_t> group = counts.group()) {
    const SweptResults results(plan, shards, *group % plan.workloads().size(),
                               *group / plan.workloads().size());
    std::uint64_t feasible = 0;
    while (const std::optional<Entry> count = counts.next(*group)) feasible += count->design;
    const Finalists finalists = merge_fronts(fronts, *group, results);
    const std::vector<Entry>& front = finalists.front;
    std::optional<Entry> correct = finalists.best_correct;

    const bool keep_all = plan.sweep().keep_all;
    Selection selection(kPointsShown / std::min<std::uint64_t>(plan.groups(), kGroupsShown),
                        feasible, keep_all ? feasible : std::min(feasible, kBestKept),
                        front.size());
    if (correct) selection.insist_on(correct->design);
    list_group(ranked, *group, front, keep_all, [&](const std::vector<Placed>& rows) {
      sink(results, rows);
      for (const Placed& row : rows) selection.offer(row, plan.designs().algorithm_of(row.design));
      progress("writing", done + (keep_all ? rows.back().rank : feasible), summary.feasible);
    });
    done += feasible;
    if (const auto leading = first_correct(results, selection, *group)) correct = leading;

    if (summary.group_count++ == 0) {
      collected.best = plan.config(results.workload(), results.technology());
      collected.best.design = plan.designs().design(selection.leaders().front());
      if (correct && correct->design != selection.leaders().front()) {
        collected.best_correct = collected.best;
        collected.best_correct->design = plan.designs().design(correct->design);
      }
    }
    if (summary.groups.size() < kGroupsShown) {
      const std::uint32_t best = selection.leaders().front();
      SummaryGroup& shown = summary.groups.emplace_back(describe(results, selection, correct));
      shown.effects = effects_around(results, best);
      shown.notes = edge_hints(results, results.design(best));
      for (const ShardFiles& shard : shards) {
        if (summary.groups.size() == 1 && shard.hints.group == *group && shard.hints.design == best)
          add_all(shown.notes, shard.hints.notices);
      }
    }
  }
  summary.summaries = summarise(plan, shards, Merger(journals, List::Means));
  summary.maps = winner_maps(plan, shards, Merger(journals, List::Front));
  return collected;
}

}  // namespace sortscape
