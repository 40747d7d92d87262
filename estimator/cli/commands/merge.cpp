#include "calibration/synthesis/tools.hpp"
#include "cli/progress.hpp"
#include "cli/publish.hpp"
#include "explore/sweep/price_sweep.hpp"
#include "explore/sweep/run_record.hpp"
#include "explore/sweep/shards.hpp"
#include "io/files.hpp"

namespace sortscape {
namespace {

SweepSummary merge_into(const Call& call, const Plan& plan, const std::vector<ShardFiles>& shards,
                        ResultFolder& folder) {
  ProgressBar bar(call);
  try {
    const std::filesystem::path staged = folder.stage();
    SweepSummary summary = write_results(plan, shards, staged, std::ref(bar));
    write_file(staged / kRunRecord, run_record_json(plan, std::nullopt, summary, folder.path()));
    folder.publish();
    return summary;
  } catch (const std::exception&) {
    folder.tidy();
    throw;
  }
}

/// The counts of another release's shard still hold, but its ranking is that of another cost model.
ShardFiles priced_again(const std::filesystem::path& folder, const std::filesystem::path& scratch,
                        const Plan& plan, Shard shard) {
  const std::filesystem::path copy = scratch / std::to_string(shard.index);
  write_file(copy / ShardFiles::kJournal, "");
  std::filesystem::copy_file(folder / ShardFiles::kOutcomes, copy / ShardFiles::kOutcomes);
  std::filesystem::permissions(copy / ShardFiles::kOutcomes, std::filesystem::perms::owner_write,
                               std::filesystem::perm_options::add);
  ShardFiles files(copy, DiskFile::Mode::Write, plan, shard);
  price_sweep(plan, shard, files.outcomes, files.journal, [](auto...) {});
  return files;
}

int run_merge(const Call& call) {
  const std::vector<std::filesystem::path> folders = find_shards(call.operands);
  const Plan plan(read_recorded_inputs(folders.front()));
  allow_open_files(2 * folders.size());
  std::optional<TemporaryFolder> scratch;
  if (read_run_record(folders.front()).fingerprint != plan.fingerprint()) scratch.emplace();
  std::vector<ShardFiles> shards;
  for (const std::filesystem::path& folder : folders) {
    std::error_code absent;
    if (std::filesystem::equivalent(folder, call.text("out"), absent)) {
      throw InputError({.key = "--out"}, "is one of the shards; expected another folder");
    }
    const Shard shard{shards.size(), folders.size()};
    ShardFiles files(folder, DiskFile::Mode::Read, plan, shard);
    shards.push_back(scratch ? priced_again(folder, scratch->path(), plan, shard)
                             : std::move(files));
  }
  with_threads(call, [&] {
    ResultFolder folder(call.text("out"));
    if (folder.unfinished())
      throw InputError({.key = "--out"}, "holds an unfinished sweep; expected another folder");
    print_results(call, merge_into(call, plan, shards, folder), folder);
  });
  return 0;
}

}  // namespace

Command merge_command() {
  return {"merge",
          {"DIR..."},
          "Join the shards of a sweep into one result folder",
          {{.name = "out", .value = "DIR", .help = "the result folder", .required = true},
           threads_option()},
          "merge part0 part1 --out results",
          run_merge};
}

}  // namespace sortscape
