#include "calibration/synthesis/import.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "config/units.hpp"

namespace sortscape {
namespace {

/// The slew in a long chain of gates that each drive `load_ff`.
double chain_slew_ns(const CellPin& output, double load_ff) {
  double slew = 0;
  for (int gate = 0; gate < 8; ++gate) slew = output.slew_ns(slew, load_ff);
  return slew;
}

/// A rise and a fall, with the pin's own load.
double clock_cycle_fj(const Cell& cell, const CellLibrary& library) {
  const CellPin& clock = cell.inputs[Cell::kClock];
  return 2 * (clock.energy_fj(0, 0) + library.toggle_fj(clock.capacitance_ff));
}

}  // namespace

TechnologyFile import_cells(const CellLibrary& library) {
  TechnologyFile file{.description = "The standard cells of " + quote(library.name)};
  const auto set = [&](const std::string& name, double value, Kind kind, const std::string& how) {
    const TechnologyKey& key = *find_technology_key(name);
    if (!(value >= key.min && value <= key.max)) {
      throw InputError(
          {.file = library.file},
          fmt::format("{} comes to {:.4g} {} ({}); expected {} to {}. Are the units right, "
                      "and are there delay and power tables?",
                      name, value, key.unit, how, key.min, key.max));
    }
    file.values[name] = {round_value(value), kind, library.name + ", " + how};
  };
  const Cell& gate = library.nand();
  set("logic.supply", library.supply_v, Kind::Published, "operating voltage");

  const CellPin& out = gate.outputs[0];
  const double input = (gate.inputs[0].capacitance_ff + gate.inputs[1].capacitance_ff) / 2;
  const double slew = chain_slew_ns(out, 4 * input);
  set("logic.gate_area", gate.area_um2, Kind::Published, gate.name);
  set("logic.gate_leakage", gate.leakage_nw, Kind::Published, gate.name);
  set("logic.gate_input", input, Kind::Scaled, gate.name + ": mean of its inputs");
  set("logic.gate_delay", out.delay_ns(slew, 4 * input), Kind::Scaled,
      gate.name + ": mean of its arcs, in a chain with a fan-out of four");
  set("logic.gate_energy", out.energy_fj(slew, input) + library.toggle_fj(input), Kind::Scaled,
      gate.name + ": mean internal energy, plus CV^2/2 of one input");

  const Cell& flop = library.flop();
  const CellPin& data = flop.inputs[Cell::kData];
  const CellPin& stored = flop.outputs[0];
  set("logic.flop_area", flop.area_um2, Kind::Published, flop.name);
  set("logic.flop_leakage", flop.leakage_nw, Kind::Published, flop.name);
  set("logic.flop_delay", stored.delay_ns(0, input) + data.delay_ns(slew, 0), Kind::Scaled,
      flop.name + ": mean clock to output with one input of load, plus setup");
  set("logic.flop_clock_energy", clock_cycle_fj(flop, library), Kind::Scaled,
      flop.name + ": rise and fall of the clock, plus CV^2 of its pin");
  double change_fj = data.energy_fj(slew, 0);
  for (const CellPin& pin : flop.outputs)
    change_fj += pin.energy_fj(0, &pin == &stored ? input : 0);
  set("logic.flop_data_energy", change_fj, Kind::Scaled,
      flop.name + ": mean internal energy of the input and of every output");

  const Cell& gating = library.clock_gate();
  const std::string beside =
      &gating == &flop ? "no usable gating cell: a flip-flop" : gating.name + " over " + flop.name;
  set("logic.clock_gate_area", gating.area_um2 / flop.area_um2, Kind::Scaled, beside);
  set("logic.clock_gate_energy", clock_cycle_fj(gating, library) / clock_cycle_fj(flop, library),
      Kind::Scaled, beside);
  return file;
}

bool has_cells(const TechnologyFile& technology, const TechnologyFile& cells) {
  const auto same = [&](const char* key) {
    return std::abs(technology.values.at(key).value / cells.values.at(key).value - 1) < 1e-3;
  };
  return same("logic.gate_area") && same("logic.gate_delay") && same("logic.gate_energy") &&
         same("logic.flop_area");
}

TechnologyFile overlay(TechnologyFile base, const TechnologyFile& part) {
  for (const auto& [name, value] : part.values) base.values[name] = value;
  return base;
}

std::string nearest_technology(const std::string& key, double value) {
  std::string best;
  double least = std::numeric_limits<double>::infinity();
  for (const std::string& name : shipped_technologies()) {
    if (!name.starts_with("rram-")) continue;
    const double distance = std::abs(std::log(load_technology(name).values.at(key).value / value));
    if (distance < least) std::tie(best, least) = std::pair(name, distance);
  }
  return best;
}

}  // namespace sortscape
