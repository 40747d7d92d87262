#pragma once

namespace sortscape {

/// What synthesis makes of each kind of counted part, in gates, gate toggles and gate delays. These
/// belong to the circuit and hold at every node.
struct Structure {
  double gate_area = 0;
  double mux_area = 0;
  double port_area = 0;
  double control_area = 0;
  double gate_energy = 0;
  double load_energy = 0;
  double control_energy = 0;
  double gate_delay = 0;
  double tree_delay = 0;
};

/// The standard cells and wires of a process. A "gate" is its smallest two-input NAND.
struct LogicTechnology {
  double node_nm = 0;
  double supply_v = 0;
  double gate_area_um2 = 0;
  double gate_input_ff = 0;
  double gate_delay_ns = 0;   ///< driving four gate inputs
  double gate_energy_fj = 0;  ///< one output toggle, one gate input of load included
  double gate_leakage_nw = 0;
  double flop_area_um2 = 0;
  double flop_delay_ns = 0;         ///< clock to output, plus setup
  double flop_clock_energy_fj = 0;  ///< one clock cycle, pin load included
  double flop_data_energy_fj = 0;   ///< one change of the stored bit
  double flop_leakage_nw = 0;
  double wire_ohm_per_um = 0;
  double wire_ff_per_um = 0;
  Structure structure{};
};

}  // namespace sortscape
