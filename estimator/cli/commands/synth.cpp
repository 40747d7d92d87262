#include <fmt/core.h>

#include <ostream>

#include "calibration/synthesis/import.hpp"
#include "calibration/synthesis/prediction.hpp"
#include "cli/command.hpp"
#include "cli/library_options.hpp"
#include "explore/labels.hpp"
#include "explore/point.hpp"
#include "report/synthesis.hpp"
#include "sorters/logic.hpp"

namespace sortscape {
namespace {

/// The coefficients that suit the library. Any that the config sets stay.
TechnologyFile coefficients_for(const Point& point, const CellLibrary& library, const Call& call,
                                Warnings& warnings) {
  if (call.has("no-probes") || describes_library(point.tech_file, library)) return {};
  std::optional<TechnologyFile> found = calibrated_technology(library);
  if (!found) found = probe_library(library, synthesis_threads(call), warnings);
  if (!found) return {};
  warnings.push_back(fmt::format(
      "{} does not describe this library, so the estimate takes its coefficients from {}",
      point.tech_file.name, found->name.empty() ? "probes, as tech import does" : found->name));
  TechnologyFile structure = structure_of(*found);
  for (const auto& [key, value] : point.config.technology) structure.values.erase(key);
  return structure;
}

int run_synth(const Call& call) {
  const bool as_json = call.wants_json();
  const Point point = load_point(call.operands[0], call.all("set"));
  const Config& config = point.config;
  const SortRun run = config.locating(
      [&] { return run_sort(config.design, single_sort(point), point.geometry.output); });
  refuse_huge_design(run);
  const CellLibrary library = library_of(call, call.all("liberty"));
  const TechnologyFile cells = overlay(point.tech_file, import_cells(library));
  const Synthesizer synthesize(library);

  Warnings warnings = point.warnings;
  for (const Warnings& more :
       {one_sort_warnings(config), logic_warnings(run.geometry, run.activity)}) {
    warnings.insert(warnings.end(), more.begin(), more.end());
  }
  const LogicTechnology logic =
      resolve(overlay(cells, coefficients_for(point, library, call, warnings))).logic;
  call.warn(warnings);
  const LogicComparison comparison{estimate_logic(run, logic), synthesize(run, call.text("out"))};
  if (as_json) {
    call.out << comparison_json(comparison, config, point.tech_file.name, library.name, warnings);
  } else {
    call.out << fmt::format(
        "{} on {}, in {}\nDigital logic only: no array, no wires, an ideal clock\n\n{}",
        design_label(config.design), workload_label(config.workload, run.geometry.rows),
        quote(library.name), comparison_text(comparison));
  }
  return 0;
}

}  // namespace

Command synth_command() {
  return {"synth",
          {"CONFIG"},
          "Synthesise a design's logic, and compare it with the estimate",
          {liberty_option(),
           dont_use_option(),
           {"no-probes", "", "keep the config's coefficients, even if they are another library's"},
           synthesis_threads_option(),
           {"out", "DIR", "keep the scripts, the netlist and the logs in this folder"},
           format_option(),
           set_option()},
          "synth configs/tns.toml --set workload.count=64 "
          "--liberty /usr/share/qflow/tech/osu018/osu018_stdcells.lib",
          run_synth};
}

}  // namespace sortscape
