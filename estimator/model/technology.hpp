#pragma once

#include <array>
#include <memory>

#include "model/bill.hpp"
#include "model/cells.hpp"
#include "model/logic_technology.hpp"
#include "model/numbers.hpp"

namespace sortscape {

/// The memristor with its access transistor, and how it is written.
struct DeviceTechnology {
  double on_kohm = 0;
  double off_kohm = 0;
  double on_spread = 0;
  double off_spread = 0;
  double max_bits = 0;
  double demonstrated_bits = 0;
  double level_exponent = 0;
  double read_v = 0;
  double read_noise = 0;
  double noise_floor_usiemens = 0;
  double stuck_on = 0;
  double stuck_off = 0;
  double set_v = 0;
  double reset_v = 0;
  double pulse_ns = 0;
  double verify_ns = 0;
  double tolerance = 0;
  double pulse_limit = 0;
  double pulse_gain = 0;
  double pulse_spread = 0;
  double age_s = 0;
  double drift_spread = 0;
  double drift_onset_s = 1;
  double measured_spread = 1;
  std::shared_ptr<const MeasuredCells> measured{};  ///< null if the cells are modelled

  bool operator==(const DeviceTechnology&) const = default;
};

struct ArrayTechnology {
  double cell_area_um2 = 0;
  double cell_ff = 0;
  double line_ohm = 0;
  double min_margin = 0;
  double bank_area_um2 = 0;
  double parallel_writes = 0;
  double wire_activity = 0;
};

/// What is asked of the comparators. Of the values from `size` to `input_ff`, one that is 0 follows
/// from the latch and the error target.
struct SenseTechnology {
  double error_target = 0;
  double max_size = 0;
  double size = 0;
  double swing_v = 0;
  double area_um2 = 0;
  double energy_fj = 0;
  double delay_ns = 0;
  double input_ff = 0;
  double growth_per_bit = 0;

  /// An amplifier that is given whole, in place of the latch.
  bool is_stated() const { return area_um2 > 0 && energy_fj > 0 && delay_ns > 0 && swing_v > 0; }
};

struct SramTechnology {
  double cell_area_um2 = 0;
  double cell_ff = 0;
  double cell_current_ua = 0;
  double cell_leakage_nw = 0;
  double swing_v = 0;
  double words_per_line = 0;
  // The periphery, in units of the logic's gate, so that it holds at every node.
  double array_area = 0;
  double row_gates = 0;
  double column_gates = 0;
  double control_gates = 0;
  double two_port_area = 0;
  double line_delay = 0;
  double control_delays = 0;
  double line_energy = 0;
  double column_toggles = 0;
  double bit_toggles = 0;
  double control_toggles = 0;
};

/// A cell of one width. Conductances are in microsiemens; means are over equally likely levels.
struct CellModel {
  double lowest_usiemens = 0;
  double second_usiemens = 0;
  double next_to_top_usiemens = 0;
  double top_usiemens = 0;
  double narrow_low_usiemens = 0;  ///< of the two neighbouring levels that lie closest
  double narrow_high_usiemens = 0;
  double mean_usiemens = 0;
  double usiemens_per_level = 0;  ///< slope of the line from the lowest level through the mean
  double comparator_size = 0;     ///< multiplies a stated amplifier's area and energy
  double write_ns = 0;
  double write_fj = 0;
  double wrong_bits = 0;  ///< expected per cell, with a perfect read path
  int max_rows = 0;       ///< in one bank
  ReadTable read{};
};

/// What follows from the other values and is too slow to work out for each design.
struct Derived {
  double pitch_um = 0;
  double repeated_wire_ns_per_um = 0;
  LatchTechnology latch{};  ///< at the logic's node and supply
  ReadSetting sram_read{};
  std::array<CellModel, kMaxBitsPerDigit + 1> cells{};  ///< by bits per cell
};

/// The numbers of a technology file, in the units that the members name; the table of keys
/// describes each. Cheap to copy.
struct Technology {
  LogicTechnology logic{};
  DeviceTechnology device{};
  ArrayTechnology array{};
  SenseTechnology sense{};
  LatchTechnology latch{};
  SramTechnology sram{};
  Factors factor{};
  Derived derived{};  ///< filled by derive() in circuits/derive.hpp
};

}  // namespace sortscape
