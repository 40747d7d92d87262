#include "model/activity.hpp"

#include <algorithm>

namespace sortscape {

Activity& Activity::operator+=(const Activity& other) {
  cycles += other.cycles;
  numbers += other.numbers;
  rows_stored += other.rows_stored;
  stage_count = std::max(stage_count, other.stage_count);
  for (int s = 0; s < other.stage_count; ++s) {
    const std::uint64_t peak = std::max(stages[s].fifo_peak, other.stages[s].fifo_peak);
    for (const StageCounter& counter : kStageCounters) {
      stages[s].*counter.member += other.stages[s].*counter.member;
    }
    stages[s].fifo_peak = peak;
  }
  return *this;
}

}  // namespace sortscape
