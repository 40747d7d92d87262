// What a config or a sweep asks of a search.
#pragma once

#include <vector>

#include "config/sweep.hpp"
#include "explore/search/sorter_space.hpp"

namespace sortscape {

/// Fills in what the user has not said: every sorter must give row numbers and be expected to sort
/// correctly, and a job that is stated is ranked end to end. Returns notes on that, and on the keys
/// that are pinned.
Notices complete_request(Sweep& sweep);

/// A design key that the sweep gives is pinned, and one that it sweeps keeps to those values.
Allowed allowed_by(const Sweep& sweep);
std::vector<int> algorithms_of(const Sweep& sweep);

}  // namespace sortscape
