#pragma once

#include <algorithm>
#include <vector>

#include "sorters/sorter.hpp"
#include "sorters/tns/counts.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape {

/// A TNS design sized for its workload.
struct TnsGeometry {
  TnsDesign design{};
  NumberFormat format{};
  Order order = Order::Ascending;
  int rows = 1;

  int rows_per_bank() const { return (rows + design.banks - 1) / design.banks; }
  int stage_bits(int stage) const { return design.stage_bits(stage, key_bits(format, order)); }
  int stage_digits(int stage) const { return design.stage_digits(stage, key_bits(format, order)); }

  int cells_per_number() const {
    if (design.bits_per_cell() == 1) return format.bits;
    int cells = format.bits - key_bits(format, order);
    for (int stage = 0; stage < design.stages(); ++stage) cells += stage_digits(stage);
    return cells;
  }

  /// Calls `visit(bits, cells)` for each run of equal cells in a number, most significant first.
  /// The short cell of a slice comes first in it. A sign that is not part of the key has a binary
  /// cell of its own.
  template <typename Visit>
  void for_each_cell_run(Visit visit) const {
    const int full = design.bits_per_cell();
    if (full == 1) {
      visit(1, format.bits);
      return;
    }
    if (const int sign = format.bits - key_bits(format, order); sign > 0) visit(1, sign);
    for (int stage = 0; stage < design.stages(); ++stage) {
      const int bits = stage_bits(stage);
      if (bits % full != 0) visit(bits % full, 1);
      visit(full, bits / full);
    }
  }

  std::vector<int> cell_widths() const {
    std::vector<int> widths;
    for_each_cell_run([&](int bits, int cells) { widths.insert(widths.end(), cells, bits); });
    return widths;
  }

  /// Slots in the FIFO after `stage`. "auto" is as deep as the run needed.
  int fifo_slots(int stage, const Activity& activity) const {
    if (stage + 1 >= design.stages()) return 0;
    if (design.fifo_depth != kAutoFifoDepth) return design.fifo_depth;
    return std::max(1, static_cast<int>(stage_counts(activity, stage).fifo_peak));
  }
};

inline TnsGeometry tns_geometry(const Geometry& geometry) {
  return {tns_design(geometry.design), geometry.format, geometry.order, geometry.rows};
}

std::vector<const Limit*> tns_limits();

/// As `Sorter::check`.
const Limit* check_tns(const TnsGeometry& geometry, const Technology* technology);

}  // namespace sortscape
