#include "apps/host_sort.hpp"

#include <algorithm>
#include <ctime>
#include <limits>

#include "apps/job.hpp"

namespace sortscape {
namespace {

// More than a branch predictor can learn, and long enough for the clock.
constexpr std::size_t kTimedKeys = 1 << 20;
constexpr int kTimedPasses = 3;

double thread_time_us() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e6 + static_cast<double>(now.tv_nsec) * 1e-3;
}

template <typename SortKey>
void append_keys(const Loaded& loaded, std::vector<SortKey>& keys) {
  for (const Numbers& sort : loaded.sorts) {
    for (const std::uint64_t stored : sort.stored) {
      keys.push_back(static_cast<SortKey>(sort_key(stored, sort.format, sort.order)));
    }
  }
}

/// `keys` holds trial after trial, each with sorts of the sizes in `first`.
template <typename SortKey>
double time_pass(std::vector<SortKey> keys, const Loaded& first) {
  const double start = thread_time_us();
  for (auto begin = keys.begin(); begin != keys.end();) {
    for (const Numbers& sort : first.sorts) {
      std::nth_element(begin, begin + sort.outputs(), begin + sort.rows());
      std::sort(begin, begin + sort.outputs());
      begin += sort.rows();
    }
  }
  const volatile SortKey kept = keys.front();  // so that the sorts are not optimised away
  static_cast<void>(kept);
  return thread_time_us() - start;
}

template <typename SortKey>
double time_keys(const Workload& workload, const Loaded& first) {
  const bool is_generated = !workload.distribution.empty() && first.files.empty();
  std::vector<SortKey> keys;
  std::int64_t trials = 0;
  for (; keys.size() < kTimedKeys; ++trials) {
    if (is_generated && trials > 0) {
      append_keys(load_workload(workload, trials), keys);
    } else {
      append_keys(first, keys);
    }
  }
  double best = std::numeric_limits<double>::infinity();
  for (int pass = 0; pass < kTimedPasses; ++pass) best = std::min(best, time_pass(keys, first));
  return best / static_cast<double>(trials);
}

}  // namespace

double time_host_sort(const Workload& workload, const Loaded& first) {
  return workload.format.bits <= 32 ? time_keys<std::uint32_t>(workload, first)
                                    : time_keys<std::uint64_t>(workload, first);
}

}  // namespace sortscape
