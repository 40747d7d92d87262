#include "calibration/synthesis/prediction.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "calibration/synthesis/grid.hpp"
#include "calibration/synthesis/import.hpp"
#include "config/checks.hpp"
#include "config/units.hpp"

namespace sortscape {
namespace {

/// The fit of each stored library that has fit points, by the library's name.
std::map<std::string, TechnologyFile> fit_stored_libraries() {
  const TechnologyFile start = load_technology(kGridTechnology);
  std::map<std::string, TechnologyFile> fits;
  for (const StoredRuns& runs : stored_runs()) {
    const std::vector<GridPoint>& points = runs.results.points;
    const auto is_fit = [](const GridPoint& point) { return point.set == GridSet::Fit; };
    if (runs.grid == kCalibrationGrid && std::any_of(points.begin(), points.end(), is_fit))
      fits[runs.results.library] = fit_structure(runs.results, start);
  }
  return fits;
}

}  // namespace

TechnologyFile typical_structure(const std::string& left_out) {
  static const std::map<std::string, TechnologyFile> fits = fit_stored_libraries();
  const std::size_t others = fits.size() - fits.count(left_out);
  if (others == 0) return structure_of(load_technology(kGridTechnology));
  TechnologyFile mean;
  for (const auto& [library, fit] : fits) {
    if (library == left_out) continue;
    for (const auto& [key, entry] : fit.values)
      mean.values[key].value += entry.value / static_cast<double>(others);
  }
  for (auto& [key, entry] : mean.values) {
    entry = {round_value(entry.value), Kind::Fitted,
             fmt::format("tech import: the mean of {} other libraries, with no probes", others)};
  }
  return mean;
}

TechnologyFile probed_structure(const GridResults& results) {
  return adapt_structure(
      results, overlay(load_technology(kGridTechnology), typical_structure(results.library)));
}

std::optional<TechnologyFile> probe_library(const CellLibrary& library, int threads,
                                            Warnings& warnings) try {
  std::vector<GridPoint> probes = shipped_grid(kCalibrationGrid);
  std::erase_if(probes, [](const GridPoint& point) { return point.set != GridSet::Probe; });
  return probed_structure(synthesize_grid(std::move(probes), library, {}, threads,
                                          [](const GridResults&, const GridPoint&) {}));
} catch (const std::runtime_error& error) {
  warnings.push_back(fmt::format("no probes were synthesised: {}", error.what()));
  return std::nullopt;
}

std::optional<TechnologyFile> technology_with_cells(const GridResults& results) {
  std::optional<TechnologyFile> best;
  for (const std::string& name : shipped_technologies()) {
    TechnologyFile technology = load_technology(name);
    if (!has_cells(technology, results.cells)) continue;
    if (!best || technology.files.size() < best->files.size()) best = std::move(technology);
  }
  return best;
}

std::optional<TechnologyFile> calibrated_technology(const CellLibrary& library) {
  for (const StoredRuns& runs : stored_runs()) {
    if (runs.results.library_hash == library.hash) return technology_with_cells(runs.results);
  }
  return std::nullopt;
}

bool describes_library(const TechnologyFile& technology, const CellLibrary& library) {
  const TechnologyFile cells = import_cells(library);
  const auto is_of_logic = [](const CheckedRange& range) {
    return range.kind.check == Check::Logic;
  };
  return has_cells(technology, cells) ||
         std::ranges::any_of(checks_of(overlay(technology, cells)), is_of_logic);
}

TechnologyFile structure_of(TechnologyFile technology) {
  std::erase_if(technology.values,
                [](const auto& entry) { return !entry.first.starts_with("structure."); });
  return {.values = std::move(technology.values)};
}

}  // namespace sortscape
