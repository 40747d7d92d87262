#include "api/result_folder.hpp"

#include <fmt/format.h>

#include "api/map_findings.hpp"
#include "api/run_record.hpp"
#include "api/shards.hpp"
#include "explore/sweep/results.hpp"
#include "io/files.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFolderMark = ".sortscape";

/// What an earlier run may have written that a new one may not write again.
constexpr std::array kOwnFiles{
    "results.csv",        "pareto.csv",       "best.toml",         "report.json",
    "report.html",        "report.md",        "front.svg",         "breakdown.svg",
    "effects.svg",        "uncertainty.svg",  "map.svg",           "map-2.svg",
    "map-3.svg",          "map-4.svg",        "best-correct.toml", ShardFiles::kOutcomes,
    ShardFiles::kJournal, ShardFiles::kHints, kMapFindings};

/// Returns whether it had to make the folder.
bool claim_folder(const fs::path& path) {
  std::error_code error;
  const bool made = fs::create_directories(path, error);
  if (error || !fs::is_directory(path)) {
    throw InputError({.file = path.string()},
                     "cannot be a result folder: " + (error ? error.message() : "it is a file"));
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
    if (is_shard_folder(entry.path()) || fs::exists(path / kFolderMark)) continue;
    throw InputError({.file = path.string()},
                     fmt::format("holds other files, such as {}; expected a new or empty folder, "
                                 "or an earlier result folder",
                                 quote(entry.path().filename().string())));
  }
  return made;
}

}  // namespace

ResultFolder::ResultFolder(fs::path path, Notices& notices)
    : path_(std::move(path)),
      made_folder_(claim_folder(path_)),
      made_mark_(!fs::exists(path_ / kFolderMark)),
      lock_(path_ / kFolderMark, DiskFile::Mode::Write) {
  const DiskFile::Lock lock = lock_.try_lock();
  if (lock == DiskFile::Lock::Unsupported) notices.emplace_back(notice::Fact::NoLocks);
  if (lock == DiskFile::Lock::Busy)
    throw InputError({.file = path_.string()}, "is locked: another run is writing this folder");
}

std::optional<std::string> ResultFolder::unfinished() const {
  if (!fs::exists(work() / "identity")) return std::nullopt;
  return read_file(work() / "identity");
}

// The identity is removed first and written last, so that it never stands beside other work.
void ResultFolder::start(const std::string& identity) {
  fs::remove(work() / "identity");
  fs::remove_all(work());
  write_file(work() / "identity", identity);
}

fs::path ResultFolder::stage() {
  fs::remove_all(work() / "new");
  fs::create_directories(work() / "new");
  return work() / "new";
}

// run.json goes first and returns last: a folder that has one is whole.
void ResultFolder::publish() {
  const fs::path staged = work() / "new";
  fs::remove(path_ / kRunRecord);
  for (const char* name : kOwnFiles) fs::remove(path_ / name);
  const std::vector<fs::directory_entry> files(fs::directory_iterator(staged), {});
  for (const fs::directory_entry& file : files) {
    if (file.path().filename() != kRunRecord)
      fs::rename(file.path(), path_ / file.path().filename());
  }
  fs::rename(staged / kRunRecord, path_ / kRunRecord);
  tidy();
}

void ResultFolder::tidy() noexcept {
  std::error_code ignored;
  fs::remove(work() / "identity", ignored);
  fs::remove_all(work(), ignored);
  if (fs::exists(path_ / kRunRecord, ignored)) return;
  if (made_mark_) fs::remove(path_ / kFolderMark, ignored);
  if (made_folder_) fs::remove(path_, ignored);
}

}  // namespace sortscape
