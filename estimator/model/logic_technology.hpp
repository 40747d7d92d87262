#pragma once

namespace sortscape {

/// What synthesis makes of each kind of counted part, in gates, gate toggles and gate delays. These
/// depend on the cells that the library offers.
struct Structure {
  double gate_area = 0;
  double mux_area = 0;
  double port_area = 0;
  double control_area = 0;
  double row_area = 0;
  double chain_area = 0;
  double gate_energy = 0;
  double load_energy = 0;
  double control_energy = 0;
  double gate_delay = 0;
  double tree_delay = 0;
  double port_delay = 0;
};

/// What placing and routing add to the cells.
struct Layout {
  double utilisation = 1;  ///< the cells' share of the die
  double wire_length = 0;  ///< per gate input, in sides of a placed gate
  double wire_delay = 0;   ///< share by which a delay grows if the wire's load equals the input's
  double wire_energy = 0;  ///< such wires that a gate toggle charges
};

/// What follows from the Layout. The defaults leave the logic as synthesis gives it.
struct Placement {
  double area = 1;
  double delay = 1;
  double gate_toggle_fj = 0;
  double flop_clock_fj = 0;
};

/// How the transistors answer to another supply. Voltages are shares of the present supply.
struct SupplyLaw {
  double threshold = 0;
  double softness = 0;
  double exponent = 0;
  double leakage_exponent = 0;
  double lowest = 0;
  double highest = 0;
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
  double clock_gate_area = 1;    ///< in flip-flops
  double clock_gate_energy = 1;  ///< of a clock cycle, in those of a flip-flop
  double wire_ohm_per_um = 0;
  double wire_ff_per_um = 0;
  Structure structure{};
  Layout layout{};
  SupplyLaw supply_law{};
  Placement placed{};  ///< filled by prepare() in config/technology_file.hpp
};

}  // namespace sortscape
