#include "explore/evaluate.hpp"

#include "apps/job.hpp"
#include "explore/accuracy.hpp"
#include "explore/expected_errors.hpp"
#include "explore/feasibility.hpp"
#include "explore/uncertainty.hpp"
#include "model/error.hpp"
#include "sorters/price.hpp"

namespace sortscape {
namespace {

/// Runs one trial, and consumes its numbers, which may fill much of the memory.
void run_trial(std::vector<Numbers> sorts, Engine engine, std::vector<Output>* outputs,
               Estimate& estimate) {
  const Design& design = estimate.point.geometry.design;
  Activity trial;
  for (Numbers& sort : sorts) {
    Output* output = outputs != nullptr ? &outputs->emplace_back() : nullptr;
    trial += engine == Engine::Step ? simulate_step(design, sort, output)
                                    : FastEngine(std::move(sort)).simulate(design, output);
  }
  estimate.cycles.add(static_cast<double>(trial.cycles));
  estimate.outcome.activity += trial;
}

}  // namespace

Estimate evaluate(Point point, const EvaluateOptions& options) {
  Estimate estimate{.point = std::move(point)};
  auto& [config, tech_file, technology, loaded, geometry, warnings] = estimate.point;
  require_buildable(geometry, &technology, config);

  Outcome& outcome = estimate.outcome;
  if (config.device.has_errors()) {
    outcome.accuracy =
        AccuracyStudy(tech_file, technology, config.device).run(geometry, loaded.sorts);
  }
  if (options.keep_output) {
    run_trial(loaded.sorts, options.engine, &estimate.outputs, estimate);
  } else {
    run_trial(std::move(loaded.sorts), options.engine, nullptr, estimate);
  }
  outcome.trials = config.workload.trials;
  for (std::int64_t trial = 1; trial < outcome.trials; ++trial) {
    run_trial(load_workload(config.workload, trial).sorts, options.engine, nullptr, estimate);
  }
  outcome.cycles_stddev = estimate.cycles.stddev();

  estimate.metrics = measure(geometry, outcome, technology, config.device);
  estimate.shown = metrics_of(config.device.sorts_per_write > 0, config.device.has_errors());
  estimate.breakdown = break_down(geometry, outcome.activity, technology);
  estimate.evidence = weigh_evidence(estimate.point, outcome.activity);
  estimate.warnings = warnings;
  add_new(estimate.warnings, error_warnings(geometry, estimate.metrics, technology, config.device));
  add_new(estimate.warnings, cost_warnings(geometry, outcome.activity, technology));
  if (config.uncertainty.samples > 0) {
    estimate.uncertainty =
        analyse_uncertainty({{geometry, outcome}}, tech_file, config, Metric::Fom);
    add_new(estimate.warnings, estimate.uncertainty->warnings);
  }
  return estimate;
}

}  // namespace sortscape
