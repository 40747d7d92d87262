#include "circuits/read_path.hpp"

#include <fmt/format.h>

#include <cmath>

#include "device/line.hpp"

namespace sortscape {

Warnings read_path_warnings(const Technology& tech, int bits, int rows_per_bank) {
  // A level has two thresholds, and the table is interpolated.
  constexpr double kMissedBeyond = 3;
  constexpr double kSimulatedSupplies = 0.2;
  const SenseTechnology& sense = tech.sense;
  if (sense.is_stated()) return {};
  Warnings warnings;
  const ReadSetting setting = ReadPath(tech, bits, 1, rows_per_bank).setting;
  const double misread = read_path_misread(tech, bits, rows_per_bank);
  if (misread > kMissedBeyond * sense.error_target) {
    const char* cause = sense.size > 0 ? "sense.size" : "sense.max_size";
    warnings.push_back(fmt::format(
        "the comparators misread {:.2g} of {}-bit cells, where sense.error_target is {:g}: at the "
        "{} given they have size {:.3g} and a swing of {:.3g} mV",
        misread, bits, sense.error_target, sense.swing_v > 0 ? "sense.swing" : cause, setting.size,
        setting.swing_v * 1e3));
  }
  if (sense.swing_v > 0 && setting.swing_v < 0.99 * sense.swing_v) {
    warnings.push_back(fmt::format(
        "{}-bit cells cannot be relied on to reach the sense.swing of {:.3g} mV; the read ends at "
        "{:.3g} mV",
        bits, sense.swing_v * 1e3, setting.swing_v * 1e3));
  }
  if (sense.area_um2 > 0 && sense.energy_fj > 0 && sense.delay_ns > 0) {
    warnings.emplace_back(
        "the sense amplifier's area, energy and delay are as given, but its offset and the bit "
        "line's time are those of the latch; give sense.swing and sense.input_capacitance too to "
        "replace it whole");
  }
  if (std::abs(tech.logic.supply_v / tech.latch.supply_v - 1) > kSimulatedSupplies) {
    warnings.push_back(
        fmt::format("the comparator was characterised at {:g} V (latch.supply); at {:g} V its "
                    "delay and energy are extrapolated",
                    tech.latch.supply_v, tech.logic.supply_v));
  }
  return warnings;
}

}  // namespace sortscape
