#include "explore/sweep/map_cell.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "explore/feasibility.hpp"
#include "explore/sweep/size_runs.hpp"

namespace sortscape {
namespace {

constexpr std::int64_t kMostSortsPerWrite = 1'000'000'000;

/// How far one design's estimate may be off by itself, whatever the technology's values are: about
/// the mean errors of the logic model on held-out designs of all sorters.
constexpr Factors kDesignError{.area = 1.05, .energy = 1.10, .delay = 1.08, .sense_delay = 1.08};

/// The best design that has been offered. The first of equals stays.
struct Best {
  std::optional<Result> result{};
  double cost = HUGE_VAL;

  void offer(const Result& other, double other_cost) {
    if (result && other_cost >= cost) return;
    result = other;
    cost = other_cost;
  }
};

class CellScorer {
 public:
  explicit CellScorer(const GroupResults& results)
      : results_(results), metric_(results.plan().sweep().rank_by), device_(results.device()) {}

  double cost(const Result& result, const Technology& technology, std::int64_t sorts) const {
    DeviceOptions device = device_;
    device.sorts_per_write = sorts;
    return as_cost(metric_, measure(result.geometry, result.outcome, technology, device)[metric_]);
  }

  /// How many times better the first cost is.
  std::optional<double> ratio(double first, double second) const {
    if (first == 0 || second == 0) return std::nullopt;
    return info(metric_).higher_is_better ? first / second : second / first;
  }

  /// Whether the rival wins in one of twenty technologies, with both designs' errors in its favour.
  bool is_within_error(const Result& winner, const Result& rival,
                       std::span<const Technology> sampled) const {
    const auto cost_with_error = [&](const Result& result, const Technology& drawn, bool worse) {
      if (check_design(result.geometry, &drawn) != nullptr) return HUGE_VAL;
      const auto moved = [&](double error) { return worse ? error : 1 / error; };
      Technology technology = drawn;
      technology.factor.area *= moved(kDesignError.area);
      technology.factor.energy *= moved(kDesignError.energy);
      technology.factor.delay *= moved(kDesignError.delay);
      technology.factor.sense_delay *= moved(kDesignError.sense_delay);
      return cost(result, technology, device_.sorts_per_write);
    };
    const auto upsets = std::ranges::count_if(sampled, [&](const Technology& technology) {
      return cost_with_error(rival, technology, false) <= cost_with_error(winner, technology, true);
    });
    return 20 * upsets >= std::ssize(sampled);
  }

  /// The least count of sorts per write, to two digits, at which one of `ours` beats all of
  /// `theirs`.
  std::optional<double> break_even(std::span<const Best> ours, std::span<const Best> theirs) const {
    const auto least = [&](std::span<const Best> side, std::int64_t sorts) {
      double best = HUGE_VAL;
      for (const Best& one : side)
        best = std::min(best, cost(*one.result, results_.values(), sorts));
      return best;
    };
    std::int64_t step = 1;
    for (std::int64_t sorts = 1; sorts <= kMostSortsPerWrite; sorts += step) {
      if (sorts > device_.sorts_per_write && least(ours, sorts) < least(theirs, sorts))
        return static_cast<double>(sorts);
      if (sorts == 100 * step) step *= 10;
    }
    return std::nullopt;
  }

 private:
  const GroupResults& results_;
  Metric metric_;
  DeviceOptions device_;
};

/// One side's best designs at the group's own sorts per write, at more, and at very many.
using Side = std::array<Best, 4>;
constexpr std::array<std::int64_t, 3> kOtherSortsPerWrite{10, 1000, kMostSortsPerWrite};

/// Visits every distinct design of the group that can be built and meets the constraints.
template <typename Visit>
void for_each_feasible(const GroupResults& results, Visit visit) {
  const Plan& plan = results.plan();
  for_each_size_run(
      plan.designs(), {}, 0, pieces_per_technology(plan, {}), [&](const SizeRun& run) {
        Geometry geometry = plan.shape(results.workload());
        geometry.design = run.design;
        for (std::uint64_t size = run.begin; size < run.end; ++size) {
          set_size(geometry, plan.designs(), size);
          if (check_design(geometry, &results.values()) != nullptr) continue;
          const Result result = results.at(run.first_number + size);
          const auto allows = [&](const Constraint& one) { return one.allows(result.metrics); };
          if (std::ranges::all_of(plan.sweep().constraints, allows)) visit(result);
        }
      });
}

bool counts_loading(Metric metric) {
  using enum Metric;
  return metric == TotalFom || metric == TotalLatency || metric == TotalEnergy;
}

}  // namespace

MapCell map_cell(const GroupResults& results, bool by_family, std::span<const Technology> sampled) {
  const CellScorer judge(results);
  const Metric metric = results.plan().sweep().rank_by;
  const bool has_break_even = !by_family && counts_loading(metric) &&
                              results.plan().shape(results.workload()).source == Source::Stream;
  std::map<std::string_view, Best> kinds;
  Side in_memory;
  Side conventional;
  for_each_feasible(results, [&](const Result& result) {
    if (!sorts_correctly(result.metrics)) return;
    const Design& design = result.geometry.design;
    const Sorter& sorter = sorter_of(design);
    const double cost = as_cost(metric, result.metrics[metric]);
    kinds[by_family ? family_name(design) : sorter.about.title].offer(result, cost);
    Side& side = sorter.intake(design).cell_bits > 0 ? in_memory : conventional;
    side[0].offer(result, cost);
    for (std::size_t i = 0; has_break_even && i < kOtherSortsPerWrite.size(); ++i)
      side[i + 1].offer(result, judge.cost(result, results.values(), kOtherSortsPerWrite[i]));
  });
  if (kinds.empty()) return {};

  std::vector<std::pair<std::string_view, Best>> ranked(kinds.begin(), kinds.end());
  std::ranges::stable_sort(ranked, {}, [](const auto& kind) { return kind.second.cost; });
  const Best& winner = ranked.front().second;
  MapCell cell{std::string(ranked.front().first), design_label(winner.result->geometry.design)};
  if (ranked.size() == 1) return cell;
  const Best& rival = ranked[1].second;
  cell.rival = design_label(rival.result->geometry.design);
  cell.lead = judge.ratio(winner.cost, rival.cost).value_or(1);
  cell.within_error = judge.is_within_error(*winner.result, *rival.result, sampled);
  if (!in_memory[0].result || !conventional[0].result) return cell;
  cell.in_memory = judge.ratio(in_memory[0].cost, conventional[0].cost);
  if (has_break_even && in_memory[0].cost > conventional[0].cost)
    cell.break_even = judge.break_even(in_memory, conventional);
  return cell;
}

}  // namespace sortscape
