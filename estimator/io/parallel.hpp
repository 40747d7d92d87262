#pragma once

#include <cstddef>
#include <functional>

namespace sortscape {

/// Runs `work` with this many threads for the functions below; 0 is one a core.
void with_threads(int threads, const std::function<void()>& work);

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// Work for any thread. It returns the step that records its result.
using Task = std::function<std::function<void()>()>;

/// Runs the tasks that `next` gives, until it gives an empty one. They run in parallel, a few a
/// thread at a time; their recording steps run one by one, in the order of the tasks.
void run_in_order(const std::function<Task()>& next);

}  // namespace sortscape
