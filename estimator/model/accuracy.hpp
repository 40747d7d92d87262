#pragma once

#include <algorithm>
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

/// The running mean, deviation and extremes of some values (Welford's method).
class Spread {
 public:
  void add(double value) {
    min_ = count_ == 0 ? value : std::min(min_, value);
    max_ = count_ == 0 ? value : std::max(max_, value);
    const double step = value - mean_;
    mean_ += step / ++count_;
    squares_ += step * (value - mean_);
  }

  double count() const { return count_; }
  double mean() const { return mean_; }
  double min() const { return min_; }
  double max() const { return max_; }
  double variance() const { return count_ < 2 ? 0 : squares_ / (count_ - 1); }

 private:
  double count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
  double min_ = 0;
  double max_ = 0;
};

}  // namespace sortscape
