#pragma once

#include <string>

#include "apps/dijkstra.hpp"
#include "explore/evaluate.hpp"

namespace sortscape {

/// A shortest path, and the cost of sorting every node's neighbours on one sorter.
struct Routing {
  Neighbours neighbours{};
  PathSearch search{};
  Estimate estimate{};
  double cycles_per_node = 0;  ///< over the nodes that have a neighbour
};

Routing find_route(const Config& config, const std::string& from, const std::string& to);

}  // namespace sortscape
