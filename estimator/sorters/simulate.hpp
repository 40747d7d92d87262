#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "model/activity.hpp"
#include "model/design.hpp"
#include "model/numbers.hpp"

namespace sortscape {

class Prepared;

/// Which row left, and in which cycle, for each output. In a queue, a row is the index of a push.
struct Output {
  std::vector<std::uint32_t> rows{};
  std::vector<std::uint64_t> cycles{};

  void add(std::uint32_t row, std::uint64_t cycle) {
    rows.push_back(row);
    cycles.push_back(cycle);
  }
  bool operator==(const Output&) const = default;
};

// Both engines take a design that fits the numbers, and fill `output` unless it is null.

/// Numbers sorted once, for any count of simulations on any count of threads.
class FastEngine {
 public:
  explicit FastEngine(Numbers numbers);
  FastEngine(FastEngine&&) noexcept;
  FastEngine& operator=(FastEngine&&) noexcept;
  ~FastEngine();

  Activity simulate(const Design& design, Output* output = nullptr) const;

 private:
  std::unique_ptr<Prepared> prepared_;
  Numbers queue_;  ///< in its place, for a queue
};

/// Holds the hardware's own registers and steps them cycle by cycle.
Activity simulate_step(const Design& design, const Numbers& numbers, Output* output = nullptr);

}  // namespace sortscape
