// The text tables that a queue is made from.
#pragma once

#include <string>
#include <string_view>

#include "data/generators.hpp"
#include "data/quantise.hpp"

namespace sortscape {

/// A queue's operations, before their keys are put into the sorter's format.
struct QueueTrace {
  Input pushes;
  std::vector<std::uint32_t> pops{};  ///< as in Numbers
};

/// The columns op (push or pop) and key, by those names or as the first two. The key of a pop is
/// not read. A bad row, or a pop from an empty queue, is an InputError with its line.
QueueTrace read_trace(std::string_view bytes, const Workload& workload, const std::string& file,
                      Warnings& warnings);

/// Two columns: bytes, and a cumulative share that ends at 1 or at 100.
FlowSizes read_flow_sizes(std::string_view bytes, const std::string& file);

}  // namespace sortscape
