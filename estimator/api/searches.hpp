// The call that searches for the best design: of one workload, or of each square of a map.
#pragma once

#include <functional>
#include <variant>

#include "api/sweeps.hpp"
#include "explore/search/optimize.hpp"

namespace sortscape::api {

struct OptimizeOptions {
  SweepOptions run{};  ///< only a map resumes and shards
  SearchEffort search{};
  std::string technology{};  ///< in place of the config's
  /// Lets a scheduler give a map its shard and its folder. May be empty.
  std::function<void(SweepOptions&)> assign{};
};

using SearchRun = std::variant<Optimum, SweepRun>;

/// The input may be a file of numbers in place of a config. If the search of one workload is
/// stopped, it writes and returns the best designs so far; a map keeps its work, to be resumed.
Answer<SearchRun> optimize(const ConfigInput& input, const OptimizeOptions& options,
                           const Monitor& monitor = {});

/// For `merge`. It reads the data again, to price the finalists.
SweepRun merge_map(const std::vector<std::filesystem::path>& shards,
                   const std::filesystem::path& out, Notices& notices);

}  // namespace sortscape::api
