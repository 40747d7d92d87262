#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "explore/sweep/plan.hpp"

namespace sortscape {

/// Reads "I/N".
Shard parse_shard(const std::string& text);

/// This process's shard in a Slurm job array, under srun or mpirun, or in both at once.
std::optional<Shard> shard_from_environment();

/// The folder of each shard, in order, from folders that are shards or that hold them. Names a
/// shard that is missing, unfinished, repeated or foreign.
std::vector<std::filesystem::path> find_shards(const std::vector<std::string>& folders);

}  // namespace sortscape
