#include "calibration/synthesis/validation.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "calibration/synthesis/grid.hpp"
#include "calibration/synthesis/import.hpp"
#include "calibration/synthesis/prediction.hpp"
#include "circuits/logic.hpp"
#include "config/checks.hpp"
#include "config/units.hpp"
#include "sorters/price.hpp"

namespace sortscape {
namespace {

struct Ranked {
  const Workload* workload;
  double estimated;
  double synthesized;
};

/// Throughput x area efficiency x energy efficiency, up to a constant.
double logic_fom(const LogicFigures& figures, const Activity& activity) {
  const double per_cycle =
      static_cast<double>(activity.numbers) / static_cast<double>(activity.cycles);
  const double throughput = per_cycle / figures.period_ns;
  return throughput * throughput / figures.area_um2 * per_cycle / figures.energy_pj_per_cycle;
}

double kendall_tau(const std::vector<Ranked>& designs, bool same_workload) {
  double agreement = 0, pairs = 0;
  for (auto a = designs.begin(); a != designs.end(); ++a) {
    for (auto b = designs.begin(); b != a; ++b) {
      if (same_workload && *a->workload != *b->workload) continue;
      const double order = (a->estimated - b->estimated) * (a->synthesized - b->synthesized);
      agreement += (order > 0) - (order < 0);
      ++pairs;
    }
  }
  return pairs > 0 ? agreement / pairs : std::nan("");
}

ErrorSummary summarise_errors(const std::vector<LogicComparison>& designs,
                              const LogicFigure& figure) {
  ErrorSummary summary;
  for (const LogicComparison& design : designs) {
    const double error = std::abs(design.error(figure));
    summary = {summary.mean + error / designs.size(), std::max(summary.worst, error)};
  }
  return summary;
}

}  // namespace

LibraryCheck check_points(const GridResults& results, bool held_out,
                          const TechnologyFile& technology, Basis basis) {
  LogicTechnology logic = resolve(technology).logic;
  if (basis == Basis::Routed) logic.placed = placement(logic);
  LibraryCheck check{.library = results.library, .basis = basis, .held_out = held_out};
  std::vector<Ranked> ranked;
  for (const GridPoint& point : results.points) {
    if (point.held_out() != held_out) continue;
    const SortRun run = run_point(point);
    const LogicFigures estimated = estimate_logic(run, logic);
    check.designs.push_back({estimated, point.synthesized});
    ranked.push_back({&point.config.workload, logic_fom(estimated, run.activity),
                      logic_fom(point.synthesized, run.activity)});
  }
  for (std::size_t i = 0; i < kLogicFigures.size(); ++i) {
    check.errors[i] = summarise_errors(check.designs, kLogicFigures[i]);
  }
  check.kendall_tau = kendall_tau(ranked, false);
  check.kendall_tau_same_workload = kendall_tau(ranked, true);
  return check;
}

std::vector<LibraryCheck> check_imports(Basis basis) {
  const TechnologyFile base = load_technology(kGridTechnology);
  std::vector<LibraryCheck> checks;
  for (const auto& [library, grid, results] : stored_runs()) {
    if (grid != kCalibrationGrid) continue;
    const TechnologyFile structure =
        basis == Basis::Probed ? probed_structure(results) : typical_structure(results.library);
    LibraryCheck& check = checks.emplace_back(
        check_points(results, true, overlay(overlay(base, results.cells), structure), basis));
    check.grid = grid;
  }
  return checks;
}

std::vector<LibraryCheck> check_layouts() {
  const TechnologyFile base = load_technology(kGridTechnology);
  std::vector<LibraryCheck> checks;
  for (const auto& [library, grid, results] : stored_layouts()) {
    LibraryCheck& check = checks.emplace_back(
        check_points(results, true, overlay(base, results.cells), Basis::Routed));
    check.grid = grid;
    if (has_cells(base, results.cells)) check.technology = base.name;
  }
  return checks;
}

std::vector<LibraryCheck> check_against_synthesis() {
  std::vector<TechnologyFile> technologies;
  for (const std::string& name : shipped_technologies())
    technologies.push_back(load_technology(name));
  std::stable_sort(technologies.begin(), technologies.end(),
                   [](const auto& a, const auto& b) { return a.files.size() < b.files.size(); });
  std::vector<LibraryCheck> checks, scaled;
  std::set<std::string> checked;
  for (const auto& [library, grid, results] : stored_runs()) {
    // Technologies that extend one logic share a row.
    std::vector<LibraryCheck> own;
    for (const TechnologyFile& technology : technologies) {
      if (!has_cells(technology, results.cells)) continue;
      checked.insert(technology.name);
      if (own.empty()) {
        own.push_back(check_points(results, true, technology));
        own[0].technology = technology.name;
        own[0].grid = grid;
      } else {
        own[0].also_for.push_back(technology.name);
      }
    }
    if (!own.empty() && !own[0].designs.empty()) checks.push_back(std::move(own[0]));
  }
  for (const TechnologyFile& technology : technologies) {
    if (!checked.contains(technology.name))
      scaled.push_back({.technology = technology.name, .basis = Basis::Scaled});
  }
  for (const std::vector<LibraryCheck>& more :
       {scaled, check_imports(Basis::Probed), check_layouts()})
    checks.insert(checks.end(), more.begin(), more.end());
  return checks;
}

void set_error_ranges(TechnologyFile& file, const std::vector<LibraryCheck>& checks) {
  const std::array<std::vector<const char*>, 3> keys{
      {{"logic.gate_area", "logic.flop_area"},
       {"logic.gate_delay", "logic.flop_delay"},
       {"logic.gate_energy", "logic.flop_clock_energy", "logic.flop_data_energy"}}};
  for (std::size_t i = 0; i < keys.size(); ++i) {
    // The factors that would have made an estimate right.
    double least = 1, most = 1;
    for (const LibraryCheck& check : checks) {
      if (!check.held_out) continue;
      for (const LogicComparison& design : check.designs) {
        const double factor = 1 / (1 + design.error(kLogicFigures[i]));
        least = std::min(least, factor);
        most = std::max(most, factor);
      }
    }
    if (least == most) continue;
    for (const char* name : keys[i]) {
      const TechnologyKey& key = *find_technology_key(name);
      TechnologyValue& entry = file.values.at(name);
      entry.range = {std::max(key.min, round_value(entry.value * least)),
                     std::min(key.max, round_value(entry.value * most))};
      entry.source += "; the range covers the logic model's held-out errors";
    }
  }
}

std::vector<CheckedRange> checked_ranges(const GridResults& results,
                                         const TechnologyFile& technology) {
  std::vector<CheckedRange> ranges;
  for (const GridPoint& point : results.points) {
    if (!point.held_out()) continue;
    const SortRun run = run_point(point);
    add_case(ranges, circuit_sizes(run.geometry, run.activity).front(), technology,
             "held-out designs synthesised with " + results.library);
  }
  return ranges;
}

}  // namespace sortscape
