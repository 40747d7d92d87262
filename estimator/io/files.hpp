#pragma once

#include <cstdint>
#include <filesystem>
#include <limits>
#include <string>
#include <string_view>

namespace sortscape {

/// The bytes of a file. InputError if it cannot be read or is larger than `max_bytes`.
std::string read_file(const std::filesystem::path& path,
                      std::uint64_t max_bytes = std::numeric_limits<std::uint64_t>::max());

/// Replaces the file whole or not at all, and makes its folder if there is none.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// A 64-bit XXH3 hash, and the same as 16 hexadecimal digits.
std::uint64_t hash_bytes(std::string_view bytes);
std::string hash_text(std::string_view bytes);

/// A new folder, removed with all in it afterwards.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace sortscape
