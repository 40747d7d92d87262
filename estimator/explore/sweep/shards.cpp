#include "explore/sweep/shards.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "explore/sweep/result_folder.hpp"
#include "explore/sweep/run_record.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

constexpr std::uint64_t kMaxShards = 1'000'000;
constexpr std::size_t kMissingNamed = 20;

std::vector<std::filesystem::path> shard_candidates(const std::vector<std::string>& folders) {
  std::vector<std::filesystem::path> found;
  for (const std::string& folder : folders) {
    if (!std::filesystem::is_directory(folder))
      throw InputError({.file = folder}, "is not a folder");
    std::vector<std::filesystem::path> inside;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (is_shard_folder(entry.path())) inside.push_back(entry.path());
    }
    std::sort(inside.begin(), inside.end());
    if (inside.empty()) inside.emplace_back(folder);
    found.insert(found.end(), inside.begin(), inside.end());
  }
  return found;
}

RunRecord shard_record(const std::filesystem::path& folder) {
  const Location where{.file = folder.string()};
  if (!std::filesystem::exists(folder / kRunRecord)) {
    throw InputError(where,
                     "holds no finished shard; if one was interrupted, run it again with --resume");
  }
  RunRecord record = read_run_record(folder);
  if (!record.share)
    throw InputError(where, "holds a whole sweep; expected a shard, made with --shard");
  return record;
}

}  // namespace

Shard checked_shard(Shard shard, const std::string& origin) {
  if (shard.index < shard.count && shard.count <= kMaxShards) return shard;
  throw InputError({.key = origin},
                   fmt::format("shard {}/{}: expected I/N with I from 0 to N-1, and N at most {}",
                               shard.index, shard.count, kMaxShards));
}

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  const auto index = read_whole_text<std::uint32_t>(text.substr(0, slash));
  const auto count = slash == std::string::npos
                         ? std::nullopt
                         : read_whole_text<std::uint32_t>(text.substr(slash + 1));
  if (!index || !count)
    throw InputError({.key = "--shard"}, "expected I/N, such as 0/4, found " + quote(text));
  return checked_shard({*index, *count}, "--shard");
}

std::vector<std::filesystem::path> find_shards(const std::vector<std::string>& folders) {
  const std::vector<std::filesystem::path> candidates = shard_candidates(folders);
  const RunRecord first = shard_record(candidates.front());
  const std::uint64_t count = first.share->shard.count;
  std::map<std::uint64_t, std::filesystem::path> by_index;
  for (const std::filesystem::path& folder : candidates) {
    const RunRecord record = shard_record(folder);
    const Location where{.file = folder.string()};
    const std::string name =
        fmt::format("shard {}/{}", record.share->shard.index, record.share->shard.count);
    if (record.fingerprint != first.fingerprint || record.share->shard.count != count) {
      const char* cause = record.share->shard.count != count ? "count of shards"
                                                             : "sweep, technology, data or release";
      throw InputError(where,
                       fmt::format("{} is foreign: its {} differs from that of {}; remove one of "
                                   "the two, and run its shard again if that is missing",
                                   name, cause, candidates.front().string()));
    }
    const auto [entry, is_new] = by_index.try_emplace(record.share->shard.index, folder);
    if (!is_new)
      throw InputError(
          where, fmt::format("{} is repeated: {} is the same shard", name, entry->second.string()));
  }

  std::vector<std::filesystem::path> ordered;
  std::vector<std::string> missing;
  for (std::uint64_t index = 0; index < count && missing.size() < kMissingNamed; ++index) {
    if (by_index.contains(index)) {
      ordered.push_back(by_index[index]);
    } else {
      missing.push_back(fmt::format("{}/{}", index, count));
    }
  }
  if (!missing.empty()) {
    throw InputError(
        fmt::format("missing {} of {} shards: shard {}; resubmit the task of each, or run the "
                    "sweep with --shard I/{}",
                    count - by_index.size(), count, fmt::join(missing, ", "), count));
  }
  return ordered;
}

}  // namespace sortscape
