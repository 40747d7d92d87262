#include <cstdlib>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "calibration/synthesis/grid.hpp"
#include "calibration/synthesis/import.hpp"
#include "calibration/synthesis/prediction.hpp"
#include "calibration/synthesis/tools.hpp"
#include "io/files.hpp"
#include "report/synthesis.hpp"
#include "sorters/price.hpp"
#include "sorters/tns/geometry.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

std::string small_config(const test::Scratch& scratch) {
  return scratch.write(
      "small.toml",
      "tech = 'paper'\nworkload = { format = 'u8', distribution = 'random', count = 16 }");
}

const GridResults& stored_osu018() {
  for (const StoredRuns& runs : stored_runs()) {
    if (runs.library == "osu018" && runs.grid == kCalibrationGrid) return runs.results;
  }
  throw std::logic_error("no runs of osu018");
}

TEST_CASE("the stored runs and layouts are of today's Verilog, and cover their grids") {
  for (const std::vector<StoredRuns>& files : {stored_runs(), stored_layouts()}) {
    for (const auto& [library, grid, results] : files) {
      INFO("remake them with synthesis/remake: " << library << " " << grid);
      std::set<std::string> stored, listed;
      for (const GridPoint& point : results.points) {
        CAPTURE(point.settings);
        REQUIRE(point.hash == synthesis_hash(run_point(point)));
        if (point.held_out()) stored.insert(point.settings);
      }
      if (grid == "layout") continue;
      for (const GridPoint& point : shipped_grid(grid)) {
        if (point.held_out()) listed.insert(point.settings);
      }
      CHECK(stored == listed);
    }
  }
}

TEST_CASE("each technology and each import is checked, and misses no target but the known ones") {
  // Library, coefficients and figure. docs/evidence.md gives their sizes.
  const std::set<std::string> known_misses{};
  std::set<std::string> misses, scaled, calibrated;
  int imports = 0;
  for (const LibraryCheck& check : check_against_synthesis()) {
    if (check.basis == Basis::Scaled) scaled.insert(check.technology);
    if (check.grid != kCalibrationGrid && check.basis != Basis::Routed) continue;
    if (check.basis == Basis::Calibrated) calibrated.insert(check.technology);
    calibrated.insert(check.also_for.begin(), check.also_for.end());
    imports += check.basis == Basis::Probed;
    for (std::size_t i = 0; i < kLogicFigures.size(); ++i) {
      CHECK(check.errors[i].mean < 1.5 * error_targets(check.basis)[i]);
      if (check.errors[i].mean <= error_targets(check.basis)[i]) continue;
      misses.insert(check.library + " " + kBasisNames[static_cast<int>(check.basis)] + " " +
                    kLogicFigures[i].name);
    }
  }
  CHECK(misses == known_misses);
  CHECK(scaled == std::set<std::string>{"paper", "rram-28nm"});
  CHECK(calibrated.size() + scaled.size() == shipped_technologies().size());
  CHECK(imports == 6);

  TechnologyFile wrong = load_technology(kGridTechnology);
  wrong.values.at("structure.gate_area").value *= 2;
  CHECK_THAT(library_checks_text({check_points(stored_osu018(), true, wrong)}),
             Catch::Contains("MISS"));
}

