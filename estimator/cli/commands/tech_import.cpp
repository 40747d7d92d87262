#include <fmt/core.h>

#include <ostream>

#include "calibration/synthesis/import.hpp"
#include "calibration/synthesis/prediction.hpp"
#include "calibration/synthesis/validation.hpp"
#include "cli/command.hpp"
#include "cli/library_options.hpp"
#include "io/files.hpp"

namespace sortscape {
namespace {

/// Adds the coefficients, and the ranges that their way of prediction has earned.
TechnologyFile with_coefficients(const TechnologyFile& cells, const CellLibrary& library,
                                 const Call& call) {
  Warnings warnings;
  std::optional<TechnologyFile> probed;
  if (!call.has("no-probes")) probed = probe_library(library, synthesis_threads(call), warnings);
  if (!probed) {
    warnings.emplace_back(
        "without probes the coefficients are those of a typical library, and the period may be "
        "far off; see the ranges in the file");
  }
  call.warn(warnings);
  TechnologyFile file = overlay(cells, probed ? *probed : typical_structure(library.name));
  set_error_ranges(file, check_imports(probed ? Basis::Probed : Basis::Typical));
  return file;
}

int run_tech_import(const Call& call) {
  const CellLibrary library = library_of(call, call.operands);
  TechnologyFile cells = import_cells(library);
  if (call.has("node")) {
    const TechnologyKey& key = *find_technology_key("logic.node");
    cells.values["logic.node"] = {call.real("node", key.min, key.max, 0), Kind::Published,
                                  "given to tech import"};
  }
  const std::string base = call.has("base") ? call.text("base") : nearest_technology(cells);
  const std::vector<std::string> extends{technology_reference(base)};
  // Refuses cells that contradict the base.
  parse_technology(technology_toml(cells, extends), call.operands[0]);
  const std::string toml = technology_toml(with_coefficients(cells, library, call), extends);
  call.warn({fmt::format(
      "a library holds only cells: the memristors, sense amplifiers, wires and supply law are "
      "those of {}; choose another with --base, or override them in the file",
      base)});
  if (call.has("out")) {
    write_file(call.text("out"), toml);
  } else {
    call.out << toml;
  }
  return 0;
}

}  // namespace

Command tech_import_command() {
  return {
      "tech import",
      {"LIBERTY..."},
      "Make a technology file from a standard-cell library",
      {{"out", "FILE", "the file to write (default: standard output)"},
       {"base", "NAME",
        "the technology that gives all other values (default: the shipped one nearest in gate "
        "area)"},
       {"node", "NM", "the process node, which a library does not state"},
       dont_use_option(),
       {"no-probes", "", "synthesise nothing: quicker, but the period is far less exact"},
       synthesis_threads_option()},
      "tech import /usr/share/qflow/tech/osu035/osu035_stdcells.lib --node 350 --out osu035.toml",
      run_tech_import};
}

}  // namespace sortscape
