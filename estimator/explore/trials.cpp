#include "explore/trials.hpp"

#include <algorithm>
#include <cmath>

#include "apps/job.hpp"
#include "explore/uncertainty.hpp"
#include "io/parallel.hpp"
#include "sorters/errors.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

Design behaviour_of(Design design) {
  for (const SlottedKey& key : sorter_of(design).about.keys) {
    if (!key.changes_cycles()) key.set(design, key.initial);
  }
  return design;
}

std::size_t DesignHash::operator()(const Design& design) const {
  const auto mix = [](std::uint64_t hash, std::uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15;
    return hash ^ (hash >> 29);
  };
  std::uint64_t hash = mix(0x5851F42D4C957F2D, design.algorithm);
  for (const std::int64_t slot : design.slots) hash = mix(hash, slot);
  return hash;
}

Trials::Trials(Workload workload, std::vector<Numbers> first, const TrialOptions& options)
    : workload_(std::move(workload)), options_(options) {
  constexpr std::int64_t kMostNumbersHeld = std::int64_t{1} << 22;
  std::int64_t per_trial = 0;
  for (const Numbers& sort : first) per_trial += std::ssize(sort.stored);
  numbers_ = per_trial * workload_.trials_run();
  held_.resize(options.reused ? std::clamp<std::int64_t>(kMostNumbersHeld / per_trial, 1,
                                                         workload_.trials_run())
                              : 1);
  parallel_for(held_.size(), [&](std::size_t trial) {
    held_[trial] =
        trial == 0
            ? prepare_trial(std::move(first), options.outputs)
            : prepare_trial(load_workload(workload_, static_cast<std::int64_t>(trial)).sorts);
  });
}

Trials::Trial Trials::prepare_trial(std::vector<Numbers> sorts,
                                    std::vector<Output>* outputs) const {
  const auto engines = std::make_shared<std::vector<FastEngine>>();
  if (options_.engine == Engine::Fast) {
    engines->reserve(sorts.size());
    for (Numbers& sort : std::exchange(sorts, {})) engines->emplace_back(std::move(sort));
  }
  return [engines, stepped = std::move(sorts), outputs](const Design& design) {
    const auto next = [&] { return outputs != nullptr ? &outputs->emplace_back() : nullptr; };
    Activity activity;
    for (const FastEngine& engine : *engines) activity += engine.simulate(design, next());
    for (const Numbers& sort : stepped) activity += simulate_step(design, sort, next());
    return activity;
  };
}

std::vector<Outcome> Trials::simulate(std::span<const Design> designs, const StopFlag* stop) {
  const auto stopped = [&] { return stop != nullptr && stop->load(); };
  std::vector<Outcome> outcomes(designs.size(), {.trials = workload_.trials_run()});
  std::vector<Spread> cycles(designs.size());
  for (std::int64_t index = 0; index < workload_.trials_run() && !designs.empty() && !stopped();
       ++index) {
    Trial made;
    const bool is_held = index < std::ssize(held_);
    if (!is_held) made = prepare_trial(load_workload(workload_, index).sorts);
    const Trial& trial = is_held ? held_[index] : made;
    parallel_for(designs.size(), [&](std::size_t i) {
      if (stopped()) return;
      const Activity activity = trial(designs[i]);
      outcomes[i].activity += activity;
      cycles[i].add(static_cast<double>(activity.cycles));
    });
    if (!options_.reused) held_.clear();  // one trial may fill much of the memory
  }
  for (std::size_t i = 0; i < designs.size(); ++i) {
    outcomes[i].cycles_stddev = std::sqrt(cycles[i].variance());
    outcomes[i].cycles_range = {cycles[i].min(), cycles[i].max()};
  }
  return outcomes;
}

AccuracyStudy::CellsRead AccuracyStudy::cells_of(const Geometry& geometry, bool exact) const {
  constexpr double kNegligibleRate = 1e-12;
  const StoredCells cells(geometry);
  const double misread = cells.misread(nominal_);
  return {cells.can_err() ? cells.widths() : std::vector<int>{},
          exact ? misread : std::ilogb(std::max(misread, kNegligibleRate))};
}

std::vector<Accuracy> AccuracyStudy::shared(std::span<const Geometry> designs, bool exact) {
  std::map<CellsRead, const Geometry*> missing;
  for (const Geometry& geometry : designs) {
    if (CellsRead cells = cells_of(geometry, exact); !known_.contains(cells))
      missing.try_emplace(std::move(cells), &geometry);
  }
  const std::vector<std::pair<CellsRead, const Geometry*>> due(missing.begin(), missing.end());
  std::vector<Accuracy> found(due.size());
  if (!due.empty())
    parallel_for(due.size(), [&](std::size_t i) { found[i] = run(*due[i].second); });
  for (std::size_t i = 0; i < due.size(); ++i) (known_[due[i].first] = found[i]).cycles = {};

  found.clear();
  for (const Geometry& geometry : designs) found.push_back(known_.at(cells_of(geometry, exact)));
  return found;
}

AccuracyStudy::AccuracyStudy(const TechnologyFile& file, Technology nominal,
                             const DeviceOptions& options, const std::vector<Numbers>& sorts)
    : nominal_(std::move(nominal)), options_(options), sorts_(sorts) {
  constexpr int kDevicesDrawn = 60;
  std::vector<RangedValue> ranged = ranged_values(file, options.seed, "device.");
  if (!options.errors || ranged.empty()) return;
  for (int draw = 0; draw < kDevicesDrawn; ++draw)
    drawn_.push_back(draw_technology(nominal_, ranged));
}

Accuracy AccuracyStudy::run(const Geometry& geometry) const {
  Accuracy accuracy =
      sort_with_errors(geometry.design, sorts_, options_, nominal_, geometry.source);
  const StoredCells cells(geometry);
  std::vector<std::pair<double, std::size_t>> by_errors;
  for (std::size_t i = 0; i < drawn_.size(); ++i) {
    if (check_design(geometry, &drawn_[i]) == nullptr)
      by_errors.emplace_back(cells.wrong_bits(drawn_[i]), i);
  }
  if (by_errors.empty()) return accuracy;
  std::sort(by_errors.begin(), by_errors.end());

  const std::size_t tail = by_errors.size() / 20;
  for (const auto& [wrong_bits, i] : {by_errors[tail], by_errors[by_errors.size() - 1 - tail]}) {
    if (wrong_bits == cells.wrong_bits(nominal_)) continue;
    const Accuracy other =
        sort_with_errors(geometry.design, sorts_, options_, drawn_[i], geometry.source);
    for (const auto member : {&Accuracy::misplaced_fraction, &Accuracy::kendall_tau,
                              &Accuracy::recall, &Accuracy::cycles}) {
      Interval& interval = accuracy.*member;
      interval.low = std::min(interval.low, (other.*member).low);
      interval.high = std::max(interval.high, (other.*member).high);
    }
  }
  return accuracy;
}

}  // namespace sortscape
