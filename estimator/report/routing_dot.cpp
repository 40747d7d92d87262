#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "report/graphviz.hpp"
#include "report/jobs.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kMostDrawnNodes = 80;
constexpr std::string_view kPathColour = "#0072B2";

std::set<Node> nodes_to_draw(const Neighbours& neighbours, const Route& route) {
  std::set<Node> nodes;
  const auto add = [&](Node node) {
    if (nodes.size() < kMostDrawnNodes) nodes.insert(node);
  };
  for (const Node node : route.path) add(node);
  for (const Node node : route.path) {
    for (std::size_t at = neighbours.first[node]; at < neighbours.first[node + 1]; ++at) {
      add(neighbours.arcs[at].to);
    }
  }
  if (neighbours.graph.nodes <= kMostDrawnNodes) {
    for (Node node = 0; node < neighbours.graph.nodes; ++node) add(node);
  }
  return nodes;
}

bool has_way_back(const Neighbours& neighbours, const Arc& arc) {
  const auto begin = neighbours.arcs.begin();
  return std::any_of(
      begin + static_cast<std::ptrdiff_t>(neighbours.first[arc.to]),
      begin + static_cast<std::ptrdiff_t>(neighbours.first[arc.to + 1]),
      [&](const Arc& back) { return back.to == arc.from && back.weight == arc.weight; });
}

/// One line for each pair of nodes: the path's arc, or else the shortest.
std::string edge_statements(const Neighbours& neighbours, const Route& route,
                            const std::set<Node>& nodes) {
  constexpr std::size_t kMostDrawnEdges = 3 * kMostDrawnNodes;
  std::string dot;
  std::set<std::pair<Node, Node>> drawn;
  const auto draw = [&](const Arc& arc, bool on_path) {
    if (!nodes.contains(arc.from) || !nodes.contains(arc.to) || arc.from == arc.to ||
        drawn.size() >= kMostDrawnEdges || !drawn.emplace(arc.from, arc.to).second) {
      return;
    }
    const bool both_ways = has_way_back(neighbours, arc);
    if (both_ways) drawn.emplace(arc.to, arc.from);
    dot += fmt::format(
        "  n{} -> n{} [label=\"  {}  \"{}];\n", arc.from, arc.to, arc.weight,
        on_path     ? fmt::format(", color=\"{0}\", fontcolor=\"{0}\", penwidth=2.5", kPathColour)
        : both_ways ? ", dir=none"
                    : "");
  };
  for (const std::size_t at : route.arcs) draw(neighbours.arcs[at], true);
  for (const Arc& arc : neighbours.arcs) draw(arc, false);
  return dot;
}

}  // namespace

std::string routing_dot(const Routing& routing) {
  const Graph& graph = routing.neighbours.graph;
  const Route& route = routing.search.route;
  const std::set<Node> nodes = nodes_to_draw(routing.neighbours, route);
  std::string title = fmt::format("{} to {}: {}", graph.title(route.path.front()),
                                  graph.title(route.path.back()), route.distance);
  if (nodes.size() < graph.nodes) {
    title += fmt::format("\n{} of {} nodes, along the path", nodes.size(), graph.nodes);
  }
  std::string dot = fmt::format(
      "digraph route {{\n"
      "  graph [layout=neato, pad=0.2, label={}, labelloc=t, fontname=Helvetica];\n"
      "  node [shape=box, style=\"rounded,filled\", fillcolor=white, color=gray55, height=0.3, "
      "fontname=Helvetica, fontsize=11];\n"
      "  edge [len=1.7, color=gray65, fontcolor=gray30, arrowsize=0.7, fontname=Helvetica, "
      "fontsize=10];\n",
      dot_string(title));
  for (const Node node : nodes) {
    const bool on_path = std::count(route.path.begin(), route.path.end(), node) > 0;
    dot += fmt::format(
        "  n{} [label={}{}];\n", node, dot_string(graph.title(node)),
        on_path ? fmt::format(", color=\"{0}\", fillcolor=\"{0}\", fontcolor=white", kPathColour)
                : "");
  }
  return dot + edge_statements(routing.neighbours, route, nodes) + "}\n";
}

}  // namespace sortscape
