#include "explore/routing.hpp"

namespace sortscape {

Routing find_route(const Config& config, const std::string& from, const std::string& to) {
  Routing routing{.neighbours = config.locating([&] { return load_neighbours(config.workload); })};
  const Node start = find_node(routing.neighbours.graph, from, "--from");
  const Node end = find_node(routing.neighbours.graph, to, "--to");
  routing.estimate = evaluate(load_point(config));
  routing.search =
      search_path(routing.neighbours, routing.estimate.point.config.design, start, end);
  routing.cycles_per_node = routing.estimate.metrics[Metric::Cycles] /
                            static_cast<double>(routing.neighbours.loaded.sorts.size());
  if (config.device.has_errors()) {
    routing.estimate.warnings.emplace_back(
        "the path is that of cells without errors; [device] changes only the accuracy metrics");
  }
  return routing;
}

}  // namespace sortscape
