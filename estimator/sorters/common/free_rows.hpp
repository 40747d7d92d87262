#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace sortscape {

/// The client of a queue names a row with each push, under which it keeps the rest of the entry. It
/// takes the row that has been free for longest, so the rows are used in rotation.
class FreeRows {
 public:
  explicit FreeRows(std::size_t rows) : ring_(rows), pushes_(rows) {
    std::iota(ring_.begin(), ring_.end(), 0U);
  }

  std::uint32_t take(std::uint32_t push) {
    const std::uint32_t row = ring_[advance(oldest_)];
    pushes_[row] = push;
    return row;
  }

  /// Returns the push that took it.
  std::uint32_t give_back(std::uint32_t row) {
    ring_[advance(end_)] = row;
    return pushes_[row];
  }

 private:
  std::size_t advance(std::size_t& place) const {
    return std::exchange(place, place + 1 == ring_.size() ? 0 : place + 1);
  }

  std::vector<std::uint32_t> ring_;
  std::vector<std::uint32_t> pushes_;  ///< by row
  std::size_t oldest_ = 0;
  std::size_t end_ = 0;
};

}  // namespace sortscape
