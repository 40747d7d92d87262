#include "io/files.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <xxhash.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <system_error>

#include "model/error.hpp"

namespace sortscape {

std::string read_file(const std::filesystem::path& path, std::uint64_t max_bytes) {
  const Location where{.file = path.string()};

  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) {
    throw InputError(where, "is a folder; expected a file");
  }
  std::ifstream in(path, std::ios::binary);
  if (!in) throw InputError(where, "cannot be read: " + std::generic_category().message(errno));

  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (in.read(block.data(), block.size()) || in.gcount() > 0) {
    bytes.append(block.data(), static_cast<std::size_t>(in.gcount()));
    if (bytes.size() > max_bytes) {
      throw InputError(where, fmt::format("is larger than the limit of {} MiB", max_bytes >> 20));
    }
  }
  if (in.bad()) throw InputError(where, "cannot be read to its end");
  return bytes;
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    throw InputError({.file = path.string()}, "is a folder; expected the name of a file to write");
  }
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), error);

  // A pipe, a device or a link is written through: a rename would replace it.
  const auto status = std::filesystem::symlink_status(path, error);
  const bool in_place =
      std::filesystem::exists(status) && !std::filesystem::is_regular_file(status);
  const std::string draft = path.string() + (in_place ? "" : fmt::format(".{}.tmp", getpid()));
  std::ofstream out(draft, std::ios::binary);
  out.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  out.close();
  if (!out) {
    const int cause = errno;
    if (!in_place) std::filesystem::remove(draft, error);
    throw std::system_error(cause, std::generic_category(), "cannot write " + path.string());
  }
  if (!in_place) std::filesystem::rename(draft, path);
}

std::uint64_t hash_bytes(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

std::string hash_text(std::string_view bytes) { return fmt::format("{:016x}", hash_bytes(bytes)); }

TemporaryFolder::TemporaryFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "sortscape-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::system_error(errno, std::generic_category(), pattern);
  }
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace sortscape
