#pragma once

#include <algorithm>
#include <cstdint>

#include "explore/sweep/plan.hpp"

namespace sortscape {

// A shard's work is numbered by technology, behaviour, variant and bank count, in that order. Each
// piece of it is one design, priced on every workload.
inline std::uint64_t pieces_a_technology(const Plan& plan, Shard shard) {
  return shard.share_of(plan.designs().behaviours()) * plan.designs().per_behaviour();
}

/// Designs that differ in their banks alone.
struct BankRun {
  std::uint64_t local_behaviour;
  std::uint64_t first_number;  ///< of the design with the first bank count of the axis
  Design design;
  std::uint64_t begin;
  std::uint64_t end;
};

/// Visits the distinct designs among pieces `begin` to `end` of one technology.
template <typename Visit>
void for_each_bank_run(const DesignSpace& space, Shard shard, std::uint64_t begin,
                       std::uint64_t end, Visit visit) {
  const std::uint64_t banks = space.banks().size();
  for (std::uint64_t row = begin / banks; row * banks < end; ++row) {
    const std::uint64_t local = row / space.variants();
    const std::uint64_t variant = row % space.variants();
    const std::uint64_t behaviour = shard.behaviour(local);
    const BankRun run{local, (behaviour * space.variants() + variant) * banks,
                      space.reduce(space.spelled(behaviour, variant)),
                      std::max(begin, row * banks) - row * banks,
                      std::min(end - row * banks, space.distinct_banks(behaviour, variant))};
    if (run.begin < run.end) visit(run);
  }
}

/// The first bank count is already in the design, reduced.
inline void set_banks(Geometry& geometry, const DesignSpace& space, std::uint64_t bank) {
  if (bank > 0) geometry.design.banks = space.banks()[bank];
}

}  // namespace sortscape
