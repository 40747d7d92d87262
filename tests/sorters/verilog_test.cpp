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
SortRun drawn_run(int algorithm, int seed, Numbers (*draw)(Random&, int)) {
  constexpr int kMostFlipFlops = 2500;
  for (Random random(seed);;) {
    const Numbers numbers = draw(random, 50);
    SortRun run = run_sort(random_design_of(algorithm, random, numbers), numbers,
                           static_cast<OutputKind>(seed % 3));
    if (flip_flops_of(run) <= kMostFlipFlops) return run;
  }
}

void check_verilog(int algorithm, Numbers (*draw)(Random&, int)) {
  for (int seed = 0; seed < 20; ++seed) {
    const SortRun run = drawn_run(algorithm, seed, draw);
    CAPTURE(seed, design_label(run.geometry.design));
    const TemporaryFolder folder;
    REQUIRE_THAT(simulate_verilog(run, folder.path()), Catch::StartsWith("PASS"));
    if (seed % 8 == 0)
      CHECK_THAT(test::without_run_report(
                     run_on_sources({"verilator", "verilator"}, "--lint-only", folder.path())),
                 Catch::Equals(""));
  }
}

TEST_CASE("a sorter's Verilog gives every result in the simulator's cycle, and lints clean") {
  check_verilog(GENERATE(every_algorithm()), random_numbers);
}

TEST_CASE("so does its Verilog as a queue") {
  check_verilog(GENERATE(every_queue()), random_queue);
}

void check_testbench(int algorithm, const Numbers& numbers) {
  const SortRun run = run_sort({algorithm}, numbers);
  SortRun wrong_result = run;
  std::swap(wrong_result.output.rows[2], wrong_result.output.rows[3]);
  SortRun wrong_cycle = run;
  ++wrong_cycle.output.cycles.back();
  const TemporaryFolder folder;
  CHECK_THAT(simulate_verilog(run, folder.path()), Catch::StartsWith("PASS: 4 outputs"));
  CHECK_THROWS_WITH(simulate_verilog(wrong_result, folder.path()), Catch::Contains("FAIL"));
  CHECK_THROWS_WITH(simulate_verilog(wrong_cycle, folder.path()), Catch::Contains("FAIL"));
}

TEST_CASE("a sorter's testbench fails on a wrong result or cycle") {
  check_testbench(GENERATE(every_algorithm()), {.stored = {9, 2, 14, 3}});
}

TEST_CASE("so does a queue's") {
  check_testbench(GENERATE(every_queue()),
                  {.stored = {9, 2, 14, 3}, .pops = {2, 4, 4, 4}, .capacity = 3});
}

}  // namespace
}  // namespace sortscape
