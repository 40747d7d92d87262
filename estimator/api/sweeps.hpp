// The calls that sweep, and that work on a result folder.
#pragma once

#include "api/answer.hpp"
#include "api/run_record.hpp"
#include "explore/sweep/collect.hpp"

namespace sortscape::api {

struct OutFolder {
  std::filesystem::path path{};
  bool takes_arrays = true;  ///< those of the input are saved in it, so that best.toml replays
};

struct SweepOptions {
  OutFolder out{};
  int threads = 0;  ///< 0 is one per core
  bool dry_run = false;
  bool resume = false;
  std::optional<Share> share{};  ///< nothing for the whole sweep
};
Answer<SweepRun> sweep(const ConfigInput& input, const SweepOptions& options,
                       const Monitor& monitor = {});

/// Joins the shards in `folders`.
Answer<SweepRun> merge(const std::vector<std::string>& folders, const std::filesystem::path& out,
                       int threads, const Monitor& monitor = {});

/// Remakes the reports of a result folder, and returns their paths.
Answer<std::vector<std::filesystem::path>> report(const std::filesystem::path& folder,
                                                  const Monitor& monitor = {});

/// The text of a commented sweep to start from.
Answer<std::string> starter_sweep(const Monitor& monitor = {});

}  // namespace sortscape::api
