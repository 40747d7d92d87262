#include "explore/evaluate.hpp"

#include <utility>

#include "explore/uncertainty.hpp"

namespace sortscape {

Estimate evaluate(Point point, const EvaluateOptions& options) {
  Estimate estimate{.point = std::move(point)};
  auto& [config, tech_file, technology, loaded, geometry, warnings] = estimate.point;
  require_buildable(geometry, &technology, config);

  const Accuracy accuracy =
      config.device.has_errors() ? AccuracyStudy(estimate.point).run(geometry) : Accuracy{};
  Trials trials(
      config.workload, options.keep_output ? std::vector(loaded.sorts) : std::move(loaded.sorts),
      {.engine = options.engine, .outputs = options.keep_output ? &estimate.outputs : nullptr});
  Outcome& outcome = estimate.outcome = trials.simulate({&geometry.design, 1}).front();
  outcome.accuracy = accuracy;

  Pricing pricing(geometry, outcome, technology, config.device);
  estimate.metrics = pricing.metrics();
  estimate.shown = metrics_of(config.device.sorts_per_write > 0, config.device.has_errors());
  std::erase_if(estimate.shown, [&](Metric metric) { return !estimate.metrics.has(metric); });
  estimate.breakdown = pricing.breakdown();
  estimate.evidence =
      weigh_evidence(geometry, outcome.activity, pricing.quote(), tech_file, technology);

  estimate.warnings = warnings;
  if (!pricing.sorts_correctly()) {
    estimate.warnings.emplace_back(explain_errors(
        geometry, estimate.metrics[Metric::ExpectedBitErrors], technology, config.device));
  }
  add_all(estimate.warnings,
          model_warnings(geometry, outcome.activity, tech_file, technology, config.device));
  add_all(estimate.warnings, wear_warnings(config, estimate.metrics, technology));
  if (config.uncertainty.samples > 0) {
    estimate.uncertainty =
        analyse_uncertainty({{geometry, outcome}}, tech_file, config, Metric::Fom);
    add_all(estimate.warnings, estimate.uncertainty->warnings);
  }
  return estimate;
}

Routing find_route(const Config& config, const std::string& from, const std::string& to) {
  Routing routing{.neighbours = config.locating([&] { return load_neighbours(config.workload); })};
  const Node start = find_node(routing.neighbours.graph, from, "--from");
  const Node end = find_node(routing.neighbours.graph, to, "--to");
  routing.estimate = evaluate(load_point(config));
  const Point& point = routing.estimate.point;
  const bool is_queue = point.geometry.is_queue();
  routing.search = is_queue ? search_frontier(routing.neighbours, config.workload).search
                            : search_path(routing.neighbours, point.config.design, start, end);
  routing.cycles_per_node = routing.estimate.metrics[Metric::Cycles] /
                            static_cast<double>(is_queue ? routing.estimate.outcome.activity.numbers
                                                         : routing.neighbours.loaded.sorts.size());
  if (config.device.has_errors())
    routing.estimate.warnings.emplace_back(notice::Fact::PathWithoutErrors);
  return routing;
}

}  // namespace sortscape
