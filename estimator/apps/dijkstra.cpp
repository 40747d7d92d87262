#include "apps/dijkstra.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>
#include <queue>
#include <tuple>
#include <utility>

#include "data/number_text.hpp"
#include "sorters/simulate.hpp"

namespace sortscape {
namespace {

/// Indices of arcs: each node's own, from the nearest to the farthest.
using ArcOrder = std::vector<std::size_t>;

double stored_weight(const Neighbours& neighbours, const Arc& arc) {
  const Loaded& loaded = neighbours.loaded;
  return to_double(arc.stored, loaded.sorts[0].format) /
         loaded.quantisation.value_or(Quantisation{}).scale;
}

ArcOrder order_by_sorter(const Neighbours& neighbours, const Design& design,
                         std::vector<std::uint64_t>& cycles) {
  ArcOrder order;
  cycles.assign(neighbours.graph.nodes, 0);
  for (const Numbers& distances : neighbours.loaded.sorts) {
    const std::size_t first = order.size();
    Output output;
    cycles[neighbours.arcs[first].from] = FastEngine(distances).simulate(design, &output).cycles;
    for (const std::uint32_t row : output.rows) order.push_back(first + row);
  }
  return order;
}

ArcOrder order_exactly(const std::vector<Arc>& arcs) {
  ArcOrder order(arcs.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::stable_sort(order.begin(), order.end(), [&](std::size_t left, std::size_t right) {
    return std::pair(arcs[left].from, arcs[left].weight) <
           std::pair(arcs[right].from, arcs[right].weight);
  });
  return order;
}

/// The arc by which each settled node was reached. Each settled node offers only its nearest
/// neighbour that is left, so the answer is right only if `order` is.
std::vector<std::optional<std::size_t>> merge_lists(const Neighbours& neighbours,
                                                    const ArcOrder& order,
                                                    const std::function<double(const Arc&)>& weight,
                                                    Node from, Node to) {
  std::vector<std::optional<std::size_t>> reached_by(neighbours.graph.nodes);
  std::vector<double> distance(neighbours.graph.nodes);
  using Offer = std::pair<double, std::size_t>;  // a distance, and a place in `order`
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  const auto offer = [&](Node node, std::size_t place) {
    if (place == neighbours.first[node + 1]) return;
    offers.emplace(distance[node] + weight(neighbours.arcs[order[place]]), place);
  };
  const auto settled = [&](Node node) { return node == from || reached_by[node].has_value(); };

  offer(from, neighbours.first[from]);
  while (!settled(to) && !offers.empty()) {
    const auto [length, place] = offers.top();
    offers.pop();
    const Arc& arc = neighbours.arcs[order[place]];
    offer(arc.from, place + 1);
    if (settled(arc.to)) continue;
    reached_by[arc.to] = order[place];
    distance[arc.to] = length;
    offer(arc.to, neighbours.first[arc.to]);
  }
  return reached_by;
}

/// Sums of decimal fractions gather noise in their last bits: 9.756000000000002.
double without_noise(double sum) {
  return sum == std::trunc(sum) ? sum : parse_real(fmt::format("{:.15g}", sum)).value_or(sum);
}

Route trace_route(const Neighbours& neighbours,
                  const std::vector<std::optional<std::size_t>>& reached_by, Node from, Node to) {
  Route route{.path = {from}};
  for (Node node = to; node != from; node = neighbours.arcs[route.arcs.back()].from) {
    if (const std::optional<std::size_t> arc = reached_by[node]) {
      route.arcs.push_back(*arc);
      continue;
    }
    const Graph& graph = neighbours.graph;
    const auto reached =
        1 + std::ssize(reached_by) - std::count(reached_by.begin(), reached_by.end(), std::nullopt);
    throw InputError(fmt::format("{} is unreachable: paths from {} reach {} of the {} nodes{}",
                                 quote(graph.title(to)), quote(graph.title(from)), reached,
                                 graph.nodes, graph.directed ? ", along one-way edges" : ""));
  }
  std::reverse(route.arcs.begin(), route.arcs.end());
  for (const std::size_t index : route.arcs) {
    const Arc& arc = neighbours.arcs[index];
    route.path.push_back(arc.to);
    route.distance += arc.weight;
    route.stored_distance += stored_weight(neighbours, arc);
  }
  if (std::isinf(route.distance)) throw InputError("the path is too long for a 64-bit float");
  route.distance = without_noise(route.distance);
  return route;
}

/// A sum of stored weights, and the key that stands for it.
struct PathLength {
  long double sum = 0;  ///< exact for 64-bit integers
  std::uint64_t stored = 0;
};

PathLength extended(PathLength length, std::uint64_t weight, NumberFormat format) {
  const bool is_whole = format.encoding != Encoding::Float;
  const double real = to_double(weight, format);
  length.sum += is_whole && real > 0 ? static_cast<long double>(weight) : real;
  const std::optional<std::uint64_t> stored =
      !is_whole              ? from_double(static_cast<double>(length.sum), format)
      : length.sum < 0x1p64L ? from_integer(false, static_cast<std::uint64_t>(length.sum), format)
                             : std::nullopt;
  if (stored && std::isfinite(to_double(*stored, format))) return {length.sum, *stored};
  throw InputError({.key = "workload.format"},
                   fmt::format("a queue holds whole distances, and {:g} does not fit {}; choose a "
                               "wider format, or a smaller workload.scale",
                               static_cast<double>(length.sum), format_with_range(format)));
}

}  // namespace

Frontier search_frontier(const Neighbours& neighbours, const Workload& workload) {
  const Graph& graph = neighbours.graph;
  const Node from = find_node(graph, workload.from, "workload.from");
  const std::optional<Node> to = workload.to.empty()
                                     ? std::nullopt
                                     : std::optional(find_node(graph, workload.to, "workload.to"));
  Frontier frontier{{.format = workload.format}};
  Numbers& queue = frontier.queue;
  std::vector<std::optional<PathLength>> nearest(graph.nodes);
  std::vector<std::optional<std::size_t>> reached_by(graph.nodes);
  std::vector<bool> settled(graph.nodes);
  using Offer = std::tuple<std::uint64_t, std::size_t, Node>;  // a key, its push and its node
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  const auto push = [&](Node node, PathLength length) {
    nearest[node] = length;
    offers.emplace(sort_key(length.stored, queue.format, queue.order), queue.stored.size(), node);
    queue.stored.push_back(length.stored);
  };
  for (push(from, {}); !offers.empty();) {
    const Node node = std::get<Node>(offers.top());
    offers.pop();
    queue.pops.push_back(queue.stored.size());
    if (node == to) break;
    if (settled[node]) continue;
    settled[node] = true;
    for (std::size_t index = neighbours.first[node]; index < neighbours.first[node + 1]; ++index) {
      const Arc& arc = neighbours.arcs[index];
      if (settled[arc.to]) continue;
      const PathLength length =
          extended(nearest[node].value_or(PathLength{}), arc.stored, queue.format);
      if (const std::optional<PathLength>& known = nearest[arc.to];
          known && known->sum <= length.sum)
        continue;
      reached_by[arc.to] = index;
      push(arc.to, length);
    }
  }
  queue.capacity = most_held(queue);
  if (!to) return frontier;
  frontier.search.route = trace_route(neighbours, reached_by, from, *to);
  frontier.search.exact = trace_route(
      neighbours, merge_lists(neighbours, order_exactly(neighbours.arcs), &Arc::weight, from, *to),
      from, *to);
  return frontier;
}

PathSearch search_path(const Neighbours& neighbours, const Design& design, Node from, Node to) {
  const auto route_by = [&](const ArcOrder& order, const auto& weight) {
    return trace_route(neighbours, merge_lists(neighbours, order, weight, from, to), from, to);
  };
  PathSearch search;
  search.route = route_by(order_by_sorter(neighbours, design, search.cycles),
                          [&](const Arc& arc) { return stored_weight(neighbours, arc); });
  search.exact = route_by(order_exactly(neighbours.arcs), &Arc::weight);
  return search;
}

}  // namespace sortscape