TEST_CASE("the rivals and the row groups miss no target but the known ones, and those no further") {
  // The mean, or the worst, error in percent that README.md and docs/ give, rounded up.
  const std::map<std::string, double> known{{"rram-45nm heap period", 7.4},
                                            {"rram-45nm heap worst period", 31.6},
                                            {"rram-45nm hybrid worst energy", 25.0},
                                            {"rram-45nm queue worst area", 12.6},
                                            {"rram-45nm queue period", 7.2},
                                            {"rram-45nm queue energy", 10.6},
                                            {"rram-45nm queue worst energy", 25.3},
                                            {"rram-45nm scan area", 3.1},
                                            {"rram-45nm scan energy", 7.2},
                                            {"rram-45nm scan worst energy", 35.5},
                                            {"rram-45nm tns-beyond period", 5.7},
                                            {"rram-45nm tns-groups period", 6.6},
                                            {"rram-45nm tns-large period", 6.4},
                                            {"rram-45nm winners worst area", 11.7},
                                            {"rram-45nm winners worst energy", 30.7},
                                            {"rram-sg13g2 heap period", 8.6},
                                            {"rram-sg13g2 heap worst period", 24.4},
                                            {"rram-sg13g2 hybrid worst energy", 22.6},
                                            {"rram-sg13g2 queue area", 3.5},
                                            {"rram-sg13g2 queue period", 5.9},
                                            {"rram-sg13g2 queue energy", 10.2},
                                            {"rram-sg13g2 queue worst energy", 20.4},
                                            {"rram-sg13g2 scan area", 3.3},
                                            {"rram-sg13g2 scan worst area", 13.1},
                                            {"rram-sg13g2 scan worst energy", 25.1},
                                            {"rram-sg13g2 tns-groups worst area", 8.4},
                                            {"rram-sg13g2 tns-groups worst period", 20.7},
                                            {"rram-sg13g2 tns-groups energy", 7.2},
                                            {"rram-sg13g2 winners worst area", 18.6},
                                            {"rram-sg13g2 winners energy", 7.2},
                                            {"rram-sg13g2 winners worst energy", 31.4},
                                            {"rram-130nm heap period", 8.0},
                                            {"rram-130nm heap worst period", 41.0},
                                            {"rram-130nm hybrid energy", 7.1},
                                            {"rram-130nm hybrid worst energy", 26.3},
                                            {"rram-130nm merge period", 8.0},
                                            {"rram-130nm queue period", 8.5},
                                            {"rram-130nm queue worst period", 21.8},
                                            {"rram-130nm queue energy", 9.7},
                                            {"rram-130nm queue worst energy", 25.1},
                                            {"rram-130nm radix period", 5.3},
                                            {"rram-130nm scan area", 3.3},
                                            {"rram-130nm scan worst area", 15.0},
                                            {"rram-130nm scan energy", 9.5},
                                            {"rram-130nm scan worst energy", 39.1},
                                            {"rram-130nm systolic worst area", 8.4},
                                            {"rram-130nm systolic period", 5.3},
                                            {"rram-130nm systolic worst energy", 23.4},
                                            {"rram-130nm tns-beyond area", 3.2},
                                            {"rram-130nm tns-beyond period", 5.2},
                                            {"rram-130nm tns-beyond energy", 18.6},
                                            {"rram-130nm tns-beyond worst energy", 36.9},
                                            {"rram-130nm tns-groups period", 7.3},
                                            {"rram-130nm tns-groups worst period", 20.2},
                                            {"rram-130nm winners worst area", 15.0},
                                            {"rram-130nm winners period", 5.8},
                                            {"rram-130nm winners energy", 7.1},
                                            {"rram-130nm winners worst energy", 21.0}};
  std::size_t misses = 0;
  const auto bound = [&](const std::string& name, double error, double target) {
    CAPTURE(name);
    const auto found = known.find(name);
    CHECK(error <= (found == known.end() ? target : found->second / 100));
    misses += error > target;
  };
  for (const LibraryCheck& check : check_against_synthesis()) {
    if (check.basis != Basis::Calibrated) continue;
    const std::string name = check.technology + " " + check.grid + " ";
    const std::array figures{"area", "period", "energy"};
    for (std::size_t i = 0; i < figures.size(); ++i) {
      bound(name + figures[i], check.errors[i].mean, error_targets(check.basis)[i]);
      bound(name + "worst " + figures[i], check.errors[i].worst, kWorstErrorTargets[i]);
    }
    CHECK(check.kendall_tau >= kKendallTauTarget);
  }
  CHECK(misses == known.size());
}

TEST_CASE("the shipped coefficients are the fit, whatever its start and the held-out results") {
  for (const StoredRuns& runs : stored_runs()) {
    const std::optional<TechnologyFile> shipped = technology_with_cells(runs.results);
    if (!shipped || runs.grid != kCalibrationGrid) continue;
    GridResults results = runs.results;
    for (GridPoint& point : results.points) {
      if (point.held_out()) point.synthesized = {1, 1, 1};
    }
    TechnologyFile start = *shipped;
    for (auto& [key, entry] : start.values) entry.value = 1;
    for (const auto& [key, entry] : overlay(fit_structure(results, start), results.cells).values) {
      CAPTURE(runs.library, key);
      CHECK(entry.value == Approx(shipped->values.at(key).value).epsilon(0.01).margin(0.005));
    }
  }
}

TEST_CASE("an import owes nothing to its library's fit, and its ranges cover its errors",
          "[.osu]") {
  GridResults results = stored_osu018();
  const TechnologyFile expected = probed_structure(results);
  for (GridPoint& point : results.points) {
    if (point.set != GridSet::Probe) point.synthesized = {1, 1, 1};
  }
  CHECK(technology_toml(probed_structure(results)) == technology_toml(expected));
  CHECK_THAT(typical_structure(results.library).values.begin()->second.source,
             Catch::Contains("4 other"));

  const test::Scratch scratch;
  const std::string file = scratch.path("osu.toml");
  REQUIRE(test::run({"tech", "import", test::osu018_library(), "--out", file}).status == 0);
  const TechnologyFile imported = load_technology(file);
  const LibraryCheck check = check_points(stored_osu018(), true, imported);
  const TechnologyValue& delay = imported.values.at("logic.gate_delay");
  CHECK(imported.values.at("structure.tree_delay").value ==
        Approx(expected.values.at("structure.tree_delay").value).epsilon(0.1));
  for (const LogicComparison& design : check.designs) {
    const double needed = delay.value * design.synthesized.period_ns / design.estimated.period_ns;
    CHECK((needed > 0.99 * delay.range.value()[0] && needed < 1.01 * delay.range.value()[1]));
  }
}

