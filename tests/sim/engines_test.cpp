#include <algorithm>
#include <nlohmann/json.hpp>
#include <numeric>
#include <sstream>
#include <thread>

#include "data/number_text.hpp"
#include "io/files.hpp"
#include "sim/random_cases.hpp"
#include "sorters/keys.hpp"
#include "sorters/simulate.hpp"
#include "sorters/tns/counts.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Cycles = std::vector<std::uint64_t>;

struct Result {
  Activity activity;
  Output output;
};

/// Runs both engines and requires them to agree on everything.
Result run_both(const TnsDesign& keys, const Numbers& numbers) {
  const Design design = keys;
  Result step;
  Result fast;
  step.activity = simulate_step(design, numbers, &step.output);
  fast.activity = FastEngine(numbers).simulate(design, &fast.output);
  REQUIRE(fast.output.rows == step.output.rows);
  REQUIRE(fast.output.cycles == step.output.cycles);
  for (int stage = 0; stage < keys.stages(); ++stage) {
    for (const auto& [name, index, help] : sorter_of(design).counters(design)) {
      const std::uint64_t fast_count = fast.activity.stages[stage][index];
      const std::uint64_t step_count = step.activity.stages[stage][index];
      if (fast_count == step_count) continue;
      FAIL(name << " of stage " << stage << ": fast " << fast_count << ", step " << step_count);
    }
  }
  REQUIRE(fast.activity == step.activity);
  return step;
}

Numbers numbers_of(const std::string& format, const std::string& values) {
  Numbers numbers{.format = parse_format(format)};
  std::istringstream words(values);
  for (std::string word; words >> word;) {
    numbers.stored.push_back(parse_number(word, numbers.format));
  }
  return numbers;
}

Cycles output_cycles(const TnsDesign& design, const std::string& format,
                     const std::string& values) {
  return run_both(design, numbers_of(format, values)).output.cycles;
}

template <class Enum>
Enum named(std::span<const std::string_view> names, const std::string& name) {
  const auto found = std::find(names.begin(), names.end(), name);
  REQUIRE(found != names.end());
  return static_cast<Enum>(found - names.begin());
}

TnsDesign design_from(const nlohmann::json& json) {
  TnsDesign design;
  design.search = named<SearchRule>(kSearchNames, json.at("algorithm"));
  design.lifo_policy = named<LifoPolicy>(design_key_named("lifo_policy").choices,
                                         json.value("lifo_policy", "paper"));
  design.k = json.value("k", design.k);
  design.banks = json.at("banks");
  design.bits_per_digit = json.value("bits_per_digit", 1);
  for (const int width : json.value("slices", std::vector<int>{})) design.slices.push_back(width);
  if (json.contains("fifo_depth") && json["fifo_depth"] != "auto") {
    design.fifo_depth = json["fifo_depth"];
  }
  return design;
}

Numbers numbers_from(const nlohmann::json& json) {
  std::string values;
  for (const auto& value : json.at("values")) values += value.dump() + " ";
  Numbers numbers = numbers_of(json.at("format"), values);
  numbers.order = named<Order>(kOrderNames, json.at("order"));
  numbers.take = json.value("take", 0);
  return numbers;
}

std::vector<std::uint32_t> stable_order(const Numbers& numbers) {
  std::vector<std::uint32_t> rows(numbers.stored.size());
  std::iota(rows.begin(), rows.end(), 0U);
  const auto key = [&](std::uint32_t row) {
    return sort_key(numbers.stored[row], numbers.format, numbers.order);
  };
  std::stable_sort(rows.begin(), rows.end(), [&](auto a, auto b) { return key(a) < key(b); });
  rows.resize(numbers.outputs());
  return rows;
}

}  // namespace

TEST_CASE("the paper's worked examples") {
  const std::string six = "2 3 9 6 14 14";
  CHECK(output_cycles({.search = SearchRule::BitTraversal}, "u4", six) ==
        Cycles{4, 8, 12, 16, 20, 24});
  CHECK(output_cycles({.k = 3}, "u4", six) == Cycles{4, 5, 6, 7, 9, 10});
  CHECK(output_cycles({.k = 1, .banks = 2}, "u4", "9 2 14 3") == Cycles{4, 5, 7, 8});
  CHECK(output_cycles({.k = 1, .slices = {2, 2}}, "u4", "9 2 14 3") == Cycles{4, 5, 6, 7});
  CHECK(output_cycles({.k = 1, .bits_per_digit = 2}, "u4", "9 2 14 3") == Cycles{2, 3, 4, 5});
  CHECK(output_cycles({.k = 2}, "f16", "4.079 0.91 -1.625 -1.5") == Cycles{9, 10, 11, 12});
  CHECK(output_cycles({.k = 2}, "i4", "-7 6 -2 3") == Cycles{2, 3, 4, 5});
  CHECK(output_cycles({.k = 1, .bits_per_digit = 2}, "u4", "3 0 1 2 12") == Cycles{2, 3, 4, 5, 6});
  CHECK(output_cycles({.k = 3, .bits_per_digit = 2}, "u4", "3 0 1 2 12") == Cycles{2, 3, 4, 5, 8});
}

