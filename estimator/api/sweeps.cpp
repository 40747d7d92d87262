#include "api/sweeps.hpp"

#include <fmt/format.h>

#include <system_error>

#include "api/folder_steps.hpp"
#include "api/searches.hpp"
#include "api/shards.hpp"

#include "explore/point.hpp"
#include "explore/sweep/hints.hpp"
#include "explore/sweep/phases.hpp"
#include "io/files.hpp"
#include "io/shipped.hpp"
#include "report/csv.hpp"
#include "report/notices.hpp"
#include "report/sweep_report.hpp"

namespace sortscape::api {
namespace {

namespace fs = std::filesystem;

SweepRun write_results(const Plan& plan, const std::vector<ShardFiles>& shards,
                       const fs::path& staged, const fs::path& folder, const Progress& progress) {
  CsvWriter csv(plan, staged);
  Collected collected = collect(
      plan, shards,
      [&](const GroupResults& group, std::span<const Placed> rows) { csv.add(group, rows); },
      progress);
  require_feasible(plan, collected.summary);
  write_answer(collected, staged, folder);
  return {SweepRun::Ranked, std::move(collected.summary), folder};
}

SweepRun dry_run(const Plan& plan) {
  // Past these it only counts the points: trying each would take more than a moment.
  constexpr std::uint64_t kMostScreenedPoints = 50'000'000;
  constexpr std::uint64_t kMostScreenedTechnologies = 10'000;
  const bool screens = plan.sweep().points() <= kMostScreenedPoints &&
                       plan.technologies().size() <= kMostScreenedTechnologies;
  const SweepSummary counts = summarise_counts(plan, screens ? screen_sweep(plan) : Tally{});
  if (screens) require_feasible(plan, counts);
  return {.state = screens ? SweepRun::Screened : SweepRun::Counted,
          .summary = counts,
          .behaviours = plan.designs().behaviours(),
          .workloads = plan.workloads().size(),
          .technologies = plan.technologies().size()};
}

SweepRun finish_run(const Plan& plan, const std::optional<Share>& share, ResultFolder& folder,
                    const Progress& progress) try {
  const Shard shard = share.value_or(Share{}).shard;
  std::vector<ShardFiles> files;
  auto& [outcomes, journal, hints] =
      files.emplace_back(folder.work(), DiskFile::Mode::Write, plan, shard);
  simulate_sweep(plan, shard, outcomes, progress);
  price_sweep(plan, shard, outcomes, journal, progress);
  hints = probe_unswept_keys(plan, shard, files.front());

  const fs::path staged = folder.stage();
  if (share) write_file(staged / ShardFiles::kHints, hints_text(hints));
  SweepRun run = shard.count == 1
                     ? write_results(plan, files, staged, folder.path(), progress)
                     : SweepRun{SweepRun::ShardDone, summarise_counts(plan, journal.tally()),
                                folder.path(), shard};
  for (const char* name : {ShardFiles::kOutcomes, ShardFiles::kJournal}) {
    if (share) fs::rename(folder.work() / name, staged / name);
  }
  write_file(staged / kRunRecord, run_record_json(plan, share, run.summary, folder.path()));
  folder.publish();
  return run;
} catch (const InputError&) {
  folder.tidy();
  throw;
} catch (const std::system_error& error) {
  throw std::runtime_error(fmt::format("{}; what is done is kept for --resume", error.what()));
}

Plan plan_sweep(Sweep sweep) {
  Inputs inputs = read_inputs(std::move(sweep));
  for (const TechnologyFile& file : inputs.technologies) {
    const Config& base = inputs.sweep.base;
    const TechnologyFile changed = base.locating([&] { return with_overrides(file, base); });
    add_new(inputs.warnings, sentences(architecture_warnings(inputs.sweep, changed)));
  }
  return Plan(std::move(inputs));
}

/// The counts of another release's shard still hold, but its ranking is that of another cost model.
ShardFiles priced_again(const fs::path& folder, const fs::path& scratch, const Plan& plan,
                        Shard shard) {
  const fs::path copy = scratch / std::to_string(shard.index);
  write_file(copy / ShardFiles::kJournal, "");
  fs::copy_file(folder / ShardFiles::kOutcomes, copy / ShardFiles::kOutcomes);
  fs::permissions(copy / ShardFiles::kOutcomes, fs::perms::owner_write, fs::perm_options::add);
  ShardFiles files(copy, DiskFile::Mode::Write, plan, shard);
  price_sweep(plan, shard, files.outcomes, files.journal, [](auto...) {});
  return files;
}

}  // namespace

Answer<SweepRun> sweep(const ConfigInput& input, const SweepOptions& options,
                       const Monitor& monitor) {
  return answer_on_threads(options.threads, monitor, [&](Notices& notices) {
    const SweepToSave given(input, options.out);
    const Plan plan = plan_sweep(given.sweep);
    add_all(notices, plan.inputs().warnings);
    add_all(notices, values_idle_in_all(plan));
    const Shard shard = options.share.value_or(Share{}).shard;
    if (const std::uint64_t behaviours = plan.designs().behaviours();
        shard.share_of(behaviours) == 0) {
      notices.emplace_back(fmt::format(
          "this shard has no work: shards divide the cycle behaviours, of which there are {}",
          behaviours));
    }
    if (options.dry_run) return dry_run(plan);

    ResultFolder folder(folder_of_run(options), notices);
    if (!begin_run(folder, plan.fingerprint(), options, notices))
      return SweepRun{.state = SweepRun::WasComplete, .folder = folder.path()};
    monitor.warn(sentences(notices));
    SweepRun run = finish_run(plan, options.share, folder, monitor.progress);
    given.save_arrays();
    if (run.state == SweepRun::Ranked) add_all(notices, run.summary.groups.at(0).warnings);
    return run;
  });
}

Answer<SweepRun> merge(const std::vector<std::string>& folders, const fs::path& out, int threads,
                       const Monitor& monitor) {
  return answer_on_threads(threads, monitor, [&](Notices& notices) {
    const std::vector<fs::path> parts = find_shards(folders);
    for (const fs::path& part : parts) {
      if (std::error_code absent; fs::equivalent(part, out, absent))
        throw InputError({.key = "--out"}, "is one of the shards; expected another folder");
    }
    if (read_run_record(parts.front()).search) return merge_map(parts, out, notices);
    const Plan plan(read_recorded_inputs(parts.front()));
    allow_open_files(2 * parts.size());
    std::optional<TemporaryFolder> scratch;
    if (read_run_record(parts.front()).fingerprint != plan.fingerprint()) scratch.emplace();
    std::vector<ShardFiles> shards;
    for (const fs::path& part : parts) {
      const Shard shard{shards.size(), parts.size()};
      ShardFiles files(part, DiskFile::Mode::Read, plan, shard);
      files.hints = read_hints(part);
      shards.push_back(scratch ? priced_again(part, scratch->path(), plan, shard)
                               : std::move(files));
    }
    return in_new_folder(out, notices, [&](ResultFolder& folder) {
      const fs::path staged = folder.stage();
      SweepRun run = write_results(plan, shards, staged, out, monitor.progress);
      write_file(staged / kRunRecord, run_record_json(plan, std::nullopt, run.summary, out));
      folder.publish();
      add_all(notices, run.summary.groups.at(0).warnings);
      return run;
    });
  });
}

Answer<std::vector<fs::path>> report(const fs::path& folder, const Monitor& monitor) {
  return answer(monitor, [&](Notices&) {
    constexpr std::uint64_t kMostBytes = 256 << 20;
    const fs::path stored = folder / "report.json";
    if (std::error_code unknown; !fs::exists(stored, unknown) && !unknown) {
      throw InputError({.file = folder.string()},
                       "expected a folder that `sortscape sweep` or `sortscape merge` finished, "
                       "but found no report.json in it");
    }
    std::vector<fs::path> written;
    for (const ReportFile& file :
         report_files(parse_summary(read_file(stored, kMostBytes), stored))) {
      if (file.name != stored.filename())
        write_file(written.emplace_back(folder / file.name), file.bytes);
    }
    return written;
  });
}

Answer<std::string> starter_sweep(const Monitor& monitor) {
  return answer(monitor,
                [](Notices&) { return read_file(shipped_folder() / "sweeps/starter.toml"); });
}

}  // namespace sortscape::api
