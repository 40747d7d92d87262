#pragma once

#include <cstdint>

#include "data/loaded.hpp"

namespace sortscape {

/// Generates or reads trial `trial` (from 0) of any job. Every trial has sorts of the same sizes.
/// Safe on several threads. An InputError that is about a config key names it in Location::key.
Loaded load_workload(const Workload& workload, std::int64_t trial);

/// The processor time of one trial of the workload with std::sort, or std::priority_queue, on this
/// machine, in microseconds. `first` is trial 0.
double time_host_sort(const Workload& workload, const Loaded& first);

}  // namespace sortscape
