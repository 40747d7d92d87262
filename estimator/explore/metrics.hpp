#pragma once

#include <cstdint>

#include "model/accuracy.hpp"
#include "model/activity.hpp"
#include "model/bill.hpp"
#include "model/design.hpp"
#include "model/metrics.hpp"
#include "model/technology.hpp"

namespace sortscape {

/// What simulation found for one cycle behaviour on one workload.
struct Outcome {
  Activity activity{};  ///< summed over the trials
  std::int64_t trials = 1;
  double cycles_stddev = 0;  ///< between trials
  Accuracy accuracy{};
};

/// Fills in what follows from cycles, latency, area and energy, for this many outputs.
void add_rates(Metrics& m, double numbers);

/// Prices a feasible design. Allocates nothing.
Metrics measure(const Geometry& geometry, const Outcome& outcome, const Technology& technology,
                const DeviceOptions& device = {});

Breakdown break_down(const Geometry& geometry, const Activity& activity,
                     const Technology& technology);

}  // namespace sortscape
