#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "model/design.hpp"
#include "sorters/key.hpp"

namespace sortscape {

/// The bits of an address into so many words; at least one.
inline int address_bits(int words) {
  return std::max(1, static_cast<int>(std::bit_width(static_cast<unsigned>(words - 1))));
}

/// What a sorter moves for each number: the sort key, and below it what else must come out.
struct Word {
  /// With `row_breaks_ties`, a sorter that is not stable by itself carries the row wherever equal
  /// keys can be told apart.
  explicit Word(const Geometry& geometry, bool row_breaks_ties = false)
      : key_bits(geometry.key_bits()),
        row_bits(address_bits(geometry.rows)),
        wants_rows(geometry.output == OutputKind::Rows),
        carries_sign(!wants_rows && geometry.order == Order::Magnitude),
        carries_row(wants_rows || (row_breaks_ties && carries_sign)),
        bits(key_bits + (carries_row ? row_bits : 0) + (carries_sign ? 1 : 0)),
        signed_bits(geometry.order == Order::Magnitude ||
                            geometry.format.encoding == Encoding::Unsigned ||
                            geometry.format.encoding == Encoding::TwosComplement
                        ? 0
                        : key_bits - 1) {}

  int key_bits;
  int row_bits;
  bool wants_rows;
  bool carries_sign;
  bool carries_row;
  int bits;
  int signed_bits;  ///< bits of a number that its sign inverts in the key

  /// The bits that must come out. The last registers before the output hold no others.
  int result_bits() const { return wants_rows ? row_bits : bits; }

  /// The bits below the key in which two unrelated words differ.
  double tag_flips() const { return (bits - key_bits) / 2.0; }
};

/// Rows dealt in order into `count` shares, of which the first may hold one more than the others.
struct Shares {
  int rows;
  int count;

  int first(int share) const { return rows / count * share + std::min(share, rows % count); }
  int size(int share) const { return first(share + 1) - first(share); }
  int largest() const { return size(0); }
  int smallest() const { return rows / count; }

  int share_of(int row) const {
    const int in_large = rows % count * largest();
    return row < in_large ? row / largest() : rows % count + (row - in_large) / smallest();
  }
};

inline constexpr std::array<std::int64_t, 7> kPowersOfTwoTo64{1, 2, 4, 8, 16, 32, 64};

/// For any sorter with SRAM.
inline constexpr DesignKey kSramBanksKey{
    .name = "sram_banks",
    .help = "banks that each SRAM is cut into, at least: faster and less energy, for more area",
    .tier = Tier::Variant,
    .label = "sram-banks={}",
    .min = 1,
    .max = 64,
    .searched = kPowersOfTwoTo64};

}  // namespace sortscape
