#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string_view>

namespace sortscape {

/// Set from any thread, or from a signal handler, to end long work early.
using StopFlag = std::atomic<bool>;

/// While it lives, the work of this thread, and all that it runs in parallel, obeys `flag`. Null
/// lets the work run to its end.
class StopScope {
 public:
  explicit StopScope(const StopFlag* flag);
  StopScope(const StopScope&) = delete;
  ~StopScope();

  static const StopFlag* current();

 private:
  const StopFlag* outer_;
};

/// Long work calls this between its steps.
void throw_if_stopped();

/// Runs `work` with this many threads for the functions below; 0 is one a core.
void with_threads(int threads, const std::function<void()>& work);

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body);

/// Work for any thread. It returns the step that records its result.
using Task = std::function<std::function<void()>()>;

/// Runs the tasks that `next` gives, until it gives an empty one. They run in parallel, a few a
/// thread at a time; their recording steps run one by one, in the order of the tasks.
void run_in_order(const std::function<Task()>& next);

/// Reports that `done` of `total` of a phase's work is finished.
using Progress =
    std::function<void(std::string_view phase, std::uint64_t done, std::uint64_t total)>;

}  // namespace sortscape
