#include "api/sweeps.hpp"

#include <fmt/format.h>

#include <system_error>

#include "api/result_folder.hpp"
#include "api/shards.hpp"
#include "data/tensors.hpp"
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

/// The sweep of an input whose arrays are to become a file of the result folder.
struct SweepToSave {
  SweepToSave(ConfigInput input, const OutFolder& out) {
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

  void save_arrays() const {
    if (!file.empty()) write_file(file, bytes);
  }

  Sweep sweep;
  fs::path file;
  std::string bytes;
};

template <typename Work>
auto answer_on_threads(int threads, const Monitor& monitor, Work work) {
  return answer(monitor, [&](Notices& notices) {
    std::optional<decltype(work(notices))> result;
    with_threads(threads, [&] { result.emplace(work(notices)); });
    return std::move(*result);
  });
}

/// Runs `work` on a result folder that holds no unfinished sweep, and leaves nothing if it fails.
template <typename Work>
auto in_new_folder(const fs::path& out, Notices& notices, Work work) {
  ResultFolder folder(out, notices);
  if (folder.unfinished())
    throw InputError({.key = "--out"}, "holds an unfinished sweep; expected another folder");
  try {
    return work(folder);
  } catch (const std::exception&) {
    folder.tidy();
    throw;
  }
}

void require_feasible(const Plan& plan, const SweepSummary& counts) {
  if (counts.feasible == 0)
    throw InputError({.file = plan.sweep().base.file}, infeasible_text(counts));
}

/// Writes best.toml and the reports to `staged`, from where they will move to `folder`.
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

std::string run_identity(const std::string& fingerprint, const std::optional<Share>& share) {
  if (!share) return fingerprint;
  return fmt::format("{} {}/{}", fingerprint, share->shard.index, share->shard.count);
}

/// Makes the folder ready for this run's work. False if a resumed run finds it all done.
bool begin_run(ResultFolder& folder, const std::string& identity, bool resume, Notices& notices) {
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

/// Those that have no effect in any of the sweep's technologies. Of many, a sample stands for all.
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

    const bool joins_others =
        options.share && earlier_shards(options.out.path).counts.contains(shard.count);
    ResultFolder folder(
        joins_others ? options.out.path / shard_folder_name(shard) : options.out.path, notices);
    if (!begin_run(folder, run_identity(plan.fingerprint(), options.share), options.resume,
                   notices))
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
    const Plan plan(read_recorded_inputs(parts.front()));
    allow_open_files(2 * parts.size());
    std::optional<TemporaryFolder> scratch;
    if (read_run_record(parts.front()).fingerprint != plan.fingerprint()) scratch.emplace();
    std::vector<ShardFiles> shards;
    for (const fs::path& part : parts) {
      if (std::error_code absent; fs::equivalent(part, out, absent))
        throw InputError({.key = "--out"}, "is one of the shards; expected another folder");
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

Answer<Optimum> optimize(const ConfigInput& input, const OptimizeOptions& options,
                         const Monitor& monitor) {
  // The search stops itself, and its results are then written.
  return answer_on_threads(options.threads, {}, [&](Notices& notices) {
    const SweepToSave given(input, options.out);
    return in_new_folder(options.out.path, notices, [&](ResultFolder& folder) {
      Optimum optimum = sortscape::optimize(
          given.sweep, {{}, options.seed, options.effort, monitor.stop, monitor.progress});
      add_all(notices, optimum.plan.inputs().warnings);
      add_all(notices, values_idle_in_all(optimum.plan));
      if (optimum.listed.empty()) {
        if (optimum.interrupted) throw std::runtime_error(infeasible_text(optimum));
        throw InputError({.file = given.sweep.base.file}, infeasible_text(optimum));
      }
      const fs::path staged = folder.stage();
      CsvWriter(optimum.plan, staged).add(ListedResults(optimum), optimum.rows);
      write_answer(optimum.collected, staged, options.out.path);
      write_file(staged / kRunRecord, run_record_json(optimum, options.out.path));
      folder.publish();
      given.save_arrays();
      add_all(notices, optimum.collected.summary.groups.at(0).warnings);
      return optimum;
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
