#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "explore/search/optimize.hpp"
#include "explore/sweep/plan.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

inline constexpr const char* kRunRecord = "run.json";

/// The task numbers of a Slurm job array.
struct JobArray {
  std::uint64_t first = 0;
  std::uint64_t step = 1;
  std::uint64_t tasks = 1;
};

/// A shard, and the job array that it is a task of.
struct Share {
  Shard shard{};
  std::optional<JobArray> array{};
};

/// The run.json of `folder`. Of `counts` it reads only the counts of points.
std::string run_record_json(const Plan& plan, const std::optional<Share>& share,
                            const SweepSummary& counts, const std::filesystem::path& folder);

/// That of a search, with the best of each sorter under "search".
std::string run_record_json(const Optimum& optimum, const std::filesystem::path& folder);

struct SearchEffort {
  std::uint64_t seed = 1;
  double effort = 1;
};

/// A search of a map, or one shard of it.
struct MapRecord {
  std::optional<Share> share{};
  SearchEffort search{};

  std::string fingerprint(const Plan& plan) const;
};
std::string run_record_json(const Plan& plan, const MapRecord& map, const SweepSummary& counts,
                            const std::filesystem::path& folder);

struct RunRecord {
  std::string fingerprint;
  std::optional<Share> share;
  std::optional<SearchEffort> search{};  ///< nothing for a sweep
};

// Both refuse a folder whose run.json is missing or damaged.
RunRecord read_run_record(const std::filesystem::path& folder);
/// Of a shard.
Inputs read_recorded_inputs(const std::filesystem::path& folder);

}  // namespace sortscape
