// Synthesised logic: a count of its parts, and what the fitted coefficients make of them.
#pragma once

#include <cmath>

#include "circuits/gates.hpp"

namespace sortscape {

/// The parts of a component, and what they did in the whole run. No technology enters here.
struct Circuit {
  double flops = 0;
  double gates = 0;        ///< two-input ANDs and ORs, of the rows and of their trees
  double muxes = 0;        ///< two-way multiplexers
  double port_bits = 0;    ///< stored bits behind a one-hot read port
  double loads = 0;        ///< inputs that a buffer tree drives
  double control = 0;      ///< gates that do not grow with the rows
  double valid_bits = 0;   ///< each of which drives all the checks of its row
  double chain_links = 0;  ///< per row, the checks over all rows that wait for another such check
  double clock_gates = 0;

  double flop_clocks = 0;
  double flop_toggles = 0;
  double gate_toggles = 0;
  double load_toggles = 0;
  double control_toggles = 0;
  double clock_gate_clocks = 0;
};

/// A piece of the longest path. A tree counts as the doublings of its width.
struct Depth {
  double flops = 0;
  double gates = 0;
  double tree = 0;  ///< a reduction, or the buffers of a broadcast
  double port = 0;  ///< doublings of the words behind a read port
};

/// The gates that two-input tree nodes come to: a cell of three inputs does the work of two nodes.
inline double tree_gates(double nodes) { return nodes * (2.0 / 3); }

/// Each gate input and each clock pin gets a wire of the same length.
inline Placement placement(const LogicTechnology& logic) {
  const Layout& layout = logic.layout;
  const double side_um = std::sqrt(logic.gate_area_um2 / layout.utilisation);
  const double wire_ff = layout.wire_length * side_um * logic.wire_ff_per_um;
  const double toggle_fj = wire_ff * logic.supply_v * logic.supply_v / 2;
  return {.area = 1 / layout.utilisation,
          .delay = 1 + layout.wire_delay * wire_ff / logic.gate_input_ff,
          .gate_toggle_fj = layout.wire_energy * toggle_fj,
          .flop_clock_fj = 2 * toggle_fj};
}

/// A product that vanishes where the compiler knows the count to be zero, as most counts of an
/// inlined component are. It may drop the addition of -0, but not a multiplication by 0.
[[gnu::always_inline]] inline double times(double count, double unit) {
  return __builtin_constant_p(count) && count == 0 ? -0.0 : count * unit;
}

inline Cost circuit_cost(const Circuit& circuit, const LogicTechnology& logic) {
  const Structure& unit = logic.structure;
  // With a fan-out of four, a tree has a buffer, about a gate, for every three loads.
  const double gates = times(circuit.gates, unit.gate_area) + times(circuit.muxes, unit.mux_area) +
                       times(circuit.port_bits, unit.port_area) + times(circuit.loads, 1.0 / 3) +
                       times(circuit.control, unit.control_area) +
                       times(circuit.valid_bits, unit.row_area) +
                       times(circuit.chain_links, unit.chain_area);
  const double flops = circuit.flops + times(circuit.clock_gates, logic.clock_gate_area);
  const double clocks =
      circuit.flop_clocks + times(circuit.clock_gate_clocks, logic.clock_gate_energy);
  const Placement& placed = logic.placed;
  const double toggles = times(circuit.gate_toggles, unit.gate_energy) +
                         times(circuit.load_toggles, unit.load_energy) +
                         times(circuit.control_toggles, unit.control_energy);
  return {.area_um2 = (gates * logic.gate_area_um2 + flops * logic.flop_area_um2) * placed.area,
          .leakage_nw = gates * logic.gate_leakage_nw + flops * logic.flop_leakage_nw,
          .energy_fj = toggles * (logic.gate_energy_fj + placed.gate_toggle_fj) +
                       clocks * (logic.flop_clock_energy_fj + placed.flop_clock_fj) +
                       times(circuit.flop_toggles, logic.flop_data_energy_fj)};
}

inline double depth_ns(const Depth& depth, const LogicTechnology& logic) {
  const Structure& unit = logic.structure;
  const double gates = times(depth.gates, unit.gate_delay) + times(depth.tree, unit.tree_delay) +
                       times(depth.port, unit.port_delay);
  return (gates * logic.gate_delay_ns + times(depth.flops, logic.flop_delay_ns)) *
         logic.placed.delay;
}

/// Words of flip-flops, with their write and read ports.
struct RegisterFile {
  double words;
  double width;
  bool clock_gating;
  double writes;
  double moves;       ///< times that the read select passed from one word to another
  double ones_in;     ///< set bits, summed over the writes
  double in_toggles;  ///< of the data input, which every word sees
};

/// A bit loads its word's read select. Without a gated clock it also has a multiplexer to hold its
/// value, which loads the write select.
inline Circuit register_file(const RegisterFile& file) {
  const double bits = file.words * file.width;
  const double holds = file.clock_gating ? 0 : 1;
  const double selects_per_move = file.words > 1 ? 2 : 1;
  return {.flops = bits,
          .muxes = holds * bits,
          .port_bits = bits,
          .loads = (1 + holds) * bits,
          .flop_toggles = 2 * file.ones_in,
          .gate_toggles = 2 * file.ones_in * (1 + doublings(file.words)),
          .load_toggles = file.width * (selects_per_move * file.moves + holds * 2 * file.writes) +
                          file.words * file.in_toggles};
}

}  // namespace sortscape
