// The Verilog of every sorter, against its simulator.
#include "sorters/verilog.hpp"

#include "calibration/synthesis/tools.hpp"
#include "io/files.hpp"
#include "sorters/random_design.hpp"
#include "support/catch.hpp"
#include "support/verilator.hpp"

namespace sortscape {
namespace {

std::string run_on_sources(const Tool& tool, const char* option,
                           const std::filesystem::path& folder) {
  std::vector<std::string> arguments{option};
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".v") arguments.push_back(entry.path().filename());
  }
  return run_tool(tool, arguments, folder);
}

std::string simulate_verilog(const SortRun& run, const std::filesystem::path& folder) {
  write_files(folder, circuit_files(run));
  write_files(folder, testbench_files(run));
  CHECK(run_on_sources({"iverilog", "iverilog"}, "-g2012", folder).empty());
  return run_tool({"vvp", "iverilog"}, {"a.out"}, folder);
}

/// Small enough to simulate quickly.
SortRun drawn_run(int algorithm, int seed) {
  constexpr int kMostFlipFlops = 2500;
  for (Random random(seed);;) {
    const Numbers numbers = random_numbers(random, 50);
    SortRun run = run_sort(random_design_of(algorithm, random, numbers), numbers,
                           static_cast<OutputKind>(seed % 3));
    if (flip_flops_of(run) <= kMostFlipFlops) return run;
  }
}

TEST_CASE("a sorter's Verilog gives every result in the simulator's cycle, and lints clean") {
  const int algorithm = GENERATE(every_algorithm());
  for (int seed = 0; seed < 20; ++seed) {
    const SortRun run = drawn_run(algorithm, seed);
    CAPTURE(seed, design_label(run.geometry.design));
    const TemporaryFolder folder;
    REQUIRE_THAT(simulate_verilog(run, folder.path()), Catch::StartsWith("PASS"));
    if (seed % 8 == 0)
      CHECK_THAT(test::without_run_report(
                     run_on_sources({"verilator", "verilator"}, "--lint-only", folder.path())),
                 Catch::Equals(""));
  }
}

TEST_CASE("a sorter's testbench fails on a wrong result or cycle") {
  const int algorithm = GENERATE(every_algorithm());
  const SortRun run = run_sort({algorithm}, {.stored = {9, 2, 14, 3}});
  SortRun wrong_result = run;
  std::swap(wrong_result.output.rows[2], wrong_result.output.rows[3]);
  SortRun wrong_cycle = run;
  ++wrong_cycle.output.cycles.back();
  const TemporaryFolder folder;
  CHECK_THAT(simulate_verilog(run, folder.path()), Catch::StartsWith("PASS: 4 outputs"));
  CHECK_THROWS_WITH(simulate_verilog(wrong_result, folder.path()), Catch::Contains("FAIL"));
  CHECK_THROWS_WITH(simulate_verilog(wrong_cycle, folder.path()), Catch::Contains("FAIL"));
}

}  // namespace
}  // namespace sortscape
