#pragma once

#include <string>

#include "explore/search/optimize.hpp"

namespace sortscape {

/// The answer of a search, on one screen. The report has the rest.
std::string optimum_text(const Optimum& optimum);

/// Why a search found no design of this sorter, or none at all.
std::string why_none(const SorterFound& sorter);
std::string infeasible_text(const Optimum& optimum);

}  // namespace sortscape
