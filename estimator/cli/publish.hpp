#pragma once

#include <vector>

#include "cli/command.hpp"
#include "explore/sweep/collect.hpp"
#include "explore/sweep/result_folder.hpp"
#include "explore/sweep/results.hpp"
#include "model/sweep_summary.hpp"

namespace sortscape {

/// Writes the results of all `shards`, with their reports, to `staged`.
SweepSummary write_results(const Plan& plan, const std::vector<ShardFiles>& shards,
                           const std::filesystem::path& staged, const Progress& progress);

/// Writes best.toml and the reports to `staged`.
void write_answer(const Collected& collected, const std::filesystem::path& staged);

/// Prints the answer, with `more` in it, and where the files are.
void print_results(const Call& call, const SweepSummary& summary, const ResultFolder& folder,
                   const std::string& more = "");

Option threads_option();

/// Runs `work` on as many threads as `--threads` says.
void with_threads(const Call& call, const std::function<void()>& work);

}  // namespace sortscape
