#pragma once

#include <cstdint>
#include <optional>

namespace sortscape {

/// The `[device]` table.
struct DeviceOptions {
  std::optional<double> bit_error_rate{};  ///< every stored bit flips with this probability
  bool errors = false;                     ///< draw errors from the technology's device model
  std::int64_t trials = 32;                ///< Monte Carlo runs
  std::int64_t seed = 1;
  std::int64_t sorts_per_write = 0;  ///< spread programming over this many sorts; 0 leaves it out

  bool has_errors() const { return errors || bit_error_rate.has_value(); }
  bool operator==(const DeviceOptions&) const = default;
};

/// A central value and its interval.
struct Interval {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// How right the output is under device errors: means with 95% confidence intervals.
struct Accuracy {
  double bit_error_rate = 0;
  Interval misplaced_fraction{};
  Interval kendall_tau{1, 1, 1};
  Interval recall{1, 1, 1};
  Interval cycles{};  ///< of the runs with errors
};

}  // namespace sortscape
