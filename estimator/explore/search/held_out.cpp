#include "explore/search/held_out.hpp"

#include "apps/job.hpp"
#include "config/keys.hpp"

namespace sortscape {

std::optional<Config> split_samples(Config& config) {
  const Workload& workload = config.workload;
  const std::string key = "workload.part";
  if (config.given.contains(key) || !find_key(key)->applies(config)) return std::nullopt;
  const bool has_several =
      workload.has_row_sorts()
          ? config.locating([&] { return load_workload(workload, 0); }).sorts.size() > 1
          : workload.is_generated() && workload.all_trials() > 1;
  if (!has_several) return std::nullopt;
  Config searched = config;
  searched.workload.part = DataPart::Search;
  apply_setting(config, {config.locate(key), {std::string("held-out")}});
  return searched;
}

notice::HeldOut held_out_note(const Point& point, Archive& reported, const Design& winner,
                              double on_searched) {
  const Workload& workload = point.config.workload;
  const bool of_trials = !workload.has_row_sorts();
  const std::int64_t sorts = std::ssize(point.loaded.sorts);
  Workload searched = workload;
  searched.part = DataPart::Search;
  const Metric metric = reported.goal().rank_by;
  const double own = reported.result(winner).metrics[metric];
  const std::vector<Priced>& leaders = reported.leaders();
  const bool is_beaten = !leaders.empty() && leaders.front().cost < as_cost(metric, own);
  return {of_trials,
          of_trials ? searched.trials_run() : (sorts + 1) / 2,
          of_trials ? workload.trials_run() : sorts / 2,
          metric,
          on_searched,
          own,
          is_beaten ? leaders.front().metrics[metric] : own};
}

Notices broken_constraints(const Goal& goal, const Metrics& metrics) {
  Notices broken;
  for (const Constraint& constraint : goal.constraints) {
    if (!constraint.allows(metrics))
      broken.emplace_back(notice::BrokenOnHeldOut{constraint.text(), metrics[constraint.metric]});
  }
  return broken;
}

notice::Slowdowns slowdowns_of(const Point& point, const Result& winner) {
  const Config& config = point.config;
  const Metric time = config.states_job() ? Metric::TotalLatency : Metric::Latency;
  const auto slowdown = [&](Arrival arrival) {
    Workload workload = config.workload;
    workload.arrival = arrival;
    Trials trials(workload, load_workload(workload, 0).sorts);
    const Outcome outcome = trials.simulate({&winner.geometry.design, 1}).front();
    return measure(winner.geometry, outcome, point.technology, config.device)[time] /
           winner.metrics[time];
  };
  return {slowdown(Arrival::Shuffled), slowdown(Arrival::Sorted), slowdown(Arrival::Reversed)};
}

}  // namespace sortscape
