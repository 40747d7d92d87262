// What pricing adds to each point of a sweep, and what derive() adds to each technology.
#include <benchmark/benchmark.h>

#include "circuits/derive.hpp"
#include "data/generators.hpp"
#include "explore/point.hpp"
#include "sorters/keys.hpp"
#include "sorters/price.hpp"
#include "sorters/simulate.hpp"
#include "sorters/sorter.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape {
namespace {

/// Times `work` on a two-stage design whose banks keep changing.
template <typename Work>
void time_point(benchmark::State& state, Work work) {
  Technology technology = prepare(resolve(load_technology("paper")));
  Geometry geometry{.design = TnsDesign{.k = 4, .slices = {8, 24}, .bits_per_digit = 2},
                    .rows = 1024};
  const Activity activity =
      FastEngine({.stored = generate({.distribution = "random"}, 0)}).simulate(geometry.design);
  const SlottedKey& banks = design_key_named("banks");
  while (state.KeepRunning()) {
    banks.set(geometry.design, banks.of(geometry.design) % 32 + 1);
    benchmark::DoNotOptimize(work(geometry, activity, technology));
  }
}

double logic_alone(const Geometry& geometry, const Activity& activity,
                   const Technology& technology) {
  Bill bill;
  sorter_of(geometry.design).price_logic(geometry, activity, technology.logic, bill);
  return bill.period_ns();
}

Quote price_alone(const Geometry& geometry, const Activity& activity,
                  const Technology& technology) {
  return price(geometry, activity, technology);
}

const Limit* limits_alone(const Geometry& geometry, const Activity& /*activity*/,
                          const Technology& technology) {
  return check_design(geometry, &technology);
}

double derive_alone(const Geometry& /*geometry*/, const Activity& /*activity*/,
                    Technology& technology) {
  derive(technology);
  return technology.derived.repeated_wire_ns_per_um;
}

BENCHMARK_CAPTURE(time_point, limits, limits_alone);
BENCHMARK_CAPTURE(time_point, price, price_alone);
BENCHMARK_CAPTURE(time_point, of_which_logic, logic_alone);

BENCHMARK_CAPTURE(time_point, derive, derive_alone);

}  // namespace
}  // namespace sortscape

BENCHMARK_MAIN();
