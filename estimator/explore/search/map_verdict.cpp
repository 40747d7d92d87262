#include <algorithm>
#include <array>
#include <cmath>

#include "explore/search/held_out.hpp"
#include "explore/search/map.hpp"
#include "explore/search/map_layout.hpp"
#include "explore/search/optimize.hpp"
#include "explore/sweep/describe.hpp"
#include "explore/sweep/winner_maps.hpp"
#include "sorters/keys.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kMostMapGroupsShown = 400;

/// A group's finalists on the samples that were held out.
struct Final {
  std::vector<Result> listed;  ///< best first
  std::vector<Placed> rows;
  /// The one that each contender's search chose, whether or not it is its best here.
  std::array<std::optional<Result>, kContenderNames.size()> chosen;
};

void rank_final(const Sweep& sweep, Final& final) {
  std::ranges::stable_sort(final.listed, {}, [&](const Result& result) {
    return as_cost(sweep.rank_by, result.metrics[sweep.rank_by]);
  });
  Front front(sweep.pareto.size());
  for (std::size_t i = 0; i < final.listed.size(); ++i)
    front.add(i, as_costs(sweep.pareto, final.listed[i].metrics).data());
  const auto on_front = front.ids();
  for (std::uint32_t i = 0; i < final.listed.size(); ++i)
    final.rows.push_back({i, i + 1, std::ranges::count(on_front, i) > 0});
}

/// `finals` has one for each group, with the technologies of a workload side by side.
void price_piece(const Plan& plan, const MapFindings& piece, std::vector<Final>& finals) {
  Loaded loaded;
  std::shared_ptr<Simulations> simulations;
  for (auto finalist = piece.finalists.begin(); finalist != piece.finalists.end();) {
    const std::uint64_t workload = finalist->workload;
    const std::uint64_t technology = finalist->technology;
    std::vector<Design> designs;
    for (; finalist != piece.finalists.end() && finalist->workload == workload &&
           finalist->technology == technology;
         ++finalist)
      designs.push_back(finalist->design);
    const Point point = map_point(plan, plan.config(workload, technology), technology, loaded);
    Archive archive(point, {plan.sweep().rank_by}, nullptr, simulations);
    simulations = archive.simulations();
    archive.offer(designs, {INT64_MAX, INT64_MAX});
    Final& final = finals[workload * plan.technologies().size() + technology];
    for (const Design& design : designs) {
      if (!archive.can_price(design)) continue;  // a later release may know a limit more
      std::optional<Result>& chosen = final.chosen.at(contender_of(design));
      final.listed.push_back(archive.result(design));
      if (!chosen) chosen = final.listed.back();
    }
    rank_final(plan.sweep(), final);
  }
}

/// One workload in all technologies.
class Square {
 public:
  Square(const Plan& plan, std::uint64_t workload, std::span<const Final> finals,
         const std::vector<std::vector<Technology>>& sampled)
      : plan_(plan),
        workload_(workload),
        finals_(finals),
        sampled_(sampled),
        metric_(plan.sweep().rank_by) {}

  void call(MapCell& cell) const {
    list_entries(cell);
    if (cell.entries.empty()) return;
    std::vector<std::size_t> leaders;
    for (const std::size_t search : {0, 1}) {
      if (beats(search, kConventional) && !beats(1 - search, search)) leaders.push_back(search);
    }
    // One that is ahead of the other search, but not of the conventional side, does not hide it.
    for (const std::size_t search : {0, 1}) {
      if (leaders.empty() && beats(search, kConventional)) leaders.push_back(search);
    }
    if (beats(kConventional, 0) && beats(kConventional, 1)) leaders = {kConventional};
    cell.within_error = leaders.empty();
    if (leaders.empty()) leaders = {first_in(0)};
    cell.winner = leaders.size() > 1 ? kEitherSearch : kContenderNames.at(leaders[0]);
    for (std::size_t technology = 0; technology < finals_.size(); ++technology) {
      cell.disputed |= (first_in(technology) == kConventional) != (first_in(0) == kConventional);
      for (const std::size_t leader : leaders) keep_least_lead(finals_[technology], leader, cell);
    }
  }

 private:
  void list_entries(MapCell& cell) const {
    for (std::size_t technology = 0; technology < finals_.size(); ++technology) {
      for (const std::optional<Result>& best : finals_[technology].chosen) {
        if (!best) continue;
        const Metrics& of = best->metrics;
        cell.entries.push_back(
            {std::string(kContenderNames.at(contender_of(best->geometry.design))),
             technology_name(plan_, technology), design_label(best->geometry.design),
             of[Metric::TotalLatency], of[Metric::TotalEnergy], of[Metric::TotalArea],
             of[metric_]});
      }
    }
  }

