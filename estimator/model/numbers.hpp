#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace sortscape {

inline constexpr std::int64_t kMaxNumbers = std::int64_t{1} << 24;
inline constexpr int kMaxKeyBits = 64;
inline constexpr int kMaxK = 64;
inline constexpr int kMaxBitsPerDigit = 8;
inline constexpr int kMaxSlices = 8;
inline constexpr std::uint64_t kMaxSweepPoints = 1'000'000'000;
inline constexpr std::uint64_t kMaxTomlBytes = std::uint64_t{16} << 20;

enum class Encoding : std::uint8_t { Unsigned, TwosComplement, SignMagnitude, Float };
enum class Order : std::uint8_t { Ascending, Descending, Magnitude };

inline constexpr std::array<std::string_view, 3> kOrderNames{"ascending", "descending",
                                                             "magnitude"};

struct NumberFormat {
  Encoding encoding = Encoding::Unsigned;
  int bits = 32;
  int exponent_bits = 0;  ///< floating point only

  bool operator==(const NumberFormat&) const = default;
};

constexpr std::uint64_t low_bits(int count) {
  return count >= 64 ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
}

/// Magnitude order leaves the sign out of the key.
constexpr int key_bits(NumberFormat format, Order order) {
  return format.bits - (order == Order::Magnitude ? 1 : 0);
}

/// The unsigned key whose ascending order is the wanted order of the `stored` bits.
constexpr std::uint64_t sort_key(std::uint64_t stored, NumberFormat format, Order order) {
  const std::uint64_t all = low_bits(format.bits);
  const std::uint64_t sign = std::uint64_t{1} << (format.bits - 1);
  if (order == Order::Magnitude) return stored & (sign - 1);
  std::uint64_t flip = sign;
  if (format.encoding == Encoding::Unsigned) {
    flip = 0;
  } else if (format.encoding != Encoding::TwosComplement && (stored & sign) != 0) {
    flip = all;
  }
  return stored ^ flip ^ (order == Order::Descending ? all : 0);
}

/// The reverse. In magnitude order, the sign is 0.
constexpr std::uint64_t stored_of_key(std::uint64_t key, NumberFormat format, Order order) {
  if (order == Order::Magnitude) return key;
  const std::uint64_t sign = std::uint64_t{1} << (format.bits - 1);
  const std::uint64_t without_sign = key ^ sort_key(0, format, order);
  return (without_sign & sign) == 0 ? without_sign : key ^ sort_key(sign, format, order) ^ sign;
}

/// The input of one sort: what each row of the array stores. For a queue, the numbers that are
/// pushed, in their order.
struct Numbers {
  NumberFormat format{};
  Order order = Order::Ascending;
  std::vector<std::uint64_t> stored{};  ///< never empty
  std::int64_t take = 0;                ///< stop after this many outputs; 0 is all of them

  // Only a queue has these.
  std::vector<std::uint32_t> pops{};  ///< for each pop, how many pushes come before it
  std::int64_t capacity = 0;          ///< no less than the most that it holds at once

  bool is_queue() const { return !pops.empty(); }
  std::int64_t rows() const { return is_queue() ? capacity : std::ssize(stored); }
  std::int64_t outputs() const {
    if (is_queue()) return std::ssize(pops);
    return take > 0 && take < rows() ? take : rows();
  }

  /// Calls `push(index)` and `pop()` in the order of a queue's operations.
  template <typename Push, typename Pop>
  void each_operation(Push push, Pop pop) const {
    std::uint32_t index = 0;
    for (const std::uint32_t pushes : pops) {
      while (index < pushes) push(index++);
      pop();
    }
    while (index < stored.size()) push(index++);
  }
};

/// The most numbers that a queue holds at once.
inline std::int64_t most_held(const Numbers& queue) {
  std::int64_t held = 0;
  std::int64_t most = 0;
  queue.each_operation([&](std::uint32_t) { most = std::max(most, ++held); }, [&] { --held; });
  return most;
}

/// The number that all of `text` spells, as std::from_chars reads it.
template <typename Number, typename... Base>
std::optional<Number> read_whole_text(std::string_view text, Base... base) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base...);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// At most `count` indices below `size`, spread evenly, with both ends.
inline std::vector<std::int64_t> spread_indices(std::int64_t size, std::int64_t count) {
  count = std::min(count, size);
  std::vector<std::int64_t> indices(count);
  for (std::int64_t i = 1; i < count; ++i) indices[i] = i * (size - 1) / (count - 1);
  return indices;
}

}  // namespace sortscape
