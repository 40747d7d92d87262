#pragma once

namespace sortscape {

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
