// What asks the Verilog of a queue for its pushes and pops.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "sorters/verilog.hpp"

namespace sortscape {

/// The row that a sorter names for each output: in a queue, the one that was given with its push.
std::vector<std::uint32_t> named_rows(const SortRun& run);

/// Adds queue_client.v and its operations to a testbench.
void add_queue_client(const SortRun& run, TextFiles& files);

/// The same client, around the sorter's own harness.
std::unique_ptr<Harness> make_queue_harness(const Rtl& rtl, const SortRun& run, Nets& nets);

}  // namespace sortscape
