#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "model/workload.hpp"

namespace sortscape {

std::vector<std::string> distribution_names();

/// Whether the distribution only imitates data that the paper did not publish.
bool is_stand_in(const std::string& distribution);

/// The operations of a generated queue: `workload.pushes` of each kind.
/// In the hold model the queue is filled. Then each pop is followed by a push of that key plus an
/// increment from `workload.distribution`, and at the end the queue is emptied.
Numbers generate_holds(const Workload& workload, std::int64_t trial);

/// Flow sizes in bytes, and the share of flows that are no larger. Both rise, and the last share
/// is 1.
using FlowSizes = std::vector<std::pair<double, double>>;

/// Packets of several flows, each ranked by the packets that its flow has left. The queue fills and
/// empties by turns.
Numbers generate_packets(const Workload& workload, const FlowSizes& sizes, std::int64_t trial);

/// `workload.count` stored numbers of `workload.distribution`, the same on every platform.
std::vector<std::uint64_t> generate(const Workload& workload, std::int64_t trial);

}  // namespace sortscape
