#include "circuits/array_ports.hpp"

#include <algorithm>
#include <cmath>

#include "circuits/write_path.hpp"

namespace sortscape {
namespace {

/// A buffer of two-way SRAM cells takes in as many words as a column has cells in one round. A
/// word that comes alone takes a round for each of its cells.
WordWrite write_by_column(const SearchedArrays& arrays, const Technology& tech, Cost& hardware) {
  const double all_rows = arrays.count * arrays.rows;
  const double at_once =
      arrays.one_by_one ? 1
                        : std::min(tech.array.parallel_writes, all_rows * arrays.cells_per_word);
  const double held = std::min(at_once, all_rows) * arrays.cells_per_word * arrays.cells.bits;
  const CellLayout& buffer = tech.derived.layout({.kind = CellKind::Sram, .two_way = true});
  hardware = {held * buffer.area_um2, held * buffer.leakage_nw};
  hardware += write_drivers(at_once, tech);
  hardware += high_voltage_lines(arrays.count * arrays.banks * arrays.cells_per_word,
                                 all_rows * arrays.bit_lines, tech);
  // A pulse charges a bit line, and a wire across half of the cells.
  const CellLayout& layout = tech.derived.layout(arrays.cells);
  const double wire_um = layout.pitch_um * std::sqrt(all_rows * arrays.cells_per_word) / 2;
  const double line_ff =
      arrays.cells_per_word * layout.line_ff + wire_um * tech.logic.wire_ff_per_um;
  return write_word({.cells = arrays.cells, .cells_per_word = arrays.cells_per_word},
                    {.line_ff = line_ff}, at_once, tech);
}

/// Each array's port is as wide as its share of the words that are written at once. SRAM takes one
/// word in each cycle.
ChosenPort choose_word_port(const SearchedArrays& arrays, double words_at_once, const Cost& sorter,
                            double cycles, double period_ns, const Technology& tech) {
  const double width = std::ceil(words_at_once / arrays.count);
  const double writes = arrays.cells.is_resistive() ? 0 : arrays.words_written;
  const double own_cycles = cycles / arrays.clock_divider;
  const double paced = (arrays.read_stages > 0 ? own_cycles : 0) + writes;
  return choose_port({.cells = arrays.cells,
                      .macros = arrays.count,
                      .words = std::ceil(arrays.rows / width),
                      .cells_per_word = width * arrays.cells_per_word,
                      .reads = arrays.words_read,
                      .stages = std::max(1, arrays.read_stages),
                      .is_written = is_written_by_word(arrays.cells, arrays.write_words),
                      .has_register = arrays.read_stages == 0,
                      .is_embedded = true},
                     {.cost = sorter,
                      .time_ns = std::max(own_cycles, paced) * period_ns,
                      .words = paced,
                      .hidden_ns = paced * period_ns / (writes > 0 ? arrays.clock_divider : 1)},
                     {}, tech);
}

}  // namespace

int most_write_words(double cells_per_word, const Technology& tech) {
  const double words = tech.write.peak_ma / (cell_write_ma(tech) * cells_per_word);
  return static_cast<int>(std::min(words, static_cast<double>(kMaxNumbers)));
}

ArrayPorts price_array_ports(const SearchedArrays& arrays, const Bill& sorter, double cycles,
                             const Technology& tech) {
  ArrayPorts ports;
  WordWrite word{};
  const bool by_word = is_written_by_word(arrays.cells, arrays.write_words);
  if (by_word || arrays.read_stages > 0) {
    const double words_at_once =
        arrays.one_by_one ? 1
                          : std::clamp<double>(arrays.write_words, 1, arrays.count * arrays.rows);
    const ChosenPort port =
        choose_word_port(arrays, words_at_once, sorter.total(), cycles, sorter.period_ns(), tech);
    ports.word_port = port.without_cells();
    ports.cycle_ns = port.priced.cycle_ns;
    const double at_once = words_at_once * arrays.cells_per_word;
    word = write_word({.cells = arrays.cells, .cells_per_word = arrays.cells_per_word}, port.priced,
                      at_once, tech);
    if (arrays.cells.is_resistive()) ports.write_path = write_drivers(at_once, tech);
  }
  if (!by_word) word = write_by_column(arrays, tech, ports.write_path);
  ports.loading = {arrays.words_written * word.time_ns * 1e-3,
                   arrays.words_written * word.energy_fj * 1e-6, word.supply_um2};
  return ports;
}

}  // namespace sortscape
