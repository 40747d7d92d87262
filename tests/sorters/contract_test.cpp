// What every sorter in the list must do. A new one is tested here without a line of its own.

#include <map>
#include <numeric>
#include <set>

#include "config/keys.hpp"
#include "explore/point.hpp"
#include "sorters/errors.hpp"
#include "sorters/price.hpp"
#include "sorters/random_design.hpp"
#include "sorters/simulate.hpp"
#include "sorters/tns/design.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

std::vector<std::uint32_t> rows_in_order(const Numbers& numbers) {
  std::vector<std::uint32_t> rows(numbers.stored.size());
  std::iota(rows.begin(), rows.end(), 0U);
  std::ranges::stable_sort(rows, {}, [&](std::uint32_t row) {
    return sort_key(numbers.stored[row], numbers.format, numbers.order);
  });
  rows.resize(numbers.outputs());
  return rows;
}

TEST_CASE("a sorter's two engines agree, and give the stable order") {
  const int algorithm = GENERATE(every_algorithm());
  for (int seed = 0; seed < 400; ++seed) {
    Random random(seed);
    const Numbers numbers = random_numbers(random, 80);
    const Design design = random_design_of(algorithm, random, numbers);
    CAPTURE(seed, design_label(design));
    Output fast;
    Output step;
    const Activity activity = FastEngine(numbers).simulate(design, &fast);
    REQUIRE(simulate_step(design, numbers, &step) == activity);
    REQUIRE(step.rows == rows_in_order(numbers));
    REQUIRE(step == fast);
    REQUIRE(activity.cycles == step.cycles.back());
    REQUIRE(activity.stage_count == sorter_of(design).stages(design));

    // Shards store only the counts that have a name.
    Counts unnamed = activity.stages[0];
    for (const Counter& counter : sorter_of(design).counters(design)) unnamed.at(counter.index) = 0;
    REQUIRE(unnamed == Counts{});
  }
}

TEST_CASE("random designs reach both ends of a key's range, and each value that a search tries") {
  const int algorithm = GENERATE(every_algorithm());
  std::set<std::pair<int, std::int64_t>> drawn;
  for (int seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const Numbers numbers = random_numbers(random, 80);
    const Design design = random_design_of(algorithm, random, numbers);
    for (const SlottedKey& key : sorter_of(design).about.keys)
      drawn.emplace(key.slot, key.of(design));
  }
  // The keys of TNS limit each other, and engines_test.cpp draws them together.
  for (const SlottedKey& key : sorters()[algorithm]->about.keys) {
    if (key.type != KeyType::Integer ||
        std::ranges::count(tns_keys().all(), key.slot, &SlottedKey::slot) > 0)
      continue;
    std::vector<std::int64_t> wanted{key.min, key.max};
    add_all(wanted, key.searched);
    for (const std::int64_t value : wanted) {
      CAPTURE(key.name, value);
      CHECK(drawn.contains({key.slot, value}));
    }
  }
}

TEST_CASE("a sorter's one answer for a point agrees with its description") {
  const int algorithm = GENERATE(every_algorithm());
  const Technology technology = prepare(resolve(load_technology("rram-45nm")));
  for (int seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Numbers numbers = random_numbers(random, 80);
    const Geometry geometry{random_design_of(algorithm, random, numbers), numbers.format,
                            numbers.order, static_cast<int>(numbers.rows())};
    CAPTURE(seed, design_label(geometry.design));
    const Outcome outcome{FastEngine(numbers).simulate(geometry.design)};
    const DeviceOptions device;
    Pricing pricing(geometry, outcome, technology, device);
    REQUIRE(pricing.limit() == check_design(geometry, &technology));
    if (pricing.limit() != nullptr) continue;
    const auto& [limit, memory, io] = pricing.quote().hardware;
    REQUIRE(StoredCells(geometry, memory).widths() == StoredCells(geometry).widths());
    REQUIRE((pricing.quote().loading.time_us == 0) == io.streams);
    REQUIRE(circuit_sizes(geometry, outcome.activity).at(0).kind.check == Check::Logic);
    // A metric is the same whether it is asked for alone or with all others.
    const Metrics all = measure(geometry, outcome, technology);
    const auto metric = static_cast<std::size_t>(seed) % kMetrics.size();
    REQUIRE(pricing.metrics(MetricSet().set(metric)).values[metric] == all.values[metric]);
  }
}

TEST_CASE("keys that are only priced change no count, and every cost has a name") {
  const int algorithm = GENERATE(every_algorithm());
  const Technology technology = prepare(resolve(load_technology("rram-45nm")));
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Numbers numbers = random_numbers(random, 80);
    const Geometry geometry{random_design_of(algorithm, random, numbers), numbers.format,
                            numbers.order, static_cast<int>(numbers.rows())};
    CAPTURE(seed, design_label(geometry.design));
    Design plain = geometry.design;
    for (const SlottedKey* key : all_design_keys()) {
      if (!key->changes_cycles()) key->set(plain, key->initial);
    }
    const Activity activity = FastEngine(numbers).simulate(geometry.design);
    REQUIRE(FastEngine(numbers).simulate(plain) == activity);
    if (check_design(geometry, &technology) != nullptr) continue;
    const Bill bill = price(geometry, activity, technology).bill;
    Cost named;
    for (std::size_t part = 0; part < sorter_of(plain).about.components.size(); ++part)
      named += bill.parts.at(part);
    REQUIRE(named.area_um2 == bill.total().area_um2);
    REQUIRE(named.energy_fj == bill.total().energy_fj);
    REQUIRE(std::min({named.area_um2, named.energy_fj, bill.period_ns()}) > 0);
  }
}

TEST_CASE("a design's label and its config both tell it from every other") {
  std::map<std::string, Design> labelled;
  for (int seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const Numbers numbers = random_numbers(random, 80);
    const Design design = random_design_of(seed % std::ssize(sorters()), random, numbers);
    CAPTURE(seed, design_label(design));
    REQUIRE(canonical(design, key_bits(numbers.format, numbers.order)) == design);
    REQUIRE(labelled.emplace(design_label(design), design).first->second == design);
    const std::string toml = config_toml({.design = design});
    const Design read = apply_all(parse_settings(toml, "in.toml"), "in.toml").design;
    for (const SlottedKey& key : sorter_of(design).about.keys)
      REQUIRE(key.of(read) == key.of(design));
    // The keys of other sorters are not written, and reading resets them.
    REQUIRE(canonical(read, key_bits(numbers.format, numbers.order)) == design);
  }
}

TEST_CASE("a design's family follows from its keys") {
  CHECK(family_name(TnsDesign{.slices = {32}, .cells = Cells::Pseudo}) == "basic TNS");
  CHECK(family_name(TnsDesign{.banks = 8}) == "multi-bank");
  CHECK(family_name(TnsDesign{.slices = {8, 24}, .banks = 8}) == "bit-slice");
  CHECK(family_name(TnsDesign{.bits_per_digit = 2, .banks = 8}) == "multi-level");
  CHECK(family_name(TnsDesign{.bits_per_digit = 2, .cells = Cells::Pseudo}) ==
        "pseudo multi-level");
  CHECK(family_name(TnsDesign{.slices = {8, 24}, .bits_per_digit = 2}) ==
        "bit-slice + multi-level");
  CHECK(family_name(TnsDesign{.search = SearchRule::ColumnSkip, .banks = 8}) == "column-skip");
}

}  // namespace
}  // namespace sortscape
