#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <utility>

#include "model/activity.hpp"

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

  // Zero without `group_rows`. A row group is active if it holds a valid row.
  std::uint64_t groups_loaded = 0;     ///< active groups at the start of each search, summed
  std::uint64_t groups_read = 0;       ///< the same, summed over the reads
  std::uint64_t groups_written = 0;    ///< over the records, except those in a reload's own cycle
  std::uint64_t groups_repeating = 0;  ///< over the cycles in which a repeat leaves
  std::uint64_t rows_restarted = 0;    ///< the part of `rows_loaded` that no reload gave

  bool operator==(const StageActivity&) const = default;
};

/// In the order of the members, which is also that of stored shards.
inline constexpr auto kStageCounters = std::to_array<std::pair<const char*, const char*>>(
    {{"searches", "searches begun"},
     {"rows_loaded", "valid rows at the start of each search, summed"},
     {"reads", "digit reads"},
     {"rows_sensed", "valid rows in each read, summed"},
     {"levels_read", "the stored digits of those rows, summed"},
     {"ones_read", "the one bits that those rows store, summed"},
     {"all_levels_read", "as levels_read, over every row, for an array without row gating"},
     {"all_ones_read", "as ones_read, over every row"},
     {"records", "LIFO pushes"},
     {"reloads", "searches that start from a LIFO entry"},
     {"redundant_cycles", "cycles that only pop a spent entry"},
     {"outputs", "groups pushed to the next stage; numbers, in the last"},
     {"fifo_peak", "the most groups in the FIFO after the stage, at the end of a cycle"},
     {"groups_loaded", "row groups with a valid row at the start of each search, summed"},
     {"groups_read", "the same over the reads"},
     {"groups_written", "the same over the records, except those in a reload's own cycle"},
     {"groups_repeating", "the same over the cycles in which a repeat leaves"},
     {"rows_restarted", "valid rows at each restart, summed; only with row groups"}});
inline constexpr int kUngroupedCounters = 13;
static_assert(kStageCounters.size() * sizeof(std::uint64_t) == sizeof(StageActivity) &&
              sizeof(StageActivity) <= sizeof(Counts));

inline StageActivity stage_counts(const Activity& activity, int stage) {
  // Member by member, so that the compiler loads only the counts that are used.
  return [&]<std::size_t... kIndex>(std::index_sequence<kIndex...>) {
    return StageActivity{activity.stages[stage][kIndex]...};
  }
  (std::make_index_sequence<kStageCounters.size()>());
}

/// A run as the engines count it.
struct TnsActivity {
  std::uint64_t cycles = 0;
  std::uint64_t numbers = 0;
  std::uint64_t rows_stored = 0;
  int stage_count = 1;
  std::array<StageActivity, kMaxSlices> stages{};

  operator Activity() const {
    constexpr std::uint32_t kPeaks = 1U
                                     << offsetof(StageActivity, fifo_peak) / sizeof(std::uint64_t);
    Activity activity{cycles, numbers, rows_stored, stage_count, kPeaks};
    for (int stage = 0; stage < stage_count; ++stage)
      std::memcpy(activity.stages[stage].data(), &stages[stage], sizeof(StageActivity));
    return activity;
  }
};

}  // namespace sortscape
