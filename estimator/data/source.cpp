#include "data/source.hpp"

#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <map>
#include <mutex>
#include <system_error>

#include "data/tensors.hpp"
#include "io/files.hpp"
#include "io/gzip.hpp"

namespace sortscape {
namespace {

using OpenFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void refuse_unreadable(const std::string& path, const std::string& key) {
  const std::string cause = std::generic_category().message(errno);
  throw InputError({.key = key}, fmt::format("cannot read {}: {}", path, cause));
}

OpenFile open_source(const std::string& path, const std::string& key) {
  if (path == "-") return {stdin, [](std::FILE*) { return 0; }};
  OpenFile file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) refuse_unreadable(path, key);
  return file;
}

std::string read_stream(const std::string& path, const std::string& key) {
  const OpenFile file = open_source(path, key);
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    if (bytes.size() + size > kMaxUnpackedBytes) {
      throw InputError({.key = key}, fmt::format("a stream is limited to {} GiB; give a file",
                                                 kMaxUnpackedBytes >> 30));
    }
    bytes.append(block.data(), size);
  }
  if (std::ferror(file.get()) != 0) refuse_unreadable(path, key);
  return bytes;
}

std::string_view stream_bytes(const std::string& path, const std::string& key) {
  static std::mutex mutex;
  static std::map<std::string, std::string> streams;
  const std::lock_guard lock(mutex);
  if (!streams.contains(path)) streams.emplace(path, read_stream(path, key));
  return streams.at(path);
}

}  // namespace

DataSource::DataSource(const std::string& path, const std::string& key) : path_(path) { open(key); }

DataSource::DataSource(const Workload& workload, const std::string& path, const std::string& key)
    : path_(path), arrays_(workload.arrays) {
  if (arrays_) return;
  if (std::error_code absent; path != "-" && std::filesystem::is_directory(path, absent))
    path_ = model_in_folder(path, key);
  open(key);
}

void DataSource::open(const std::string& key) {
  const std::string& path = path_;
  struct stat status {};
  if (path != "-" && stat(path.c_str(), &status) != 0) refuse_unreadable(path, key);
  if (!S_ISREG(status.st_mode)) {
    bytes_ = stream_bytes(path, key);
  } else if (const auto size = static_cast<std::size_t>(status.st_size); size > 0) {
    const OpenFile file = open_source(path, key);
    void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, fileno(file.get()), 0);
    if (start == MAP_FAILED) refuse_unreadable(path, key);
    mapping_ = {start, [size](void* mapped) { munmap(mapped, size); }};
    bytes_ = {static_cast<const char*>(start), size};
  }
  if (is_gzipped(bytes_)) {
    inflated_ = std::make_shared<std::string>(inflate_gzip(bytes_, name(), kMaxUnpackedBytes));
  }
}

FileHash DataSource::hash() const {
  return arrays_ ? arrays_->identity : FileHash{path_, hash_text(bytes_)};
}

}  // namespace sortscape
