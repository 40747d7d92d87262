#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "explore/sweep/plan.hpp"
#include "explore/sweep/results.hpp"

namespace sortscape {

/// Reads "I/N".
Shard parse_shard(const std::string& text);

/// InputError, which names `origin`, unless the index lies below a count that is not absurd.
Shard checked_shard(Shard shard, const std::string& origin);

/// The folder of each shard, in order, from folders that are shards or that hold them. Names a
/// shard that is missing, unfinished, repeated or foreign.
std::vector<std::filesystem::path> find_shards(const std::vector<std::string>& folders);

/// The shards that are in a folder already.
struct EarlierShards {
  std::set<std::uint64_t> counts;
  std::vector<std::filesystem::path> folders;
};

EarlierShards earlier_shards(const std::filesystem::path& out);

/// Whether the path names a folder that a sweep under a scheduler gives to one shard.
bool is_shard_folder(const std::filesystem::path& path);
std::string shard_folder_name(Shard shard);

// ShardFiles::kHints, which holds sentences.
std::string hints_text(const ShardHints& hints);
/// None if the shard has no such file.
ShardHints read_hints(const std::filesystem::path& folder);

}  // namespace sortscape
