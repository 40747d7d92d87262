#pragma once

#include "data/loaded.hpp"

namespace sortscape {

/// The processor time of one trial of the workload with std::sort on this machine, in
/// microseconds. `first` is trial 0.
double time_host_sort(const Workload& workload, const Loaded& first);

}  // namespace sortscape
