#include <set>

#include "calibration/synthesis/tools.hpp"
#include "io/files.hpp"
#include "sim/random_cases.hpp"
#include "sorters/verilog.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"
#include "support/verilator.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

std::vector<std::string> with_sources(std::vector<std::string> arguments,
                                      const std::filesystem::path& folder) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == ".v") arguments.push_back(entry.path().filename());
  }
  return arguments;
}

std::string run_testbench(const std::filesystem::path& folder) {
  CHECK(run_tool({"iverilog", "iverilog"}, with_sources({"-g2012"}, folder), folder).empty());
  return run_tool({"vvp", "iverilog"}, {"a.out"}, folder);
}

constexpr int kUngroupedSeeds = 80;

SortRun seeded_run(int seed) {
  Random random(seed);
  const Numbers numbers = random_numbers(random, 70);
  TnsDesign design;
  do {
    design = (seed < kUngroupedSeeds ? random_design : random_grouped_design)(random, numbers);
  } while (design.k * design.stages() > 64);
  design.clock_gating = random.below(2) == 0;
  design.row_gating = random.below(2) == 0;
  return run_sort(design, numbers);
}

TEST_CASE("the Verilog outputs every row in the simulator's cycle, and lints clean") {
  std::set<std::pair<SearchRule, LifoPolicy>> kinds;
  for (int seed = 0; seed < kUngroupedSeeds + 40; ++seed) {
    CAPTURE(seed);
    const SortRun run = seeded_run(seed);
    const TnsDesign design = tns_design(run.geometry.design);
    kinds.emplace(design.search, design.lifo_policy);
    const TemporaryFolder folder;
    write_files(folder.path(), circuit_files(run));
    write_files(folder.path(), testbench_files(run));
    CHECK_THAT(run_testbench(folder.path()), Catch::StartsWith("PASS"));
    if (seed % 4 != 0) continue;
    CHECK(test::without_run_report(run_tool({"verilator", "verilator"},
                                            with_sources({"--lint-only"}, folder.path()),
                                            folder.path()))
              .empty());
  }
  CHECK(kinds.size() == 5);
}

TEST_CASE("rtl writes the paper's example, and its testbench fails on a wrong row or cycle") {
  const test::Scratch scratch;
  const std::string config = scratch.write(
      "example.toml",
      "tech = 'paper'\ndesign.k = 3\nworkload = { format = 'u4', values = [2, 3, 9, 6, 14, 14] }");
  const std::string folder = scratch.path("a folder");
  REQUIRE(test::run({"rtl", config, "--out", folder}).status == 0);
  CHECK(read_file(folder + "/expected.hex") == "0 4\n1 5\n3 6\n2 7\n4 9\n5 a\n");
  CHECK_THAT(run_testbench(folder), Contains("PASS: 6 outputs in 10 cycles"));
  for (const char* wrong :
       {"0 4 1 5 3 6 2 7 5 9 4 a", "0 4 1 5 3 6 2 7 4 8 5 a", "0 4 1 5 3 6 2 7 4 9 5 b"}) {
    write_file(folder + "/expected.hex", wrong);
    CHECK_THROWS_WITH(run_testbench(folder), Contains("FAIL"));
  }
}

}  // namespace
}  // namespace sortscape
