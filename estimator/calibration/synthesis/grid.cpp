#include "calibration/synthesis/grid.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <filesystem>
#include <mutex>
#include <sstream>
#include <utility>

#include "apps/job.hpp"
#include "calibration/synthesis/import.hpp"
#include "config/units.hpp"
#include "io/files.hpp"
#include "io/shipped.hpp"

namespace sortscape {
namespace {

constexpr int kResultsSchema = 1;
constexpr std::array<std::string_view, 3> kGridSetNames{"probe", "fit", "held-out"};

/// A word that is a value of its own in TOML stays; any other gets its quotes.
std::string grid_assignment(const std::string& word) {
  const std::size_t start = word.find('=') + 1;
  const std::string value = word.substr(start);
  const bool is_name = start > 0 && std::isalpha(static_cast<unsigned char>(value[0])) &&
                       value != "true" && value != "false";
  return is_name ? fmt::format("{}'{}'\n", word.substr(0, start), value) : word + "\n";
}

GridPoint grid_point(const std::string& set, const std::string& settings, const Location& where) {
  const auto* name = std::find(kGridSetNames.begin(), kGridSetNames.end(), set);
  if (name == kGridSetNames.end()) {
    throw InputError(where, "expected probe, fit or held-out; found " + quote(set));
  }
  GridPoint point{.set = static_cast<GridSet>(name - kGridSetNames.begin())};
  std::string toml = fmt::format("tech = '{}'\n", kGridTechnology);
  std::istringstream words(settings);
  for (std::string word; words >> word;) {
    point.settings += (point.settings.empty() ? "" : " ") + word;
    toml += grid_assignment(word);
  }
  try {
    point.config = make_config(parse_settings(toml, where.file), where.file);
    check_config(point.config);
  } catch (const InputError& error) {
    throw InputError({where.file, where.line, error.where().key}, error.problem());
  }
  for (auto& [key, given_at] : point.config.given) given_at.line = where.line;
  return point;
}

void take_known(GridPoint& point, const GridResults& known) {
  const std::string hash = synthesis_hash(run_point(point));
  for (const GridPoint& earlier : known.points) {
    if (earlier.hash != hash) continue;
    point.hash = hash;
    point.synthesized = earlier.synthesized;
  }
}

}  // namespace

std::vector<GridPoint> parse_grid(std::string_view text, const std::string& file) {
  std::vector<GridPoint> points;
  std::istringstream lines{std::string(text)};
  Location where{.file = file};
  for (std::string line; std::getline(lines, line);) {
    ++where.line;
    std::istringstream words(line.substr(0, line.find('#')));
    std::string set, settings;
    if (!(words >> set)) continue;
    std::getline(words, settings);
    points.push_back(grid_point(set, settings, where));
  }
  return points;
}

SortRun run_point(const GridPoint& point) {
  const Config& config = point.config;
  return config.locating([&] {
    return run_sort(config.design, load_workload(config.workload, 0).sorts.front(),
                    config.geometry(0).output);
  });
}

std::string results_json(const GridResults& results) {
  using nlohmann::ordered_json;
  const auto text = [](const ordered_json& json, int indent) {
    return json.dump(indent, ' ', false, ordered_json::error_handler_t::replace);
  };
  ordered_json head{{"schema", kResultsSchema},
                    {"library", results.library},
                    {"library_hash", results.library_hash},
                    {"tools", results.tools}};
  for (const auto& [key, entry] : results.cells.values) head["cells"][key] = entry.value;
  std::vector<std::string> lines;
  for (const GridPoint& point : results.points) {
    if (point.hash.empty()) continue;
    ordered_json run{{"set", kGridSetNames[static_cast<int>(point.set)]},
                     {"settings", point.settings},
                     {"hash", point.hash}};
    for (const LogicFigure& figure : kLogicFigures)
      run[figure.key] = point.synthesized.*figure.member;
    lines.push_back(text(run, -1));
  }
  // One run per line, so that a change shows as a small difference.
  const std::string opening = text(head, 2);
  return fmt::format("{},\n  \"runs\": [\n    {}\n  ]\n}}\n", opening.substr(0, opening.size() - 2),
                     fmt::join(lines, ",\n    "));
}

GridResults parse_results(std::string_view json, const std::string& file) try {
  const nlohmann::json root = nlohmann::json::parse(json);
  if (root.at("schema") != kResultsSchema) {
    throw InputError({file, 0, "schema"},
                     fmt::format("this version reads schema {}", kResultsSchema));
  }
  GridResults results{root.at("library"), root.at("library_hash"), root.at("tools")};
  for (const auto& [key, value] : root.at("cells").items()) results.cells.values[key].value = value;
  for (const nlohmann::json& run : root.at("runs")) {
    GridPoint point = grid_point(run.at("set"), run.at("settings"), {.file = file});
    point.hash = run.at("hash");
    for (const LogicFigure& figure : kLogicFigures) {
      if ((point.synthesized.*figure.member = run.at(figure.key)) <= 0) {
        throw InputError({file, 0, figure.key}, "expected a number above 0");
      }
    }
    results.points.push_back(std::move(point));
  }
  return results;
} catch (const nlohmann::json::exception& error) {
  throw InputError({.file = file},
                   fmt::format("expected the runs that `tech calibrate` stores: {}", error.what()));
}

GridResults merge_results(GridResults results, const GridResults& earlier) {
  for (const GridPoint& point : earlier.points) {
    const auto replaces = [&](const GridPoint& other) { return other.settings == point.settings; };
    if (std::none_of(results.points.begin(), results.points.end(), replaces))
      results.points.push_back(point);
  }
  return results;
}

GridResults synthesize_grid(std::vector<GridPoint> points, const CellLibrary& library,
                            const GridResults& known, int threads, const GridProgress& progress) {
  GridResults results{library.name, library.hash, known.tools, import_cells(library),
                      std::move(points)};
  std::vector<GridPoint*> missing;
  for (GridPoint& point : results.points) {
    take_known(point, known);
    if (point.hash.empty()) missing.push_back(&point);
  }
  if (missing.empty()) return results;
  const Synthesizer synthesize(library);
  results.tools = synthesis_tools();

  std::mutex finishing;
  const auto work = [&](std::size_t index) {
    GridPoint& point = *missing[index];
    const SortRun run = run_point(point);
    const LogicFigures figures = synthesize(run);
    const std::lock_guard lock(finishing);
    point.hash = synthesis_hash(run);
    point.synthesized = {std::round(figures.area_um2 * 1e3) / 1e3, figures.period_ns,
                         round_value(figures.energy_pj_per_cycle)};
    progress(results, point);
  };
  tbb::task_arena(threads).execute(
      [&] { tbb::parallel_for(std::size_t{0}, missing.size(), work, tbb::simple_partitioner()); });
  return results;
}

namespace {

std::vector<StoredRuns> read_stored_runs(const char* name) {
  std::vector<StoredRuns> all;
  const std::filesystem::path folder = shipped_folder() / "synthesis" / name;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    const std::filesystem::path& path = entry.path();
    if (path.extension() != ".json") continue;
    all.push_back(
        {path.parent_path().filename(), path.stem(), parse_results(read_file(path), path)});
  }
  std::sort(all.begin(), all.end(), [](const StoredRuns& a, const StoredRuns& b) {
    return std::tie(a.library, a.grid) < std::tie(b.library, b.grid);
  });
  return all;
}

}  // namespace

std::vector<GridPoint> shipped_grid(const std::string& name) {
  const std::filesystem::path path = shipped_folder() / "synthesis/grid" / (name + ".txt");
  return parse_grid(read_file(path), path);
}

const std::vector<StoredRuns>& stored_runs() {
  static const std::vector<StoredRuns> runs = read_stored_runs("runs");
  return runs;
}

std::vector<StoredRuns> stored_layouts() {
  std::vector<StoredRuns> all = read_stored_runs("layout");
  for (StoredRuns& runs : all) runs.library = std::exchange(runs.grid, "layout");
  return all;
}

}  // namespace sortscape
