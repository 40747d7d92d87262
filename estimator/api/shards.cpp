#include "api/shards.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "api/run_record.hpp"
#include "io/files.hpp"
#include "model/numbers.hpp"
#include "report/notices.hpp"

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

bool is_shard_folder(const std::filesystem::path& path) {
  return path.filename().string().starts_with("shard-") && std::filesystem::is_directory(path);
}

EarlierShards earlier_shards(const std::filesystem::path& out) {
  EarlierShards earlier;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(out, absent)) {
    const std::string name = entry.path().filename();
    const auto count = read_whole_text<std::uint64_t>(name.substr(name.rfind('-') + 1));
    if (!count || !is_shard_folder(entry.path())) continue;
    earlier.counts.insert(*count);
    earlier.folders.push_back(entry.path());
  }
  return earlier;
}

std::string shard_folder_name(Shard shard) {
  return fmt::format("shard-{}-of-{}", shard.index, shard.count);
}

std::string hints_text(const ShardHints& hints) {
  std::string text;
  for (const Notice& notice : hints.notices) text += sentence(notice) + "\n";
  const std::string point = fmt::format("{} {}", hints.group, hints.design);
  return fmt::format("{} {}\n{}", point, hash_text(point + text), text);
}

ShardHints read_hints(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / ShardFiles::kHints;
  if (!std::filesystem::exists(path)) return {};
  const std::string bytes = read_file(path, std::uint64_t{1} << 20);
  std::istringstream lines(bytes);
  ShardHints hints;
  std::string line;
  lines >> hints.group >> hints.design;
  std::getline(lines, line);
  while (std::getline(lines, line)) hints.notices.emplace_back(line);
  if (hints_text(hints) != bytes)
    throw InputError({.file = path.string()}, "is damaged or cut short; run this shard again");
  return hints;
}

}  // namespace sortscape
