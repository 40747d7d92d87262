#pragma once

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

enum class Job : std::uint8_t { Sort, Dijkstra, Prune };
inline constexpr std::array<std::string_view, 3> kJobNames{"sort", "dijkstra", "prune"};

/// The scale that takes the greatest magnitude to the greatest number of the format.
inline constexpr double kAutoScale = 0;

/// The `[workload]` table: where the numbers come from. An empty string is a key that was not
/// given. Paths are absolute, or "-" for standard input.
struct Workload {
  Job job = Job::Sort;
  NumberFormat format{};
  Order order = Order::Ascending;
  std::int64_t take = 0;
  std::optional<double> scale{};  ///< stored = round(input x scale)

  std::string distribution{};
  std::int64_t count = 1024;
  std::int64_t seed = 1;
  std::int64_t trials = 1;
  std::string text{};  ///< the file whose words "mapreduce" counts
  std::string emit{};  ///< what "mapreduce" sorts: "keys" or "counts"

  std::optional<std::vector<std::string>> values{};  ///< as written, so that no digit is lost

  std::string file{};
  /// The caller's own numbers. `file` or `weights` is then only their name.
  std::shared_ptr<const Arrays> arrays{};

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

  bool operator==(const Workload&) const = default;
};

}  // namespace sortscape
