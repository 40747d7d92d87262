#pragma once

#include <optional>

#include "apps/dijkstra.hpp"
#include "explore/evidence.hpp"
#include "explore/point.hpp"
#include "explore/trials.hpp"
#include "model/uncertainty.hpp"
#include "sorters/price.hpp"
#include "sorters/simulate.hpp"

namespace sortscape {

struct EvaluateOptions {
  Engine engine = Engine::Fast;
  bool keep_output = false;
};

/// All that is known of one design point.
struct Estimate {
  Point point{};  ///< the numbers are gone from it, unless the output was kept
  Outcome outcome{};

  Metrics metrics{};
  std::vector<Metric> shown{};  ///< the metrics that this config has
  Breakdown breakdown{};
  Evidence evidence{};
  std::vector<Output> outputs{};  ///< if kept: one for each sort of the first trial
  std::optional<Uncertainty> uncertainty{};
  Notices warnings{};
};

/// Simulates and prices. An InputError if the technology cannot build the design.
Estimate evaluate(Point point, const EvaluateOptions& options = {});

/// A shortest path, and the cost of sorting every node's neighbours on one sorter, or of the queue.
struct Routing {
  Neighbours neighbours{};
  PathSearch search{};
  Estimate estimate{};
  double cycles_per_node = 0;  ///< over the nodes that have a neighbour, or that were popped
};

Routing find_route(const Config& config, const std::string& from, const std::string& to);

}  // namespace sortscape
