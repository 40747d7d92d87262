#include "circuits/figures.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

#include "circuits/read_path.hpp"
#include "device/line.hpp"

namespace sortscape {

double BlockFigures::operator[](std::string_view key) const {
  for (const BlockFigure& figure : figures) {
    if (figure.key == key) return figure.value;
  }
  throw std::logic_error("no figure " + std::string(key));
}

BlockFigures sram_figures(const Sram& memory, const Technology& tech) {
  const SramCost sram = price_sram(memory, tech);
  const Factors& factor = tech.factor;
  BlockFigures block{
      fmt::format("SRAM of {} words x {} bits, {}", memory.words, memory.bits,
                  memory.ports > 1 ? "two ports" : "one port"),
      {{"area_um2", "Area", sram.cost.area_um2 * factor.area, "µm²"},
       {"access_ns", "Access time", sram.access_ns * factor.delay, "ns"},
       {"cycle_ns", "Cycle time", sram.cycle_ns * factor.delay, "ns"},
       {"read_energy_pj", "Energy per access", sram.access_fj * 1e-3 * factor.energy, "pJ"},
       {"leakage_nw", "Leakage", sram.cost.leakage_nw * factor.energy, "nW"},
       {"banks", "Banks", std::ceil(sram.shape.banks)},
       {"rows", "Rows per bank", std::ceil(sram.shape.rows)},
       {"columns", "Columns per bank", std::ceil(sram.shape.columns)},
       {"swing_mv", "Swing", tech.derived.sram_read.swing_v * 1e3, "mV"}}};
  if (factor.any()) {
    block.warnings.emplace_back(
        "this technology's factors were not fitted to an SRAM, yet they multiply these figures");
  }
  return block;
}

BlockFigures read_figures(const ReadShape& shape, const Technology& tech) {
  const int bits = shape.cell_bits;
  if (bits > tech.device.max_bits) {
    throw InputError({.key = "--bits"},
                     fmt::format("expected at most {}, this technology's device.max_bits_per_cell",
                                 tech.device.max_bits));
  }
  const CellModel& cell = tech.derived.cells[bits];
  if (shape.rows > cell.max_rows) {
    throw InputError({.key = "--rows"},
                     fmt::format("expected at most {}: beyond that, the drop along the select line "
                                 "leaves {}-bit cells less than array.min_sense_margin",
                                 cell.max_rows, bits));
  }
  const int steps = shape.sar ? bits : 1;
  const ReadPath path(tech, bits, steps, shape.rows);
  const Converter converter = plan_converter(tech.logic, bits, steps);
  const Cost cost = converters_cost(tech.logic, converter, path, 1, 1);
  const Factors& factor = tech.factor;
  const double word_ns = word_line_ns(tech, bits, shape.rows) * factor.delay;
  const double bit_ns = steps * path.bit_line_ns(shape.digits) * factor.delay;
  const double decide_ns =
      steps * path.comparator.delay_ns * factor.sense_delay + converter.logic_ns * factor.delay;
  const double cell_fj = steps * cell.mean_usiemens * tech.device.read_v * tech.device.read_v *
                         path.conducting_ns(shape.digits);
  const double root_size = std::sqrt(path.setting.size);
  const char* adc = shape.sar ? "SAR ADC" : "flash ADC";
  BlockFigures block{
      fmt::format("Read of a {}-bit cell by a {}, in a bank of {} rows x {} digits", bits,
                  bits == 1 ? "sense amplifier" : adc, shape.rows, shape.digits),
      {{"area_um2", "Converter area", cost.area_um2 * factor.area, "µm²"},
       {"access_ns", "Access time", word_ns + bit_ns + decide_ns, "ns"},
       {"word_line_ns", "  word line", word_ns, "ns"},
       {"bit_line_ns", "  bit line", bit_ns, "ns"},
       {"decision_ns", "  decision", decide_ns, "ns"},
       {"read_energy_pj", "Energy per read", (cost.energy_fj + cell_fj) * 1e-3 * factor.energy,
        "pJ"},
       {"misread", "Chance of a misread", read_path_misread(tech, bits, shape.rows)},
       {"comparators", "Comparators", path.comparators},
       {"input_ff", "Input capacitance", path.input_ff, "fF"},
       {"swing_mv", "Swing", path.setting.swing_v * 1e3, "mV"}},
      read_path_warnings(tech, bits, shape.rows)};
  if (!path.stated) {
    const LatchTechnology& latch = tech.derived.latch;
    block.figures.insert(block.figures.end(),
                         {{"size", "Comparator size", path.setting.size},
                          {"offset_mv", "Offset deviation", latch.offset_v * 1e3 / root_size, "mV"},
                          {"noise_mv", "Noise deviation", latch.noise_v * 1e3 / root_size, "mV"}});
  }
  return block;
}

}  // namespace sortscape
