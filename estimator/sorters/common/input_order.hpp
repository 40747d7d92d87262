#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sorters/sorted.hpp"

namespace sortscape {

/// The numbers as they arrive, for the fast engines.
struct InputOrder {
  std::vector<std::uint32_t> ranks;  ///< the sorted position of each row
  std::uint64_t input_flips = 0;     ///< `count_flips` of the rows
  std::uint64_t output_flips = 0;    ///< `count_flips` of the outputs
};

/// Worked out once for these numbers.
const InputOrder& input_order(const Prepared& prepared);

/// The bits in which each stored number differs from the one before, summed.
std::uint64_t count_flips(std::span<const std::uint64_t> stored);

/// The same for the numbers in these rows.
std::uint64_t count_flips(const Numbers& numbers, std::span<const std::uint32_t> rows);

}  // namespace sortscape
