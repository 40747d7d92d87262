#pragma once

#include <vector>

#include "explore/sweep/results.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// One map for each of the first few technologies; none unless the sweep has two workload axes
/// besides the seed.
std::vector<WinnerMap> winner_maps(const Plan& plan, const std::vector<ShardFiles>& shards);

}  // namespace sortscape