  std::size_t first_in(std::size_t technology) const {
    const auto& chosen = finals_[technology].chosen;
    return std::ranges::min_element(chosen, {},
                                    [&](const std::optional<Result>& best) {
                                      return best ? as_cost(metric_, best->metrics[metric_])
                                                  : HUGE_VAL;
                                    }) -
           chosen.begin();
  }

  /// In every technology, and by more than the model's error.
  bool beats(std::size_t one, std::size_t other) const {
    for (std::size_t technology = 0; technology < finals_.size(); ++technology) {
      const Final& final = finals_[technology];
      const std::optional<Result>& ours = final.chosen.at(one);
      const std::optional<Result>& theirs = final.chosen.at(other);
      if (!ours ||
          (theirs && is_within_error(ListedResults(plan_, workload_, technology, final.listed),
                                     *ours, *theirs, sampled_[technology])))
        return false;
    }
    return true;
  }

  void keep_least_lead(const Final& final, std::size_t leader, MapCell& cell) const {
    const std::optional<Result>& ours = final.chosen.at(leader);
    for (std::size_t other = 0; other < final.chosen.size(); ++other) {
      const std::optional<Result>& theirs = final.chosen.at(other);
      if (!ours || !theirs || (other == kConventional) == (leader == kConventional)) continue;
      const double lead =
          lead_in(metric_, ours->metrics[metric_], theirs->metrics[metric_]).value_or(1);
      if (!cell.rival.empty() && lead >= cell.lead) continue;
      cell.lead = lead;
      cell.design = design_label(ours->geometry.design);
      cell.rival = design_label(theirs->geometry.design);
    }
  }

  const Plan& plan_;
  std::uint64_t workload_;
  std::span<const Final> finals_;
  const std::vector<std::vector<Technology>>& sampled_;
  Metric metric_;
};

WinnerMap called_map(const Plan& plan, const std::vector<Final>& finals) {
  const std::size_t technologies = plan.technologies().size();
  std::vector<std::vector<Technology>> sampled(technologies);
  parallel_for(technologies, [&](std::size_t i) { sampled[i] = map_samples(plan, i); });
  MapLayout layout = lay_out_map(plan);
  const std::size_t per_panel = layout.map.panels.front().cells.size();
  parallel_for(layout.workloads.size(), [&](std::size_t i) {
    const std::uint64_t workload = layout.workloads[i];
    Square(plan, workload, std::span(finals).subspan(workload * technologies, technologies),
           sampled)
        .call(layout.map.panels[i / per_panel].cells[i % per_panel]);
  });
  return layout.map;
}

SummaryGroup describe_final(const ListedResults& results, const Final& final) {
  constexpr std::uint64_t kRoom = 100;
  Selection selection(kRoom, final.rows.size(), final.rows.size(),
                      std::ranges::count(final.rows, true, &Placed::on_front));
  for (const Placed& row : final.rows)
    selection.offer(row, final.listed[row.design].geometry.design.algorithm);
  SummaryGroup group = describe(results, selection, std::nullopt);
  add_all(group.warnings, broken_constraints({.constraints = results.plan().sweep().constraints},
                                             final.listed.front().metrics));
  group.notes = {notice::Fact::MapFinalists};
  if (results.plan().sweep().base.workload.part == DataPart::All)
    group.notes.emplace_back(notice::Fact::OneSample);
  return group;
}

}  // namespace

Collected collect_map(const Plan& plan, const std::vector<MapFindings>& pieces,
                      const RowSink& sink) {
  std::vector<Final> finals(plan.groups());
  parallel_for(pieces.size(), [&](std::size_t i) { price_piece(plan, pieces[i], finals); });
  Collected collected{summarise_map(plan, pieces), {}};
  SweepSummary& summary = collected.summary;
  for (std::size_t group = 0; group < finals.size(); ++group) {
    const Final& final = finals[group];
    if (final.listed.empty()) continue;
    const ListedResults results(plan, group / plan.technologies().size(),
                                group % plan.technologies().size(), final.listed);
    sink(results, final.rows);
    if (summary.group_count++ == 0) {
      collected.best = plan.config(results.workload(), results.technology());
      collected.best.design = final.listed.front().geometry.design;
    }
    if (summary.groups.size() < kMostMapGroupsShown)
      summary.groups.push_back(describe_final(results, final));
  }
  if (summary.groups.empty()) {
    summary.feasible = 0;
  } else {
    summary.maps = {called_map(plan, finals)};
  }
  return collected;
}

SweepSummary summarise_map(const Plan& plan, const std::vector<MapFindings>& pieces) {
  Tally tally;
  std::uint64_t designs = 0;
  for (const MapFindings& piece : pieces) {
    tally += piece.tally;
    designs += piece.done.designs;
  }
  SweepSummary summary = summarise_counts(plan, tally);
  summary.points = designs;
  summary.equivalent = 0;
  return summary;
}

}  // namespace sortscape
