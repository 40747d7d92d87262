#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "data/quantise.hpp"

namespace sortscape {

using Node = std::uint32_t;

struct Edge {
  Node from = 0;
  Node to = 0;
};

/// A graph as its file lists it.
struct Graph {
  Node nodes = 0;
  bool directed = false;
  std::vector<Edge> edges{};
  Input weights{};                       ///< one for each edge
  std::vector<std::string> names{};      ///< empty if the nodes are numbered from 1
  std::map<Node, std::string> labels{};  ///< second names of numbered nodes

  std::string name(Node node) const {
    return names.empty() ? std::to_string(node + 1) : names[node];
  }

  /// The name, and the label if there is one.
  std::string title(Node node) const;
};

/// A DIMACS shortest-path file or an edge list, which its content tells. It has an edge.
Graph read_graph(std::string_view bytes, const Workload& workload, const std::string& file,
                 Warnings& warnings);

/// By name or label. Letter case and spacing matter only where they tell two nodes apart.
/// An InputError names `key`.
Node find_node(const Graph& graph, const std::string& name, const std::string& key);

// The two readers behind `read_graph`.
bool is_dimacs(std::string_view text);
Graph read_dimacs(std::string_view text, const Workload& workload, const std::string& file);
Graph read_edge_list(std::string_view text, const Workload& workload, const std::string& file,
                     Warnings& warnings);

/// Adds a weight in C notation. An InputError says what is wrong, but not where.
void add_weight(std::string_view text, const Workload& workload, InputBuilder& weights);

}  // namespace sortscape
