#pragma once

// A bounded priority queue: a pipelined binary heap of the best numbers so far, with the worst of
// them at its root. Each level has its own pair of memories, for left and for right children. At
// the end the heap is emptied onto a stack, which gives the numbers back best first.
//
// Between pushes and pops the least is at the root, and each node counts the words of its two
// subtrees. A push goes down to the left while there is room. The hole that a pop leaves is filled
// in the next cycle: by that cycle's push if there is one, in one sift for both.

#include "sorters/common/logic_bill.hpp"
#include "sorters/sorted.hpp"
#include "sorters/sorter.hpp"
#include "sorters/verilog.hpp"

namespace sortscape::heap {

struct Keys {
  int register_words = 8;
  int sram_banks = 1;
  bool clock_gating = false;
};

const KeySet<Keys>& key_set();

/// Cycles from one sift to the next: a level is read, compared and written. One sifter therefore
/// serves as many levels.
inline constexpr int kInterval = 3;

/// A heap of `nodes` words, numbered from 1 at the root, which is level 0.
struct Shape {
  int nodes;
  bool is_queue = false;  ///< its nodes are the first in preorder, not level by level

  int levels() const { return static_cast<int>(std::bit_width(static_cast<unsigned>(nodes))); }
  int sifters() const { return (levels() + kInterval - 1) / kInterval; }
  int nodes_in(int level) const {
    if (!is_queue) return std::min(1 << level, nodes + 1 - (1 << level));
    int count = 0;
    int left = nodes;  // of the last subtree
    for (int above = 0; above < level && left > 0; ++above) {
      if (--left <= subtree(above)) continue;
      left -= subtree(above);
      count += 1 << (level - above - 1);
    }
    return count + (left > 0 ? 1 : 0);
  }

  /// The most words below one side of a node at this level, and the bits that count both sides.
  int subtree(int level) const { return (1 << (levels() - 1 - level)) - 1; }
  int count_bits(int level) const { return is_queue ? 2 * (levels() - 1 - level) : 0; }
  int pairs_in(int level) const { return (nodes_in(level) + 1) / 2; }
};

inline Word word_of(const Geometry& geometry) { return Word(geometry, !geometry.is_queue()); }

/// `kSteps` counts the levels that the sifts visit when equal keys are ordered by row. In a queue,
/// `kAccepted` counts the sifts.
enum Count { kAccepted, kSteps, kDepth, kInputFlips, kOutputFlips };

enum class Part : std::uint8_t { Logic, Registers, Sram, Wires };

Activity simulate_fast(const Prepared& prepared, Output* output);
Activity step(const Numbers& numbers, Output* output);
Activity simulate_queue(const Design& design, const Numbers& numbers, Output* output);
Activity step_queue(const Design& design, const Numbers& numbers, Output* output);

double bits_read(const Geometry& geometry, const Activity& activity);
void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
           Quote& quote);
void add_logic(const Geometry& geometry, LogicBill& bill);

std::vector<CircuitSizes> sizes(const Geometry& geometry, const Activity& activity);
const Rtl& rtl();

}  // namespace sortscape::heap
