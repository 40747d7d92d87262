#pragma once

#include <filesystem>
#include <optional>

#include "api/run_record.hpp"

namespace sortscape {

/// What shows that a person typed the command.
struct Terminal {
  bool on_input = false;
  bool controls = false;  ///< the process has one, even if its streams are redirected
};

Terminal find_terminal();

/// The part of a sweep that this process does, and where it puts it.
struct Assignment {
  std::optional<Share> share{};  ///< nothing for the whole sweep
  std::filesystem::path folder{};
  Warnings warnings{};
};

/// From a Slurm job array, srun or mpirun, or both at once. A task that is
/// resubmitted alone gets the shard that it had. InputError if `out` holds shards that the new one
/// could not be merged with.
Assignment assign_shard(const std::filesystem::path& out, Terminal terminal);

}  // namespace sortscape
