// The fast engine beside Verilator running the same design's Verilog, in CPU time.

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <ctime>
#include <exception>
#include <limits>

#include "calibration/synthesis/tools.hpp"
#include "model/random.hpp"
#include "sorters/tns/design.hpp"
#include "sorters/verilog.hpp"

namespace sortscape {
namespace {

constexpr TnsDesign kKeys{.k = 4};
const Design kDesign = kKeys;
constexpr int kRows = 1024, kSets = 256, kRounds = 20;

/// Prints its best time for the clocked run alone: no compiling, construction or loading.
constexpr const char* kHarness = R"(
#include <algorithm>
#include <cstdio>
#include <ctime>
#include "Vtestbench.h"
int main() {
  double best = 1e9;
  for (int round = 0; round < 20; ++round) {
    VerilatedContext context;
    Vtestbench bench(&context);
    bench.eval();
    const std::clock_t start = std::clock();
    while (!context.gotFinish()) {
      bench.clock = !bench.clock;
      bench.eval();
    }
    best = std::min(best, double(std::clock() - start) / CLOCKS_PER_SEC);
  }
  std::printf("seconds %g\n", best);
})";

Numbers random_u32(std::uint64_t seed) {
  Random random(seed);
  Numbers numbers{.stored = std::vector<std::uint64_t>(kRows)};
  for (std::uint64_t& stored : numbers.stored) stored = random.next() >> 32;
  return numbers;
}

/// The testbench aborts on a wrong output, so a time is that of a right sort.
double verilator_seconds(const SortRun& run) {
  const TemporaryFolder folder;
  TextFiles files = circuit_files(run);
  files.merge(testbench_files(run));
  files["harness.cpp"] = kHarness;
  write_files(folder.path(), files);
  std::vector<std::string> arguments{"--cc",         "--exe",     "--build",     "-O3",
                                     "--x-assign",   "fast",      "--x-initial", "fast",
                                     "--top-module", "testbench", "-MAKEFLAGS",  "OPT_FAST=-O3"};
  for (const auto& [name, text] : files) {
    if (!name.ends_with(".hex")) arguments.push_back(name);
  }
  run_tool({"verilator", "verilator"}, arguments, folder.path());
  const std::string program = folder.path() / "obj_dir" / "Vtestbench";
  const std::string printed = run_tool({program.c_str(), "verilator"}, {}, folder.path());
  return std::stod(printed.substr(printed.rfind(' ')));
}

/// Takes turns over many sets, since a branch predictor learns one by heart.
template <typename Item, typename Work>
double best_seconds(const std::vector<Item>& items, Work work) {
  double best = std::numeric_limits<double>::infinity();
  for (int round = 0; round < kRounds; ++round) {
    const std::clock_t start = std::clock();
    for (const Item& item : items) work(item);
    best =
        std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / items.size());
  }
  return best;
}

void compare() {
  std::vector<Numbers> sets;
  std::vector<FastEngine> engines;
  engines.reserve(kSets);
  for (int seed = 0; seed < kSets; ++seed)
    engines.emplace_back(sets.emplace_back(random_u32(seed)));
  const SortRun run = run_sort(kDesign, sets[0]);
  const double verilator = verilator_seconds(run);
  fmt::print("{} x u32, k = {}, {} cycles\n  {:<34}{:9.1f} us\n", kRows, kKeys.k,
             run.activity.cycles, "Verilator", verilator * 1e6);
  const auto print = [&](const char* name, double seconds) {
    fmt::print("  {:<34}{:9.1f} us {:7.0f} x   target 100 {}\n", name, seconds * 1e6,
               verilator / seconds, verilator >= 100 * seconds ? "met" : "MISSED");
  };
  print("fast engine, data prepared",
        best_seconds(engines, [](const FastEngine& engine) { engine.simulate(kDesign); }));
  print("fast engine, with its own sort",
        best_seconds(sets, [](const Numbers& numbers) { FastEngine(numbers).simulate(kDesign); }));
}

}  // namespace
}  // namespace sortscape

int main() try { sortscape::compare(); } catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
