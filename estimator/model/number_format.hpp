#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace sortscape {

enum class Encoding : std::uint8_t { Unsigned, TwosComplement, SignMagnitude, Float };
enum class Order : std::uint8_t { Ascending, Descending, Magnitude };

inline constexpr std::array<std::string_view, 3> kOrderNames{"ascending", "descending",
                                                             "magnitude"};

struct NumberFormat {
  Encoding encoding = Encoding::Unsigned;
  int bits = 32;
  int exponent_bits = 0;  ///< floating point only

  bool operator==(const NumberFormat&) const = default;
};

constexpr std::uint64_t low_bits(int count) {
  return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

/// Magnitude order leaves the sign out of the key.
constexpr int key_bits(NumberFormat format, Order order) {
  return format.bits - (order == Order::Magnitude ? 1 : 0);
}

/// The unsigned key whose ascending order is the wanted order of the `stored` bits.
constexpr std::uint64_t sort_key(std::uint64_t stored, NumberFormat format, Order order) {
  const std::uint64_t all = low_bits(format.bits);
  const std::uint64_t sign = std::uint64_t{1} << (format.bits - 1);
  if (order == Order::Magnitude) return stored & (sign - 1);
  std::uint64_t flip = sign;
  if (format.encoding == Encoding::Unsigned) {
    flip = 0;
  } else if (format.encoding != Encoding::TwosComplement && (stored & sign) != 0) {
    flip = all;
  }
  return stored ^ flip ^ (order == Order::Descending ? all : 0);
}

}  // namespace sortscape
