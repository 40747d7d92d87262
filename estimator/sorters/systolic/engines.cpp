#include <fmt/format.h>

#include <functional>
#include <numeric>
#include <optional>
#include <queue>

#include "sorters/common/input_order.hpp"
#include "sorters/systolic/systolic.hpp"

namespace sortscape::systolic {
namespace {

/// A set of ranks that says how many lie below a given one: a Fenwick tree over words of 64 bits.
class RankSet {
 public:
  explicit RankSet(std::size_t ranks) : bits_(ranks / 64 + 1), sums_(bits_.size() + 1) {}

  void insert(std::uint32_t rank) {
    bits_[rank / 64] |= std::uint64_t{1} << rank % 64;
    for (std::size_t at = rank / 64 + 1; at < sums_.size(); at += at & -at) ++sums_[at];
  }

  void erase(std::uint32_t rank) {
    bits_[rank / 64] &= ~(std::uint64_t{1} << rank % 64);
    for (std::size_t at = rank / 64 + 1; at < sums_.size(); at += at & -at) --sums_[at];
  }

  std::uint64_t count_below(std::uint32_t rank) const {
    std::uint64_t count = std::popcount(bits_[rank / 64] & low_bits(static_cast<int>(rank % 64)));
    for (std::size_t at = rank / 64; at > 0; at &= at - 1) count += sums_[at];
    return count;
  }

 private:
  std::vector<std::uint64_t> bits_;
  std::vector<std::uint32_t> sums_;
};

struct Cell {
  std::uint64_t key;
  std::uint32_t row;
};

/// Returns the cells written.
std::uint64_t insert(std::vector<Cell>& cells, std::size_t depth, const Cell& number) {
  std::uint64_t writes = 0;
  const std::size_t filled = cells.size();
  if (filled < depth) cells.push_back(number);
  const auto yields = [&](std::size_t at) { return at >= filled || number.key < cells[at].key; };
  for (std::size_t at = cells.size(); at-- > 0 && yields(at); ++writes)
    cells[at] = at > 0 && yields(at - 1) ? cells[at - 1] : number;
  return writes;
}

void refuse_too_deep(const Numbers& numbers) {
  constexpr std::int64_t kMostShifts = std::int64_t{1} << 36;
  const std::int64_t most_outputs = kMostShifts / numbers.rows();
  if (numbers.outputs() <= most_outputs) return;
  throw InputError(
      fmt::format("the step engine follows at most {} outputs of these {} rows; {}", most_outputs,
                  numbers.rows(),
                  numbers.is_queue() ? "give it fewer pops" : "stop it sooner with workload.take"));
}

/// An operation is registered, and done in the next cycle. Of equal keys the oldest leaves first.
/// `insert` returns the cells that a push writes, and `remove` the push that leaves.
template <typename Insert, typename Remove>
Activity run_queue(const Numbers& numbers, Output* output, Insert insert, Remove remove) {
  Activity activity{1, numbers.pops.size(), numbers.stored.size(), 1, 1U << kDepth};
  std::uint64_t writes = 0;
  Output popped;
  numbers.each_operation(
      [&](std::uint32_t index) {
        ++activity.cycles;
        writes += insert(index);
      },
      [&] { popped.add(remove(), ++activity.cycles); });
  activity.stages[0] = {numbers.stored.size(), writes, static_cast<std::uint64_t>(numbers.capacity),
                        count_flips(numbers.stored), count_flips(numbers, popped.rows)};
  if (output != nullptr) *output = std::move(popped);
  return activity;
}

}  // namespace

/// A number is filtered in the cycle that inserts the one before it, which it does not yet see.
Activity simulate_fast(const Prepared& prepared, Output* output) {
  const InputOrder& order = input_order(prepared);
  const std::uint64_t rows = order.ranks.size();
  const std::uint64_t depth = prepared.sorted.outputs;
  RankSet earlier(rows);
  std::uint64_t candidates = 0;
  std::uint64_t writes = 0;
  for (std::uint64_t row = 0; row < rows; ++row) {
    const std::uint32_t rank = order.ranks[row];
    const std::uint64_t place = earlier.count_below(rank);
    earlier.insert(rank);
    candidates += place - (row > 0 && order.ranks[row - 1] < rank ? 1 : 0) < depth;
    if (place < depth) writes += std::min(row + 1, depth) - place;
  }
  Activity activity{rows + 1 + depth, depth, rows, 1, 1U << kDepth};
  activity.stages[0] = {candidates, writes, depth, order.input_flips, order.output_flips};
  if (output != nullptr) std::iota(output->cycles.begin(), output->cycles.end(), rows + 2);
  return activity;
}

Activity step(const Numbers& numbers, Output* output) {
  refuse_too_deep(numbers);
  const std::size_t depth = numbers.outputs();
  Activity activity{.rows_stored = numbers.stored.size(), .peaks = 1U << kDepth};
  Counts& counts = activity.stages[0];
  std::vector<Cell> cells;
  std::optional<Cell> held;
  for (std::uint32_t row = 0; row <= numbers.stored.size(); ++row, ++activity.cycles) {
    std::optional<Cell> arriving;
    if (row < numbers.stored.size()) {
      const std::uint64_t key = sort_key(numbers.stored[row], numbers.format, numbers.order);
      if (cells.size() < depth || key < cells.back().key) arriving = Cell{key, row};
    }
    if (held) counts[kCellWrites] += insert(cells, depth, *held);
    held = arriving;
    counts[kCandidates] += held.has_value();
  }
  std::vector<std::uint32_t> rows;
  for (const Cell& cell : cells) {
    rows.push_back(cell.row);
    ++activity.numbers;
    ++activity.cycles;
    if (output != nullptr) output->cycles.push_back(activity.cycles);
  }
  counts[kDepth] = depth;
  counts[kInputFlips] = count_flips(numbers.stored);
  counts[kOutputFlips] = count_flips(numbers, rows);
  if (output != nullptr) output->rows = std::move(rows);
  return activity;
}

Activity simulate_queue(const Design&, const Numbers& numbers, Output* output) {
  const Prepared prepared(Numbers{numbers.format, numbers.order, numbers.stored});
  const std::vector<std::uint32_t>& ranks = input_order(prepared).ranks;
  RankSet held(ranks.size());
  std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> least;
  const auto insert = [&](std::uint32_t index) {
    held.insert(ranks[index]);
    least.push(ranks[index]);
    return held.count_below(ranks[index]) + 1;
  };
  return run_queue(numbers, output, insert, [&] {
    const std::uint32_t rank = least.top();
    least.pop();
    held.erase(rank);
    return prepared.sorted.rows[rank];
  });
}

Activity step_queue(const Design&, const Numbers& numbers, Output* output) {
  refuse_too_deep(numbers);
  std::vector<Cell> cells;  // the least last
  const auto insert = [&](std::uint32_t index) {
    const Cell number{sort_key(numbers.stored[index], numbers.format, numbers.order), index};
    std::size_t at = cells.size();
    for (cells.push_back(number); at > 0 && cells[at - 1].key <= number.key; --at)
      cells[at] = cells[at - 1];
    cells[at] = number;
    return cells.size() - at;
  };
  return run_queue(numbers, output, insert, [&] {
    const std::uint32_t index = cells.back().row;
    cells.pop_back();
    return index;
  });
}

}  // namespace sortscape::systolic
