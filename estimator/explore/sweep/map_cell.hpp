#pragma once

#include <span>

#include "explore/sweep/results.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// Prices every design of a group, and sets the best against the best of any other kind. The kinds
/// are sorters, or with `by_family` families. `sampled` are technologies drawn from the group's.
MapCell map_cell(const GroupResults& results, bool by_family, std::span<const Technology> sampled);

}  // namespace sortscape
