#include "circuits/derive.hpp"

#include <cmath>

#include "device/confusion.hpp"
#include "device/levels.hpp"
#include "device/line.hpp"

namespace sortscape {
namespace {

/// The margin only falls as rows are added, so the limit is found one bit at a time.
int most_readable_rows(const Technology& tech, const CellModel& cell) {
  int rows = 0;
  for (int step = static_cast<int>(kMaxNumbers); step > 0; step /= 2) {
    const double margin = sense_margin(cell, far_row_share(tech, cell, rows + step));
    if (rows + step <= kMaxNumbers && margin >= tech.array.min_margin) rows += step;
  }
  return rows;
}

/// A reset, then the pulses; each meets about the conductance that the cell holds.
void derive_writing(const DeviceTechnology& device, int bits, CellModel& cell) {
  const double pulses = write_verify_cell(device, bits).pulses;
  const double verify_ns = bits == 1 ? 0 : device.verify_ns;
  const double pulsed_usiemens = bits == 1 ? cell.top_usiemens : cell.mean_usiemens;
  const double reset_fj = device.reset_v * device.reset_v * cell.mean_usiemens * device.pulse_ns;
  const double pulse_fj = pulsed_usiemens * (device.set_v * device.set_v * device.pulse_ns +
                                             device.read_v * device.read_v * verify_ns);
  cell.write_ns = device.pulse_ns + pulses * (device.pulse_ns + verify_ns);
  cell.write_fj = reset_fj + pulses * pulse_fj;
}

void find_narrowest_gap(const DeviceTechnology& device, int bits, CellModel& cell) {
  for (int level = 1; level < 1 << bits; ++level) {
    const double low = level_usiemens(device, bits, level - 1);
    const double high = level_usiemens(device, bits, level);
    if (level > 1 && high - low >= cell.narrow_high_usiemens - cell.narrow_low_usiemens) continue;
    cell.narrow_low_usiemens = low;
    cell.narrow_high_usiemens = high;
  }
}

CellModel derive_cell(const Technology& tech, int bits) {
  const DeviceTechnology& device = tech.device;
  const int top = (1 << bits) - 1;
  CellModel cell{.lowest_usiemens = level_usiemens(device, bits, 0),
                 .second_usiemens = level_usiemens(device, bits, 1),
                 .next_to_top_usiemens = level_usiemens(device, bits, top - 1),
                 .top_usiemens = level_usiemens(device, bits, top),
                 .comparator_size = std::pow(tech.sense.growth_per_bit, bits - 1)};
  for (int level = 0; level <= top; ++level)
    cell.mean_usiemens += level_usiemens(device, bits, level) / (top + 1);
  cell.usiemens_per_level = (cell.mean_usiemens - cell.lowest_usiemens) / (top / 2.0);
  find_narrowest_gap(device, bits, cell);
  cell.max_rows = most_readable_rows(tech, cell);
  if (!tech.sense.is_stated())
    cell.read = size_read_path(tech, bits, far_row_share(tech, cell, cell.max_rows));
  derive_writing(device, bits, cell);
  cell.wrong_bits = wrong_bits_per_cell(device, bits);
  return cell;
}

}  // namespace

void derive(Technology& technology) {
  // Repeaters are spaced so that each piece of wire, at 0.38 RC, takes as long as its repeater.
  const LogicTechnology& logic = technology.logic;
  const double wire_ns_per_um2 = 0.38 * logic.wire_ohm_per_um * logic.wire_ff_per_um * 1e-6;
  technology.derived = {
      .pitch_um = std::sqrt(technology.array.cell_area_um2),
      .repeated_wire_ns_per_um = 2 * std::sqrt(wire_ns_per_um2 * logic.gate_delay_ns),
      .latch = scale_latch(technology.latch, logic)};
  technology.derived.sram_read = size_sram_read(technology);
  for (int bits = 1; bits <= technology.device.max_bits; ++bits) {
    technology.derived.cells.at(bits) = derive_cell(technology, bits);
  }
}

}  // namespace sortscape
