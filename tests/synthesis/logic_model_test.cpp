#include <cmath>
#include <set>

#include "config/technology_file.hpp"
#include "explore/point.hpp"
#include "sim/random_cases.hpp"
#include "sorters/price.hpp"
#include "sorters/tns/components.hpp"
#include "sorters/verilog.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

Bill logic_bill(const TnsGeometry& geometry, const Activity& activity) {
  static const LogicTechnology logic = resolve(load_technology("rram-45nm")).logic;
  Bill bill;
  add_tns_logic(geometry, activity, logic, bill);
  return bill;
}

TEST_CASE("logic costs are finite, and grow with rows, k and FIFO depth, up to the limits") {
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Numbers numbers = random_numbers(random, 20);
    const TnsDesign design = random_design(random, numbers);
    const SortRun run = run_sort(design, numbers);
    TnsGeometry geometry = tns_geometry(run.geometry);
    geometry.rows <<= random.below(20);
    geometry.design.banks = std::max(1, geometry.rows >> random.below(24));
    geometry.design.clock_gating = random.below(2) == 0;
    const Bill bill = logic_bill(geometry, run.activity);
    for (const Cost& part : bill.parts) {
      for (const double value : {part.area_um2, part.leakage_nw, part.energy_fj}) {
        REQUIRE((std::isfinite(value) && value >= 0));
      }
    }
    REQUIRE(std::min(bill.period_ns(), bill.total().energy_fj) > 0);

    std::array larger{geometry, geometry, geometry};
    larger[0].rows *= 2;
    larger[1].design.k += 1;
    larger[2].design.fifo_depth = 21;
    for (const TnsGeometry& grown : larger) {
      const Bill more = logic_bill(grown, run.activity);
      REQUIRE(more.total().area_um2 >= bill.total().area_um2);
      REQUIRE(more.total().energy_fj >= bill.total().energy_fj);
      REQUIRE(more.period_ns() >= bill.period_ns());
    }
  }
}

TEST_CASE("grouped logic has finite costs, which banks do not change") {
  for (int seed = 0; seed < 1000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Numbers numbers = random_numbers(random, 40);
    const SortRun run = run_sort(random_grouped_design(random, numbers), numbers);
    TnsGeometry geometry = tns_geometry(run.geometry);
    const Bill bill = logic_bill(geometry, run.activity);
    for (const Cost& part : bill.parts) {
      for (const double value : {part.area_um2, part.leakage_nw, part.energy_fj}) {
        REQUIRE((std::isfinite(value) && value >= 0));
      }
    }
    geometry.design.banks = geometry.rows;
    const Bill banked = logic_bill(geometry, run.activity);
    REQUIRE(banked.total().area_um2 == bill.total().area_um2);
    REQUIRE(banked.period_ns() == bill.period_ns());
  }
}

TEST_CASE("with read-ahead the period is the longer of the read and the logic, not their sum") {
  const Numbers numbers{.stored = {5, 900, 17, 3, 64, 65, 70000, 12}};
  const auto path = [&](bool read_ahead, double sense_factor) {
    TechnologyFile file = load_technology("rram-45nm");
    file.values["factor.sense_delay"].value = sense_factor;
    const SortRun run = run_sort(TnsDesign{.bits_per_digit = 4,
                                           .lifo_policy = LifoPolicy::PopOnReload,
                                           .cells = Cells::Pseudo,
                                           .group_rows = 4,
                                           .read_ahead = read_ahead},
                                 numbers);
    const Bill bill = price(run.geometry, run.activity, prepare(resolve(file))).bill;
    std::set<std::string> steps;
    for (const PathStep& step : bill.critical_path()) steps.insert(step.name);
    return std::pair(steps.contains("sense amplifier"), steps.contains("number exclusion"));
  };
  CHECK(path(false, 1) == std::pair(true, true));
  CHECK(path(true, 1) == std::pair(false, true));
  CHECK(path(true, 100) == std::pair(true, false));
}

TEST_CASE("a design pays for the logic that it has, and no other") {
  const auto bill = [](const TnsDesign& design) {
    const SortRun run = run_sort(design, {.stored = {5, 900, 17, 3, 64, 65, 70000, 12}});
    return logic_bill(tns_geometry(run.geometry), run.activity);
  };
  const Bill basic = bill({.k = 4});
  CHECK(bill({.search = SearchRule::BitTraversal})[Part::Lifo].area_um2 == 0);
  CHECK(bill({.k = 4, .lifo_policy = LifoPolicy::PopOnReload})[Part::LoadCheck].area_um2 == 0);
  CHECK(bill({.k = 4, .lifo_policy = LifoPolicy::Ideal})[Part::LoadCheck].area_um2 >
        2 * basic[Part::LoadCheck].area_um2);
  CHECK(basic[Part::CrossArrayProcessor].area_um2 + basic[Part::SliceFifos].area_um2 == 0);
  CHECK(bill({.k = 4, .banks = 2})[Part::CrossArrayProcessor].area_um2 > 0);
  CHECK(bill({.k = 4, .slices = {8, 24}})[Part::SliceFifos].area_um2 > 0);
  CHECK(bill({.k = 4, .bits_per_digit = 2}).period_ns() > basic.period_ns());
  CHECK(bill({.k = 4, .clock_gating = true})[Part::Clock].energy_fj < basic[Part::Clock].energy_fj);
}

}  // namespace
}  // namespace sortscape
