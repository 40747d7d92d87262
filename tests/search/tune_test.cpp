#include <numeric>
#include <set>

#include "explore/evaluate.hpp"
#include "explore/search/key_values.hpp"
#include "explore/search/search.hpp"
#include "sorters/keys.hpp"
#include "sorters/sorter.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

Config small_config(const std::string& more) {
  return make_config(
      parse_settings("tech = \"rram-45nm\"\nworkload.distribution = \"random\"\n" + more,
                     "test.toml"),
      "test.toml");
}

/// The best ranking cost of all designs, by the route that `estimate` takes.
std::optional<double> best_by_listing(const Point& point, const SorterSpace& space,
                                      const Goal& goal) {
  const std::vector<Design> all = space.all();
  std::optional<double> best;
  for (const Design& design : std::set(all.begin(), all.end())) {
    Point one = point;
    one.geometry.design = design;
    if (check_design(one.geometry, &one.technology) != nullptr) continue;
    const Metrics metrics = evaluate(one).metrics;
    const double cost = as_cost(goal.rank_by, metrics[goal.rank_by]);
    if (std::ranges::all_of(goal.constraints, [&](const auto& of) { return of.allows(metrics); }))
      best = std::min(cost, best.value_or(cost));
  }
  return best;
}

std::optional<Result> tune_sorter(const Point& point, int algorithm, const Goal& goal,
                                  const SearchOptions& options) {
  Search search(point, goal, options);
  search.climb(algorithm);
  const std::vector<Priced>& leaders = search.archive().leaders();
  return leaders.empty() ? std::nullopt : std::optional(search.archive().result(leaders[0].design));
}

}  // namespace

TEST_CASE("slicings are counted, and every move gives a valid one") {
  for (const int bits : {1, 2, 7, 12}) {
    const std::vector<std::int64_t> all = every_slicing(bits);
    const std::set distinct(all.begin(), all.end());
    CHECK(static_cast<double>(distinct.size()) == count_slicings(bits));
    std::set<std::int64_t> reached{0};
    for (std::vector<std::int64_t> open{0}; !open.empty();) {
      const std::int64_t from = open.back();
      open.pop_back();
      for (const std::int64_t next : slicings_around(from, bits, true)) {
        if (reached.insert(next).second) open.push_back(next);
      }
    }
    CHECK(reached == distinct);
  }
  for (const std::int64_t slicing :
       slicings_around(std::bit_cast<std::int64_t>(Slices{1, 62, 1}), 64, true)) {
    const auto slices = std::bit_cast<Slices>(slicing);
    CHECK(std::accumulate(slices.begin(), slices.end(), 0) == 64);
  }
}

TEST_CASE("every declared key has values to search, its default among them") {
  const Geometry shape{.format = {.bits = 16}, .rows = 359};
  for (const SlottedKey* key : all_design_keys()) {
    CAPTURE(key->name);
    const KeyValues values(*key, shape);
    CHECK(values.has(key->initial));
    CHECK(static_cast<double>(values.all().size()) == values.count());
    CHECK_FALSE(values.around(key->initial, Reach::Near).empty());
  }
}

TEST_CASE("a tuned sorter keeps its pins, and estimate gives its numbers again") {
  const Config written = small_config(
      "workload.format = \"u8\"\nworkload.count = 40\nworkload.trials = 2\n"
      "design.k = 3\ndesign.cells = \"pseudo\"\n");
  const Point point = load_point(written);
  for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm) {
    CAPTURE(algorithm);
    const auto best =
        tune_sorter(point, algorithm, {}, {.allowed = pinned_keys(written), .effort = 0.02});
    REQUIRE(best);
    Design pinned = best->geometry.design;
    for (const char* name : {"k", "cells"})
      design_key_named(name).set(pinned, design_key_named(name).of(written.design));
    CHECK(canonical(pinned, 8) == best->geometry.design);
    CHECK(best->geometry.design.algorithm == algorithm);
    Point again = point;
    again.geometry = best->geometry;
    CHECK(evaluate(again).metrics.values == best->metrics.values);
  }
}

TEST_CASE("a search finds the best design of a space that it does not list") {
  const Point point = load_point(small_config("workload.format = \"u6\"\nworkload.count = 24\n"));
  Allowed allowed;
  for (const SlottedKey* key : all_design_keys()) allowed[key->name] = {key->initial};
  allowed.erase("slices");
  allowed["k"] = {1, 2, 3, 4};
  allowed["bits_per_digit"] = {1, 2, 3};
  allowed["banks"] = {1, 2, 3, 6};
  allowed["cells"] = {0, 1};
  const SorterSpace space(point, 0, allowed);
  const double area = evaluate(point).metrics[Metric::Area];
  const Goal goal =
      GENERATE_COPY(Goal{}, Goal{Metric::Throughput, {{Metric::Area, true, 1.5 * area}}});

  Search search(point, goal, {.allowed = allowed, .effort = 0.02});
  search.climb(0);
  CHECK_FALSE(search.is_exhausted(0));
  CHECK(search.archive().leaders().at(0).cost == best_by_listing(point, space, goal));
  CHECK_FALSE(tune_sorter(point, 0, {Metric::Fom, {{Metric::Area, true, 1e-12}}},
                          {.allowed = allowed, .effort = 0.01}));
}

TEST_CASE("the simulations of a large input are bounded") {
  const Point point = load_point(small_config("workload.count = 20000\nworkload.format = \"u16\""));
  Search search(point, {}, {.effort = 0.03});
  search.climb(0);
  CHECK(search.archive().done().simulations <= 14);
  CHECK(search.archive().leaders().at(0).metrics[Metric::Fom] > 0);
}

}  // namespace sortscape
