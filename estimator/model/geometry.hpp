#pragma once

#include <algorithm>

#include "model/activity.hpp"
#include "model/design.hpp"
#include "model/number_format.hpp"

namespace sortscape {

/// A design sized for its workload: all that fixes the hardware.
struct Geometry {
  Design design{};
  NumberFormat format{};
  Order order = Order::Ascending;
  int rows = 1;

  int rows_per_bank() const { return (rows + design.banks - 1) / design.banks; }
  int stage_bits(int stage) const { return design.stage_bits(stage, key_bits(format, order)); }
  int stage_digits(int stage) const { return design.stage_digits(stage, key_bits(format, order)); }

  /// Memory cells that one number takes. The merge sorter keeps it in two buffers.
  int cells_per_number() const {
    if (design.algorithm == Algorithm::Merge) return 2 * format.bits;
    if (design.bits_per_cell() == 1) return format.bits;
    int cells = format.bits - key_bits(format, order);
    for (int stage = 0; stage < design.stages(); ++stage) cells += stage_digits(stage);
    return cells;
  }

  /// Slots in the FIFO after `stage`. "auto" is as deep as the run needed.
  int fifo_slots(int stage, const Activity& activity) const {
    if (stage + 1 >= design.stages()) return 0;
    if (design.fifo_depth != kAutoFifoDepth) return design.fifo_depth;
    return std::max(1, static_cast<int>(activity.stages[stage].fifo_peak));
  }
};

}  // namespace sortscape
