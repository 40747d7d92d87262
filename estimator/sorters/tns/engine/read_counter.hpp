#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "sorters/sorted.hpp"
#include "sorters/tns/counts.hpp"
#include "sorters/tns/engine/digits.hpp"

namespace sortscape {

/// What the valid rows of one search put on the sense amplifiers. 2^24 rows of 64 bits fit.
struct Sensed {
  std::uint64_t levels = 0;
  std::uint32_t rows = 0;
  std::uint32_t ones = 0;

  Sensed operator+(Sensed b) const { return {levels + b.levels, rows + b.rows, ones + b.ones}; }
  Sensed operator-(Sensed b) const { return {levels - b.levels, rows - b.rows, ones - b.ones}; }
  void add_to(StageActivity& counts) const {
    counts.rows_sensed += rows;
    counts.levels_read += levels;
    counts.ones_read += ones;
  }
};

/// What the whole array stores in each run of a stage's columns.
class ArrayContents {
 public:
  ArrayContents(const Sorted& sorted, const Digits& digits);

  /// Counts one read of each column in [from, to). With the two swapped, takes them back.
  void add_reads(int from, int to, StageActivity& counts) const {
    counts.reads += to - from;
    counts.all_levels_read += levels_before_[to] - levels_before_[from];
    counts.all_ones_read += ones_before_[to] - ones_before_[from];
  }

 private:
  std::array<std::uint64_t, kMaxKeyBits + 1> levels_before_;
  std::array<std::uint64_t, kMaxKeyBits + 1> ones_before_;
};

/// Tells in constant time what a search for the row at `position()` reads, going from the last
/// position to the first.
///
/// All earlier positions have left by then, so the valid rows are always a run that begins at this
/// position. The run shrinks at the branches: the columns that are running minima, from here on, of
/// where neighbours first differ. There is at most one branch a column, so they form a bit mask.
class ReadCounter {
 public:
  static constexpr int kNewGroup = -1;

  ReadCounter(const Sorted& sorted, const Digits& digits);

  std::uint32_t position() const { return position_; }
  int columns() const { return columns_; }

  /// The column in which `position` first differs from the one before: `columns()` if in none, and
  /// kNewGroup if an earlier stage has parted the two.
  int split_before(std::uint32_t position) const {
    if (position == 0) return kNewGroup;
    return column_of_width_[std::bit_width((stored_[position - 1] ^ stored_[position]) & key_)];
  }

  std::uint32_t valid_at(int column) const { return run_after(column).end - position_; }
  std::uint32_t survivors() const { return valid_at(columns_); }

  /// The reads from column 0 until one row is left, or the columns run out.
  int reads_to_finish() const {
    return survivors() > 1 ? columns_ : static_cast<int>(std::bit_width(branch_mask_ | 1));
  }

  /// The reads that exclude a row, among the columns before `column`.
  int branches_before(int column) const { return run_after(column).branches; }

  [[gnu::always_inline]] Sensed sensed_before(int column) const {
    const Run& run = run_after(column);
    const std::uint32_t rows = run.end - position_;
    const std::uint32_t sums = digit_sums(column);
    return run.excluded +
           Sensed{std::uint64_t{rows} * (sums >> 16), rows * column, rows * (sums & 0xFFFF)};
  }

  /// Moves to the position before, given `split_before(position())`. False at the first.
  bool step_back(int split) {
    if (split == kNewGroup) {
      branch_mask_ = 0;
      runs_[0].end = position_;
    } else if (split < columns_) {
      runs_[split + 1] = {sensed_before(split + 1), position_, branches_before(split) + 1};
      branch_mask_ = (branch_mask_ & low_bits(split)) | std::uint64_t{1} << split;
    }
    return position_-- > 0;
  }

 private:
  /// The valid rows after a branch.
  struct Run {
    Sensed
        excluded;  ///< from column 0 on, of all the rows that this branch and earlier ones exclude
    std::uint32_t end;
    int branches;  ///< this one and earlier ones
  };
  /// For each byte of a slice and each value of it: digit values << 16 | one bits.
  using ByteSums = std::array<std::array<std::uint32_t, 256>, 8>;

  static const ByteSums& byte_sums(int bits_per_digit);

  const Run& run_after(int columns) const {
    return runs_[std::bit_width(branch_mask_ & low_bits(columns))];
  }

  std::uint32_t digit_sums(int columns) const {
    const std::uint64_t slice = (stored_[position_] >> shift_) & first_columns_[columns];
    const auto four_bytes = [&](int first) {
      std::uint32_t sums = 0;
      for (int at = first; at < first + 4; ++at) sums += byte_sums_[at][(slice >> 8 * at) & 0xFF];
      return sums;
    };
    return four_bytes(0) + (is_wide_ ? four_bytes(4) : 0);
  }

  const std::uint64_t* stored_;
  const ByteSums& byte_sums_;
  std::uint64_t key_;
  int columns_;
  int shift_;
  bool is_wide_;  ///< over 32 bits
  std::uint32_t position_;
  std::uint64_t branch_mask_ = 0;
  std::array<Run, kMaxKeyBits + 1> runs_;  ///< the whole group, then one for each column's branch
  std::array<std::uint64_t, kMaxKeyBits + 1> first_columns_;  ///< masks of the slice
  std::array<std::int16_t, kMaxKeyBits + 1> column_of_width_;
};

/// The columns [from, to) that the search for one position read.
struct Span {
  std::uint8_t from = 0;
  std::uint8_t to = 0;
  bool records = false;
  bool reloads = false;  ///< noted for TNS alone
};

using Spans = std::vector<std::optional<Span>>;

/// Counts the searches in `spans`, which is by position and may stop short of the last.
void count_searches(const Sorted& sorted, const Digits& digits, const Spans& spans,
                    StageActivity& counts);

/// Adds the counts that only a design with `group_rows` has, for the searches in `spans`.
/// `outputs_rows` says that repeats leave one by one, as in the last stage.
void count_groups(const Sorted& sorted, const Digits& digits, const Spans& spans, int group_rows,
                  bool outputs_rows, StageActivity& counts);

}  // namespace sortscape
