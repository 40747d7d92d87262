// `optimize` over several workloads: a search in every square of a map.
#pragma once

#include <cstdint>
#include <vector>

#include "explore/search/search.hpp"
#include "explore/sweep/collect.hpp"

namespace sortscape {

/// The best design of one sorter, for one contender, in one group.
struct MapFinalist {
  std::uint64_t workload = 0;
  std::uint64_t technology = 0;
  Design design{};
};

/// What the searches of some squares found.
struct MapFindings {
  std::vector<MapFinalist> finalists{};
  Work done{};
  Tally tally{};
};

/// The plan of a sweep that `complete_request` has completed. Its configs are those of the samples
/// that are reported.
Plan plan_map(Sweep sweep);

/// A piece of the work is the workloads that have the same numbers, in all technologies. What is
/// found in one does not depend on any other. The longest come first.
std::vector<std::vector<std::uint64_t>> map_pieces(const Plan& plan);
MapFindings search_piece(const Plan& plan, const std::vector<std::uint64_t>& workloads,
                         SearchOptions options);

/// The counts of the designs that were tried.
SweepSummary summarise_map(const Plan& plan, const std::vector<MapFindings>& pieces);

/// Prices the finalists of all pieces on the samples that were held out, and calls each square. If
/// there is none, it gives only the counts.
Collected collect_map(const Plan& plan, const std::vector<MapFindings>& pieces,
                      const RowSink& sink);

// What the two halves of this share.

/// The point of a group. It takes `loaded` if that has sorts, and otherwise fills it.
Point map_point(const Plan& plan, Config config, std::uint64_t technology, Loaded& loaded);

/// An index into `kContenderNames`.
std::size_t contender_of(const Design& design);

}  // namespace sortscape
