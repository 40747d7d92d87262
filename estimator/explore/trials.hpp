#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "explore/accuracy.hpp"
#include "explore/metrics.hpp"
#include "explore/point.hpp"
#include "io/parallel.hpp"
#include "sorters/simulate.hpp"

namespace sortscape {

/// The same for all designs that have the same counts.
Design behaviour_of(Design design);

struct DesignHash {
  std::size_t operator()(const Design& design) const;
};

/// The numbers of a point, sorted once, for any count of designs. The point must outlive it.
class Trials {
 public:
  explicit Trials(const Point& point);

  /// How many numbers one simulation sorts, over all trials.
  std::int64_t numbers() const { return numbers_; }

  /// What `evaluate` finds for each design, but for the accuracy. The designs must fit the numbers.
  /// Once `stop` is set, the outcomes are not to be used.
  std::vector<Outcome> simulate(std::span<const Design> designs,
                                const StopFlag* stop = nullptr) const;

  /// The Monte Carlo of device errors, run once for each way to lay the bits in cells and to read
  /// them. Unless `exact`, read paths whose error rates lie within a factor of two share one.
  const Accuracy& accuracy(const Geometry& geometry, bool exact);
  bool has_exact_accuracy(const Geometry& geometry) const;

 private:
  using Reading = std::pair<std::vector<int>, double>;

  Reading reading_of(const Geometry& geometry, bool exact) const;
  std::vector<FastEngine> engines_of(std::int64_t trial) const;

  const Point& point_;
  std::int64_t numbers_ = 0;
  std::vector<std::vector<FastEngine>> held_;  ///< the first trials; the rest are made again
  std::optional<AccuracyStudy> study_;
  std::map<Reading, Accuracy> accuracies_;
};

}  // namespace sortscape
