#include "apps/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <functional>
#include <limits>
#include <queue>
#include <utility>

#include "apps/dijkstra.hpp"
#include "apps/neighbours.hpp"
#include "apps/network.hpp"
#include "data/generators.hpp"
#include "data/graph.hpp"
#include "data/number_file.hpp"
#include "data/queue_tables.hpp"
#include "data/source.hpp"
#include "model/random.hpp"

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

DataSource open_file(const Workload& workload, const std::string& path, const std::string& key,
                     Loaded& loaded, Location& where) {
  DataSource source(workload, path, key);
  loaded.files.push_back(source.hash());
  where = {.file = source.name()};
  return source;
}

/// The numbers of a plain sort. Sets `where` to their place, for later errors.
Input gather_input(const Workload& workload, std::int64_t trial, Loaded& loaded, Location& where) {
  const auto open = [&](const std::string& path, const std::string& key) {
    return open_file(workload, path, key, loaded, where);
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

/// A row without a number is no sort.
void add_sorts(Input input, const Workload& workload, Loaded& loaded) {
  if (workload.row_length > 0) cut_rows(input, workload.row_length);
  if (workload.has_row_sorts() && input.row_ends.size() < 2 && workload.row_length == 0)
    loaded.warnings.emplace_back(
        "the numbers are a single row, and so one sort; workload.row_length cuts them into rows");
  if (input.row_ends.empty()) {
    loaded.sorts.push_back(
        {workload.format, workload.order, std::move(input.stored), workload.take});
  }
  const std::uint64_t* stored = input.stored.data();
  std::size_t begin = 0;
  for (const std::size_t end : input.row_ends) {
    if (end > begin)
      loaded.sorts.push_back(
          {workload.format, workload.order, {stored + begin, stored + end}, workload.take});
    begin = end;
  }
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
  add_sorts(std::move(input), workload, loaded);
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

Loaded load_queue(const Workload& workload, std::int64_t trial) {
  Loaded loaded;
  Location where;
  if (!workload.graph.empty()) {
    Neighbours neighbours = load_neighbours(workload);
    Numbers frontier = search_frontier(neighbours, workload).queue;
    loaded = std::move(neighbours.loaded);
    loaded.sorts = {std::move(frontier)};
  } else if (!workload.flows.empty()) {
    const DataSource source = open_file(workload, workload.flows, "workload.flows", loaded, where);
    loaded.sorts = {generate_packets(workload, read_flow_sizes(source.bytes(), where.file), trial)};
  } else if (!workload.trace.empty()) {
    const DataSource source = open_file(workload, workload.trace, "workload.trace", loaded, where);
    QueueTrace trace = read_trace(source.bytes(), workload, where.file, loaded.warnings);
    loaded.reading = reading_of(trace.pushes, where.file);
    loaded.quantisation = quantise(trace.pushes, workload.format, workload.scale, where);
    Numbers& queue = loaded.sorts.emplace_back(Numbers{
        workload.format, workload.order, std::move(trace.pushes.stored), 0, std::move(trace.pops)});
    queue.capacity = most_held(queue);
  } else {
    loaded.sorts = {generate_holds(workload, trial)};
  }
  return loaded;
}

/// Each sort of the other part gives way to a neighbour, so that the job keeps its size.
void keep_part(DataPart part, Loaded& loaded) {
  std::vector<Numbers>& sorts = loaded.sorts;
  loaded.rows_left_out = rows_needed(loaded);
  for (std::size_t at = part == DataPart::Search ? 1 : 0; at < sorts.size(); at += 2)
    sorts[at] = sorts[(at ^ 1) < sorts.size() ? at ^ 1 : at - 1];
}

void rearrange(Arrival arrival, Numbers& numbers, Random& random) {
  std::vector<std::uint64_t>& stored = numbers.stored;
  if (arrival == Arrival::Shuffled) {
    for (std::size_t left = stored.size(); left > 1; --left)
      std::swap(stored[left - 1], stored[random.below(left)]);
    return;
  }
  std::ranges::stable_sort(stored, {}, [&](std::uint64_t number) {
    return sort_key(number, numbers.format, numbers.order);
  });
  if (arrival == Arrival::Reversed) std::ranges::reverse(stored);
}

}  // namespace

Loaded load_workload(const Workload& workload, std::int64_t trial) {
  constexpr std::uint64_t kFirstShuffleStream = std::uint64_t{1} << 40;
  const bool is_split = workload.part != DataPart::All;
  if (is_split && workload.all_trials() > 1)
    trial = 2 * trial + (workload.part == DataPart::HeldOut ? 1 : 0);
  Loaded loaded = workload.job == Job::Dijkstra ? load_neighbours(workload).loaded
                  : workload.job == Job::Prune  ? load_pruning(workload, trial)
                  : workload.job == Job::Queue  ? load_queue(workload, trial)
                                                : load_sort(workload, trial);
  if (is_split && loaded.sorts.size() > 1) {
    keep_part(workload.part, loaded);
  } else if (is_split && (workload.all_trials() == 1 || !workload.is_generated())) {
    loaded.warnings.emplace_back("workload.part has no effect on one sample of numbers");
  }
  if (workload.arrival == Arrival::AsGiven) return loaded;
  Random random(workload.seed, kFirstShuffleStream + trial);
  for (Numbers& sort : loaded.sorts) rearrange(workload.arrival, sort, random);
  return loaded;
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
      if (sort.is_queue()) {
        std::priority_queue<SortKey, std::vector<SortKey>, std::greater<>> queue;
        sort.each_operation([&](std::uint32_t index) { queue.push(begin[index]); },
                            [&] {
                              *begin = queue.top();
                              queue.pop();
                            });
      } else {
        std::nth_element(begin, begin + sort.outputs(), begin + sort.rows());
        std::sort(begin, begin + sort.outputs());
      }
      begin += std::ssize(sort.stored);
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
