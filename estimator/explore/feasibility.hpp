#pragma once

#include "config/config.hpp"
#include "sorters/keys.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

/// Throws an InputError, at the key to change, if `check_design` finds a limit broken.
void require_buildable(const Geometry& geometry, const Technology* technology,
                       const Config& config);

}  // namespace sortscape
