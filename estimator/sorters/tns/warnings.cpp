#include "sorters/tns/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "circuits/read_path.hpp"
#include "device/confusion.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

Warnings range_warnings(const TnsGeometry& geometry, const Activity& activity) {
  const TnsDesign& design = geometry.design;
  std::vector<std::string> outside;
  // The ranges are those of the stored synthesis runs; a test keeps them so.
  const auto check = [&](const char* what, int value, int low, int high) {
    if (value < low || value > high) {
      outside.push_back(fmt::format("{} {} (checked: {} to {})", what, value, low, high));
    }
  };
  int slots = 1;
  for (int stage = 0; stage < design.stages(); ++stage) {
    slots = std::max(slots, geometry.fifo_slots(stage, activity));
  }
  check("rows", geometry.rows, 16, 1024);
  if (design.search != SearchRule::BitTraversal) check("k", design.k, 0, 8);
  if (design.grouped()) {
    check("rows per group", std::min(design.group_rows, geometry.rows), 2, 64);
    check("bits per digit in row groups", design.bits_per_digit, 1, 6);
  } else {
    check("banks", design.banks, 1, 32);
  }
  check("slices", design.stages(), 1, 4);
  check("FIFO depth", slots, 1, 256);
  if (outside.empty()) return {};
  return {fmt::format("the logic model is extrapolated beyond what synthesis checked: {}",
                      fmt::join(outside, ", "))};
}

}  // namespace

Warnings tns_warnings(const TnsGeometry& geometry, const Activity& activity,
                      const Technology* technology) {
  Warnings warnings = range_warnings(geometry, activity);
  const int bits = geometry.design.bits_per_cell();
  if (technology == nullptr) return warnings;
  add_new(warnings, read_path_warnings(*technology, bits, geometry.rows_per_bank()));
  if (bits <= technology->device.demonstrated_bits) return warnings;
  const DeviceTechnology& device = technology->device;
  warnings.push_back(fmt::format(
      "{}-bit cells are allowed here, but the devices were only shown to hold {} bits; the device "
      "model misreads {:.2g}% of such cells (device.errors = true shows the effect on the sort)",
      bits, device.demonstrated_bits, 100 * cell_error_rate(device_confusion(device, bits))));
  return warnings;
}

}  // namespace sortscape
