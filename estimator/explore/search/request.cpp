#include "explore/search/request.hpp"

#include <algorithm>
#include <set>

#include "sorters/keys.hpp"

namespace sortscape {
namespace {

constexpr std::string_view kDesignPrefix = "design.";

/// Asks the same of every sorter, where the user has not said what. Returns what it chose.
Notices add_default_demands(Sweep& sweep) {
  Notices notes;
  if (const std::string key = "workload.output";
      !sweep.base.given.contains(key) && find_key(key)->applies(sweep.base)) {
    apply_setting(sweep.base, {sweep.base.locate(key), {std::string("rows")}});
    notes.emplace_back(notice::Fact::RowsAssumed);
  }
  const auto bounds_errors = [](const Constraint& constraint) {
    return constraint.metric == Metric::ExpectedBitErrors ||
           info(constraint.metric).needs == Needs::Errors;
  };
  if (const auto correct = correct_sorts_only(sweep.base.device);
      correct && std::ranges::none_of(sweep.constraints, bounds_errors)) {
    sweep.constraints.push_back(*correct);
    notes.emplace_back(notice::CorrectSortsOnly{correct->text()});
  }
  return notes;
}

notice::PinnedKeys pins_note(const Sweep& sweep) {
  notice::PinnedKeys pins;
  for (const Key& key : design_keys()) {
    if (sweep.axis(key.name) == nullptr && sweep.base.given.contains(key.name))
      pins.keys.push_back({key.name, toml_text(key.get(sweep.base))});
  }
  return pins;
}

}  // namespace

Notices complete_request(Sweep& sweep) {
  using enum Metric;
  Notices notes = add_default_demands(sweep);
  if (const auto pins = pins_note(sweep); !pins.keys.empty()) notes.emplace_back(pins);
  sweep.keep_all = false;
  if (!sweep.states_job()) return notes;
  if (!sweep.gives_rank_by) sweep.rank_by = TotalFom;
  if (!sweep.gives_pareto) sweep.pareto = {TotalLatency, TotalEnergy, TotalArea};
  return notes;
}

Allowed allowed_by(const Sweep& sweep) {
  Allowed allowed = pinned_keys(sweep.base);
  for (const Axis& axis : sweep.axes) {
    if (!axis.key().is_design() || axis.key().name == "design.algorithm") continue;
    const SlottedKey& key = design_key_named(axis.key().name.substr(kDesignPrefix.size()));
    std::vector<std::int64_t>& values = allowed[key.name] = {};
    Config config;
    for (std::uint64_t index = 0; index < axis.size(); ++index) {
      axis.apply(config, index);
      values.push_back(key.of(config.design));
    }
  }
  return allowed;
}

std::vector<int> algorithms_of(const Sweep& sweep) {
  std::set<int> algorithms;
  const std::string key = "design.algorithm";
  if (sweep.base.given.contains(key) || sweep.axis(key) != nullptr) {
    for (const int algorithm : sweep.algorithms()) algorithms.insert(algorithm);
  } else {
    for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm)
      algorithms.insert(algorithm);
  }
  return {algorithms.begin(), algorithms.end()};
}

}  // namespace sortscape
