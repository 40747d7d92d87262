#include "sorters/sorted.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace sortscape {
namespace {

/// Below this many rows, clearing the radix sort's buckets takes longer than an insertion sort.
constexpr std::uint32_t kFewRows = 40;

/// `sort_key` without its branches: the key is the stored bits XOR a mask that the sign chooses.
class KeyOf {
 public:
  KeyOf(NumberFormat format, Order order) : sign_bit_(format.bits - 1) {
    const std::uint64_t sign = std::uint64_t{1} << sign_bit_;
    flips_ = {sort_key(0, format, order), sort_key(sign, format, order) ^ sign};
  }

  std::uint64_t operator()(std::uint64_t stored) const {
    return stored ^ flips_[(stored >> sign_bit_) & 1];
  }

 private:
  std::uint64_t sign_bit_;
  std::array<std::uint64_t, 2> flips_{};
};

void insertion_sort(Sorted& sorted, KeyOf key) {
  for (std::uint32_t row = 1; row < sorted.size(); ++row) {
    const std::uint64_t stored = sorted.stored[row];
    std::uint32_t at = row;
    for (; at > 0 && key(sorted.stored[at - 1]) > key(stored); --at) {
      sorted.stored[at] = sorted.stored[at - 1];
      sorted.rows[at] = sorted.rows[at - 1];
    }
    sorted.stored[at] = stored;
    sorted.rows[at] = row;
  }
}

/// Least significant byte first, which is stable.
void radix_sort(Sorted& sorted, KeyOf key) {
  const std::uint32_t size = sorted.size();
  auto stored = large_vector<std::uint64_t>(size);
  auto rows = large_vector<std::uint32_t>(size);
  for (int shift = 0; shift < sorted.key_bits; shift += 8) {
    const auto byte = [key, shift](std::uint64_t word) { return (key(word) >> shift) & 0xFF; };
    std::array<std::uint32_t, 256> next{};
    for (const std::uint64_t word : sorted.stored) ++next[byte(word)];
    if (next[byte(sorted.stored[0])] == size) continue;
    std::exclusive_scan(next.begin(), next.end(), next.begin(), 0U);
    for (std::uint32_t from = 0; from < size; ++from) {
      const std::uint32_t to = next[byte(sorted.stored[from])]++;
      stored[to] = sorted.stored[from];
      rows[to] = sorted.rows[from];
    }
    sorted.stored.swap(stored);
    sorted.rows.swap(rows);
  }
}

/// Counts eight bit positions at once in the bytes of a word, 255 rows at a time.
void count_ones(Sorted& sorted) {
  constexpr std::uint32_t kBlock = 255;
  for (std::uint32_t first = 0; first < sorted.size(); first += kBlock) {
    const std::uint32_t end = std::min(sorted.size(), first + kBlock);
    for (int lane = 0; lane < 8; ++lane) {
      std::uint64_t sums = 0;
      for (std::uint32_t at = first; at < end; ++at) {
        sums += (sorted.stored[at] >> lane) & 0x0101010101010101;
      }
      for (int bit = lane; bit < sorted.key_bits; bit += 8, sums >>= 8) {
        sorted.ones_in_bit[bit] += sums & 0xFF;
      }
    }
  }
}

}  // namespace

Sorted::Sorted(Numbers numbers)
    : format(numbers.format),
      order(numbers.order),
      key_bits(sortscape::key_bits(numbers.format, numbers.order)),
      outputs(static_cast<std::uint32_t>(numbers.outputs())),
      stored(std::move(numbers.stored)),
      rows(large_vector<std::uint32_t>(stored.size())) {
  std::iota(rows.begin(), rows.end(), 0U);
  (size() < kFewRows ? insertion_sort : radix_sort)(*this, KeyOf(numbers.format, numbers.order));
  count_ones(*this);
}

}  // namespace sortscape
