// Gates, flip-flops and drivers that are counted one by one, around the analog blocks.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>

#include "model/bill.hpp"
#include "model/logic_technology.hpp"

namespace sortscape {

/// log2(n), with straight lines between the powers of two: the bits of a double are just that.
inline double doublings(double n) {
  return static_cast<double>(std::bit_cast<std::int64_t>(n)) * 0x1p-52 - 1023;
}

/// So many NAND gates, or their like in drivers, which toggle so many times in all.
inline Cost gates_cost(const LogicTechnology& logic, double gates, double toggles) {
  return {gates * logic.gate_area_um2, gates * logic.gate_leakage_nw,
          toggles * logic.gate_energy_fj};
}

/// So many flip-flops, which are clocked, and change, so many times in all.
inline Cost flops_cost(const LogicTechnology& logic, double flops, double clocks, double changes) {
  return {flops * logic.flop_area_um2, flops * logic.flop_leakage_nw,
          clocks * logic.flop_clock_energy_fj + changes * logic.flop_data_energy_fj};
}

/// The gates in a chain of drivers that grows fourfold up to a load: 1/4 + 1/16 + ... of it.
inline double driver_gates(const LogicTechnology& logic, double load_ff) {
  return 1 + load_ff / (3 * logic.gate_input_ff);
}

/// The delay of that chain for a load of `fan_out` gate inputs: one gate, and log4 more.
inline double driver_ns(const LogicTechnology& logic, double fan_out) {
  return logic.gate_delay_ns * (1 + doublings(1 + fan_out) / 2);
}

/// Wire with repeaters, whose inputs add half of its own capacitance. All of it toggles `toggles`
/// times.
inline Cost repeated_wire(const LogicTechnology& logic, double length_um, double toggles) {
  const double wire_ff = length_um * logic.wire_ff_per_um;
  const double repeaters = wire_ff / (2 * logic.gate_input_ff);
  Cost cost = gates_cost(logic, repeaters, repeaters * toggles);
  cost.energy_fj += toggles * wire_ff * logic.supply_v * logic.supply_v / 2;
  return cost;
}

/// The H-tree that joins so many equal tiles of a square.
inline double h_tree_um(double side_um, double tiles) {
  return 1.5 * side_um * (std::sqrt(tiles) - 1);
}

/// The shortest tree that joins points which are scattered over `area` squares of `unit_um`.
inline double joining_um(double points, double area, double unit_um = 1) {
  return 0.75 * unit_um * std::sqrt(points * area);
}

}  // namespace sortscape