TEST_CASE("runs that 1.0 stored are kept, beside those that are made again", "[.osu]") {
  const test::Scratch scratch;
  const std::string runs =
      scratch.write("runs.json", read_file(test::source_path("tests/synthesis/runs-1.0.json")));
  const std::string design = "workload.count=16 workload.format=u8 workload.distribution=random";
  REQUIRE(test::run({"tech", "calibrate", "--liberty", test::osu018_library(), "--runs", runs,
                     "--grid", scratch.write("grid.txt", "held-out " + design)})
              .status == 0);
  const GridResults after = parse_results(read_file(runs), runs);
  REQUIRE(after.points.size() == 3);
  CHECK(after.points[1].synthesized.area_um2 == 50741);
}

TEST_CASE(
    "two small points synthesise to their stored results, and are then taken from the runs file",
    "[.osu]") {
  const test::Scratch scratch;
  const GridResults& stored = stored_osu018();
  std::vector<GridPoint> chosen;
  std::copy_if(stored.points.begin(), stored.points.end(), std::back_inserter(chosen),
               [](const GridPoint& point) { return point.held_out(); });
  const std::string grid = "held-out " + chosen[0].settings + "\nheld-out " + chosen[1].settings;
  const std::vector<std::string> command{"tech",      "calibrate",
                                         "--liberty", test::osu018_library(),
                                         "--runs",    scratch.path("runs.json"),
                                         "--grid",    scratch.write("grid.txt", grid)};
  const test::Answer first = test::run(command);
  REQUIRE_THAT(first.err, Catch::Contains("synthesised 2 of 2"));
  const GridResults fresh = parse_results(read_file(scratch.path("runs.json")), "runs.json");
  for (std::size_t i = 0; i < 2; ++i) {
    for (const LogicFigure& figure : kLogicFigures) {
      // Another version of Yosys maps a little differently.
      CHECK(fresh.points.at(i).synthesized.*figure.member ==
            Approx(chosen[i].synthesized.*figure.member)
                .epsilon(fresh.tools == stored.tools ? 0.03 : 0.15));
    }
  }
  const test::Answer second = test::run(command);
  CHECK(second.out == first.out);
  CHECK(second.err.empty());
}

TEST_CASE("synth compares like with like, whatever the config's technology", "[.osu]") {
  const test::Scratch scratch;
  const test::Answer answer =
      test::run({"synth", small_config(scratch), "--liberty", test::osu018_library(), "--format",
                 "json", "--out", scratch.path("a b; c")});
  REQUIRE(answer.status == 0);
  CHECK_THAT(read_file(scratch.path("a b; c/sta.log")), Catch::Contains("Startpoint"));
  const nlohmann::json json = nlohmann::json::parse(answer.out);
  for (const LogicFigure& figure : kLogicFigures) {
    CHECK(json["estimated"][figure.key].get<double>() ==
          Approx(json["synthesized"][figure.key].get<double>()).epsilon(0.2));
  }
}

TEST_CASE("synthesis fails if the gates do not sort as the simulator did", "[.osu]") {
  SortRun run = run_sort({}, {.stored = {3, 1, 2}});
  std::swap(run.output.rows[1], run.output.rows[2]);
  CHECK_THROWS_WITH(Synthesizer(read_cell_library({test::osu018_library()}))(run),
                    Catch::Contains("differs"));
}

TEST_CASE("bad synthesis input is refused, and a missing tool is named with its package",
          "[.osu]") {
  const test::Scratch scratch;
  const auto refusal = [](const std::vector<std::string>& command) {
    const test::Answer answer = test::run(command);
    CHECK(answer.status == 2);
    return answer.err;
  };
  const auto calibrate = [&](const char* grid, const std::string& runs) {
    return refusal({"tech", "calibrate", "--liberty", test::osu018_library(), "--runs", runs,
                    "--grid", scratch.write("grid", grid)});
  };
  const std::string config = small_config(scratch), runs = scratch.path("runs.json");
  CHECK_THAT(calibrate("\nheld-out design.bank=2", runs),
             Catch::Contains("grid:2") && Catch::Contains("design.banks"));
  CHECK_THAT(calibrate("", config), Catch::Contains("expected the runs"));
  CHECK_THAT(calibrate("", test::source_path("synthesis/runs/osu035/tns.json")),
             Catch::Contains("another library"));
  CHECK_THAT(refusal({"synth", config, "--liberty", config}),
             Catch::Contains("expected a Liberty file"));
  CHECK_THAT(refusal({"synth", config, "--liberty", test::osu018_library(), "--set",
                      "workload.count=100000"}),
             Catch::Contains("flip-flops"));

  const std::string path = std::getenv("PATH");
  setenv("PATH", scratch.path("nothing").c_str(), 1);
  const test::Answer answer = test::run({"synth", config, "--liberty", test::osu018_library()});
  setenv("PATH", path.c_str(), 1);
  CHECK(answer.status == 1);
  CHECK_THAT(answer.err, Catch::Contains("install yosys opensta"));
}

}  // namespace
}  // namespace sortscape
