#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "calibration/synthesis/synthesis.hpp"
#include "config/config.hpp"
#include "config/technology_file.hpp"

namespace sortscape {

/// Gives a grid the values that its library does not.
inline constexpr const char* kGridTechnology = "rram-180nm";

/// Probes are the few fit points that `tech import` synthesises.
enum class GridSet : std::uint8_t { Probe, Fit, HeldOut };

/// One design and workload of a synthesis grid, and what synthesis made of it.
struct GridPoint {
  GridSet set = GridSet::Fit;
  std::string settings{};  ///< "design.k=2 workload.count=64"
  Config config{};
  std::string hash{};  ///< synthesis_hash; empty until it has been synthesised
  LogicFigures synthesized{};

  bool held_out() const { return set == GridSet::HeldOut; }
};

/// A grid's results with one library.
struct GridResults {
  std::string library{};
  std::string library_hash{};
  std::string tools{};
  TechnologyFile cells{};  ///< as `tech import` reads them
  std::vector<GridPoint> points{};
};

/// Lines of `probe`, `fit` or `held-out` and then KEY=VALUE words; `#` starts a comment.
std::vector<GridPoint> parse_grid(std::string_view text, const std::string& file);

/// The first trial of the point's workload.
SortRun run_point(const GridPoint& point);

std::string results_json(const GridResults& results);
GridResults parse_results(std::string_view json, const std::string& file);

/// `results`, and after them the points of `earlier` that they do not replace.
GridResults merge_results(GridResults results, const GridResults& earlier);

/// Called, by one thread at a time, with the results so far after each new one.
using GridProgress = std::function<void(const GridResults& so_far, const GridPoint& latest)>;

/// Synthesises the points that `known`, which is empty or of this library, does not hold for
/// today's Verilog.
GridResults synthesize_grid(std::vector<GridPoint> points, const CellLibrary& library,
                            const GridResults& known, int threads, const GridProgress& progress);

/// The grid whose probes `tech import` runs, and whose fit points `tech calibrate` uses.
inline constexpr const char* kCalibrationGrid = "tns";

/// The points of `synthesis/grid/NAME.txt` among the shipped files.
std::vector<GridPoint> shipped_grid(const std::string& name);

/// The file `synthesis/runs/LIBRARY/GRID.json`.
struct StoredRuns {
  std::string library{};
  std::string grid{};
  GridResults results{};
};

/// All of them, by library and then by grid. They are read once.
const std::vector<StoredRuns>& stored_runs();

/// The files `synthesis/layout/LIBRARY.json`, whose figures are those after place and route.
std::vector<StoredRuns> stored_layouts();

}  // namespace sortscape
