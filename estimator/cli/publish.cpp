#include "cli/publish.hpp"

#include <fmt/core.h>

#include <ostream>

#include "explore/sweep/collect.hpp"
#include "io/files.hpp"
#include "io/parallel.hpp"
#include "report/csv.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace {

/// With its paths relative to the result folder, where it will lie.
std::string replay_toml(Config config, const std::filesystem::path& staged) {
  config.study = config.study.seen_from(folder_of_stage(staged));
  return config_toml(config);
}

}  // namespace

SweepSummary write_results(const Plan& plan, const std::vector<ShardFiles>& shards,
                           const std::filesystem::path& staged, const Progress& progress) {
  CsvWriter csv(plan, staged);
  Collected collected = collect(
      plan, shards,
      [&](const GroupResults& group, std::span<const Placed> rows) { csv.add(group, rows); },
      progress);
  write_answer(collected, staged);
  return std::move(collected.summary);
}

void write_answer(const Collected& collected, const std::filesystem::path& staged) {
  write_file(staged / "best.toml",
             "# The first row of results.csv. `sortscape estimate` gives its numbers again.\n" +
                 replay_toml(collected.best, staged));
  if (collected.best_correct) {
    write_file(staged / "best-correct.toml",
               "# The design of best.toml is expected to err. This is the best one that is not.\n" +
                   replay_toml(*collected.best_correct, staged));
  }
  for (const ReportFile& file : report_files(collected.summary))
    write_file(staged / file.name, file.bytes);
}

void print_results(const Call& call, const SweepSummary& summary, const ResultFolder& folder,
                   const std::string& more) {
  call.out << sweep_text(summary, more)
           << fmt::format("\nWrote {}; open {}\n", folder.path().string(),
                          (folder.path() / "report.html").string());
  call.warn(summary.groups.at(0).warnings);
}

Option threads_option() { return {"threads", "N", "threads to use (default: one a core)"}; }

void with_threads(const Call& call, const std::function<void()>& work) {
  with_threads(static_cast<int>(call.integer("threads", 1, 1024, 0)), work);
}

}  // namespace sortscape
