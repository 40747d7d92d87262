#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace sortscape {

/// The running mean, deviation and extremes of some values (Welford's method).
class Spread {
 public:
  void add(double value) {
    min_ = count_ == 0 ? value : std::min(min_, value);
    max_ = count_ == 0 ? value : std::max(max_, value);
    const double step = value - mean_;
    mean_ += step / static_cast<double>(++count_);
    squares_ += step * (value - mean_);
  }

  double min() const { return min_; }
  double max() const { return max_; }
  double stddev() const {
    return count_ < 2 ? 0 : std::sqrt(squares_ / static_cast<double>(count_ - 1));
  }

 private:
  std::int64_t count_ = 0;
  double mean_ = 0;
  double squares_ = 0;
  double min_ = 0;
  double max_ = 0;
};

}  // namespace sortscape
