#pragma once

#include <algorithm>

#include "sim/random_cases.hpp"
#include "sorters/keys.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

/// A canonical design of one sorter that fits the numbers, with small values drawn from the
/// declarations of its keys.
inline Design random_design_of(int algorithm, Random& random, const Numbers& numbers) {
  constexpr std::int64_t kSpan = 8;
  Geometry geometry{{}, numbers.format, numbers.order, static_cast<int>(numbers.rows())};
  do {
    Design design{algorithm};
    for (const SlottedKey& key : sorter_of(design).about.keys) {
      if (random.below(3) == 0) continue;
      if (key.type == KeyType::Widths) {
        key.set(design, std::bit_cast<std::int64_t>(random_design(random, numbers).slices));
      } else if (key.type == KeyType::Integer) {
        key.set(design, between(random, key.min, std::min(key.max, key.min + kSpan)));
      } else {
        key.set(design, random.below(key.type == KeyType::Flag ? 2 : key.choices.size()));
      }
    }
    geometry.design = canonical(with_algorithm(design, algorithm), geometry.key_bits());
  } while (check_design(geometry, nullptr) != nullptr);
  return geometry.design;
}

}  // namespace sortscape
