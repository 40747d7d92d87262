#include "circuits/cell_array.hpp"

#include <algorithm>
#include <cmath>

#include "circuits/gates.hpp"
#include "circuits/read_path.hpp"
#include "device/line.hpp"

namespace sortscape {

Programming program_cells(double cells, int cell_bits, const Technology& tech) {
  const CellModel& cell = tech.derived.cells[cell_bits];
  const double rounds = std::max(1.0, cells / tech.array.parallel_writes);
  return {.time_us = rounds * cell.write_ns * 1e-3, .energy_nj = cells * cell.write_fj * 1e-6};
}

/// The cells form mats, each with one converter per cell of a read. Levels are taken as equally
/// likely. A bus as long as the memory's side carries the bits to a register.
WordPortCost price_word_port(const WordPort& port, const Technology& tech) {
  constexpr double kCellsPerLine = 128;
  const int lanes = port.cells_per_word * port.words_per_read;
  const double addresses = std::ceil(port.words / port.words_per_read);
  const double mats = std::ceil(addresses / kCellsPerLine);
  const double columns = std::ceil(addresses / mats);
  const double reads = port.words_read / port.words_per_read;

  CellArrays mat({lanes, 1, port.cell_bits, 1, false}, tech);
  mat.add({.digits = columns,
           .columns = columns,
           .lanes = 1,
           .reads = reads,
           .row_reads = reads * lanes,
           .levels = reads * lanes * ((1 << port.cell_bits) - 1) / 2});
  Bill path;
  Cost cost = column_selector(mat, path);
  cost += cells_and_lines(mat, path);
  cost += row_converters(mat, path);
  cost.area_um2 *= mats;
  cost.leakage_nw *= mats;

  const double bits = lanes * port.cell_bits;
  cost +=
      repeated_wire(tech.logic, bits * std::sqrt(cost.area_um2), reads * tech.array.wire_activity);
  cost += flops_cost(tech.logic, bits, bits * reads, bits * reads / 2);
  const double cells_um2 = port.words * port.cells_per_word * tech.array.cell_area_um2;
  cost.area_um2 -= cells_um2;
  return {cost, cells_um2, path.period_ns()};
}

}  // namespace sortscape
