#pragma once

#include <vector>

#include "model/accuracy.hpp"
#include "model/design.hpp"
#include "model/numbers.hpp"
#include "model/technology.hpp"

namespace sortscape {

/// Sorts `sorts` with device errors, `options.trials` times, through the real engine. Serial and
/// seeded. But for `cycles`, the result depends on the design only by its cell widths and
/// the misreads of its read path. `technology` must be derived.
Accuracy sort_with_errors(const Design& design, const std::vector<Numbers>& sorts,
                          const DeviceOptions& options, const Technology& technology,
                          Source numbers_from = Source::Stream);

}  // namespace sortscape
