#include "io/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <utility>

namespace sortscape {
namespace {

const StopFlag*& flag_of_thread() {
  thread_local const StopFlag* flag = nullptr;
  return flag;
}

}  // namespace

StopScope::StopScope(const StopFlag* flag) : outer_(std::exchange(flag_of_thread(), flag)) {}

StopScope::~StopScope() { flag_of_thread() = outer_; }

const StopFlag* StopScope::current() { return flag_of_thread(); }

void throw_if_stopped() {
  const StopFlag* flag = flag_of_thread();
  if (flag != nullptr && flag->load()) throw std::runtime_error("interrupted");
}

void with_threads(int threads, const std::function<void()>& work) {
  if (threads == 0) {
    work();
    return;
  }
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(threads).execute([&, stop = StopScope::current()] {
    const StopScope scope(stop);
    work();
  });
}

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& body) {
  if (count == 1) {
    body(0);
  } else {
    const auto obeying = [&, stop = StopScope::current()](std::size_t i) {
      const StopScope scope(stop);
      throw_if_stopped();
      body(i);
    };
    // Isolated, so that a waiting thread does not start another task with its own data set.
    tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, obeying); });
    // Where another task has thrown first, the loop is cancelled, and returns without a word.
    throw_if_stopped();
  }
}

void run_in_order(const std::function<Task()>& next) {
  using Step = std::function<void()>;
  const auto give = [&](tbb::flow_control& flow) {
    Task task = next();
    if (!task) flow.stop();
    return task;
  };
  const auto run = [stop = StopScope::current()](const Task& task) {
    const StopScope scope(stop);
    throw_if_stopped();
    return task();
  };
  tbb::parallel_pipeline(2 * static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()),
                         tbb::make_filter<void, Task>(tbb::filter_mode::serial_in_order, give) &
                             tbb::make_filter<Task, Step>(tbb::filter_mode::parallel, run) &
                             tbb::make_filter<Step, void>(tbb::filter_mode::serial_in_order,
                                                          [](const Step& step) { step(); }));
}

}  // namespace sortscape
