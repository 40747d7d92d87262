// The engines beside std::sort of the same numbers. Times are this thread's CPU time.

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <map>
#include <queue>
#include <string>
#include <vector>

#include "data/generators.hpp"
#include "model/random.hpp"
#include "sorters/simulate.hpp"
#include "sorters/sorter.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape {
namespace {

const Design kBasic = TnsDesign{.k = 4};

Numbers random_u32(std::int64_t rows, std::uint64_t seed) {
  Random random(seed);
  Numbers numbers{.stored = std::vector<std::uint64_t>(rows)};
  for (std::uint64_t& stored : numbers.stored) stored = random.next() >> 32;
  return numbers;
}

/// A branch predictor learns one small set by heart, so each benchmark takes turns over many.
std::vector<Numbers> data_sets(std::int64_t rows) {
  std::vector<Numbers> sets(std::clamp<std::int64_t>((1 << 22) / rows, 1, 256));
  for (std::size_t set = 0; set < sets.size(); ++set) sets[set] = random_u32(rows, set);
  return sets;
}

template <class Item, class Work>
void take_turns(benchmark::State& state, const std::vector<Item>& items, Work work) {
  std::size_t turn = 0;
  while (state.KeepRunning()) benchmark::DoNotOptimize(work(items[turn++ % items.size()]));
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void std_sort(benchmark::State& state) {
  std::vector<std::uint32_t> values;
  take_turns(state, data_sets(state.range(0)), [&](const Numbers& numbers) {
    values.assign(numbers.stored.begin(), numbers.stored.end());
    std::sort(values.begin(), values.end());
    return values.front();
  });
}

void prepared(benchmark::State& state, const Design& design) {
  std::vector<FastEngine> engines;
  for (Numbers& numbers : data_sets(state.range(0))) {
    engines.emplace_back(std::move(numbers)).simulate(design);
  }
  take_turns(state, engines, [&](const FastEngine& engine) { return engine.simulate(design); });
}

/// Copies the numbers, sorts them, builds the tables and simulates.
void from_scratch(benchmark::State& state) {
  take_turns(state, data_sets(state.range(0)),
             [](const Numbers& numbers) { return FastEngine(numbers).simulate(kBasic); });
}

/// As a large sweep asks: 2,576 designs of two and three slices, k fastest, on one new engine.
void sliced_sweep(benchmark::State& state) {
  std::vector<Slices> slicings;
  for (int first = 1; first < 32; ++first) slicings.push_back({first, 32 - first});
  for (int first = 2; first <= 10; first += 2) {
    for (const int second : {4, 8, 12}) slicings.push_back({first, second, 32 - first - second});
  }
  std::vector<Design> designs;
  for (const Slices& slices : slicings) {
    for (int bits = 1; bits <= 4; ++bits) {
      for (int turn = 0; turn < 14; ++turn) {
        designs.push_back(TnsDesign{.k = 1 + turn / 2,
                                    .slices = slices,
                                    .bits_per_digit = bits,
                                    .fifo_depth = turn % 2 == 0 ? kAutoFifoDepth : 2});
      }
    }
  }
  take_turns(state, data_sets(state.range(0)), [&](const Numbers& numbers) {
    const FastEngine engine(numbers);
    Activity sum;
    for (const Design& design : designs) sum += engine.simulate(design);
    return sum;
  });
  state.SetItemsProcessed(state.items_processed() * designs.size());
}

void step(benchmark::State& state) {
  take_turns(state, data_sets(state.range(0)),
             [](const Numbers& numbers) { return simulate_step(kBasic, numbers); });
}

/// A million operations of the hold model on `entries` entries.
std::vector<Numbers> holds(benchmark::State& state) {
  return {generate_holds(
      {.job = Job::Queue, .distribution = "random", .count = state.range(0), .pushes = 500'000},
      0)};
}

void std_queue(benchmark::State& state) {
  take_turns(state, holds(state), [](const Numbers& numbers) {
    std::priority_queue<std::uint32_t, std::vector<std::uint32_t>, std::greater<>> held;
    std::uint32_t sum = 0;
    numbers.each_operation([&](std::uint32_t index) { held.push(numbers.stored[index]); },
                           [&] {
                             sum += held.top();
                             held.pop();
                           });
    return sum;
  });
}

void queue(benchmark::State& state, const Design& design) {
  take_turns(state, holds(state),
             [&](const Numbers& numbers) { return FastEngine(numbers).simulate(design); });
}

BENCHMARK(std_queue)->Arg(1024);
BENCHMARK_CAPTURE(queue, tns, kBasic)->Arg(1024);
BENCHMARK_CAPTURE(queue, grouped,
                  TnsDesign{.k = 4,
                            .bits_per_digit = 2,
                            .lifo_policy = LifoPolicy::PopOnReload,
                            .group_rows = 32})
    ->Arg(1024);
BENCHMARK_CAPTURE(queue, heap, Design{algorithm_named("heap")})->Arg(1024);
BENCHMARK_CAPTURE(queue, systolic, Design{algorithm_named("systolic")})->Arg(1024);
BENCHMARK(std_sort)->Arg(1024)->Arg(kMaxNumbers);
BENCHMARK_CAPTURE(prepared, tns, kBasic)->Arg(1024)->Arg(1 << 20);
BENCHMARK_CAPTURE(prepared, sliced, TnsDesign{.k = 4, .slices = {8, 24}})->Arg(1024);
BENCHMARK(sliced_sweep)->Arg(1024);
BENCHMARK(from_scratch)->Arg(4)->Arg(1024)->Arg(kMaxNumbers);
BENCHMARK(step)->Arg(1024)->Arg(32768);

class RatioReporter : public benchmark::ConsoleReporter {
 public:
  RatioReporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      double& best = numbers_per_second_[run.benchmark_name()];
      best = std::max(best, run.counters.at("items_per_second").value);
    }
  }

  void Finalize() override {
    const std::string most = std::to_string(kMaxNumbers);
    fmt::print("\nTime a number, as a ratio\n");
    ratio("one simulation / std::sort, 1024", "prepared/tns/1024", "std_sort/1024", 0.6);
    ratio("simulation of 2^20 / of 1024", "prepared/tns/1048576", "prepared/tns/1024", 1.5);
    ratio("sliced simulation in a sweep / std::sort", "sliced_sweep/1024", "std_sort/1024", 1.3);
    ratio("sort and simulation / std::sort, 2^24", "from_scratch/" + most, "std_sort/" + most, 3);
    for (const std::string design : {"tns", "grouped", "heap", "systolic"})
      ratio((design + " queue / std::priority_queue").c_str(), "queue/" + design + "/1024",
            "std_queue/1024", 10);
    if (!numbers_per_second_.contains("from_scratch/" + most)) return;
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    print_figure("peak bytes per number, 2^24", 1024.0 * usage.ru_maxrss / kMaxNumbers, 64);
  }

 private:
  static void print_figure(const char* name, double value, double target) {
    fmt::print("  {:<42}{:6.2f}   target {:<4} {}\n", name, value, target,
               value <= target ? "met" : "MISSED");
  }

  void ratio(const char* name, const std::string& ours, const std::string& base, double target) {
    if (!numbers_per_second_.contains(ours) || !numbers_per_second_.contains(base)) return;
    print_figure(name, numbers_per_second_[base] / numbers_per_second_[ours], target);
  }

  std::map<std::string, double> numbers_per_second_;  ///< the best of any repetitions
};

}  // namespace
}  // namespace sortscape

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  sortscape::RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  benchmark::Shutdown();
}
