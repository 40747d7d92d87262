#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <ostream>
#include <system_error>

#include "cli/interruption.hpp"
#include "cli/progress.hpp"
#include "cli/publish.hpp"
#include "explore/sweep/collect.hpp"
#include "explore/sweep/hints.hpp"
#include "explore/sweep/price_sweep.hpp"
#include "explore/sweep/run_record.hpp"
#include "explore/sweep/scheduler.hpp"
#include "explore/sweep/screen_sweep.hpp"
#include "explore/sweep/shards.hpp"
#include "explore/sweep/simulate_sweep.hpp"
#include "io/files.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace {

/// Past these, a dry run only counts the points: trying each would take more than a moment.
constexpr std::uint64_t kMostScreenedPoints = 50'000'000;
constexpr std::uint64_t kMostScreenedTechnologies = 10'000;

void dry_run(const Call& call, const Plan& plan) {
  if (plan.sweep().points() <= kMostScreenedPoints &&
      plan.technologies().size() <= kMostScreenedTechnologies) {
    const SweepSummary counts = summarise_counts(plan, screen_sweep(plan));
    require_feasible(plan, counts);
    call.out << counts_text(counts);
  } else {
    call.out << fmt::format("{}: {} points\n", plan.inputs().title, plan.sweep().points());
  }
  call.out << fmt::format(
      "Cycle behaviours: {}. Workloads: {}. Technologies: {}.\nNothing was simulated or "
      "written{}.\n",
      plan.designs().behaviours(), plan.workloads().size(), plan.technologies().size(),
      plan.sweep().constraints.empty() ? "" : ", so the constraints were not applied");
}

std::string run_identity(const std::string& fingerprint, const std::optional<Share>& share) {
  if (!share) return fingerprint;
  return fmt::format("{} {}/{}", fingerprint, share->shard.index, share->shard.count);
}

/// Makes the folder ready for this run's work. False if `--resume` finds it all done.
bool begin_run(const Call& call, ResultFolder& folder, const std::string& identity) {
  std::optional<std::string> earlier = folder.unfinished();
  const bool finished = !earlier && std::filesystem::exists(folder.path() / kRunRecord);
  if (call.has("resume") && finished) {
    const RunRecord record = read_run_record(folder.path());
    earlier = run_identity(record.fingerprint, record.share);
  }
  if (!call.has("resume") || !earlier) {
    if (earlier)
      call.warn({"starting afresh over an unfinished run; --resume would have continued it"});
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

/// Returns the summary, or of one shard among several, its counts alone.
SweepSummary finish_run(const Call& call, const Plan& plan, const std::optional<Share>& given,
                        ResultFolder& folder) {
  ProgressBar bar(call);
  const Shard shard = given.value_or(Share{}).shard;
  std::vector<ShardFiles> files;
  auto& [outcomes, journal, hints] =
      files.emplace_back(folder.work(), DiskFile::Mode::Write, plan, shard);
  simulate_sweep(plan, shard, outcomes, std::ref(bar));
  price_sweep(plan, shard, outcomes, journal, std::ref(bar));
  hints = probe_unswept_keys(plan, shard, files.front());

  const std::filesystem::path staged = folder.stage();
  if (given) write_file(staged / ShardFiles::kHints, hints.encode());
  SweepSummary summary = shard.count == 1 ? write_results(plan, files, staged, std::ref(bar))
                                          : summarise_counts(plan, journal.tally());
  for (const char* name : {ShardFiles::kOutcomes, ShardFiles::kJournal}) {
    if (given) std::filesystem::rename(folder.work() / name, staged / name);
  }
  write_file(staged / kRunRecord, run_record_json(plan, given, summary, folder.path()));
  folder.publish();
  return summary;
}

void run_into_folder(const Call& call, const Plan& plan, const std::optional<Share>& share,
                     const std::filesystem::path& out) {
  ResultFolder folder(out);
  if (!begin_run(call, folder, run_identity(plan.fingerprint(), share))) {
    call.out << fmt::format("{} is already complete\n", out.string());
    return;
  }
  try {
    const SweepSummary summary = finish_run(call, plan, share, folder);
    if (!summary.groups.empty()) {
      print_results(call, summary, folder);
    } else {
      call.out << fmt::format(
          "Shard {}/{}: {} feasible points in {}; `sortscape merge` joins the shards\n",
          share->shard.index, share->shard.count, summary.feasible, out.string());
    }
  } catch (const InputError&) {
    folder.tidy();
    throw;
  } catch (const std::system_error& error) {
    throw std::runtime_error(fmt::format("{}; what is done is kept for --resume", error.what()));
  }
}

Terminal find_terminal() {
  const int controlling = open("/dev/tty", O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (controlling >= 0) close(controlling);
  return {.on_input = isatty(STDIN_FILENO) != 0,
          .controls = controlling >= 0 || isatty(STDERR_FILENO) != 0};
}

int run_sweep(const Call& call) {
  std::optional<StopOnSignal> stop;
  if (call.owns_process() && !call.has("dry-run")) stop.emplace();
  if (!call.has("out") && !call.has("dry-run"))
    throw InputError("missing --out DIR, the folder for the results");
  const Assignment assignment = assign_shard(
      call.has("shard") ? std::optional(parse_shard(call.text("shard"))) : std::nullopt,
      call.text("out"), call.owns_process() ? find_terminal() : Terminal{});
  call.warn(assignment.warnings);
  const std::optional<Share>& share = assignment.share;

  with_threads(call, [&] {
    const Plan plan(read_inputs(read_sweep(call.operands[0], overrides_of(call))));
    call.warn(plan.inputs().warnings);
    if (share && share->shard.share_of(plan.designs().behaviours()) == 0) {
      call.warn({fmt::format(
          "this shard has no work: shards divide the cycle behaviours, of which there are {}",
          plan.designs().behaviours())});
    }
    if (call.has("dry-run")) {
      dry_run(call, plan);
    } else {
      run_into_folder(call, plan, share, assignment.folder);
    }
  });
  return 0;
}

}  // namespace

Command sweep_command() {
  return {"sweep",
          {"SWEEP"},
          "Evaluate and rank a space of designs, and write a result folder",
          {{"out", "DIR", "the result folder; needed unless --dry-run"},
           set_option(),
           threads_option(),
           {"dry-run", "", "check the input and count the points; write nothing"},
           {"resume", "", "continue the interrupted run in DIR"},
           {"shard", "I/N", "do part I (from 0) of N; Slurm and mpirun set it themselves"},
           uncertainty_option()},
          "sweep sweeps/paper.toml --out results\nsweep sweeps/paper.toml --set workload.count=256 "
          "--dry-run",
          run_sweep};
}

}  // namespace sortscape
