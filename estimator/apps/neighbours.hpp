#pragma once

#include <cstdint>
#include <vector>

#include "data/graph.hpp"
#include "data/loaded.hpp"

namespace sortscape {

/// One way along an edge.
struct Arc {
  Node from = 0;
  Node to = 0;
  double weight = 0;         ///< as the file gives it
  std::uint64_t stored = 0;  ///< as the array holds it
};

/// A graph laid out for the sorter.
struct Neighbours {
  Graph graph{};
  std::vector<Arc> arcs{};           ///< by `from`, then `to`
  std::vector<std::size_t> first{};  ///< each node's first arc, and then the count of arcs
  Loaded loaded{};                   ///< a sort for each node that has an arc, with a row an arc
};

/// Reads `workload.graph`.
Neighbours load_neighbours(const Workload& workload);

}  // namespace sortscape
