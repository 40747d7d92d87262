#pragma once

#include <cstdint>

namespace sortscape {

/// SplitMix64, with distributions of our own: the standard library's differ between platforms.
class Random {
 public:
  /// Each `stream` of a seed is an independent sequence.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0)
      : state_(mix(mix(seed + kStep) + stream)) {}

  std::uint64_t next() { return mix(state_ += kStep); }

  /// Uniform in [0, 1).
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  /// Uniform in [0, bound), for a bound above 0.
  std::uint64_t below(std::uint64_t bound);

  /// Standard normal.
  double normal();

 private:
  static constexpr std::uint64_t kStep = 0x9E3779B97F4A7C15;
  static constexpr std::uint64_t mix(std::uint64_t z) {
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
  }

  std::uint64_t state_;
};

// From basic arithmetic alone, so that every maths library gives the same bits.
double portable_log(double x);
double portable_exp(double x);

}  // namespace sortscape
