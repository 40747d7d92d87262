#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <utility>
#include <vector>

#include "sorters/common/free_rows.hpp"
#include "sorters/simulate.hpp"
#include "sorters/tns/engine/fast.hpp"
#include "sorters/tns/engine/key_trie.hpp"

namespace sortscape {
namespace {

/// A LIFO entry holds all rows that begin as the last output did, up to the entry's branch. So its
/// two columns stand for it, and it is spent when the least row begins otherwise.
class FastQueue {
 public:
  FastQueue(const TnsDesign& design, const Numbers& numbers, Output* output)
      : design_(design),
        numbers_(numbers),
        output_(output),
        digits_{.bits = key_bits(numbers.format, numbers.order),
                .bits_per_digit = design.bits_per_digit},
        columns_(digits_.columns()),
        unused_bits_(KeyTrie::kKeyBits - digits_.bits),
        trie_(numbers.capacity, design.group_rows),
        free_rows_(numbers.capacity),
        cells_(numbers.capacity) {
    for (int column = 0; column < columns_; ++column)
      depths_[column] = digits_.bits - digits_.lowest_bit(column) - digits_.width(column);
    depths_[columns_] = digits_.bits;
  }

  void push(std::uint32_t index) {
    const std::uint64_t stored = numbers_.stored[index];
    const std::uint64_t key = sort_key(stored, numbers_.format, numbers_.order) << unused_bits_;
    const std::uint32_t row = free_rows_.take(index);
    const std::uint64_t before = std::exchange(cells_[row], stored);
    for (std::uint64_t set = stored & ~before; set != 0; set &= set - 1)
      ++ones_in_bit_[std::countr_zero(set)];
    for (std::uint64_t reset = before & ~stored; reset != 0; reset &= reset - 1)
      --ones_in_bit_[std::countr_zero(reset)];
    trie_.insert(key, row);

    while (key < last_ && !lifo_.empty() && !holds(lifo_.back(), key)) lifo_.pop_back();
    for (Entry& entry : lifo_) {
      if (repeating_ || holds(entry, key)) entry.resume = entry.branch;
    }
    repeating_ = false;
    ++activity.cycles;
  }

  void pop() {
    const KeyTrie::Node& least = trie_.least();
    if (repeating_) {
      ++activity.cycles;
      counts_.groups_repeating += groups(descend(trie_.root(), columns_));
    } else {
      search(least);
    }
    last_ = least.key;
    const std::uint32_t index = free_rows_.give_back(least.row);
    if (output_ != nullptr) output_->add(index, activity.cycles);
    trie_.erase_least(least.row);

    const std::optional<std::uint64_t> next =
        trie_.empty() ? std::nullopt : std::optional(trie_.least().key);
    repeating_ = next == last_;
    const int free_pops = design_.lifo_policy == LifoPolicy::Ideal ? design_.k : 1;
    for (int pops = 0; pops < free_pops && !lifo_.empty() && !(next && holds(lifo_.back(), *next));
         ++pops)
      lifo_.pop_back();
  }

  TnsActivity activity;

 private:
  struct Entry {
    int branch;
    int resume;
  };

  bool holds(const Entry& entry, std::uint64_t key) const {
    return std::countl_zero(key ^ last_) >= depths_[entry.branch];
  }

  std::uint32_t groups(const KeyTrie::Node& node) const {
    return design_.grouped() ? node.groups : 0;
  }

  /// From a node on the way to the least row, to that of the rows which are valid at a column.
  const KeyTrie::Node& descend(const KeyTrie::Node& from, int column) const {
    const KeyTrie::Node* node = &from;
    while (node->depth < depths_[column]) node = &trie_.child(*node, 0);
    return *node;
  }

  void search(const KeyTrie::Node& least) {
    for (; !lifo_.empty() && !holds(lifo_.back(), least.key); lifo_.pop_back()) {
      ++activity.cycles;
      ++counts_.redundant_cycles;
    }
    const bool reloads = !lifo_.empty();
    const int from = reloads ? lifo_.back().resume : 0;
    if (reloads && design_.lifo_policy == LifoPolicy::PopOnReload) lifo_.pop_back();
    const KeyTrie::Node* valid = &descend(trie_.root(), from);
    ++counts_.searches;
    counts_.reloads += reloads;
    counts_.rows_loaded += valid->rows;
    counts_.groups_loaded += groups(*valid);
    if (!reloads && design_.grouped()) counts_.rows_restarted += valid->rows;

    int column = from;
    for (; column < columns_ && (column == from || valid->rows > 1); ++column) {
      count_read(*valid, column);
      if (valid->depth >= depths_[column + 1]) continue;
      if (design_.k > 0) record(column, reloads && column == from ? 0 : groups(*valid));
      valid = &descend(*valid, column + 1);
    }
    activity.cycles += std::max(1, column - from);
  }

  void record(int column, std::uint32_t groups_written) {
    if (std::ssize(lifo_) == design_.k) lifo_.erase(lifo_.begin());
    lifo_.push_back({column, digits_.recorded_column(column)});
    ++counts_.records;
    counts_.groups_written += groups_written;
  }

  void count_read(const KeyTrie::Node& valid, int column) {
    ++counts_.reads;
    counts_.rows_sensed += valid.rows;
    counts_.groups_read += groups(valid);
    const int lowest = digits_.bits - depths_[column + 1];
    const int width = depths_[column + 1] - depths_[column];
    for (int place = 0; place < width; ++place) {
      counts_.all_ones_read += ones_in_bit_[lowest + place];
      counts_.all_levels_read += ones_in_bit_[lowest + place] << place;
    }
    count_digits(valid, lowest, width);
  }

  /// The stored digits of the rows below a node.
  void count_digits(const KeyTrie::Node& node, int lowest, int width) {
    if (node.depth < digits_.bits - lowest) {
      for (const int side : {0, 1}) count_digits(trie_.child(node, side), lowest, width);
      return;
    }
    const std::uint64_t stored =
        stored_of_key(node.key >> unused_bits_, numbers_.format, numbers_.order);
    const std::uint64_t digit = stored >> lowest & low_bits(width);
    counts_.levels_read += node.rows * digit;
    counts_.ones_read += std::uint64_t{node.rows} * std::popcount(digit);
  }

  const TnsDesign design_;
  const Numbers& numbers_;
  Output* output_;
  Digits digits_;
  int columns_;
  int unused_bits_;
  std::array<int, kMaxKeyBits + 1> depths_{};  ///< the key bits before each column
  KeyTrie trie_;
  FreeRows free_rows_;
  std::vector<std::uint64_t> cells_;  ///< a free row keeps its last number
  std::array<std::uint64_t, kMaxKeyBits> ones_in_bit_{};
  std::vector<Entry> lifo_;
  std::uint64_t last_ = 0;  ///< the key of the last output
  bool repeating_ = false;  ///< valid rows with that key are left
  StageActivity& counts_ = activity.stages[0];
};

}  // namespace

Activity fast_tns_queue(const Design& design, const Numbers& numbers, Output* output) {
  FastQueue queue(tns_design(design), numbers, output);
  numbers.each_operation([&](std::uint32_t index) { queue.push(index); }, [&] { queue.pop(); });
  TnsActivity& activity = queue.activity;
  activity.numbers = activity.stages[0].outputs = numbers.pops.size();
  activity.rows_stored = numbers.stored.size();
  return activity;
}

}  // namespace sortscape
