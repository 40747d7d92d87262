// The latch that decides every read: of a cell, inside a converter, and of an SRAM column.
#pragma once

#include "circuits/gates.hpp"
#include "device/line.hpp"
#include "model/bill.hpp"
#include "model/error.hpp"
#include "model/technology.hpp"

namespace sortscape {

struct Comparator {
  double area_um2;
  double energy_fj;  ///< of one decision
  double delay_ns;
};

/// The latch at a setting. What the technology states in `sense` takes the place of the latch's
/// own figure; a stated area or energy is multiplied by `growth`.
inline Comparator size_comparator(const Technology& tech, const ReadSetting& setting,
                                  double growth = 1) {
  const LatchTechnology& latch = tech.derived.latch;
  const SenseTechnology& stated = tech.sense;
  const double size = setting.size;
  const double energy_fj =
      latch.fixed_energy_fj + size * (latch.energy_fj + setting.mean_folds * latch.fold_energy_fj);
  const double delay_ns =
      latch.delay_ns + latch.load_delay_ns / size + setting.folds * latch.fold_delay_ns;
  return {.area_um2 = stated.area_um2 > 0 ? stated.area_um2 * growth
                                          : latch.fixed_area_um2 + size * latch.area_um2,
          .energy_fj = stated.energy_fj > 0 ? stated.energy_fj * growth : energy_fj,
          .delay_ns = stated.delay_ns > 0 ? stated.delay_ns : delay_ns};
}

/// So many comparators, which leak like logic of their area, and their decisions in all.
inline Cost comparators_cost(const LogicTechnology& logic, const Comparator& comparator,
                             double count, double decisions) {
  const double area = count * comparator.area_um2;
  return {area, area * logic.gate_leakage_nw / logic.gate_area_um2,
          decisions * comparator.energy_fj};
}

// From a cell to its converter's decision. Inline, because a sweep works this out for each point.

/// One step of a conversion: the bit line charges from 0, and the comparators sample and decide.
struct ReadPath {
  ReadPath(const Technology& tech, int bits, int conversion_steps, int rows_per_bank)
      : comparators(conversion_steps > 1 ? 1 : (1 << bits) - 1),
        cell_ff(line_ff_per_cell(tech)),
        stated(tech.sense.is_stated()) {
    const CellModel& cell = tech.derived.cells[bits];
    const double far_share = far_row_share(tech, cell, rows_per_bank);
    if (stated) {
      // Such an amplifier holds the bit line near 0, so the current does not fall.
      const double signal_ua = tech.device.read_v * least_signal_usiemens(cell, far_share);
      setting = {.swing_v = tech.sense.swing_v, .ns_per_ff = tech.sense.swing_v / signal_ua};
    } else {
      setting = cell.read.at(far_share);
    }
    comparator = size_comparator(tech, setting, cell.comparator_size);
    const double latches_ff = comparators * setting.size * tech.derived.latch.input_ff;
    input_ff = stated || tech.sense.input_ff > 0 ? tech.sense.input_ff : latches_ff;
  }

  /// In a row of so many digits.
  double bit_line_ns(double digits) const {
    return (digits * cell_ff + input_ff) * setting.ns_per_ff;
  }

  /// How long a cell would take to draw its charge at the full read voltage. A latch lets the word
  /// line fall once it has its sample.
  double conducting_ns(double digits) const {
    return bit_line_ns(digits) * setting.conduction + (stated ? comparator.delay_ns : 0);
  }

  double comparators;  ///< in one converter
  double cell_ff;
  bool stated;
  ReadSetting setting{};
  Comparator comparator{};
  double input_ff = 0;  ///< of one converter
};

/// Where the read path misses its error target, or is used far from where it was measured.
Warnings read_path_warnings(const Technology& tech, int bits, int rows_per_bank);

/// The logic that turns the decisions of a row's comparators into its digit.
struct Converter {
  double steps = 1;
  double gates = 0;
  double flops = 0;
  double logic_ns = 0;
};

inline Converter plan_converter(const LogicTechnology& logic, int bits, int steps) {
  const double thresholds = (1 << bits) - 1;
  // Flash: a tree of two-gate multiplexers from thermometer code to binary. At one bit this is a
  // plain sense amplifier.
  if (steps == 1)
    return {.gates = 2 * (thresholds - bits), .logic_ns = (bits - 1) * logic.gate_delay_ns};
  // SAR: a flip-flop and two gates per bit, and half a gate to select each threshold.
  return {.steps = static_cast<double>(steps),
          .gates = 2.0 * bits + thresholds / 2,
          .flops = static_cast<double>(bits),
          .logic_ns = bits * (logic.flop_delay_ns + 2 * logic.gate_delay_ns)};
}

/// So many converters, and their conversions in all. Half the logic changes in a conversion.
inline Cost converters_cost(const LogicTechnology& logic, const Converter& converter,
                            const ReadPath& path, double count, double conversions) {
  Cost cost = comparators_cost(logic, path.comparator, count * path.comparators,
                               conversions * path.comparators * converter.steps);
  cost += gates_cost(logic, count * converter.gates, conversions * converter.gates / 2);
  cost += flops_cost(logic, count * converter.flops, conversions * converter.flops,
                     conversions * converter.flops / 2);
  return cost;
}

inline CircuitSizes read_path_sizes(double node_nm, double supply_v, int rows_per_bank,
                                    int cell_bits) {
  return {{Check::ReadPath},
          {{"node_nm", node_nm},
           {"supply_v", supply_v},
           {"rows", rows_per_bank},
           {"cell_bits", cell_bits}}};
}

}  // namespace sortscape
