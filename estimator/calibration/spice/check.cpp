#include "calibration/spice/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "calibration/spice/characterize.hpp"
#include "circuits/derive.hpp"
#include "circuits/read_path.hpp"

namespace sortscape {

double FigureErrors::mean() const {
  double sum = 0;
  for (std::size_t i = 0; i < ours.size(); ++i) sum += std::abs(error(i));
  return ours.empty() ? 0 : sum / static_cast<double>(ours.size());
}

double FigureErrors::worst() const {
  double most = 0;
  for (std::size_t i = 0; i < ours.size(); ++i) most = std::max(most, std::abs(error(i)));
  return most;
}

LatchTechnology latch_of(const TechnologyFile& file) {
  Technology tech;
  for (const auto& [key, entry] : file.values) {
    if (key.starts_with("latch.")) find_technology_key(key)->member(tech) = entry.value;
  }
  return tech.latch;
}

Technology case_technology(const LatchTechnology& latch, const ReadCase& one) {
  // Any shipped technology would do: all that a read depends on is replaced.
  static const Technology shipped = resolve(load_technology("rram-45nm"));
  Technology tech = shipped;
  tech.latch = latch;
  tech.logic.node_nm = latch.node_nm;
  tech.logic.supply_v = one.supply_v;
  tech.logic.wire_ff_per_um = 0;
  tech.device.on_kohm = one.on_kohm;
  tech.device.off_kohm = one.off_kohm;
  tech.device.on_spread = tech.device.off_spread = 1;
  tech.device.level_exponent = one.level_exponent;
  tech.device.max_bits = one.bits;
  tech.device.read_v = one.read_v;
  tech.array.cell_ff = one.cell_ff;
  tech.array.line_ohm = one.line_ohm;
  tech.sense.error_target = one.error_target;
  tech.sense.size = one.size;
  tech.sense.swing_v = one.swing_v;
  derive(tech);
  return tech;
}

CircuitCheck check_read_path(const SpiceRuns& runs) {
  const LatchTechnology latch = latch_of(latch_values(runs));
  CircuitCheck check{
      .name = fmt::format("Read path, {:g} nm ({})", runs.process.node_nm, runs.process.nmos),
      .figures = {
          {"delay (ns)", 0.1, 0.25}, {"energy (fJ)", 0.1, 0.25}, {"offset (mV)", 0.15, 0.15}}};
  int wrong = 0;
  double widest_wrong_v = 0;
  double least_swing = 1;
  for (const ReadCase& one : runs.cases) {
    const Technology tech = case_technology(latch, one);
    const ReadPath path(tech, one.bits, one.steps, one.rows);
    const double cell_fj = tech.derived.cells[one.bits].mean_usiemens * one.read_v * one.read_v *
                           path.conducting_ns(one.digits);
    const std::array ours{one.steps * (path.bit_line_ns(one.digits) + path.comparator.delay_ns),
                          one.steps * (path.comparators * path.comparator.energy_fj + cell_fj),
                          1e3 * tech.derived.latch.offset_v / std::sqrt(one.size)};
    const std::array truth{one.steps * (one.read.bit_line_ns + one.read.decision_ns),
                           one.read.energy_fj, 1e3 * one.offset_v};
    for (std::size_t i = 0; i < ours.size(); ++i) {
      check.figures[i].ours.push_back(ours[i]);
      check.figures[i].truth.push_back(truth[i]);
    }
    const char* converter = one.steps > 1 ? " SAR" : " flash";
    check.cases.push_back(fmt::format("{} rows, {}-bit{}, {:.3g} kohm, {:.3g} V, size {:.3g}",
                                      one.rows, one.bits, one.bits > 1 ? converter : "",
                                      one.on_kohm, one.supply_v, one.size));
    wrong += one.read.wrong_decisions;
    if (one.read.wrong_decisions > 0) widest_wrong_v = std::max(widest_wrong_v, one.swing_v);
    least_swing = std::min(least_swing, one.read.swing_v / one.swing_v);
  }
  check.note = fmt::format("Every bit line reached {:.0f}% of its swing. Without mismatch, ",
                           std::floor(100 * least_swing));
  check.note += wrong == 0 ? "no decision was wrong."
                           : fmt::format("{} decisions were wrong, at swings of up to {:.2g} mV.",
                                         wrong, 1e3 * widest_wrong_v);
  return check;
}

}  // namespace sortscape
