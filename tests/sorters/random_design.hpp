#pragma once

#include <algorithm>

#include "sim/random_cases.hpp"
#include "sorters/keys.hpp"
#include "sorters/sorter.hpp"
#include "support/catch.hpp"

namespace sortscape {

/// The algorithms of the list that meet a condition on their default design.
template <typename Condition>
auto algorithms_where(Condition condition) {
  std::vector<int> chosen;
  for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm) {
    if (condition(sorters()[algorithm]->describe({{algorithm}}, nullptr)))
      chosen.push_back(algorithm);
  }
  return Catch::Generators::from_range(chosen);
}

inline auto every_algorithm() {
  return algorithms_where([](const Hardware&) { return true; });
}

inline auto every_queue() {
  return Catch::Generators::filter(
      [](int algorithm) { return can_do_job(algorithm, {.source = Source::Queue}); },
      every_algorithm());
}

/// From the key's whole range: near its low end, at either end, one that a search tries, or any.
inline std::int64_t random_integer(const DesignKey& key, Random& random) {
  const std::uint64_t way = random.below(9);
  if (way == 8) return key.min;
  if (way < 3) return between(random, key.min, std::min(key.max, key.min + 8));
  if (way == 3) return key.max;
  if (way < 6 && !key.searched.empty()) return key.searched[random.below(key.searched.size())];
  const std::int64_t span = key.max - key.min;
  const int doublings = between(random, 1, std::bit_width(static_cast<std::uint64_t>(span)));
  return key.min + between(random, 0, std::min(span, std::int64_t{1} << doublings));
}

/// A canonical design of one sorter that fits the numbers, drawn from the declarations of its keys.
inline Design random_design_of(int algorithm, Random& random, const Numbers& numbers) {
  Geometry geometry{{}, numbers.format, numbers.order, static_cast<int>(numbers.rows())};
  if (numbers.is_queue()) geometry.source = Source::Queue;
  do {
    Design design{algorithm};
    for (const SlottedKey& key : sorter_of(design).about.keys) {
      if (random.below(3) == 0) continue;
      if (key.type == KeyType::Widths) {
        key.set(design, std::bit_cast<std::int64_t>(random_design(random, numbers).slices));
      } else if (key.type == KeyType::Integer) {
        key.set(design, random_integer(key, random));
      } else {
        key.set(design, random.below(key.type == KeyType::Flag ? 2 : key.choices.size()));
      }
    }
    geometry.design = canonical(with_algorithm(design, algorithm), geometry.key_bits());
  } while (check_design(geometry, nullptr) != nullptr);
  return geometry.design;
}

}  // namespace sortscape
