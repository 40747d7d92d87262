#pragma once

#include <map>
#include <span>
#include <vector>

#include "explore/sweep/results.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// One map for each of the first few technologies; none unless the sweep has two workload axes
/// besides the seed. `finalists` is List::Front.
std::vector<WinnerMap> winner_maps(const Plan& plan, const std::vector<ShardFiles>& shards,
                                   Merger finalists);

bool has_maps(const Plan& plan);

/// The technologies from which a map judges the model's error, drawn from the ranges of one of the
/// plan's.
std::vector<Technology> map_samples(const Plan& plan, std::uint64_t technology);

/// How many times better the first value of a metric is; nothing if one is 0.
std::optional<double> lead_in(Metric metric, double first, double second);

/// Whether the rival wins in one of twenty sampled technologies that can build both, with both
/// designs' errors in its favour.
bool is_within_error(const GroupResults& results, const Result& winner, const Result& rival,
                     std::span<const Technology> sampled);

/// The few designs of a group that its cell of the map is decided among. Each batch of a sweep
/// keeps its own, so that the map prices no other design again.
class MapContenders {
 public:
  explicit MapContenders(const Plan& plan);

  /// Takes a design that meets the constraints.
  void offer(const Design& design, Pricing& pricing, const Entry& entry);
  std::vector<Entry> entries() const;

  /// Sets the best against the best of any other kind. `sampled` are technologies drawn from the
  /// group's.
  MapCell map_cell(const GroupResults& results, std::span<const Technology> sampled) const;

 private:
  using Best = std::optional<Entry>;

  bool by_family_;  ///< the kinds are sorters, or in a sweep of one sorter its families

  std::map<std::string_view, Best> kinds_;
  Best in_memory_;
  Best conventional_;
};

}  // namespace sortscape
