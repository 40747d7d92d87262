#include "circuits/sram.hpp"

#include <algorithm>
#include <cmath>

#include "circuits/gates.hpp"
#include "circuits/read_path.hpp"

namespace sortscape {
namespace {

/// As a memory compiler does it: four words per row until the bit lines are as long as they may
/// be, then more words per row, then more banks. Counts stay fractional, so that no cost jumps.
SramShape shape_of(const Sram& memory, const SramTechnology& sram) {
  constexpr double kWordsPerRow = 4;
  constexpr double kMostWordsPerRow = 16;
  constexpr double kMostColumns = 512;
  constexpr double kLeastRows = 16;
  const double most_words =
      sram.words_per_line * std::clamp(kMostColumns / memory.bits, kWordsPerRow, kMostWordsPerRow);
  const double words = std::clamp(memory.words / memory.banks, 1.0, most_words);
  const double rows =
      std::min(sram.words_per_line, std::max(words / kWordsPerRow, std::min(words, kLeastRows)));
  return {.banks = std::max(memory.words / words, 1.0),
          .rows = rows,
          .columns = memory.bits * words / rows};
}

}  // namespace

SramCost price_sram(const Sram& memory, const Technology& tech) {
  const SramTechnology& sram = tech.sram;
  const LogicTechnology& logic = tech.logic;
  const SramShape shape = shape_of(memory, sram);
  const Comparator comparator = size_comparator(tech, tech.derived.sram_read);
  const double cells = shape.rows * shape.columns;
  const double word_line_ff = shape.columns * sram.cell_ff;
  const double bit_line_ff = shape.rows * sram.cell_ff;
  const double supply_v2 = logic.supply_v * logic.supply_v;

  // One bank, and one access to it. Every column of the row discharges.
  Cost bank{.area_um2 = cells * sram.cell_area_um2 * sram.array_area,
            .leakage_nw = cells * sram.cell_leakage_nw,
            .energy_fj = (word_line_ff + sram.line_energy * cells * sram.cell_ff) * supply_v2};
  bank += comparators_cost(logic, comparator, memory.bits, memory.bits);
  bank += gates_cost(
      logic, sram.control_gates + shape.rows * sram.row_gates + shape.columns * sram.column_gates,
      sram.control_toggles + memory.bits * sram.bit_toggles + shape.columns * sram.column_toggles);
  const double ports = memory.ports > 1 ? sram.two_port_area : 1;
  const double discharge_ns = bit_line_ff * tech.derived.sram_read.swing_v / sram.cell_current_ua;
  const double bank_ns = sram.control_delays * logic.gate_delay_ns +
                         driver_ns(logic, word_line_ff / logic.gate_input_ff) +
                         sram.line_delay * discharge_ns + comparator.delay_ns;

  // An H-tree joins the banks. The address goes out along one branch, and the word comes back.
  const double banks = memory.macros * shape.banks;
  const double side_um = std::sqrt(bank.area_um2 * ports);
  const double branch_um = side_um * (std::sqrt(banks) - 1);
  const double wires = memory.bits + doublings(shape.banks * cells / memory.bits);
  Cost cost = repeated_wire(logic, wires * 1.5 * std::sqrt(banks) * branch_um, 0);
  const double access_fj =
      bank.energy_fj + repeated_wire(logic, wires * branch_um, tech.array.wire_activity).energy_fj;
  const double access_ns = bank_ns + 2 * branch_um * tech.derived.repeated_wire_ns_per_um +
                           doublings(shape.banks) / 2 * logic.gate_delay_ns;
  cost += {banks * ports * bank.area_um2, banks * ports * bank.leakage_nw,
           (memory.reads + memory.writes) * access_fj};
  // The bit lines must be full again before the next access.
  const double precharge_ns = driver_ns(logic, bit_line_ff / logic.gate_input_ff);
  return {.cost = cost,
          .cycle_ns = access_ns + precharge_ns,
          .access_ns = access_ns,
          .access_fj = access_fj,
          .shape = shape};
}

}  // namespace sortscape
