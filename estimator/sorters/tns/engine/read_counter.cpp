#include "sorters/tns/engine/read_counter.hpp"

#include <limits>
#include <utility>

namespace sortscape {

ArrayContents::ArrayContents(const Sorted& sorted, const Digits& digits) {
  std::uint64_t levels = levels_before_[0] = 0;
  std::uint64_t ones = ones_before_[0] = 0;
  for (int column = 0, columns = digits.columns(); column < columns; ++column) {
    const std::uint32_t* ones_in_bit = &sorted.ones_in_bit[digits.lowest_bit(column)];
    for (int bit = 0, width = digits.width(column); bit < width; ++bit) {
      levels += std::uint64_t{ones_in_bit[bit]} << bit;
      ones += ones_in_bit[bit];
    }
    levels_before_[column + 1] = levels;
    ones_before_[column + 1] = ones;
  }
}

const ReadCounter::ByteSums& ReadCounter::byte_sums(int bits_per_digit) {
  static const std::vector<ByteSums> tables = [] {
    std::vector<ByteSums> all(kMaxBitsPerDigit);
    for (int width = 1; width <= kMaxBitsPerDigit; ++width) {
      for (int byte = 0; byte < 8; ++byte) {
        auto& sums = all[width - 1][byte];
        for (unsigned value = 1; value < sums.size(); ++value) {
          const int place = (8 * byte + std::countr_zero(value)) % width;
          sums[value] = sums[value & (value - 1)] + (1U << place << 16) + 1;
        }
      }
    }
    return all;
  }();
  return tables[bits_per_digit - 1];
}

ReadCounter::ReadCounter(const Sorted& sorted, const Digits& digits)
    : stored_(sorted.stored.data()),
      byte_sums_(byte_sums(digits.bits_per_digit)),
      key_(low_bits(sorted.key_bits)),
      columns_(digits.columns()),
      shift_(digits.shift),
      is_wide_(digits.bits > 32),
      position_(sorted.size() - 1) {
  runs_[0] = {{}, sorted.size(), 0};
  first_columns_[0] = 0;
  column_of_width_.fill(kNewGroup);
  std::fill_n(column_of_width_.begin(), shift_ + 1, columns_);
  for (int column = 0; column < columns_; ++column) {
    const int lowest = digits.lowest_bit(column);
    first_columns_[column + 1] = low_bits(digits.bits) & ~low_bits(lowest - shift_);
    std::fill_n(&column_of_width_[lowest + 1], digits.width(column), column);
  }
}

void count_searches(const Sorted& sorted, const Digits& digits, const Spans& spans,
                    StageActivity& counts) {
  const ArrayContents array(sorted, digits);
  ReadCounter counter(sorted, digits);
  do {
    if (counter.position() >= spans.size() || !spans[counter.position()]) continue;
    const auto [from, to, records, reloads] = *spans[counter.position()];
    ++counts.searches;
    counts.rows_loaded += counter.valid_at(from);
    array.add_reads(from, to, counts);
    (counter.sensed_before(to) - counter.sensed_before(from)).add_to(counts);
    if (records) counts.records += counter.branches_before(to) - counter.branches_before(from);
  } while (counter.step_back(counter.split_before(counter.position())));
}

// The valid rows of a column are a run of positions, which grows by one with each step back. It
// gains a row group unless the new position's group comes again before the run ends.
void count_groups(const Sorted& sorted, const Digits& digits, const Spans& spans, int group_rows,
                  bool outputs_rows, StageActivity& counts) {
  constexpr std::uint32_t kNowhere = std::numeric_limits<std::uint32_t>::max();
  ReadCounter counter(sorted, digits);
  const int columns = counter.columns();
  std::vector<std::uint32_t> next_position(sorted.size() / group_rows + 1, kNowhere);
  std::array<std::uint32_t, kMaxKeyBits + 1> groups{};  // with a valid row, by column
  int shared = ReadCounter::kNewGroup;  // the last column whose run holds the next position
  do {
    const std::uint32_t position = counter.position();
    const std::uint32_t again =
        std::exchange(next_position[sorted.rows[position] / group_rows], position);
    for (int column = 0; column <= shared; ++column)
      groups[column] += again >= position + counter.valid_at(column);
    std::fill(groups.begin() + (shared + 1), groups.begin() + columns + 1, 1);
    shared = counter.split_before(position);
    if (outputs_rows && shared == columns && position < sorted.outputs)
      counts.groups_repeating += groups[columns];
    if (position >= spans.size() || !spans[position]) continue;
    const Span span = *spans[position];
    counts.groups_loaded += groups[span.from];
    if (!span.reloads) counts.rows_restarted += counter.valid_at(0);
    for (int column = span.from; column < span.to; ++column) {
      counts.groups_read += groups[column];
      const bool excludes = counter.valid_at(column + 1) < counter.valid_at(column);
      if (excludes && !(span.reloads && column == span.from))
        counts.groups_written += groups[column];
    }
  } while (counter.step_back(shared));
}

}  // namespace sortscape
