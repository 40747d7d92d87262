#include "config/technology_keys.hpp"

namespace sortscape {
namespace {

template <auto Member>
constexpr auto kLogicMember = technology_member<&Technology::logic, Member>;

template <auto Member>
constexpr auto kStructureMember =
    technology_member<&Technology::logic, &LogicTechnology::structure, Member>;

}  // namespace

std::vector<TechnologyKey> logic_keys() {
  using L = LogicTechnology;
  return {
      {"logic.node", "nm", 1, 1e4, kLogicMember<&L::node_nm>, "process node"},
      {"logic.supply", "V", 0.1, 20, kLogicMember<&L::supply_v>, "supply voltage"},
      {"logic.gate_area", "um^2", 1e-4, 1e5, kLogicMember<&L::gate_area_um2>,
       "area of a gate: the smallest two-input NAND"},
      {"logic.gate_input", "fF", 1e-3, 1e4, kLogicMember<&L::gate_input_ff>,
       "capacitance of one gate input"},
      {"logic.gate_delay", "ns", 1e-4, 1e3, kLogicMember<&L::gate_delay_ns>,
       "delay of a gate that drives four inputs"},
      {"logic.gate_energy", "fJ", 1e-4, 1e6, kLogicMember<&L::gate_energy_fj>,
       "energy of one output toggle, with one input of load"},
      {"logic.gate_leakage", "nW", 0, 1e6, kLogicMember<&L::gate_leakage_nw>, "leakage of a gate"},
      {"logic.flop_area", "um^2", 1e-4, 1e6, kLogicMember<&L::flop_area_um2>,
       "area of a flip-flop"},
      {"logic.flop_delay", "ns", 1e-4, 1e3, kLogicMember<&L::flop_delay_ns>,
       "clock to output, plus setup"},
      {"logic.flop_clock_energy", "fJ", 1e-4, 1e6, kLogicMember<&L::flop_clock_energy_fj>,
       "energy of one clock cycle of a flip-flop, with its pin load"},
      {"logic.flop_data_energy", "fJ", 1e-4, 1e6, kLogicMember<&L::flop_data_energy_fj>,
       "energy of one change of the stored bit"},
      {"logic.flop_leakage", "nW", 0, 1e6, kLogicMember<&L::flop_leakage_nw>,
       "leakage of a flip-flop"},
      {"logic.wire_resistance", "ohm/um", 0, 1e4, kLogicMember<&L::wire_ohm_per_um>,
       "resistance of a signal wire"},
      {"logic.wire_capacitance", "fF/um", 0, 100, kLogicMember<&L::wire_ff_per_um>,
       "capacitance of a signal wire"},
      {"structure.gate_area", "", 0, 100, kStructureMember<&Structure::gate_area>,
       "area of an AND or OR on one row, in gates"},
      {"structure.mux_area", "", 0, 100, kStructureMember<&Structure::mux_area>,
       "area of a two-way multiplexer, in gates"},
      {"structure.port_area", "", 0, 100, kStructureMember<&Structure::port_area>,
       "area of a read port for each stored bit, in gates"},
      {"structure.control_area", "", 0, 100, kStructureMember<&Structure::control_area>,
       "area of a counted gate of control logic, in gates"},
      {"structure.gate_energy", "", 0, 100, kStructureMember<&Structure::gate_energy>,
       "energy of a counted toggle on one row, in gate toggles"},
      {"structure.load_energy", "", 0, 100, kStructureMember<&Structure::load_energy>,
       "energy of a buffer tree for each input that it toggles, in gate toggles"},
      {"structure.control_energy", "", 0, 100, kStructureMember<&Structure::control_energy>,
       "energy of a counted gate of control logic in a busy cycle, in gate toggles"},
      {"structure.gate_delay", "", 0, 100, kStructureMember<&Structure::gate_delay>,
       "delay of a level of logic, in gate delays"},
      {"structure.tree_delay", "", 0, 100, kStructureMember<&Structure::tree_delay>,
       "delay of a reduction or a broadcast for each doubling, in gate delays"},
  };
}

}  // namespace sortscape
