#include "cli/scheduler.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "api/shards.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

std::optional<std::uint64_t> variable(const char* name) {
  const char* text = std::getenv(name);
  if (text == nullptr) return std::nullopt;
  if (const auto number = read_whole_text<std::uint32_t>(text)) return number;
  throw InputError({.key = name},
                   "expected a whole number in the environment, found " + quote(text));
}

std::optional<Shard> rank_from(const char* rank, const char* size) {
  const auto index = variable(rank);
  const auto count = variable(size);
  return index && count ? std::optional(checked_shard({*index, *count}, rank)) : std::nullopt;
}

/// `srun -n4 --pty bash` gives the shell the variables of process 0 of 4, but nothing runs the
/// command in the other three. Processes that srun starts from that shell have no terminal.
Shard process_rank(Terminal terminal, Warnings& warnings) {
  if (const auto rank = rank_from("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE")) return *rank;
  const std::optional<Shard> slurm = rank_from("SLURM_PROCID", "SLURM_STEP_NUM_TASKS");
  const std::optional<Shard> pmi = rank_from("PMI_RANK", "PMI_SIZE");
  if (pmi && !(slurm && terminal.on_input)) return *pmi;
  if (!slurm || slurm->count == 1) return {};
  if (slurm->index > 0) return *slurm;
  if (terminal.on_input || (terminal.controls && std::getenv("SLURM_PTY_PORT") != nullptr)) {
    warnings.push_back(fmt::format(
        "this is an interactive shell, so one process does the whole sweep; `srun -n{} sortscape "
        "sweep ...` shares it out",
        slurm->count));
    return {};
  }
  warnings.push_back(fmt::format(
      "under srun, this process does only shard 0/{}; if no other runs this command, as in an "
      "`srun --pty` shell, add --shard 0/1 for the whole sweep",
      slurm->count));
  return *slurm;
}

/// The array that made them, if one of them is finished.
std::optional<JobArray> earlier_array(const EarlierShards& earlier) {
  for (const std::filesystem::path& folder : earlier.folders) {
    try {
      if (const auto share = read_run_record(folder).share; share && share->array)
        return share->array;
    } catch (const InputError&) {
      continue;  // unfinished, or being replaced by its own task
    }
  }
  return std::nullopt;
}

bool has_task(const JobArray& array, std::uint64_t task) {
  return task >= array.first && (task - array.first) % array.step == 0 &&
         (task - array.first) / array.step < array.tasks;
}

/// The array that divides the sweep: this one, or the earlier one of which it repeats some tasks.
JobArray dividing_array(std::uint64_t task, const EarlierShards& earlier, Warnings& warnings) {
  const JobArray own{variable("SLURM_ARRAY_TASK_MIN").value_or(0),
                     std::max<std::uint64_t>(1, variable("SLURM_ARRAY_TASK_STEP").value_or(1)),
                     variable("SLURM_ARRAY_TASK_COUNT").value_or(0)};
  const std::optional<std::uint64_t> last = variable("SLURM_ARRAY_TASK_MAX");
  const std::optional<JobArray> before = earlier_array(earlier);
  if (before && own.tasks > 0 && own.tasks < before->tasks && has_task(*before, task) &&
      has_task(*before, variable("SLURM_ARRAY_TASK_MIN").value_or(task)) &&
      has_task(*before, last.value_or(task))) {
    warnings.push_back(fmt::format(
        "task {} redoes its part of the earlier array of {} tasks; to divide the sweep anew, give "
        "--out an empty folder",
        task, before->tasks));
    return *before;
  }
  if (!has_task(own, task) || (last && *last != own.first + (own.tasks - 1) * own.step)) {
    throw InputError({.key = "SLURM_ARRAY_TASK_ID"},
                     "the job array is not one even range of tasks; submit a range such as "
                     "--array=0-3, or give each task its --shard I/N");
  }
  if (own.tasks == 1 && earlier.counts.empty()) {
    warnings.emplace_back("the job array has one task, which does the whole sweep");
  }
  return own;
}

}  // namespace

Assignment assign_shard(const std::filesystem::path& out, Terminal terminal) {
  const EarlierShards earlier = earlier_shards(out);
  Assignment assignment{.folder = out};
  Share share{process_rank(terminal, assignment.warnings)};
  if (const std::optional<std::uint64_t> task = variable("SLURM_ARRAY_TASK_ID")) {
    const JobArray& array =
        share.array.emplace(dividing_array(*task, earlier, assignment.warnings));
    share.shard =
        checked_shard({(*task - array.first) / array.step * share.shard.count + share.shard.index,
                       array.tasks * share.shard.count},
                      "SLURM_ARRAY_TASK_ID");
  } else if (share.shard.count == 1) {
    return assignment;
  }
  if (!earlier.counts.empty() && !earlier.counts.contains(share.shard.count)) {
    throw InputError(
        {.file = out.string()},
        fmt::format("holds shards of {0}, which cannot be merged with shard {1}/{2}. To redo one, "
                    "add --shard I/{0}, or submit the whole job again with --resume; to divide the "
                    "sweep anew, give --out an empty folder",
                    *earlier.counts.rbegin(), share.shard.index, share.shard.count));
  }
  // A scheduler gives every process the same command line.
  assignment.folder /= shard_folder_name(share.shard);
  assignment.share = share;
  return assignment;
}

Terminal find_terminal() {
  const int controlling = open("/dev/tty", O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (controlling >= 0) close(controlling);
  return {.on_input = isatty(STDIN_FILENO) != 0,
          .controls = controlling >= 0 || isatty(STDERR_FILENO) != 0};
}

}  // namespace sortscape
