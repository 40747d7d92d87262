// The components of the paper's stage, each counted from the Verilog module of its name.
#include <algorithm>

#include "sorters/tns/logic/circuit.hpp"

namespace sortscape::digital {

/// With each bank's state controller, which steers them. A row has two flip-flops, a multiplexer
/// for its valid bit, and two gates for its waiting bit. It joins a new group by a gate in the
/// first stage and by a multiplexer in a later one, and a reload takes two more gates.
Circuit status_registers(const Stage& stage) {
  const double reload = stage.k > 0 ? 1 : 0;
  const double later = stage.first ? 0 : 1;
  const double control = stage.banks * (4 + (3 + 2 * reload) * stage.column_bits);
  // Each select goes up and down again: `searching` to three inputs per row, `empty` and `idle` to
  // one.
  const double pulses =
      3 * stage.long_searches + reload * (stage.searches - stage.reloads) + stage.groups_in;
  return {.flops = 2 * stage.rows + stage.banks * (stage.column_bits + 2) + stage.kept_sign,
          .gates = stage.rows * (3 - later + 2 * reload),
          .muxes = stage.rows * (1 + later),
          .loads = stage.rows * (2 + reload),
          .control = control,
          .valid_bits = stage.rows,
          .flop_toggles =
              4 * std::min(stage.rows_loaded, stage.rows_carried) + 2 * stage.banks * stage.reads,
          .gate_toggles = 8 * stage.rows_loaded,
          .load_toggles = 2 * stage.rows * pulses,
          .control_toggles = control * stage.reads};
}

/// From the clock edge to the valid rows, and the setup time at the far end.
Depth status_registers_depth(const Stage& stage) {
  return {.flops = 1, .gates = 2, .tree = doublings(stage.bank_rows)};
}

/// The min check's answer goes back to every bank, whose controller decides on it.
Depth state_controller_depth(const Stage& stage) {
  return {.gates = 3, .tree = doublings(stage.banks)};
}

/// Each bank has two one-hot pointers. A record is a push, and nearly every reload ends in a pop.
Circuit lifo(const Stage& stage) {
  constexpr double kGatesPerEntry = 10;
  const double moves = stage.records + stage.reloads;
  Circuit circuit =
      register_file({.words = stage.k,
                     .width = stage.entry_bits(),
                     .clock_gating = stage.clock_gating,
                     .writes = stage.records,
                     .moves = moves,
                     .ones_in = stage.rows_loaded,
                     .in_toggles = 2 * (stage.rows_loaded + stage.banks * stage.reads)});
  circuit.flops += stage.banks * 2 * stage.k;
  circuit.control = stage.banks * kGatesPerEntry * stage.k;
  // A push or pop toggles the pointer logic of two entries, and the column that is read from them.
  circuit.control_toggles = stage.banks * moves * 2 * (kGatesPerEntry + 2 * stage.column_bits);
  return circuit;
}

/// The read port gathers k entries, and the valid rows then fan out to all k again. The load
/// checks hang on the same rows and slow them: none for `pop-on-reload`, k for `ideal`.
Depth lifo_depth(const Stage& stage) {
  if (stage.k == 0) return {};
  const double checks = stage.load_checks();
  return {.gates = 1 + (checks > 0 ? 2.0 : 0.0) + (checks > 1 ? 1.0 : 0.0),
          .tree = 2 * doublings(stage.k),
          .port = doublings(stage.k)};
}

/// For each bit of a digit, a row has a gate and a tree node for each check, and a gate that keeps
/// it. A bit whose polarity can change needs the keeping logic for both.
Circuit number_exclusion(const Stage& stage) {
  // Only a record, a sign or a later stage needs to know of both the zeros and the ones.
  const double checks = stage.k > 0 || stage.signed_bits > 0 || !stage.first ? 2 : 1;
  const double bits = stage.rows * stage.digit_bits;
  const double signed_bits = stage.rows * stage.signed_bits;
  // A row that survives a read passes all its bits; one that does not, two on average.
  const double passes =
      stage.digit_bits * stage.rows_carried + std::min(stage.digit_bits, 2.0) * stage.rows_loaded;
  return {.gates = (1 + checks) * bits + 2 * signed_bits +
                   tree_gates(checks * (bits - stage.banks * stage.digit_bits)),
          .loads = bits + 3 * signed_bits,
          // A bit whose polarity can change has its further gates already.
          .chain_links = bits - std::max(stage.rows, signed_bits),
          .gate_toggles = 2 * (stage.valid_toggles + passes),
          .load_toggles = stage.digit_toggles + bits * stage.reads / 2};
}

/// The bits of a digit come one after another: each is checked over all rows, and the answer goes
/// back to all rows. The gates of a row merge into the ends of those two trees.
Depth number_exclusion_depth(const Stage& stage) {
  return {.gates = stage.signed_bits, .tree = 2 * stage.digit_bits * doublings(stage.rows)};
}

/// A node is an OR for "any", and an AND and two ORs for "many"; at the leaves, the AND alone.
Circuit min_check(const Stage& stage) {
  const bool counts = stage.search != SearchRule::BitTraversal && (stage.last || stage.digits > 1);
  return {.gates = tree_gates((stage.rows - stage.banks) * (counts ? 3 : 1)),
          .gate_toggles = 4 * (stage.rows_loaded + stage.searches * doublings(stage.rows))};
}

Depth min_check_depth(const Stage& stage) { return {.tree = doublings(stage.rows)}; }

/// With the check of a later stage for rows that remain of its group.
Circuit load_check(const Stage& stage) {
  const double trees = stage.load_checks() + (stage.first ? 0 : 1);
  return {.gates = stage.rows * (1 + stage.load_checks()) +
                   tree_gates((stage.rows - stage.banks) * trees),
          .gate_toggles = 2 * stage.rows_loaded * (1 + trees)};
}

/// Its upward tree is the min check's. The index takes a multiplexer per bit at each node.
Circuit output_encoder(const Stage& stage) {
  const double nodes = stage.rows - stage.banks;
  return {.gates = stage.rows + tree_gates(nodes),
          .muxes = std::max(0.0, nodes - stage.banks * doublings(stage.rows / stage.banks)),
          .gate_toggles = 4 * (stage.rows_loaded + stage.outputs * doublings(stage.rows))};
}

/// The way back down its tree.
Depth output_encoder_depth(const Stage& stage) {
  if (!stage.last) return {};
  return {.tree = doublings(stage.rows)};
}

/// The tops of the other components' trees, and the multiplexer for the row that leaves.
Circuit cross_array_processor(const Stage& stage) {
  const double links = stage.banks - 1;
  const double answers = 4 + stage.load_checks() + (stage.first ? 0 : 1);  // to each controller
  const double row_bits = stage.last ? doublings(stage.bank_rows) : 0;
  return {.gates = links * (row_bits + tree_gates(2 * stage.digit_bits + answers + row_bits)),
          .muxes = stage.last ? links : 0,
          .loads = links * answers,
          .load_toggles = links * answers * stage.reads / 2};
}

/// The FIFO after the stage, with three one-hot pointers. Each row passes through once a sort.
Circuit slice_fifo(const Stage& stage) {
  constexpr double kGatesPerSlot = 12;
  Circuit circuit = register_file({.words = stage.slots_out,
                                   .width = stage.slot_bits(),
                                   .clock_gating = stage.clock_gating,
                                   .writes = stage.outputs,
                                   .moves = stage.outputs,
                                   .ones_in = stage.numbers,
                                   .in_toggles = 2 * stage.rows_loaded});
  circuit.flops += 3 * stage.slots_out;
  circuit.control = kGatesPerSlot * stage.slots_out;
  circuit.control_toggles = 2 * kGatesPerSlot * stage.outputs;
  return circuit;
}

/// The FIFO before the stage. Its one select serves all banks.
Depth slice_fifo_depth(const Stage& stage) {
  if (stage.first) return {};
  return {.gates = 5, .tree = doublings(stage.slots_in) + doublings(stage.banks)};
}

/// The clock pins of all flip-flops, and the gating cells.
Circuit clock(const Stage& stage, double flops) {
  if (!stage.clock_gating) return {.flop_clocks = flops * stage.cycles};
  const double gating_cells = stage.k * stage.banks + stage.slots_out;
  const double gated = stage.k * stage.entry_bits() + stage.slots_out * stage.slot_bits();
  const double pulses =
      stage.records * stage.entry_bits() + (stage.last ? 0 : stage.outputs * stage.slot_bits());
  return {.clock_gates = gating_cells,
          .flop_clocks = (flops - gated) * stage.cycles + pulses,
          .clock_gate_clocks = gating_cells * stage.cycles};
}

}  // namespace sortscape::digital
