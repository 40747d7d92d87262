#pragma once

#include <algorithm>
#include <vector>

#include "circuits/array_ports.hpp"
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
  bool is_queue = false;
  int read_stages = 0;    ///< of a word port that it feeds; 0 if there is none
  int clock_divider = 1;  ///< cycles of the sorter that it is a block of, in one of its own

  int rows_per_bank() const { return (rows + design.banks - 1) / design.banks; }
  int stage_bits(int stage) const { return design.stage_bits(stage, key_bits(format, order)); }
  int stage_digits(int stage) const { return design.stage_digits(stage, key_bits(format, order)); }

  CellUse cells() const {
    CellUse use{design.memory, design.comparator, design.bits_per_cell(), design.adc == Adc::Sar};
    use.two_way = read_stages > 0 || is_written_by_word(use, design.write_words);
    return use;
  }

  int cells_per_number() const {
    if (design.bits_per_cell() == 1) return format.bits;
    int cells = format.bits - key_bits(format, order);
    for (int stage = 0; stage < design.stages(); ++stage) cells += stage_digits(stage);
    return cells;
  }

  /// Slots in the FIFO after `stage`. "auto" is as deep as the run needed.
  int fifo_slots(int stage, const Activity& activity) const {
    if (stage + 1 >= design.stages()) return 0;
    if (design.fifo_depth != kAutoFifoDepth) return design.fifo_depth;
    return std::max(1, static_cast<int>(stage_counts(activity, stage).fifo_peak));
  }
};

inline TnsGeometry tns_geometry(const Geometry& geometry) {
  return {tns_design(geometry.design), geometry.format, geometry.order, geometry.rows,
          geometry.is_queue()};
}

std::vector<const Limit*> tns_limits();

/// The limit of `Sorter::describe`.
const Limit* check_tns(const TnsGeometry& geometry, const Technology* technology);

}  // namespace sortscape
