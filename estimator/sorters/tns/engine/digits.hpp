#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>

#include "model/numbers.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape {

/// The bits of a key that one stage sorts on, cut into columns. Column 0 is the short one.
struct Digits {
  int shift = 0;  ///< key bits below the slice
  int bits = 1;
  int bits_per_digit = 1;

  static Digits of(const TnsDesign& design, int stage, int key_bits) {
    int shift = key_bits;
    for (int s = 0; s <= stage; ++s) shift -= design.stage_bits(s, key_bits);
    return {shift, design.stage_bits(stage, key_bits), design.bits_per_digit};
  }

  int columns() const { return (bits + bits_per_digit - 1) / bits_per_digit; }
  int lowest_bit(int column) const { return shift + (columns() - 1 - column) * bits_per_digit; }
  int width(int column) const {
    return std::min(bits_per_digit, shift + bits - lowest_bit(column));
  }
  unsigned digit(std::uint64_t word, int column) const {
    return (word >> lowest_bit(column)) & low_bits(width(column));
  }

  /// Where a reload resumes after a branch at `column`. Past a binary branch one digit value is
  /// left, so the column need not be read again.
  int recorded_column(int column) const { return bits_per_digit == 1 ? column + 1 : column; }

  bool operator<(const Digits& b) const {
    return std::tie(shift, bits, bits_per_digit) < std::tie(b.shift, b.bits, b.bits_per_digit);
  }
};

}  // namespace sortscape
