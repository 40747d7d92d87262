#include <algorithm>
#include <cmath>
#include <map>

#include "explore/point.hpp"
#include "explore/sweep/plan.hpp"
#include "explore/sweep/winner_maps.hpp"

namespace sortscape {
namespace {

/// How far one design's estimate may be off by itself, whatever the technology's values are: about
/// the mean errors of the logic model on held-out designs of all sorters.
constexpr Factors kDesignError{.area = 1.05, .energy = 1.10, .delay = 1.08, .sense_delay = 1.08};

}  // namespace

std::optional<double> lead_in(Metric metric, double first, double second) {
  if (first == 0 || second == 0) return std::nullopt;
  return info(metric).higher_is_better ? first / second : second / first;
}

bool is_within_error(const GroupResults& results, const Result& winner, const Result& rival,
                     std::span<const Technology> sampled) {
  const Metric metric = results.plan().sweep().rank_by;
  const auto cost_with_error = [&](const Result& result, const Technology& drawn, bool worse) {
    const auto moved = [&](double error) { return worse ? error : 1 / error; };
    Technology technology = drawn;
    technology.factor.area *= moved(kDesignError.area);
    technology.factor.energy *= moved(kDesignError.energy);
    technology.factor.delay *= moved(kDesignError.delay);
    technology.factor.sense_delay *= moved(kDesignError.sense_delay);
    return as_cost(metric,
                   measure(result.geometry, result.outcome, technology, results.device())[metric]);
  };
  int judged = 0;
  int upsets = 0;
  for (const Technology& drawn : sampled) {
    // A design that was tuned up to a limit breaks it in half of the draws, which says nothing of
    // its lead.
    if (check_design(winner.geometry, &drawn) != nullptr ||
        check_design(rival.geometry, &drawn) != nullptr)
      continue;
    ++judged;
    upsets += cost_with_error(rival, drawn, false) <= cost_with_error(winner, drawn, true);
  }
  return 20 * upsets >= judged;
}

MapContenders::MapContenders(const Plan& plan)
    : by_family_(plan.sweep().algorithms().size() == 1) {}

void MapContenders::offer(const Design& design, Pricing& pricing, const Entry& entry) {
  if (!pricing.sorts_correctly()) return;
  keep_better(kinds_[by_family_ ? family_name(design) : sorter_of(design).about.title], entry);
  const bool searches = pricing.quote().hardware.memory.use == MemoryUse::Searched;
  keep_better(searches ? in_memory_ : conventional_, entry);
}

std::vector<Entry> MapContenders::entries() const {
  std::vector<Entry> all;
  for (const auto& [name, best] : kinds_) all.push_back(*best);
  for (const Best& best : {in_memory_, conventional_}) {
    if (best) all.push_back(*best);
  }
  return all;
}

MapCell MapContenders::map_cell(const GroupResults& results,
                                std::span<const Technology> sampled) const {
  if (kinds_.empty()) return {};
  std::vector<std::pair<std::string_view, Best>> ranked(kinds_.begin(), kinds_.end());
  std::ranges::stable_sort(ranked, {}, [](const auto& kind) { return kind.second->cost; });
  const Entry& winner = *ranked.front().second;
  MapCell cell{std::string(ranked.front().first), design_label(results.design(winner.design))};
  if (ranked.size() == 1) return cell;

  const Metric metric = results.plan().sweep().rank_by;
  const Entry& rival = *ranked[1].second;
  cell.rival = design_label(results.design(rival.design));
  cell.lead = lead_in(metric, winner.cost, rival.cost).value_or(1);
  cell.within_error = is_within_error(results, results.unpriced(winner.design),
                                      results.unpriced(rival.design), sampled);
  if (in_memory_ && conventional_)
    cell.in_memory = lead_in(metric, in_memory_->cost, conventional_->cost);
  return cell;
}

}  // namespace sortscape
