#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "explore/sweep/plan.hpp"
#include "model/digest.hpp"

namespace sortscape {

inline constexpr const char* kRunRecord = "run.json";

/// run.json. Of `counts` it reads only the counts of points.
std::string run_record_json(const Plan& plan, const std::optional<Shard>& shard,
                            const Digest& counts);

struct RunRecord {
  std::string fingerprint;
  std::optional<Shard> shard;
};

// Both refuse a folder whose run.json is missing or damaged.
RunRecord read_run_record(const std::filesystem::path& folder);
Inputs read_recorded_inputs(const std::filesystem::path& folder);

}  // namespace sortscape
