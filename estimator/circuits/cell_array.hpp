// Memristor arrays in which a read raises one column, and every row has its own converter.
#pragma once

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
// to the bill's current path.
Cost column_selector(const CellArrays& arrays, Bill& bill);
Cost cells_and_lines(const CellArrays& arrays, Bill& bill);
Cost row_converters(const CellArrays& arrays, Bill& bill);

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
