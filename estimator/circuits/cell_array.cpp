#include "circuits/cell_array.hpp"

#include <algorithm>
#include <cmath>

#include "circuits/gates.hpp"
#include "circuits/read_path.hpp"
#include "device/line.hpp"

namespace sortscape {

/// In each bank: a decoder, and for each column the drivers of its word line and its select line.
Cost column_selector(const CellArrays& arrays, Bill& bill) {
  constexpr double kDecoderGatesPerDigit = 2;
  constexpr double kDecoderTogglesPerRead = 8;
  const LogicTechnology& logic = arrays.tech.logic;
  const double line_ff = arrays.rows_per_bank * line_ff_per_cell(arrays.tech);
  const double drivers = 2 * driver_gates(logic, line_ff);
  double gates = 0;
  double toggles = 0;
  double most_columns = 0;
  for (const SubArray& array : arrays) {
    gates += kDecoderGatesPerDigit * array.digits + drivers * array.columns;
    toggles += array.reads * (kDecoderTogglesPerRead + 2 * drivers * array.lanes);
    most_columns = std::max(most_columns, array.columns);
  }
  // An address bit branches to every column, so its effort is that of all their lines.
  bill.add_step("digit selector", driver_ns(logic, most_columns * line_ff / logic.gate_input_ff));
  return gates_cost(logic, arrays.banks * gates, arrays.banks * toggles);
}

/// The cells with their lines, and each bank's edges and reference cells, one for each threshold.
Cost cells_and_lines(const CellArrays& arrays, Bill& bill) {
  const Technology& tech = arrays.tech;
  const CellModel& cell = arrays.cell;
  const double references = arrays.banks * ((1 << arrays.cell_bits) - 1);
  double cells = 0;
  double conducting_usiemens = 0;
  double lines_raised = 0;
  double most_digits = 0;
  for (const SubArray& array : arrays) {
    cells += arrays.rows * array.columns + references;
    conducting_usiemens += array.row_reads * array.lanes * cell.lowest_usiemens +
                           array.levels * cell.usiemens_per_level +
                           array.reads * references * cell.mean_usiemens;
    lines_raised += array.reads * array.lanes;
    most_digits = std::max(most_digits, array.digits);
  }
  const double line_ns = arrays.path.bit_line_ns(most_digits);
  const double read_v2 = tech.device.read_v * tech.device.read_v;
  const double supply_v2 = tech.logic.supply_v * tech.logic.supply_v;
  const double current_ns = arrays.conversion_steps * arrays.path.conducting_ns(most_digits);
  const double edges_um2 = arrays.banks * arrays.count * tech.array.bank_area_um2;
  bill.add_step("word line", word_line_ns(tech, arrays.cell_bits, arrays.rows_per_bank));
  bill.add_step("bit line", arrays.conversion_steps * line_ns, Check::ReadPath);
  return {.area_um2 = cells * tech.array.cell_area_um2 + edges_um2,
          .leakage_nw = edges_um2 * tech.logic.gate_leakage_nw / tech.logic.gate_area_um2,
          .energy_fj = conducting_usiemens * read_v2 * current_ns +
                       lines_raised * arrays.rows * line_ff_per_cell(tech) * (supply_v2 + read_v2)};
}

Programming program_cells(double cells, int cell_bits, const Technology& tech) {
  const CellModel& cell = tech.derived.cells[cell_bits];
  const double rounds = std::max(1.0, cells / tech.array.parallel_writes);
  return {.time_us = rounds * cell.write_ns * 1e-3, .energy_nj = cells * cell.write_fj * 1e-6};
}

/// A converter for each cell that a read senses, and in each bank a buffer for each threshold.
Cost row_converters(const CellArrays& arrays, Bill& bill) {
  const Technology& tech = arrays.tech;
  const LogicTechnology& logic = tech.logic;
  const ReadPath& path = arrays.path;
  const int bits = arrays.cell_bits;
  const Converter converter = plan_converter(logic, bits, arrays.conversion_steps);
  double converters = 0;
  double conversions = 0;
  double reads = 0;
  for (const SubArray& array : arrays) {
    converters += arrays.rows * array.lanes;
    conversions += array.row_reads * array.lanes;
    reads += array.reads;
  }
  const double buffers = arrays.banks * ((1 << bits) - 1);
  const double enables = arrays.row_gating ? arrays.rows * arrays.count : 0;
  Cost cost = converters_cost(logic, converter, path, converters, conversions);
  cost += comparators_cost(logic, path.comparator, buffers * arrays.count, buffers * reads);
  cost += gates_cost(logic, enables, 0);
  if (!path.stated) {
    // The buffers' output stages, and the two lines that time the precharge and the latches. The
    // charge that the latches take from all of these is part of their own energy.
    cost += gates_cost(logic, driver_gates(logic, converters * path.input_ff), 0);
    cost.energy_fj += 2 * reads * converter.steps * arrays.rows * tech.derived.pitch_um *
                      logic.wire_ff_per_um * logic.supply_v * logic.supply_v;
  }
  // price() multiplies every step by factor.delay, which this one is not to have.
  const double decision_ns = path.comparator.delay_ns * tech.factor.sense_delay / tech.factor.delay;
  bill.add_step(bits == 1 ? "sense amplifier" : "ADC",
                converter.steps * decision_ns + converter.logic_ns, Check::ReadPath);
  return cost;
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
