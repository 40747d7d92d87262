#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "explore/sweep/journal.hpp"
#include "explore/sweep/outcome_file.hpp"
#include "explore/sweep/plan.hpp"

namespace sortscape {

inline constexpr std::size_t kBestKept = 1000;  ///< in each group, with keep = "best"
inline constexpr std::size_t kMeansKept = 10;

/// The sets of two or more workloads that the same hardware can hold: those of one size and format.
std::vector<std::vector<std::uint32_t>> workload_families(const Plan& plan);

/// How many batches a finished shard's journal holds.
std::uint64_t batches_of(const Plan& plan, Shard shard);

/// The second phase of a sweep: prices every point of the shard, from where `journal` ends.
void price_sweep(const Plan& plan, Shard shard, const OutcomeFile& outcomes, Journal& journal,
                 const Progress& progress);

}  // namespace sortscape
