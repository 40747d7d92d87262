#pragma once

#include <cstdint>
#include <vector>

#include "model/number_format.hpp"

namespace sortscape {

/// The input of one sort: what each row of the array stores.
struct Numbers {
  NumberFormat format{};
  Order order = Order::Ascending;
  std::vector<std::uint64_t> stored{};  ///< never empty
  std::int64_t take = 0;                ///< stop after this many outputs; 0 is all of them

  std::int64_t rows() const { return static_cast<std::int64_t>(stored.size()); }
  std::int64_t outputs() const { return take > 0 && take < rows() ? take : rows(); }
};

}  // namespace sortscape
