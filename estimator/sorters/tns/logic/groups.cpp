// The components of a stage with row groups: grouped_stage.v and its modules. The counts start from
// the Verilog; their small factors were shaped on the fit designs of synthesis/grid/tns-groups.txt.
#include <algorithm>
#include <cmath>

#include "sorters/tns/logic/circuit.hpp"

namespace sortscape::digital {
namespace {

/// The controller's own flip-flops, which are clocked in every cycle.
double group_controller_flops(const Stage& stage) { return stage.column_bits + 2 * stage.k + 2; }

}  // namespace

/// With the controller. A row has two flip-flops, and a group one or two more. A reload takes three
/// gates per row, and a later stage also checks for rows that remain. Synthesis merges some selects
/// into the rows' gates, so those still reach every row.
Circuit grouped_status_registers(const Stage& stage, const Groups& groups) {
  const double reload = stage.k > 0 ? 1 : 0;
  const double later = stage.first ? 0 : 1;
  const double control = 10 + 5 * stage.column_bits;
  return {.flops = 2 * stage.rows + groups.count * (stage.last ? 2 : 1) + stage.column_bits + 1 +
                   later + stage.kept_sign,
          .gates = stage.rows * (3 + 3 * reload + 2 * later) +
                   tree_gates(stage.rows * (1 + later)) + 5 * groups.count,
          .loads = stage.rows * (4 + later),
          .control = control,
          .valid_bits = stage.rows,
          .flop_toggles = 2 * (stage.rows_carried + stage.searches + groups.woken + stage.reads),
          .gate_toggles = 8 * stage.rows_loaded,
          .load_toggles = stage.rows * (stage.cycles + 3 * reload * stage.long_searches),
          .control_toggles = control * stage.reads};
}

/// An entry has a bit per row and a flag per group.
Circuit grouped_lifo(const Stage& stage, const Groups& groups) {
  if (stage.k == 0) return {};
  constexpr double kGatesPerEntry = 10;
  const double bits = stage.k * (stage.rows + stage.column_bits);
  const double flags = stage.k * groups.count;
  const double moves = stage.records + stage.reloads;
  return {.flops = bits + flags + 2 * stage.k,
          .port_bits = bits,
          .loads = bits + flags,
          .control = kGatesPerEntry * stage.k,
          .flop_toggles = 2 * groups.written,
          .load_toggles = flags * stage.cycles,
          .control_toggles = 2 * (kGatesPerEntry + 2 * stage.column_bits) * moves +
                             7 * kGatesPerEntry * stage.k * stage.reads};
}

/// For each bit a row has two gates and a tree node, and for each pair of bits one more check. A
/// change of a valid row's bit sets off the checks of its group, and their answers.
Circuit grouped_exclusion(const Stage& stage) {
  const double bits = stage.rows * stage.digit_bits;
  const double signed_bits = stage.rows * stage.signed_bits;
  return {.gates = 2 * bits + 3 * stage.rows * std::floor(stage.digit_bits / 2) + stage.rows +
                   tree_gates(bits + stage.rows),
          .muxes = signed_bits,
          .loads = bits + signed_bits,
          .chain_links = bits - stage.rows,
          .gate_toggles = 6 * stage.valid_toggles,
          .load_toggles = stage.digit_toggles + 11 * stage.valid_toggles};
}

/// A group decodes, drives and tests each thermometer line.
Circuit group_minimum(const Stage& stage, const Groups& groups) {
  if (groups.count == 1) return {};
  const double lines = std::exp2(stage.digit_bits) - 1;
  const double taps = groups.count * lines;
  return {.gates = 3 * taps + tree_gates(3 * taps + 2 * groups.count * stage.digit_bits),
          .loads = 2 * taps,
          .gate_toggles = 2 * lines * groups.active,
          .load_toggles = 3 * lines * groups.active};
}

/// The row that left is removed in the next cycle, by a tree of its own.
Circuit grouped_output_encoder(const Stage& stage) {
  Circuit circuit = output_encoder(stage);
  circuit.gates += tree_gates(stage.rows);
  return circuit;
}

Circuit held_digits(const Stage& stage, const Groups& groups) {
  if (!groups.read_ahead) return {};
  const double bits = stage.rows * stage.digit_bits;
  const double taken = stage.digit_bits * groups.rows_advanced;
  return {.flops = bits,
          .gates = 2 * stage.rows + bits,
          .loads = 2 * stage.rows,
          .flop_toggles = taken / 2,
          .load_toggles = 8 * stage.rows * groups.restarts};
}

/// Each group has a gating cell, and behind it one for each entry and each held digit. The flags
/// and the column of an entry have one each.
Circuit grouped_clock(const Stage& stage, const Groups& groups) {
  const double held = groups.read_ahead ? 1 : 0;
  const double clocked = groups.active + stage.long_searches;
  const double outer = groups.count + 2 * stage.k;
  const double inner = stage.k + held * groups.rows;
  Stage without_lifo = stage;
  without_lifo.k = without_lifo.records = 0;
  const double fifo_flops = stage.last ? 0 : slice_fifo(stage).flops;
  Circuit circuit = clock(without_lifo, fifo_flops + group_controller_flops(stage));
  circuit.clock_gates += outer + groups.count * inner;
  circuit.clock_gate_clocks += outer * stage.cycles + clocked * inner;
  circuit.flop_clocks += clocked * (2 * groups.rows + 2) + groups.rows * groups.written +
                         stage.records * (groups.count + stage.column_bits) +
                         held * stage.digit_bits * groups.rows_advanced;
  return circuit;
}

/// The selects go out to the groups, and then to their rows.
Depth grouped_status_depth(const Groups& groups) {
  return {.flops = 1, .gates = 1, .tree = doublings(groups.count) + 2 * doublings(groups.rows)};
}

/// A FIFO's read port starts at a flip-flop of its own, and is hidden behind those selects.
Depth grouped_lifo_depth(const Stage& stage) {
  if (stage.k == 0) return {};
  return {.gates = 1, .port = doublings(stage.k)};
}

Depth grouped_exclusion_depth(const Stage& stage, const Groups& groups) {
  return {.gates = 2 * (stage.digit_bits + stage.signed_bits),
          .tree = (2 + std::ceil(stage.digit_bits / 2)) * doublings(groups.rows)};
}

/// To all groups and back, and then a tree over the lines.
Depth group_minimum_depth(const Stage& stage, const Groups& groups) {
  return {.gates = stage.digit_bits, .tree = 2 * doublings(groups.count)};
}

/// Over the groups that won, to the controller, and in an earlier stage on to the FIFO.
Depth grouped_decision_depth(const Stage& stage, const Groups& groups) {
  return {.gates = stage.last ? 2.0 : 4.0, .tree = doublings(groups.count)};
}

}  // namespace sortscape::digital
