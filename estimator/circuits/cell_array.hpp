// Memristor arrays in which a read raises one column, and every row has its own converter.
#pragma once

#include <algorithm>
#include <array>

#include "circuits/read_path.hpp"
#include "model/bill.hpp"
#include "model/technology.hpp"

namespace sortscape {

/// One array over all its banks, and what was read from it.
struct SubArray {
  double digits;
  double columns;  ///< cells per row
  double lanes;    ///< cells per row that one read senses
  double reads;
  double row_reads;  ///< rows that draw current, summed over the reads
  double levels;     ///< stored in the cells that draw current, summed
};

struct ArrayShape {
  int rows;
  int banks;
  int cell_bits;
  int conversion_steps;  ///< `cell_bits` for a SAR ADC, otherwise 1
  bool row_gating;       ///< each row has an enable
};

/// Arrays of the same rows and cells that share one clock.
struct CellArrays {
  CellArrays(const ArrayShape& shape, const Technology& technology)
      : tech(technology),
        cell(technology.derived.cells[shape.cell_bits]),
        cell_bits(shape.cell_bits),
        conversion_steps(shape.conversion_steps),
        row_gating(shape.row_gating),
        rows_per_bank((shape.rows + shape.banks - 1) / shape.banks),
        rows(shape.rows),
        banks(shape.banks),
        path(technology, cell_bits, conversion_steps, rows_per_bank) {}

  void add(const SubArray& array) { arrays.at(count++) = array; }
  const SubArray* begin() const { return arrays.data(); }
  const SubArray* end() const { return arrays.data() + count; }

  const Technology& tech;
  const CellModel& cell;
  int cell_bits;
  int conversion_steps;
  bool row_gating;
  int rows_per_bank;
  double rows;
  double banks;
  ReadPath path;
  int count = 0;
  std::array<SubArray, kMaxSlices> arrays;  ///< unused ones are left unset, to save time
};

// The three blocks of a read, in the order of its path. Each returns its cost, and adds its steps
// to the bill's current path. They are inline, because a sweep works them out for each point.

/// In each bank: a decoder, and for each column the drivers of its word line and its select line.
inline Cost column_selector(const CellArrays& arrays, Bill& bill) {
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
inline Cost cells_and_lines(const CellArrays& arrays, Bill& bill) {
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

/// A converter for each cell that a read senses, and in each bank a buffer for each threshold.
inline Cost row_converters(const CellArrays& arrays, Bill& bill) {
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

/// Writing so many cells of `cell_bits` each.
Programming program_cells(double cells, int cell_bits, const Technology& tech);

/// Reads whole numbers out of memristors, as an ordinary memory does.
struct WordPort {
  double words = 0;
  int cells_per_word = 0;
  int cell_bits = 1;
  int words_per_read = 1;
  double words_read = 0;  ///< in all
};

struct WordPortCost {
  Cost cost{};           ///< without the area of the cells
  double cells_um2 = 0;  ///< for a sorter that does not count them already
  double read_ns = 0;    ///< from one read to the next
};

WordPortCost price_word_port(const WordPort& port, const Technology& tech);

}  // namespace sortscape
