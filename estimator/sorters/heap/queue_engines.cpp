#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "sorters/common/input_order.hpp"
#include "sorters/heap/heap.hpp"

namespace sortscape::heap {
namespace {

struct Entry {
  std::uint64_t key = 0;
  std::uint32_t push = 0;
};

/// One operation on its way down.
struct Sift {
  std::optional<Entry> carried;  ///< nothing if it only closes the hole of a pop
  bool inserts;                  ///< else `node` is a hole
  bool is_vacant;                ///< an insert ends at `node`
  std::uint32_t node = 1;
};

class QueueTree {
 public:
  explicit QueueTree(const Numbers& numbers)
      : numbers_(numbers),
        shape_{static_cast<int>(numbers.capacity), true},
        nodes_(std::size_t{1} << shape_.levels()) {}

  std::uint32_t least() const { return nodes_[1].entry.push; }

  Sift begin(std::optional<std::uint32_t> push, bool has_hole) {
    Sift sift{std::nullopt, !has_hole, size_ == 0};
    if (push)
      sift.carried = {sort_key(numbers_.stored[*push], numbers_.format, numbers_.order), *push};
    size_ += (push ? 1 : 0) - (has_hole ? 1 : 0);
    return sift;
  }

  /// Does one level. False if that was the last.
  bool advance(Sift& sift) {
    Node& node = nodes_[sift.node];
    const std::uint32_t left = 2 * sift.node;
    if (sift.inserts && sift.carried) {
      if (sift.is_vacant) {
        node = {*sift.carried};
        return false;
      }
      if (sift.carried->key < node.entry.key) std::swap(*sift.carried, node.entry);
      const int level = static_cast<int>(std::bit_width(sift.node)) - 1;
      const int side = node.below[0] == shape_.subtree(level) ? 1 : 0;
      sift.is_vacant = node.below[side]++ == 0;
      sift.node = left + side;
      return true;
    }
    const auto [on_left, on_right] = node.below;
    const int side =
        on_right > 0 && (on_left == 0 || nodes_[left + 1].entry.key < nodes_[left].entry.key);
    if (node.below[side] == 0 ||
        (sift.carried && sift.carried->key <= nodes_[left + side].entry.key)) {
      node.entry = sift.carried.value_or(Entry{});
      return false;
    }
    sift.node = left + side;
    node.entry = nodes_[sift.node].entry;
    node.below[side] -= sift.carried ? 0 : 1;
    return true;
  }

 private:
  struct Node {
    Entry entry{};
    std::array<int, 2> below{};  ///< the words in each subtree
  };

  const Numbers& numbers_;
  Shape shape_;
  std::vector<Node> nodes_;
  int size_ = 0;
};

Activity finish_queue(const Numbers& numbers, std::uint64_t cycles, std::uint64_t sifts,
                      std::uint64_t steps, Output popped, Output* output) {
  Activity activity{cycles, numbers.pops.size(), numbers.stored.size(), 1, 1U << kDepth};
  activity.stages[0] = {sifts, steps, static_cast<std::uint64_t>(numbers.capacity),
                        count_flips(numbers.stored), count_flips(numbers, popped.rows)};
  if (output != nullptr) *output = std::move(popped);
  return activity;
}

}  // namespace

/// Each sift takes one interval, and a pop falls in the last cycle of the interval before.
Activity simulate_queue(const Design&, const Numbers& numbers, Output* output) {
  QueueTree tree(numbers);
  Output popped;
  std::uint64_t sifts = 0;
  std::uint64_t steps = 0;
  bool has_hole = false;
  const auto run = [&](std::optional<std::uint32_t> push) {
    Sift sift = tree.begin(push, std::exchange(has_hole, false));
    for (++sifts, ++steps; tree.advance(sift);) ++steps;
  };
  numbers.each_operation(run, [&] {
    if (has_hole) run(std::nullopt);
    popped.add(tree.least(), kInterval * sifts);
    has_hole = true;
  });
  const std::uint64_t cycles = kInterval * sifts - (has_hole ? 0 : kInterval - 1);
  return finish_queue(numbers, cycles, sifts, steps, std::move(popped), output);
}

Activity step_queue(const Design&, const Numbers& numbers, Output* output) {
  QueueTree tree(numbers);
  Output popped;
  std::vector<Sift> in_flight;
  std::uint64_t cycle = 0;
  std::uint64_t sifts = 0;
  std::uint64_t steps = 0;
  const auto advance_all = [&] {
    steps += in_flight.size();
    std::vector<Sift> going_on;
    for (Sift& sift : in_flight) {
      if (tree.advance(sift)) going_on.push_back(sift);
    }
    in_flight = std::move(going_on);
  };
  bool has_hole = false;
  int busy = 0;  // cycles until the next sift may start
  for (std::uint32_t pushes = 0;
       pushes < numbers.stored.size() || popped.rows.size() < numbers.pops.size();) {
    ++cycle;
    const bool wants_pop =
        popped.rows.size() < numbers.pops.size() && numbers.pops[popped.rows.size()] == pushes;
    const bool pops = wants_pop && !has_hole && busy < kInterval - 1;
    if (pops) popped.add(tree.least(), cycle);
    advance_all();
    if (has_hole || (!wants_pop && busy == 0)) {
      in_flight.push_back(tree.begin(wants_pop ? std::nullopt : std::optional(pushes++), has_hole));
      ++sifts;
      busy = kInterval;
    }
    busy = std::max(0, busy - 1);
    has_hole = pops;
  }
  while (!in_flight.empty()) advance_all();
  return finish_queue(numbers, cycle, sifts, steps, std::move(popped), output);
}

}  // namespace sortscape::heap
