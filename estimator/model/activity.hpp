#pragma once

#include <array>
#include <cstdint>

#include "model/limits.hpp"

namespace sortscape {

/// What one slice stage did. No count depends on banks, cell kind or technology.
struct StageActivity {
  std::uint64_t searches = 0;
  std::uint64_t rows_loaded = 0;      ///< valid rows at the start of each search, summed
  std::uint64_t reads = 0;            ///< digit reads
  std::uint64_t rows_sensed = 0;      ///< valid rows, summed over the reads
  std::uint64_t levels_read = 0;      ///< stored digit values of those rows, summed
  std::uint64_t ones_read = 0;        ///< stored one bits of those rows, summed
  std::uint64_t all_levels_read = 0;  ///< as `levels_read`, over every row of the array
  std::uint64_t all_ones_read = 0;    ///< as `ones_read`, over every row of the array
  std::uint64_t records = 0;
  std::uint64_t reloads = 0;
  std::uint64_t redundant_cycles = 0;
  std::uint64_t outputs = 0;    ///< groups pushed into the FIFO; numbers, in the last stage
  std::uint64_t fifo_peak = 0;  ///< most groups that the FIFO after this stage held

  bool operator==(const StageActivity&) const = default;
};

/// All that the cost model learns of a run, or of several runs added up.
struct Activity {
  std::uint64_t cycles = 0;
  std::uint64_t numbers = 0;      ///< numbers output
  std::uint64_t rows_stored = 0;  ///< numbers written into the array
  int stage_count = 1;
  std::array<StageActivity, kMaxSlices> stages{};

  /// Adds the counts and keeps the higher FIFO peaks.
  Activity& operator+=(const Activity& other);
  bool operator==(const Activity&) const = default;
};

struct StageCounter {
  const char* name;
  std::uint64_t StageActivity::*member;
};

/// Every member of StageActivity, for code that treats them all alike.
inline constexpr std::array kStageCounters{
    StageCounter{"searches", &StageActivity::searches},
    StageCounter{"rows_loaded", &StageActivity::rows_loaded},
    StageCounter{"reads", &StageActivity::reads},
    StageCounter{"rows_sensed", &StageActivity::rows_sensed},
    StageCounter{"levels_read", &StageActivity::levels_read},
    StageCounter{"ones_read", &StageActivity::ones_read},
    StageCounter{"all_levels_read", &StageActivity::all_levels_read},
    StageCounter{"all_ones_read", &StageActivity::all_ones_read},
    StageCounter{"records", &StageActivity::records},
    StageCounter{"reloads", &StageActivity::reloads},
    StageCounter{"redundant_cycles", &StageActivity::redundant_cycles},
    StageCounter{"outputs", &StageActivity::outputs},
    StageCounter{"fifo_peak", &StageActivity::fifo_peak},
};
static_assert(kStageCounters.size() * sizeof(std::uint64_t) == sizeof(StageActivity));

}  // namespace sortscape
