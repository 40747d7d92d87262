#pragma once

#include <functional>
#include <string>
#include <vector>

#include "calibration/spice/runs.hpp"
#include "config/technology_file.hpp"

namespace sortscape {

struct Characterization {
  Process process{};
  Cards cards{};
  Technology base{};  ///< derived; it gives the cells' capacitance and the logic around the latch
  int cases = 0;
  int seed = 0;
};

/// What stored runs must have been made from, to be of use.
std::string identity_of(const Characterization& job);

/// Adds what `runs` lacks: the latch alone, then the held-out cases. Calls `save` after each.
SpiceRuns characterize(const Characterization& job, SpiceRuns runs,
                       const std::function<void(const SpiceRuns&)>& save);

/// The `latch.` values. They come from the runs of the latch alone, and the cases say what was
/// checked.
TechnologyFile latch_values(const SpiceRuns& runs);

}  // namespace sortscape
