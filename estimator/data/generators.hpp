#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/workload.hpp"

namespace sortscape {

std::vector<std::string> distribution_names();

/// Whether the distribution only imitates data that the paper did not publish.
bool is_stand_in(const std::string& distribution);

/// `workload.count` stored numbers of `workload.distribution`, the same on every platform.
std::vector<std::uint64_t> generate(const Workload& workload, std::int64_t trial);

}  // namespace sortscape
