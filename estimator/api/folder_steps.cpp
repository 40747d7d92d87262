#include "api/folder_steps.hpp"

#include <fmt/format.h>

#include <map>

#include "api/shards.hpp"
#include "data/tensors.hpp"
#include "explore/point.hpp"
#include "io/files.hpp"
#include "report/sweep_report.hpp"

namespace sortscape::api {
namespace {

namespace fs = std::filesystem;

std::string run_identity(const std::string& fingerprint, const std::optional<Share>& share) {
  if (!share) return fingerprint;
  return fmt::format("{} {}/{}", fingerprint, share->shard.index, share->shard.count);
}

}  // namespace

SweepToSave::SweepToSave(ConfigInput input, const OutFolder& out) {
  if (input.arrays && out.takes_arrays) {
    const std::vector<Tensor>& tensors = input.arrays->tensors;
    const bool is_single = tensors.size() == 1 && tensors[0].name.empty();
    bytes = is_single ? write_npy(tensors[0]) : write_safetensors(tensors);
    // Named by its content, so that it replaces nothing that an earlier result still needs.
    const std::string hash = hash_text(bytes);
    file = fs::weakly_canonical(fs::absolute(out.path)) /
           fmt::format("data-{}.{}", hash, is_single ? "npy" : "safetensors");
    input.arrays = std::make_shared<const Arrays>(Arrays{{file, hash}, tensors});
  }
  sweep = read_sweep(input);
}

void SweepToSave::save_arrays() const {
  if (!file.empty()) write_file(file, bytes);
}

void require_feasible(const Plan& plan, const SweepSummary& counts) {
  if (counts.feasible == 0)
    throw InputError({.file = plan.sweep().base.file}, infeasible_text(counts));
}

// Of many technologies, a sample stands for all.
Notices values_idle_in_all(const Plan& plan) {
  const auto count = static_cast<std::int64_t>(plan.technologies().size());
  std::map<std::string, std::pair<Notice, std::uint64_t>> idle;
  const std::vector<std::int64_t> sampled = spread_indices(count, 16);
  for (const std::int64_t technology : sampled) {
    for (const Notice& found :
         idle_values(plan.config(0, technology), plan.process(technology)->technology.device))
      ++idle.try_emplace(std::get<notice::IdleValue>(found).key, found, 0).first->second.second;
  }
  Notices everywhere;
  for (const auto& [key, found] : idle) {
    if (found.second == sampled.size()) everywhere.push_back(found.first);
  }
  return everywhere;
}

fs::path folder_of_run(const SweepOptions& options) {
  const fs::path& out = options.out.path;
  const bool joins_others =
      options.share && earlier_shards(out).counts.contains(options.share->shard.count);
  return joins_others ? out / shard_folder_name(options.share->shard) : out;
}

bool begin_run(ResultFolder& folder, const std::string& fingerprint, const SweepOptions& options,
               Notices& notices) {
  const std::string identity = run_identity(fingerprint, options.share);
  const bool resume = options.resume;
  std::optional<std::string> earlier = folder.unfinished();
  const bool finished = !earlier && fs::exists(folder.path() / kRunRecord);
  if (resume && finished) {
    const RunRecord record = read_run_record(folder.path());
    earlier = run_identity(record.fingerprint, record.share);
  }
  if (!resume || !earlier) {
    if (earlier)
      notices.emplace_back(
          "starting afresh over an unfinished run; --resume would have continued it");
    folder.start(identity);
    return true;
  }
  if (earlier != identity) {
    throw InputError({.file = folder.path().string()},
                     "cannot resume: the sweep, its technology, its data, the shard or the release "
                     "has changed since that run; leave out --resume to start afresh");
  }
  if (finished) folder.tidy();
  return !finished;
}

void write_answer(const Collected& collected, const fs::path& staged, const fs::path& folder) {
  const auto replay = [&](Config config) {
    config.study = config.study.seen_from(folder);
    return config_toml(config);
  };
  write_file(staged / "best.toml",
             "# The first row of results.csv. `sortscape estimate` gives its numbers again.\n" +
                 replay(collected.best));
  if (collected.best_correct) {
    write_file(staged / "best-correct.toml",
               "# The design of best.toml is expected to err. This is the best one that is not.\n" +
                   replay(*collected.best_correct));
  }
  for (const ReportFile& file : report_files(collected.summary))
    write_file(staged / file.name, file.bytes);
}

}  // namespace sortscape::api
