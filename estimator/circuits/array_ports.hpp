// How words get into an array that is searched by column, and out of it.
#pragma once

#include "circuits/macro.hpp"

namespace sortscape {

/// Equal arrays that are searched by column.
struct SearchedArrays {
  CellUse cells;
  int write_words = 0;  ///< memristor words that are written at once; 0 writes them by column
  double count = 1;
  double rows = 0;   ///< in each
  double banks = 1;  ///< in each
  double cells_per_word = 0;
  double bit_lines = 0;      ///< per row
  int read_stages = 0;       ///< of a port that reads words; 0 if there is none
  double clock_divider = 1;  ///< cycles of the sorter in one of the arrays
  double words_read = 0;
  double words_written = 0;
  bool one_by_one = false;  ///< a word must be written before the next arrives
};

/// A plain memristor array is written a column at a time. Any other has two-way cells.
inline bool is_written_by_word(const CellUse& cells, int write_words) {
  return !cells.is_resistive() || write_words > 0;
}

/// The most memristor words that the write supply can feed at once.
int most_write_words(double cells_per_word, const Technology& tech);

struct ArrayPorts {
  Cost word_port{};       ///< if words are read or written; without the cells
  Cost write_path{};      ///< what else it takes to write
  double cycle_ns = 0;    ///< of the word port
  Programming loading{};  ///< with the technology's factors
};

/// `sorter` is the bill of all else, with the period of the arrays. It runs for so many `cycles`.
ArrayPorts price_array_ports(const SearchedArrays& arrays, const Bill& sorter, double cycles,
                             const Technology& tech);

}  // namespace sortscape
