#include "apps/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <limits>
#include <utility>

#include "apps/neighbours.hpp"
#include "apps/network.hpp"
#include "data/generators.hpp"
#include "data/graph.hpp"
#include "data/number_file.hpp"
#include "data/source.hpp"

namespace sortscape {
namespace {

Input read_values(const std::vector<std::string>& values, const Workload& workload) {
  InputBuilder numbers(workload);
  try {
    if (values.empty()) throw InputError("is empty; expected at least one number");
    for (const std::string& text : values) numbers.add(text);
  } catch (const InputError& error) {
    throw InputError({.key = "workload.values"}, error.problem());
  }
  return std::move(numbers.input);
}

/// The numbers of a plain sort. Sets `where` to their place, for later errors.
Input gather_input(const Workload& workload, std::int64_t trial, Loaded& loaded, Location& where) {
  const auto open = [&](const std::string& path, const std::string& key) {
    DataSource source(workload, path, key);
    loaded.files.push_back(source.hash());
    where = {.file = source.name()};
    return source;
  };
  if (workload.values) return read_values(*workload.values, workload);
  if (!workload.file.empty()) {
    const DataSource source = open(workload.file, "workload.file");
    return read_numbers(source.bytes(), workload, where.file, loaded.warnings);
  }
  if (workload.distribution == "kruskal" && !workload.graph.empty()) {
    const DataSource source = open(workload.graph, "workload.graph");
    return read_graph(source.bytes(), workload, where.file, loaded.warnings).weights;
  }
  if (workload.distribution == "mapreduce" && !workload.text.empty()) {
    const DataSource source = open(workload.text, "workload.text");
    return count_words(source.bytes(), workload, where.file);
  }
  return {workload.format, generate(workload, trial)};
}

Loaded load_sort(const Workload& workload, std::int64_t trial) {
  Loaded loaded;
  Location where{.key = "workload.values"};
  Input input = gather_input(workload, trial, loaded, where);
  if (!where.file.empty()) loaded.reading = reading_of(input, where.file);
  if (const std::string& side = input.reading.side_file; !side.empty()) {
    loaded.files.push_back(DataSource(side, "workload.file").hash());
  }
  loaded.quantisation = quantise(input, workload.format, workload.scale, where);
  loaded.sorts.push_back({workload.format, workload.order, std::move(input.stored), workload.take});
  if (is_stand_in(workload.distribution)) {
    loaded.warnings.push_back(fmt::format(
        "the {} data is a stand-in: the paper does not publish its own", workload.distribution));
  }
  return loaded;
}

Loaded load_pruning(const Workload& workload, std::int64_t trial) {
  Network network = load_network(workload, trial);
  Loaded loaded{.files = std::move(network.files),
                .reading = network.reading,
                .warnings = std::move(network.warnings)};
  for (Layer& layer : network.layers) {
    if (layer.numbers.take > 0) loaded.sorts.push_back(std::move(layer.numbers));
  }
  if (loaded.sorts.empty()) {
    throw InputError(
        {.key = "workload.rate"},
        fmt::format("{} prunes no weight, so there is nothing to sort", workload.rate));
  }
  return loaded;
}

}  // namespace

Loaded load_workload(const Workload& workload, std::int64_t trial) {
  if (workload.job == Job::Dijkstra) return load_neighbours(workload).loaded;
  if (workload.job == Job::Prune) return load_pruning(workload, trial);
  return load_sort(workload, trial);
}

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
