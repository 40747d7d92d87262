#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "io/disk_file.hpp"
#include "model/notices.hpp"

namespace sortscape {

/// The folder that a sweep writes, locked for as long as this object lives.
///
/// Work in progress stays in `.work`, and new files take the place of old ones only when all are
/// ready. A file `.sortscape` marks the folder as ours and is the lock.
class ResultFolder {
 public:
  /// Makes the folder, or takes an empty one or an earlier result folder. Refuses any other.
  ResultFolder(std::filesystem::path path, Notices& notices);

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path work() const { return path_ / ".work"; }

  /// The identity of the run whose work lies here, if there is one.
  std::optional<std::string> unfinished() const;

  /// Discards any unfinished work, and begins the run of this identity.
  void start(const std::string& identity);

  /// An empty folder for the files that `publish` will move into place.
  std::filesystem::path stage();
  void publish();

  /// Removes what is left of the work; and the folder, if it was made here and holds no result.
  void tidy() noexcept;

 private:
  std::filesystem::path path_;
  bool made_folder_;
  bool made_mark_;
  DiskFile lock_;
};

}  // namespace sortscape
