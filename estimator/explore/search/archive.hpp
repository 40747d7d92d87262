#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <map>
#include <memory>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "config/sweep.hpp"
#include "explore/sweep/front.hpp"
#include "explore/sweep/journal.hpp"
#include "explore/sweep/results.hpp"
#include "explore/trials.hpp"
#include "model/metrics.hpp"

namespace sortscape {

/// What a search looks for.
struct Goal {
  Metric rank_by = Metric::Fom;
  std::vector<Constraint> constraints{};
  std::vector<Metric> pareto{};  ///< empty if no front is wanted

  /// Whether designs cannot be judged without the Monte Carlo of device errors.
  bool needs_accuracy() const {
    const auto needs = [](Metric metric) { return info(metric).needs == Needs::Errors; };
    return needs(rank_by) || std::ranges::any_of(pareto, needs) ||
           std::ranges::any_of(constraints, needs, &Constraint::metric);
  }
};

/// A design that can be built, priced. Less is better.
struct Priced {
  double excess = 0;  ///< how far it lies outside the constraints; 0 if it meets them
  double cost = 0;    ///< the ranking metric, turned so that less is better
  Design design{};
  Metrics metrics{};

  /// The FoM breaks ties, which a ranking by cycles or by clock has many of.
  bool operator<(const Priced& other) const;
};

/// Work done, or work allowed.
struct Work {
  std::int64_t simulations = 0;
  std::int64_t designs = 0;
};

/// The counts of one workload, by cycle behaviour. Searches that differ in the technology or in the
/// job's demands share them, one search at a time.
struct Simulations {
  explicit Simulations(const Point& of)
      : trials(of.config.workload, of.loaded.sorts, {.reused = true}) {}

  Trials trials;
  std::unordered_map<Design, Outcome, DesignHash> outcomes;
};

/// Tries designs, each once, with one simulation per cycle behaviour, and keeps those that matter.
/// What it keeps depends on the order of the designs alone, not on the threads.
class Archive {
 public:
  /// The point must outlive it. Without `simulations`, it makes its own.
  Archive(const Point& point, Goal goal, const StopFlag* stop,
          std::shared_ptr<Simulations> simulations = {});

  /// Prices those that are new. Past `most.simulations`, it skips new cycle behaviours.
  void offer(const std::vector<Design>& designs, const Work& most);

  bool stopped() const { return stop_ != nullptr && stop_->load(); }
  std::int64_t numbers() const { return simulations_->trials.numbers(); }
  const std::shared_ptr<Simulations>& simulations() const { return simulations_; }
  const Goal& goal() const { return goal_; }
  const Work& done() const { return done_; }
  const Tally& tally() const { return tally_; }

  /// What is known of one sorter. The lists are best first, and may hold designs with an excess.
  struct PerSorter {
    std::vector<Priced> leaders{};
    std::map<Design, Priced> by_architecture{};        ///< slicings differ only by their count here
    std::map<Design, std::vector<Priced>> extremes{};  ///< of each, the best in each objective
    Work done{};
    const Limit* limit = nullptr;  ///< the first that a design broke
  };
  const PerSorter& of_sorter(int algorithm) const { return per_sorter_[algorithm]; }

  // These meet the constraints.
  const std::vector<Priced>& leaders() const { return leaders_; }  ///< best first
  std::vector<Priced> front() const;                               ///< best first

  /// Whether the design can be built, and its cycle behaviour was simulated.
  bool can_price(const Design& design) const;
  Result result(const Design& design);
  /// Without the Monte Carlo of errors, whose shared runs are kept for the designs that are
  /// reported.
  Priced faultless(const Design& design) const;
  Priced priced(const Design& design) { return as_priced(design, result(design).metrics); }

 private:
  Geometry sized(const Design& design) const;
  Priced as_priced(const Design& design, const Metrics& metrics) const;
  std::vector<Design> screen(const std::vector<Design>& designs, const Work& most);
  void forget(const Design& design);
  void offer_batch(const std::vector<Design>& designs, const Work& most);
  void keep(const std::vector<Priced>& batch);

  const Point& point_;
  Goal goal_;
  const StopFlag* stop_;
  std::shared_ptr<Simulations> simulations_;
  AccuracyStudy study_;
  std::unordered_set<std::size_t> seen_;  ///< hashes: whole designs would take 30 times the room

  Work done_;
  Tally tally_;
  std::vector<PerSorter> per_sorter_;
  std::vector<Priced> leaders_;
  Front front_;
  std::map<std::uint64_t, Priced> on_front_;
  std::uint64_t next_id_ = 0;
};

}  // namespace sortscape
