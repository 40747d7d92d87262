#pragma once

#include <cstdint>
#include <vector>

#include "explore/sweep/plan.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// The map of a search, with no square called yet.
struct MapLayout {
  WinnerMap map;
  std::vector<std::uint64_t> workloads;  ///< of each square, panel by panel
};

/// The rows are the jobs, the columns are the sizes, and each panel is one kind of data.
MapLayout lay_out_map(const Plan& plan);

}  // namespace sortscape
