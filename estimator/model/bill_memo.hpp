#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "model/bill.hpp"

namespace sortscape {

/// Remembers a piece of the bill that many points of a sweep share. For one thread.
class BillMemo {
 public:
  /// Two points share a piece only within one scope: the same counts, sizes and technology.
  void enter(std::uint64_t scope) { scope_ = scope; }

  /// Runs `price`, or repeats what it did for the same `key`. It must fill only `kParts` empty
  /// parts from `first`, and add at most `kSteps` steps to the current path.
  template <typename Price>
  void add(std::uint64_t key, int first, Bill& bill, Price price) {
    Piece& piece = pieces_[key % kPieces];
    Cost* parts = &bill[first];
    if (piece.scope == scope_ && piece.key == key) {
      std::ranges::copy(piece.parts, parts);
      for (std::size_t step = 0; step < piece.step_count; ++step) bill.add_step(piece.steps[step]);
      return;
    }
    const std::size_t before = bill.last_path().size();
    price();
    piece.scope = scope_;
    piece.key = key;
    piece.step_count = 0;
    std::copy_n(parts, kParts, piece.parts.begin());
    for (const PathStep& step : bill.last_path().subspan(before))
      piece.steps.at(piece.step_count++) = step;
  }

  static constexpr int kParts = 9;
  static constexpr int kSteps = 5;

 private:
  static constexpr std::size_t kPieces = 512;

  struct Piece {
    std::uint64_t scope = UINT64_MAX;
    std::uint64_t key = 0;
    std::size_t step_count = 0;
    std::array<Cost, kParts> parts{};
    std::array<PathStep, kSteps> steps{};
  };

  std::uint64_t scope_ = 0;
  std::vector<Piece> pieces_ = std::vector<Piece>(kPieces);
};

}  // namespace sortscape
