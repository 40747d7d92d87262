#include "calibration/spice/characterize.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "calibration/spice/check.hpp"
#include "circuits/derive.hpp"
#include "circuits/read_path.hpp"
#include "config/checks.hpp"
#include "config/units.hpp"
#include "device/levels.hpp"
#include "io/files.hpp"
#include "model/random.hpp"

namespace sortscape {
namespace {

/// The runs of the latch alone. Supply and swing are shares of the process's supply.
enum LatchRunName : std::uint8_t { kSmall, kLarge, kLargeFine, kLowSupply, kHighSupply };
constexpr std::array kLatchRuns{LatchRun{1, 1, 0.1}, LatchRun{16, 1, 0.1}, LatchRun{16, 1, 0.005},
                                LatchRun{4, 0.88, 0.03}, LatchRun{4, 1.1, 0.03}};
constexpr double kReferenceShare = 0.1;

/// Bits per cell and steps per conversion, which the cases take in turn.
constexpr std::array<std::array<int, 2>, 12> kCaseConverters{{{1, 1},
                                                              {2, 1},
                                                              {2, 2},
                                                              {1, 1},
                                                              {3, 3},
                                                              {3, 1},
                                                              {1, 1},
                                                              {4, 4},
                                                              {2, 1},
                                                              {1, 1},
                                                              {3, 3},
                                                              {4, 1}}};

ReadCase draw_case(const Characterization& job, const LatchTechnology& latch, int number) {
  Random random(job.seed, number);
  const auto between = [&](double low, double high) {
    return round_value(low * portable_exp(random.uniform() * portable_log(high / low)));
  };
  const auto [bits, steps] = kCaseConverters.at(number % kCaseConverters.size());
  ReadCase one{.rows = static_cast<int>(between(32, 4096)),
               .bits = bits,
               .steps = steps,
               .digits = static_cast<int>(between(8, 64)) / bits,
               .on_kohm = between(10, 100),
               .level_exponent = between(1, 1.6),
               .read_v = between(0.2, 0.45),
               .supply_v = round_value(between(0.88, 1.1) * job.process.supply_v),
               .line_ohm = between(0.015, 0.15),
               .cell_ff = round_value(line_ff_per_cell(job.base)),
               .error_target = between(1e-9, 1e-3)};
  one.off_kohm = round_value(one.on_kohm * between(10, 200));
  const Technology tech = case_technology(latch, one);
  while (one.rows > std::max(tech.derived.cells[bits].max_rows, 1)) one.rows /= 2;
  const ReadSetting setting = ReadPath(tech, bits, steps, one.rows).setting;
  one.size = round_value(setting.size);
  one.swing_v = round_value(setting.swing_v);
  return one;
}

ReadCase simulate_case(const Bench& bench, const LatchTechnology& latch, ReadCase one, int seed) {
  const Technology tech = case_technology(latch, one);
  const ReadPath path(tech, one.bits, one.steps, one.rows);
  const double x = path.setting.ns_per_ff;
  ReadCircuit circuit{.rows = one.rows,
                      .steps = one.steps,
                      .supply_v = one.supply_v,
                      .read_v = one.read_v,
                      .line_ohm = one.line_ohm,
                      .other_cells_ff = (one.digits - 1) * one.cell_ff,
                      .size = one.size,
                      .swing_v = one.swing_v,
                      .expected_ns = path.bit_line_ns(one.digits),
                      .expected_ff = path.bit_line_ns(one.digits) / x};
  const double far_share = far_row_share(tech, tech.derived.cells[one.bits], one.rows);
  for (int level = 0; level < 1 << one.bits; ++level) {
    const double usiemens = level_usiemens(tech.device, one.bits, level);
    if (level > 0) {
      const double below = std::exp(-circuit.levels_usiemens.back() * x);
      const double above = std::exp(-far_share * usiemens * x);
      circuit.thresholds_v.push_back(one.read_v * (1 - (below + above) / 2));
    }
    circuit.levels_usiemens.push_back(usiemens);
  }
  one.read = run_read(bench, circuit);
  one.offset_v = run_offset(bench, one.size, one.supply_v, circuit.thresholds_v.back(), seed);
  return one;
}

/// Five runs give the coefficients of delay, energy and capacitance exactly.
LatchTechnology solve_latch(const SpiceRuns& runs) {
  constexpr double kBoltzmannAt300K = 4.142e-21;
  const Process& process = runs.process;
  const LatchRun& small = runs.latch.at(kSmall);
  const LatchRun& large = runs.latch.at(kLarge);
  const LatchRun& fine = runs.latch.at(kLargeFine);
  const LatchRun& low = runs.latch.at(kLowSupply);
  const LatchRun& high = runs.latch.at(kHighSupply);
  const double folds = folds_of(large.swing_v, process.supply_v);
  const double more_folds = folds_of(fine.swing_v, process.supply_v) - folds;
  const double supplies = std::log(high.supply_v / low.supply_v);
  const double input_ff = large.input_ff / large.size;
  const LatchArea area = latch_area(process);
  LatchTechnology latch{
      .node_nm = process.node_nm,
      .supply_v = process.supply_v,
      .offset_v = runs.offset_v,
      .noise_v = std::sqrt(2 * kBoltzmannAt300K / (input_ff * 1e-15)),
      .input_ff = input_ff,
      .area_um2 = area.per_size_um2,
      .fixed_area_um2 = area.fixed_um2,
      .fold_energy_fj = (fine.energy_fj - large.energy_fj) / more_folds / large.size,
      .load_delay_ns = (small.delay_ns - large.delay_ns) / (1 - 1 / large.size),
      .fold_delay_ns = (fine.delay_ns - large.delay_ns) / more_folds,
      .delay_exponent = std::log(low.delay_ns / high.delay_ns) / supplies,
      .energy_exponent = std::log(high.energy_fj / low.energy_fj) / supplies};
  const double per_size_fj = (large.energy_fj - small.energy_fj) / (large.size - 1);
  latch.energy_fj = per_size_fj - folds * latch.fold_energy_fj;
  latch.fixed_energy_fj = small.energy_fj - per_size_fj;
  latch.delay_ns = small.delay_ns - latch.load_delay_ns - folds * latch.fold_delay_ns;
  return latch;
}

struct LatchOrigin {
  Kind kind;
  const char* source;
  double spread;  ///< the range is this factor either way; 1 for none
};

LatchOrigin origin_of(std::string_view key) {
  if (key == "latch.node" || key == "latch.supply") return {Kind::Published, "as given", 1};
  if (key.ends_with("area")) return {Kind::Scaled, "from the transistors' sizes; no layout", 1.4};
  if (key == "latch.noise") return {Kind::Scaled, "kT/C of both inputs at 300 K", 1.4};
  if (key == "latch.offset") return {Kind::Fitted, "Monte Carlo in ngspice", 1.4};
  return {Kind::Fitted, "ngspice, without wiring", key.ends_with("exponent") ? 1.1 : 1.25};
}

}  // namespace

std::string identity_of(const Characterization& job) {
  const Process& process = job.process;
  return hash_text(fmt::format(
      "{} {} {} {}", job.cards.hash, job.seed, latch_subcircuit(job.process, job.cards, "latch", 1),
      fmt::format("{} {} {} {} {}", process.node_nm, process.supply_v, process.pitch_um,
                  process.nmos_mismatch_mv_um, process.pmos_mismatch_mv_um)));
}

SpiceRuns characterize(const Characterization& job, SpiceRuns runs,
                       const std::function<void(const SpiceRuns&)>& save) {
  const double supply_v = job.process.supply_v;
  if (runs.latch.size() != kLatchRuns.size()) {
    runs = {identity_of(job), job.process, job.base.logic.gate_delay_ns,
            job.base.logic.gate_input_ff};
  }
  const Bench bench{job.process, job.cards, runs.gate_ns, runs.load_ff};
  if (runs.latch.empty()) {
    for (const LatchRun& run : kLatchRuns) {
      const double volts = run.supply_v * supply_v;
      runs.latch.push_back(
          run_latch(bench, {run.size, volts, run.swing_v * volts, kReferenceShare * volts}));
    }
    runs.offset_v = run_offset(bench, 1, supply_v, kReferenceShare * supply_v, 0);
    save(runs);
  }
  const LatchTechnology latch = latch_of(latch_values(runs));
  for (auto number = static_cast<int>(runs.cases.size()); number < job.cases; ++number) {
    runs.cases.push_back(simulate_case(bench, latch, draw_case(job, latch, number), number + 1));
    save(runs);
  }
  return runs;
}

TechnologyFile latch_values(const SpiceRuns& runs) {
  const Process& process = runs.process;
  Technology tech{.latch = solve_latch(runs)};
  TechnologyFile file{.description = fmt::format(
                          "The latch in {} and {}, with mismatch of {:g} and {:g} mV um; written "
                          "by `sortscape tech characterize`",
                          process.nmos, process.pmos, process.nmos_mismatch_mv_um,
                          process.pmos_mismatch_mv_um)};
  for (const TechnologyKey& key : technology_keys()) {
    if (!key.name.starts_with("latch.")) continue;
    const auto written = [&](double value) {
      return round_value(std::clamp(value, key.min, key.max));
    };
    const auto [kind, source, spread] = origin_of(key.name);
    const double value = written(key.member(tech));
    TechnologyValue& entry = file.values[std::string(key.name)];
    entry = {value, kind, fmt::format("tech characterize on {}: {}", process.pmos, source)};
    if (spread > 1) entry.range = std::array{written(value / spread), written(value * spread)};
  }
  for (const ReadCase& one : runs.cases) {
    add_case(file.checked,
             read_path_sizes(process.node_nm, round_value(one.supply_v), one.rows, one.bits), file,
             "held-out read paths in ngspice, on " + process.pmos);
  }
  return file;
}

}  // namespace sortscape