TEST_CASE("the counts of a run small enough to follow") {
  // Columns read: 0 1 2 3 | none | 2 | 1 | 2 3. Columns 0 to 3 hold 3, 3, 5 and 2 ones.
  const Activity activity = run_both({.k = 3}, numbers_of("u4", "2 3 9 6 14 14")).activity;
  CHECK(activity.cycles == 10);
  CHECK(stage_counts(activity, 0) == StageActivity{.searches = 5,
                                                   .rows_loaded = 6 + 1 + 1 + 3 + 2,
                                                   .reads = 8,
                                                   .rows_sensed = 6 + 3 + 2 + 2 + 1 + 3 + 2 + 2,
                                                   .levels_read = 3 + 1 + 2 + 1 + 1 + 2 + 2 + 0,
                                                   .ones_read = 12,
                                                   .all_levels_read = 13 + 5 + 3 + 7,
                                                   .all_ones_read = 28,
                                                   .records = 4,
                                                   .reloads = 4,
                                                   .outputs = 6});
}

TEST_CASE("reads count the stored bits, not the key") {
  Numbers numbers = numbers_of("u4", "13");
  numbers.order = Order::Descending;
  const StageActivity counts = stage_counts(run_both({.bits_per_digit = 2}, numbers).activity, 0);
  CHECK(counts.levels_read == 3);
  CHECK(counts.ones_read == 2);
}

TEST_CASE("both engines give the rows and cycles of an independent model") {
  std::istringstream lines(read_file(test::source_path("tests/sim/cycle_vectors.jsonl")));
  int count = 0;
  for (std::string line; std::getline(lines, line); ++count) {
    INFO(line);
    const auto vector = nlohmann::json::parse(line);
    const Output output =
        run_both(design_from(vector.at("design")), numbers_from(vector.at("workload"))).output;
    REQUIRE(output.rows == vector.at("rows").get<std::vector<std::uint32_t>>());
    REQUIRE(output.cycles == vector.at("cycles").get<Cycles>());
  }
  CHECK(count == 300);
}

TEST_CASE("on random designs and data the engines agree, and sort stably") {
  for (int seed = 0; seed < 8000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Numbers numbers = random_numbers(random, seed % 20 == 0 ? 600 : 40);
    REQUIRE(run_both(random_design(random, numbers), numbers).output.rows == stable_order(numbers));
  }
}

TEST_CASE("the engines agree on row groups, which change no cycle and no other count") {
  for (int seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Numbers numbers = random_numbers(random, 80);
    TnsDesign design = random_grouped_design(random, numbers);
    auto grouped = run_both(design, numbers);
    REQUIRE(grouped.output.rows == stable_order(numbers));
    if (design.read_ahead) continue;
    design.group_rows = kNoGroups;
    for (Counts& counts : grouped.activity.stages)
      std::fill(counts.begin() + kUngroupedCounters, counts.end(), 0);
    REQUIRE(FastEngine(numbers).simulate(design) == grouped.activity);
  }
}

TEST_CASE("read-ahead costs one cycle for each restart, and the groups are counted as they fall") {
  // Rows {0 1} {2 3} {4}. Cycles: fetch; column 0; column 1 and three reloads of it; the record of
  // column 0 was dropped, so 12 takes a fetch and a read.
  const Numbers numbers{.format = {.bits = 4}, .stored = {3, 0, 1, 2, 12}};
  const auto run = run_both({.k = 1,
                             .bits_per_digit = 2,
                             .lifo_policy = LifoPolicy::PopOnReload,
                             .group_rows = 2,
                             .read_ahead = true},
                            numbers);
  CHECK(run.output.cycles == std::vector<std::uint64_t>{3, 4, 5, 6, 8});
  const StageActivity counts = stage_counts(run.activity, 0);
  CHECK(counts.groups_loaded == 3 + 2 + 2 + 1 + 1);
  CHECK(counts.groups_read == 3 + 2 + 2 + 2 + 1 + 1);
  CHECK(counts.groups_written == 3 + 2);
  CHECK(counts.rows_restarted == 5 + 1);
}

TEST_CASE("a LIFO of 64 entries fills, and is spent all at once") {
  for (const std::uint64_t flip : {std::uint64_t{0}, ~std::uint64_t{0}}) {
    Numbers numbers{.format = {.bits = 64}};
    for (int ones = 0; ones <= 64; ++ones) numbers.stored.push_back(low_bits(ones) ^ flip);
    for (const LifoPolicy policy : {LifoPolicy::Paper, LifoPolicy::Ideal}) {
      CHECK(stage_counts(run_both({.k = 64, .lifo_policy = policy}, numbers).activity, 0).records ==
            64);
    }
  }
}

TEST_CASE("one engine serves many threads while its cache turns over") {
  Random random(1);
  Numbers numbers;
  for (int row = 0; row < 20'000; ++row) numbers.stored.push_back(random.next() >> 32);
  std::vector<TnsDesign> designs;
  for (int cut = 1; cut < 32; ++cut) designs.push_back({.slices = {cut, 32 - cut}});
  const FastEngine shared(numbers);
  std::vector<std::vector<Activity>> results(3);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (std::vector<Activity>& result : results) {
      threads.emplace_back([&] {
        for (const TnsDesign& design : designs) result.push_back(shared.simulate(design));
      });
    }
  }
  for (std::size_t at = 0; at < designs.size(); ++at) {
    const Activity alone = FastEngine(numbers).simulate(designs[at]);
    for (const std::vector<Activity>& result : results) REQUIRE(result[at] == alone);
  }
}

}  // namespace sortscape
