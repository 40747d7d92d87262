#pragma once

// A shift-register priority queue with one cell per output. Each number goes to all cells at once,
// and those that hold a greater one shift by one place. Between pushes and pops it keeps
// the other order, so that a pop takes the last filled cell and moves no other.

#include "sorters/common/logic_bill.hpp"
#include "sorters/sorted.hpp"
#include "sorters/sorter.hpp"
#include "sorters/verilog.hpp"

namespace sortscape::systolic {

struct Keys {
  bool prefilter = true;
  bool clock_gating = false;

  /// A queue that holds every number has nothing to filter.
  bool filters(std::int64_t depth, std::int64_t rows) const { return prefilter && depth < rows; }
};

const KeySet<Keys>& key_set();

/// `kCandidates` counts the numbers that pass the prefilter, whether or not the design has one.
enum Count { kCandidates, kCellWrites, kDepth, kInputFlips, kOutputFlips };

enum class Part : std::uint8_t { Cells, Comparators, Ports, Wires };

Activity simulate_fast(const Prepared& prepared, Output* output);
Activity step(const Numbers& numbers, Output* output);
Activity simulate_queue(const Design& design, const Numbers& numbers, Output* output);
Activity step_queue(const Design& design, const Numbers& numbers, Output* output);

void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
           Quote& quote);
void add_logic(const Geometry& geometry, LogicBill& bill);

const Rtl& rtl();

}  // namespace sortscape::systolic
