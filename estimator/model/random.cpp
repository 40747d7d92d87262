#include "model/random.hpp"

#include <cmath>
#include <numbers>

namespace sortscape {

std::uint64_t Random::below(std::uint64_t bound) {
  const std::uint64_t biased = (0 - bound) % bound;
  std::uint64_t draw = next();
  while (draw < biased) draw = next();
  return draw % bound;
}

// Marsaglia's polar method.
double Random::normal() {
  while (true) {
    const double x = 2 * uniform() - 1;
    const double y = 2 * uniform() - 1;
    const double radius = x * x + y * y;
    if (radius > 0 && radius < 1) return x * std::sqrt(-2 * portable_log(radius) / radius);
  }
}

// ln m = 2 atanh((m - 1) / (m + 1)), with m brought near 1.
double portable_log(double x) {
  int exponent = 0;
  double mantissa = std::frexp(x, &exponent);
  if (mantissa < std::numbers::sqrt2 / 2) {
    mantissa *= 2;
    --exponent;
  }
  const double z = (mantissa - 1) / (mantissa + 1);
  double series = 0;
  for (int odd = 21; odd >= 1; odd -= 2) series = series * z * z + 1.0 / odd;
  return 2 * z * series + exponent * std::numbers::ln2;
}

double portable_exp(double x) {
  const double twos = std::round(std::fmin(std::fmax(x, -800.0), 800.0) / std::numbers::ln2);
  const double rest = std::fmin(std::fmax(x - twos * std::numbers::ln2, -1.0), 1.0);
  double series = 1;
  for (int term = 14; term >= 1; --term) series = 1 + series * rest / term;
  return std::ldexp(series, static_cast<int>(twos));
}

}  // namespace sortscape
