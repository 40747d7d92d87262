#pragma once

#include <algorithm>

#include "model/numbers.hpp"
#include "model/random.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape {

inline int between(Random& random, int low, int high) { return low + random.below(high - low + 1); }

/// Uniform bits, a few varying bits (many repeats), or shifted ones (deep, lopsided trees).
inline Numbers random_numbers(Random& random, int most_rows) {
  Numbers numbers;
  numbers.format.encoding = static_cast<Encoding>(random.below(4));
  numbers.format.bits = random.below(5) == 0 ? 64 : between(random, 2, random.below(2) ? 12 : 64);
  numbers.order =
      static_cast<Order>(random.below(numbers.format.encoding >= Encoding::SignMagnitude ? 3 : 2));
  const int shape = between(random, 0, 3);
  std::uint64_t varying = random.next();
  for (int thin = between(random, 0, 3); thin > 0; --thin) varying &= random.next();
  const std::uint64_t base = random.next();
  for (int rows = between(random, 1, most_rows); rows > 0; --rows) {
    std::uint64_t word = random.next();
    if (shape == 1) word = base ^ (word & varying);
    if (shape == 2) word = (word & low_bits(numbers.format.bits)) >> random.below(64);
    if (shape == 3) word = low_bits(between(random, 0, numbers.format.bits)) ^ -(base & 1);
    numbers.stored.push_back(word & low_bits(numbers.format.bits));
  }
  if (random.below(3) == 0) numbers.take = between(random, 1, numbers.rows());
  return numbers;
}

/// The same numbers as the pushes of a queue, which may stay partly empty, and need not end empty.
inline Numbers random_queue(Random& random, int most_pushes) {
  Numbers queue = random_numbers(random, most_pushes);
  queue.take = 0;
  const int pops_in_ten = between(random, 1, 7);
  for (std::uint32_t pushes = 1; pushes <= queue.stored.size(); ++pushes) {
    while (queue.pops.size() < pushes && between(random, 1, 10) <= pops_in_ten)
      queue.pops.push_back(pushes);
  }
  if (queue.pops.empty() || random.below(2) == 0)
    queue.pops.resize(queue.stored.size(), queue.stored.size());
  queue.capacity = most_held(queue) + between(random, 0, 2);
  return queue;
}

inline TnsDesign random_design(Random& random, const Numbers& numbers) {
  TnsDesign design;
  design.k = between(random, 0, random.below(4) == 0 ? kMaxK : 5);
  design.banks = between(random, 1, std::min<int>(numbers.rows(), 4));
  if (random.below(4) == 0) {
    design.search = static_cast<SearchRule>(between(random, 1, 2));
    return design;
  }
  design.bits_per_digit = random.below(2) == 0 ? 1 : between(random, 2, kMaxBitsPerDigit);
  design.lifo_policy = static_cast<LifoPolicy>(random.below(3));
  design.fifo_depth = between(random, 0, 3);
  int bits = key_bits(numbers.format, numbers.order);
  int slices = random.below(3) == 0 ? 0 : between(random, 1, std::min(bits, kMaxSlices));
  for (; slices > 0; --slices) {
    const int width = slices == 1 ? bits : between(random, 1, bits - slices + 1);
    design.slices.push_back(width);
    bits -= width;
  }
  return design;
}

/// A TNS design with row groups, with or without read-ahead.
inline TnsDesign random_grouped_design(Random& random, const Numbers& numbers) {
  TnsDesign design = random_design(random, numbers);
  design.search = SearchRule::Tns;
  design.lifo_policy = LifoPolicy::PopOnReload;
  design.group_rows = 1 << between(random, 1, 5);
  design.read_ahead = random.below(2) == 0;
  return design;
}

}  // namespace sortscape
