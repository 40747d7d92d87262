#include "data/tensors.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace sortscape {
namespace {

constexpr std::uint8_t kFloat8Sign = 0x80;

bool is_fnuz(Float8 kind) { return kind == Float8::E4M3Fnuz || kind == Float8::E5M2Fnuz; }

int greatest_finite_code(Float8 kind) {
  if (is_fnuz(kind)) return 0x7F;
  return kind == Float8::E4M3 ? 0x7E : 0x7B;
}

}  // namespace

double float8_value(std::uint8_t code, Float8 kind) {
  const int magnitude = code & 0x7F;
  const double sign = code >= kFloat8Sign ? -1 : 1;
  if (kind == Float8::E5M2 && magnitude == 0x7C) {
    return sign * std::numeric_limits<double>::infinity();
  }
  if (magnitude > greatest_finite_code(kind) || (is_fnuz(kind) && code == kFloat8Sign)) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  const int fraction_bits = kind == Float8::E4M3 || kind == Float8::E4M3Fnuz ? 3 : 2;
  const int bias = (1 << (6 - fraction_bits)) - (is_fnuz(kind) ? 0 : 1);
  const int field = std::max(magnitude >> fraction_bits, 1);
  const int significand = magnitude - ((field - 1) << fraction_bits);
  return sign * std::ldexp(significand, field - bias - fraction_bits);
}

std::uint8_t float8_code(double value, Float8 kind) {
  const auto value_of = [&](int code) {
    return float8_value(static_cast<std::uint8_t>(code), kind);
  };
  int low = 0;
  for (int high = greatest_finite_code(kind); low < high;) {
    const int middle = (low + high) / 2;
    if (2 * std::fabs(value) <= value_of(middle) + value_of(middle + 1)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return static_cast<std::uint8_t>(value < 0 && low > 0 ? low | kFloat8Sign : low);
}

}  // namespace sortscape
