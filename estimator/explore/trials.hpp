#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "explore/point.hpp"
#include "io/parallel.hpp"
#include "sorters/price.hpp"
#include "sorters/simulate.hpp"

namespace sortscape {

/// The same for all designs that have the same counts.
Design behaviour_of(Design design);

struct DesignHash {
  std::size_t operator()(const Design& design) const;
};

enum class Engine : std::uint8_t { Fast, Step };

struct TrialOptions {
  bool reused = false;  ///< keep the first trials sorted, for any count of calls on any thread
  Engine engine = Engine::Fast;
  std::vector<Output>* outputs = nullptr;  ///< gets those of the first trial; for one design only
};

/// The trials of a workload: the one way from numbers to counts. Each trial is sorted once for all
/// the designs of a call.
class Trials {
 public:
  /// `first` has the sorts of the first trial. Unless they are reused, `simulate` consumes them.
  Trials(Workload workload, std::vector<Numbers> first, const TrialOptions& options = {});

  /// How many numbers one simulation sorts, over all trials.
  std::int64_t numbers() const { return numbers_; }

  /// All of each design's Outcome but the accuracy. The designs must fit the numbers. Once `stop`
  /// is set, the outcomes are not to be used.
  std::vector<Outcome> simulate(std::span<const Design> designs, const StopFlag* stop = nullptr);

 private:
  using Trial = std::function<Activity(const Design&)>;
  Trial prepare_trial(std::vector<Numbers> sorts, std::vector<Output>* outputs = nullptr) const;

  Workload workload_;
  TrialOptions options_;
  std::int64_t numbers_ = 0;
  std::vector<Trial> held_;  ///< the first trials; the rest are made again
};

/// The Monte Carlo of device errors in one technology. Its values are those of the nominal device.
/// Its intervals also cover a good and a bad one: the 5th and the 95th percentile, by expected
/// errors, of devices drawn from the ranges of the `device.` values.
class AccuracyStudy {
 public:
  /// `nominal` is `file`, prepared. The sorts must outlive it.
  AccuracyStudy(const TechnologyFile& file, Technology nominal, const DeviceOptions& options,
                const std::vector<Numbers>& sorts);
  explicit AccuracyStudy(const Point& point)
      : AccuracyStudy(point.tech_file, point.technology, point.config.device, point.loaded.sorts) {}

  Accuracy run(const Geometry& geometry) const;

  /// Errors depend only on how the bits lie in cells and are read, so designs share a run, without
  /// its cycles. Unless `exact`, read paths whose error rates lie within a factor of two share one.
  std::vector<Accuracy> shared(std::span<const Geometry> designs, bool exact = true);
  Accuracy shared(const Geometry& geometry, bool exact = true) {
    return shared({&geometry, 1}, exact)[0];
  }
  bool has_exact(const Geometry& geometry) const {
    return known_.contains(cells_of(geometry, true));
  }

 private:
  using CellsRead = std::pair<std::vector<int>, double>;
  CellsRead cells_of(const Geometry& geometry, bool exact) const;

  Technology nominal_;
  DeviceOptions options_;
  const std::vector<Numbers>& sorts_;
  std::vector<Technology> drawn_;
  std::map<CellsRead, Accuracy> known_;
};

}  // namespace sortscape
