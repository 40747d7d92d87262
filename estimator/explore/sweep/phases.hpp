#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "explore/sweep/journal.hpp"
#include "explore/sweep/outcome_file.hpp"
#include "explore/sweep/plan.hpp"

namespace sortscape {

/// The first phase of a sweep: simulates each of the shard's cycle behaviours once on each
/// workload, from where `outcomes` ends.
void simulate_sweep(const Plan& plan, Shard shard, OutcomeFile& outcomes, const Progress& progress);

inline constexpr std::size_t kBestKept = 1000;  ///< in each group, with keep = "best"
inline constexpr std::size_t kMeansKept = 10;

/// The sets of two or more workloads that the same hardware can hold: those of one size and format.
std::vector<std::vector<std::uint32_t>> workload_families(const Plan& plan);

/// How many batches a finished shard's journal holds.
std::uint64_t batches_of(const Plan& plan, Shard shard);

/// The second phase of a sweep: prices every point of the shard, from where `journal` ends.
void price_sweep(const Plan& plan, Shard shard, const OutcomeFile& outcomes, Journal& journal,
                 const Progress& progress);

/// Counts the points by what their geometry alone decides, with no simulation.
Tally screen_sweep(const Plan& plan);

}  // namespace sortscape
