#pragma once

#include <array>
#include <compare>
#include <cstdint>

#include "model/numbers.hpp"

namespace sortscape {

inline constexpr int kMaxDesignKeys = 29;

/// One sorter with a value for each design key. The sorters declare the keys, and only
/// sorters/keys.hpp knows what a slot means; all zeros is the default design. Trivially copyable,
/// because a sweep makes one per point.
struct Design {
  int algorithm = 0;  ///< an index into sorters()
  std::array<std::int64_t, kMaxDesignKeys> slots{};

  auto operator<=>(const Design&) const = default;  // NOLINT(modernize-use-nullptr)
};

/// What must come out of a sort. With `Either`, each sorter gives what costs it least.
enum class OutputKind : std::uint8_t { Either, Rows, Values };

/// Where the numbers are: they arrive from outside, already lie in an array, or are pushed between
/// the pops of a priority queue.
enum class Source : std::uint8_t { Stream, Resident, Queue };

/// A design sized for its workload: all that fixes the hardware.
struct Geometry {
  Design design{};
  NumberFormat format{};
  Order order = Order::Ascending;
  int rows = 1;  ///< 0 while the numbers have not been read
  OutputKind output = OutputKind::Either;
  Source source = Source::Stream;

  bool is_queue() const { return source == Source::Queue; }
  int key_bits() const { return sortscape::key_bits(format, order); }
};

}  // namespace sortscape
