#include "explore/expected_errors.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "device/levels.hpp"
#include "model/cells.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

std::string cause_of_errors(const Geometry& geometry, const Technology& technology,
                            const DeviceOptions& options) {
  if (options.bit_error_rate) return "device.bit_error_rate flips them";
  const Sorter& sorter = sorter_of(geometry.design);
  const DeviceTechnology& device = technology.device;
  const std::vector<int> widths = sorter.cell_widths(geometry);
  const int bits = std::ranges::max(widths);
  double of_cells = 0;
  for (const int width : widths) of_cells += technology.derived.cells.at(width).wrong_bits;

  if (of_cells < sorter.wrong_bits(geometry, technology) / 2) {
    return fmt::format("the read path misreads {:.2g} of the cells (see the sense. values)",
                       sorter.misread(geometry, technology));
  }
  if ((device.stuck_on + device.stuck_off) * geometry.format.bits > of_cells)
    return "cells are stuck (device.stuck_on, device.stuck_off)";
  if (device.measured) {
    return fmt::format("the measured levels of {}-bit cells overlap at device.age = {:g} s", bits,
                       device.age_s);
  }
  if (bits == 1 && lowest_on_off_ratio(device) <= 1) {
    return fmt::format(
        "the spreads of the two states overlap: device.on_spread takes a 1 down to {:.3g} uS, and "
        "device.off_spread takes a 0 up to {:.3g} uS",
        level_usiemens(device, 1, 1) / device.on_spread,
        level_usiemens(device, 1, 0) * device.off_spread);
  }
  return fmt::format("the levels of {}-bit cells lie too close for their spread, noise and drift",
                     bits);
}

}  // namespace

double expected_error_rate(const Geometry& geometry, const Technology& technology,
                           const DeviceOptions& device) {
  if (device.bit_error_rate) return *device.bit_error_rate;
  return sorter_of(geometry.design).wrong_bits(geometry, technology) / geometry.format.bits;
}

std::string expected_errors_text(const Geometry& geometry, const Metrics& metrics,
                                 const Technology& technology, const DeviceOptions& device) {
  const double errors = metrics[Metric::ExpectedBitErrors];
  return fmt::format(
      "is expected to err: it misreads {} of its stored bits ({:.3g}%), where a correct sort "
      "allows {}, because {}",
      errors < 100 ? fmt::format("{:.2g}", errors) : fmt::format("{:.0f}", errors),
      100 * expected_error_rate(geometry, technology, device), kMostBitErrorsOfCorrectSort,
      cause_of_errors(geometry, technology, device));
}

Warnings error_model_warnings(const Geometry& geometry, const Technology& technology,
                              const DeviceOptions& device) {
  const MeasuredCells* measured = technology.device.measured.get();
  const std::vector<int> widths = sorter_of(geometry.design).cell_widths(geometry);
  if (measured == nullptr || widths.empty() || device.bit_error_rate) return {};
  Warnings warnings;
  if (technology.device.age_s > measured->ages_s.back()) {
    warnings.push_back(fmt::format(
        "device.age = {:g} s is beyond the oldest measured cells, at {:g} s; their drift is {}",
        technology.device.age_s, measured->ages_s.back(),
        measured->ages_s.size() > 1 ? "extrapolated" : "unknown, and left out"));
  }
  // A table of quantiles reaches about one step of log-odds beyond the reads behind it.
  const int bits = std::ranges::max(widths);
  const std::size_t reach =
      measured->widths.at(bits - 1).levels.front().quantiles_usiemens.front().size() / 2;
  const double resolved = std::exp(1 - static_cast<double>(reach));
  if (technology.derived.cells.at(bits).wrong_bits < resolved) {
    warnings.push_back(fmt::format(
        "the expected bit errors are extrapolated: the measured cells cannot show a rate below "
        "about {:.0e}",
        resolved));
  }
  return warnings;
}

Warnings error_warnings(const Geometry& geometry, const Metrics& metrics,
                        const Technology& technology, const DeviceOptions& device) {
  Warnings warnings = error_model_warnings(geometry, technology, device);
  if (!sorts_correctly(metrics)) {
    warnings.insert(warnings.begin(),
                    "this design " + expected_errors_text(geometry, metrics, technology, device));
  }
  return warnings;
}

}  // namespace sortscape
