#include "apps/neighbours.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>

#include "data/number_text.hpp"
#include "data/source.hpp"

namespace sortscape {
namespace {

bool arc_before(const Arc& left, const Arc& right) {
  return std::tie(left.from, left.to, left.weight) < std::tie(right.from, right.to, right.weight);
}

/// An undirected edge counts once, even if its file lists it both ways.
void add_reverse_arcs(std::vector<Arc>& arcs, const Graph& graph, Warnings& warnings) {
  std::vector<Arc> reverse;
  bool warned = false;
  for (const Arc& arc : arcs) {
    const Arc back{arc.to, arc.from, arc.weight, arc.stored};
    const auto [begin, end] =
        std::equal_range(arcs.begin(), arcs.end(), back, [](const Arc& left, const Arc& right) {
          return std::tie(left.from, left.to) < std::tie(right.from, right.to);
        });
    if (std::binary_search(begin, end, back, arc_before)) continue;
    reverse.push_back(back);
    if (begin == end || warned) continue;
    warned = true;
    warnings.push_back(fmt::format(
        "{} to {} has another weight than the way back, but every edge is taken both ways; set "
        "workload.directed = true for one-way edges",
        quote(graph.name(arc.from)), quote(graph.name(arc.to))));
  }
  arcs.insert(arcs.end(), reverse.begin(), reverse.end());
  std::stable_sort(arcs.begin(), arcs.end(), arc_before);
}

std::vector<Arc> list_arcs(Graph& graph, const Workload& workload, const Location& where,
                           Loaded& loaded) {
  std::vector<Arc> arcs(graph.edges.size());
  for (std::size_t at = 0; at < arcs.size(); ++at) {
    arcs[at] = {graph.edges[at].from, graph.edges[at].to,
                to_double(graph.weights.stored[at], graph.weights.format)};
  }
  loaded.quantisation = quantise(graph.weights, workload.format, workload.scale, where);
  for (std::size_t at = 0; at < arcs.size(); ++at) arcs[at].stored = graph.weights.stored[at];
  std::stable_sort(arcs.begin(), arcs.end(), arc_before);
  if (!graph.directed) add_reverse_arcs(arcs, graph, loaded.warnings);
  check_count(arcs.size(), where);
  return arcs;
}

}  // namespace

Neighbours load_neighbours(const Workload& workload) {
  const DataSource source(workload.graph, "workload.graph");
  Neighbours neighbours;
  Loaded& loaded = neighbours.loaded;
  loaded.files.push_back(source.hash());
  neighbours.graph = read_graph(source.bytes(), workload, source.name(), loaded.warnings);
  loaded.reading = reading_of(neighbours.graph.weights, source.name());
  neighbours.arcs = list_arcs(neighbours.graph, workload, {.file = source.name()}, loaded);

  auto& first = neighbours.first;
  first.resize(neighbours.graph.nodes + 1);
  for (const Arc& arc : neighbours.arcs) {
    if (first[arc.from + 1]++ == 0) loaded.sorts.push_back({.format = workload.format});
    loaded.sorts.back().stored.push_back(arc.stored);
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  return neighbours;
}

}  // namespace sortscape
