#pragma once

#include <cstdint>
#include <vector>

#include "apps/neighbours.hpp"
#include "model/design.hpp"

namespace sortscape {

/// Distances are in the units of the graph's file.
struct Route {
  std::vector<Node> path{};
  std::vector<std::size_t> arcs{};  ///< into Neighbours::arcs
  double distance = 0;              ///< the file's weights, summed
  double stored_distance = 0;       ///< the rounded weights, summed
};

struct PathSearch {
  Route route{};
  Route exact{};                        ///< what the unrounded weights give
  std::vector<std::uint64_t> cycles{};  ///< to sort each node's neighbours; none with a queue

  /// Ties are no change, nor is the noise of adding in another order.
  bool rounding_changed_path() const { return route.distance > exact.distance * (1 + 1e-12); }
};

/// The simulated sorter orders each node's neighbours, and the host merges those lists.
/// InputError if `to` cannot be reached.
PathSearch search_path(const Neighbours& neighbours, const Design& design, Node from, Node to);

/// The same search with its whole frontier in a queue. A node is pushed again when a shorter way to
/// it is found, and its older entries are ignored when they come out.
struct Frontier {
  Numbers queue{};      ///< its keys are the sums of the stored weights, in the workload's format
  PathSearch search{};  ///< empty without `workload.to`
};

/// An InputError if a distance does not fit the format.
Frontier search_frontier(const Neighbours& neighbours, const Workload& workload);

}  // namespace sortscape
