#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "calibration/synthesis/grid.hpp"
#include "calibration/synthesis/import.hpp"
#include "calibration/synthesis/prediction.hpp"
#include "cli/command.hpp"
#include "cli/library_options.hpp"
#include "explore/point.hpp"
#include "io/files.hpp"
#include "io/gzip.hpp"
#include "report/synthesis.hpp"

namespace sortscape {
namespace {

/// A check needs the held-out points alone, and the probes if there are no coefficients yet.
std::vector<GridPoint> wanted_points(const Call& call, bool has_coefficients) {
  const std::string file = call.text("grid");
  std::vector<GridPoint> points = call.has("grid")
                                      ? parse_grid(read_inflated(file, kMaxTomlBytes), file)
                                      : shipped_grid(kCalibrationGrid);
  const auto count = [&](GridSet set) {
    return std::count_if(points.begin(), points.end(),
                         [&](const GridPoint& point) { return point.set == set; });
  };
  if (points.empty() || (!call.has("out") && count(GridSet::HeldOut) == 0))
    throw InputError({.file = file}, "expected a held-out point, or fit points and --out");
  if (!call.has("out")) {
    std::erase_if(points, [&](const GridPoint& point) {
      return point.set == GridSet::Fit || (point.set == GridSet::Probe && has_coefficients);
    });
  }
  for (const GridPoint& point : points) single_sort(load_point(point.config));  // refuses early
  return points;
}

GridResults gather_results(const Call& call, const CellLibrary& library, bool has_coefficients) {
  const int threads = synthesis_threads(call);
  const std::string runs = call.text("runs");
  const GridResults known =
      std::filesystem::exists(runs) ? parse_results(read_file(runs), runs) : GridResults{};
  const auto save = [&](const GridResults& so_far, const GridPoint& latest) {
    write_file(runs, results_json(merge_results(so_far, known)));
    const auto done = std::count_if(so_far.points.begin(), so_far.points.end(),
                                    [](const GridPoint& point) { return !point.hash.empty(); });
    call.err << fmt::format("synthesised {} of {}: {}\n", done, so_far.points.size(),
                            latest.settings);
  };
  if (!known.library_hash.empty() && known.library_hash != library.hash) {
    throw InputError({.file = runs},
                     fmt::format("holds the runs of another library or --dont-use ({}); "
                                 "name a new file",
                                 quote(known.library)));
  }
  return synthesize_grid(wanted_points(call, has_coefficients), library, known, threads, save);
}

int run_tech_calibrate(const Call& call) {
  if (call.has("with-cells") && !call.has("out")) throw InputError("--with-cells needs --out");
  std::optional<TechnologyFile> given;
  if (call.has("tech")) given = load_technology(call.text("tech"));
  const CellLibrary library = library_of(call, call.all("liberty"));
  if (!given) given = calibrated_technology(library);
  const GridResults results = gather_results(call, library, given.has_value());

  const TechnologyFile start =
      overlay(given ? *given : load_technology(kGridTechnology), results.cells);
  const Basis basis = call.has("out") || given ? Basis::Calibrated : Basis::Probed;
  TechnologyFile structure;
  if (call.has("out")) {
    structure = fit_structure(results, start);
  } else if (!given) {
    structure = probed_structure(results);
  }
  std::vector<LibraryCheck> checks;
  for (const bool held_out : {false, true}) {
    LibraryCheck check = check_points(results, held_out, overlay(start, structure), basis);
    if (!check.designs.empty()) checks.push_back(std::move(check));
  }
  if (call.has("with-cells")) {
    // The ranges of the cells take the place of these, which drawn one by one would overstate.
    for (auto& [key, entry] : structure.values) entry.range = {entry.value, entry.value};
    structure = overlay(structure, results.cells);
    structure.description = "The cells and coefficients of " + quote(library.name);
    set_error_ranges(structure, checks);
  }
  if (call.has("out")) write_file(call.text("out"), technology_toml(structure));
  if (call.has("plot")) write_file(call.text("plot"), library_checks_plot(checks));
  call.out << library_checks_text(checks);
  return 0;
}

}  // namespace

Command tech_calibrate_command() {
  return {
      "tech calibrate",
      {},
      "Fit the logic model to a grid of synthesis runs, or check it against them",
      {liberty_option(),
       dont_use_option(),
       {"runs", "FILE", "where the results are kept; those that it holds are not made again", true},
       {"out", "FILE", "fit the coefficients and write them here (default: only check)"},
       {"with-cells", "", "write the cells there too, with ranges from the held-out errors"},
       {"tech", "NAME",
        "whose coefficients to check, or to start from (default: those shipped for the library, "
        "or else those of tech import)"},
       {"grid", "FILE", "the designs to synthesise (default: the shipped grid)"},
       {"plot", "FILE", "draw estimated against synthesised, as SVG"},
       synthesis_threads_option()},
      "tech calibrate --liberty cells.lib --runs runs.json --out structure.toml\n"
      "tech calibrate --liberty cells.lib --runs runs.json",
      run_tech_calibrate};
}

}  // namespace sortscape
