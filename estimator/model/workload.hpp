#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/number_format.hpp"

namespace sortscape {

enum class Job : std::uint8_t { Sort, Dijkstra, Prune };
inline constexpr std::array<std::string_view, 3> kJobNames{"sort", "dijkstra", "prune"};

/// The `[workload]` table: where the numbers come from. An empty string is a key that was not
/// given. Paths are absolute, or "-" for standard input.
struct Workload {
  Job job = Job::Sort;
  NumberFormat format{};
  Order order = Order::Ascending;
  std::int64_t take = 0;

  std::string distribution{};
  std::int64_t count = 1024;
  std::int64_t seed = 1;
  std::int64_t trials = 1;

  std::optional<std::vector<std::string>> values{};  ///< as written, so that no digit is lost

  std::string file{};
  std::string column{};

  bool operator==(const Workload&) const = default;
};

}  // namespace sortscape
