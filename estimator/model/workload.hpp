#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/numbers.hpp"

namespace sortscape {

struct Arrays;

enum class Job : std::uint8_t { Sort, Dijkstra, Prune, Queue };
inline constexpr std::array<std::string_view, 4> kJobNames{"sort", "dijkstra", "prune", "queue"};

/// Of the trials, or else of a file's rows, every second one is for a search and the others are
/// held out.
enum class DataPart : std::uint8_t { All, Search, HeldOut };
inline constexpr std::array<std::string_view, 3> kPartNames{"all", "search", "held-out"};

/// The order in which the numbers of each sort arrive.
enum class Arrival : std::uint8_t { AsGiven, Shuffled, Sorted, Reversed };
inline constexpr std::array<std::string_view, 4> kArrivalNames{"as-given", "shuffled", "sorted",
                                                               "reversed"};

/// The scale that takes the greatest magnitude to the greatest number of the format.
inline constexpr double kAutoScale = 0;

inline constexpr std::int64_t kPushesPerEntry = 4;
inline constexpr std::int64_t kAutoTrials = 0;

/// The `[workload]` table: where the numbers come from. An empty string is a key that was not
/// given. Paths are absolute, or "-" for standard input.
struct Workload {
  Job job = Job::Sort;
  NumberFormat format{};
  Order order = Order::Ascending;
  std::int64_t take = 0;
  std::optional<double> scale{};  ///< stored = round(input x scale)
  DataPart part = DataPart::All;
  Arrival arrival = Arrival::AsGiven;

  std::string distribution{};
  std::int64_t count = 1024;
  std::int64_t seed = 1;
  std::int64_t trials = 1;  ///< or `kAutoTrials`
  std::string text{};       ///< the file whose words "mapreduce" counts
  std::string emit{};       ///< what "mapreduce" sorts: "keys" or "counts"

  std::optional<std::vector<std::string>> values{};  ///< as written, so that no digit is lost

  std::string file{};
  /// The caller's own numbers. `file` or `weights` is then only their name.
  std::shared_ptr<const Arrays> arrays{};

  std::string sorts{};          ///< "one", or "rows": each row of the file is a sort
  std::int64_t row_length = 0;  ///< cuts the numbers into such rows

  // Text files.
  std::string column{};
  std::string encoding{};
  std::string delimiter{};
  std::string decimal{};
  std::optional<std::int64_t> header{};  ///< its line; 0 if there is none
  std::string comment{};                 ///< the one mark that begins a comment, or "none"
  bool by_options = false;  ///< a command's options gave these, and messages name those

  // Binary files.
  std::string tensor{};
  std::string dtype{};
  std::string byte_order{};

  std::string graph{};
  std::string from_column{};
  std::string to_column{};
  std::optional<bool> directed{};

  std::string weights{};
  std::string network{};  ///< generated weights, in place of a file
  double rate = 0.3;

  // A queue's operations.
  std::string trace{};
  std::string flows{};      ///< the file of flow sizes that packets are drawn from
  std::int64_t pushes = 0;  ///< to generate; 0 is `kPushesPerEntry` times the count
  std::string from{};       ///< the ends of a path in `graph`
  std::string to{};

  bool has_row_sorts() const { return sorts == "rows"; }
  bool finds_paths() const { return job == Job::Dijkstra || (job == Job::Queue && !graph.empty()); }

  /// Whether each trial has numbers of its own.
  bool is_generated() const {
    return !flows.empty() || (!distribution.empty() && graph.empty() && text.empty());
  }

  /// The time of a few outputs varies most with the data, so "auto" gives those the most trials.
  std::int64_t all_trials() const {
    constexpr std::int64_t kOutputsWanted = 128;
    constexpr std::int64_t kMostNumbers = 1 << 18;
    if (trials != kAutoTrials) return trials;
    if (!is_generated()) return 1;
    const std::int64_t outputs = take > 0 ? std::min(take, count) : count;
    return 2 * std::max<std::int64_t>(1, std::min(kOutputsWanted / outputs, kMostNumbers / count));
  }

  /// How many of them its part has. With "auto", a search takes few, as it repeats them for each
  /// design.
  std::int64_t trials_run() const {
    constexpr std::int64_t kMostNumbersSearched = 1 << 15;
    if (part == DataPart::All || all_trials() == 1) return all_trials();
    const std::int64_t half = (all_trials() + (part == DataPart::Search ? 1 : 0)) / 2;
    if (part == DataPart::HeldOut || trials != kAutoTrials) return half;
    return std::min(half, std::max<std::int64_t>(4, kMostNumbersSearched / count));
  }

  bool operator==(const Workload&) const = default;
};

}  // namespace sortscape
