#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>
#include <stdexcept>

#include "calibration/spice/characterize.hpp"
#include "cli/command.hpp"
#include "config/units.hpp"
#include "explore/point.hpp"
#include "io/files.hpp"
#include "report/circuits.hpp"

namespace sortscape {
namespace {

constexpr int kDefaultCases = 12;

Process process_of(const Call& call) {
  const double node_nm = call.real("node", 1, 1e4, 0);
  const double length_nm = call.real("length", 1, 1e4, node_nm);
  return {.nmos = call.text("nmos"),
          .pmos = call.text("pmos"),
          .node_nm = node_nm,
          .supply_v = call.real("supply", 0.5, 6, 0),
          .length_um = length_nm / 1e3,
          .width_um = call.real("width", 1, 1e5, 2 * length_nm) / 1e3,
          .pitch_um = call.real("pitch", 1.5 * length_nm, 1e5, 3.5 * length_nm) / 1e3,
          .nmos_mismatch_mv_um = call.real("nmos-mismatch", 0.01, 100, 0),
          .pmos_mismatch_mv_um = call.real("pmos-mismatch", 0.01, 100, 0)};
}

/// The shipped technology without factors whose node is nearest.
std::string technology_near(double node_nm) {
  std::string best;
  double least = HUGE_VAL;
  for (const std::string& name : shipped_technologies()) {
    const Technology tech = resolve(load_technology(name));
    const double distance = std::abs(std::log(tech.logic.node_nm / node_nm));
    if (!name.starts_with("rram-") || tech.factor.any() || distance >= least) continue;
    best = name;
    least = distance;
  }
  return best;
}

SpiceRuns gather_runs(const Call& call, const Characterization& job) {
  const std::string path = call.text("runs");
  SpiceRuns known;
  if (call.has("runs") && std::filesystem::exists(path)) {
    known = parse_spice_runs(read_file(path, kMaxTomlBytes), path);
    if (known.identity != identity_of(job)) {
      throw InputError({.file = path},
                       "holds the runs of other cards, options or another latch; name a new file");
    }
  }
  try {
    return characterize(job, known, [&](const SpiceRuns& so_far) {
      if (call.has("runs")) write_file(path, spice_runs_json(so_far));
      known = so_far;
      call.err << fmt::format("simulated the latch, and {} of {} held-out cases\n",
                              so_far.cases.size(), job.cases);
    });
  } catch (const std::runtime_error& error) {
    // The values need only the runs of the latch.
    if (known.latch.empty()) throw;
    call.warn({fmt::format("the check ends after {} of {} cases: {}", known.cases.size(), job.cases,
                           error.what())});
    return known;
  }
}

int run_tech_characterize(const Call& call) {
  Characterization job{.process = process_of(call),
                       .cases = static_cast<int>(call.integer("cases", 0, 1000, kDefaultCases)),
                       .seed = static_cast<int>(call.integer("seed", 0, 1 << 30, 1))};
  job.cards =
      read_cards({call.operands.begin(), call.operands.end()}, call.text("corner"), job.process);
  const std::string base =
      call.has("base") ? call.text("base") : technology_near(job.process.node_nm);
  job.base = prepare(resolve(load_technology(base)));
  const SpiceRuns runs = gather_runs(call, job);

  TechnologyFile values = latch_values(runs);
  std::vector<std::string> extends;
  if (!call.has("part")) {
    extends.push_back(technology_reference(base));
    // The base may state an amplifier of its own, which would hide the latch.
    for (const char* key :
         {"sense.area", "sense.energy", "sense.delay", "sense.input_capacitance", "sense.swing"})
      values.values[key] = {.source = "follows from the latch"};
    const LogicTechnology& logic = job.base.logic;
    if (logic.node_nm != job.process.node_nm || logic.supply_v != job.process.supply_v) {
      call.warn(
          {fmt::format("the logic of {} is at {:g} nm and {:g} V, and the latch will be "
                       "scaled to that; name this process's logic with --base",
                       base, logic.node_nm, logic.supply_v)});
    }
  }
  write_file(call.text("out"), technology_toml(values, extends));
  if (!runs.cases.empty()) {
    const CircuitCheck check = check_read_path(runs);
    call.out << circuit_cases_text(check) << '\n' << circuit_checks_text({check});
  }
  call.out << "Wrote " << call.text("out") << '\n';
  return 0;
}

}  // namespace

Command tech_characterize_command() {
  return {
      "tech characterize",
      {"CARDS..."},
      "Simulate the read path on a process's SPICE model cards, and write its values",
      {{"nmos", "NAME", "the n transistor's .model or .subckt", true},
       {"pmos", "NAME", "the p transistor's", true},
       {"node", "NM", "the process node", true},
       {"supply", "V", "the supply voltage", true},
       {"nmos-mismatch", "MV_UM", "a threshold's deviation times the root of its gate area", true},
       {"pmos-mismatch", "MV_UM", "the same for the p transistor", true},
       {"out", "FILE", "the technology file to write", true},
       {"length", "NM", "the drawn gate length (default: the node)"},
       {"width", "NM", "the least transistor width (default: 2 lengths)"},
       {"pitch", "NM", "the contacted gate pitch (default: 3.5 lengths)"},
       {"corner", "NAME", "the cards are .lib files; use this section of them"},
       {"base", "NAME", "the technology that gives all other values (default: nearest in node)"},
       {"part", "", "write the latch's values alone, without `extends`"},
       {"runs", "FILE", "where the results are kept; those that it holds are not made again"},
       {"cases", "N", "whole read paths to check the values on (default: 12)"},
       {"seed", "N", "of those cases (default: 1)"}},
      "tech characterize NMOS_VTG.inc PMOS_VTG.inc --nmos NMOS_VTG --pmos PMOS_VTG --node 45 "
      "--length 50 --supply 1.1 --nmos-mismatch 2 --pmos-mismatch 2 --out mine.toml",
      run_tech_characterize};
}

}  // namespace sortscape
