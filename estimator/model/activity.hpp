#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "model/accuracy.hpp"
#include "model/numbers.hpp"

namespace sortscape {

inline constexpr int kMaxCounts = 20;

/// What one stage of a sorter did. The sorter names the counts.
using Counts = std::array<std::uint64_t, kMaxCounts>;

/// All that the cost model learns of a run, or of several runs added up.
struct Activity {
  std::uint64_t cycles = 0;
  std::uint64_t numbers = 0;      ///< numbers output
  std::uint64_t rows_stored = 0;  ///< numbers taken in
  int stage_count = 1;
  std::uint32_t peaks = 0;  ///< one bit per count that is a maximum, not a sum
  std::array<Counts, kMaxSlices> stages{};

  /// Adds the counts and keeps the higher peaks.
  Activity& operator+=(const Activity& other);
  bool operator==(const Activity&) const = default;
};

inline Activity& Activity::operator+=(const Activity& other) {
  cycles += other.cycles;
  numbers += other.numbers;
  rows_stored += other.rows_stored;
  stage_count = std::max(stage_count, other.stage_count);
  peaks |= other.peaks;
  for (int stage = 0; stage < other.stage_count; ++stage) {
    for (int i = 0; i < kMaxCounts; ++i) {
      std::uint64_t& count = stages[stage][i];
      const std::uint64_t more = other.stages[stage][i];
      count = (peaks >> i & 1) != 0 ? std::max(count, more) : count + more;
    }
  }
  return *this;
}

/// What simulation found for one cycle behaviour on one workload.
struct Outcome {
  Activity activity{};  ///< summed over the trials
  std::int64_t trials = 1;
  double cycles_stddev = 0;  ///< between trials
  Accuracy accuracy{};
  std::array<double, 2> cycles_range{};  ///< of the trials; shards do not store it
};

}  // namespace sortscape
