#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace sortscape {

/// An open file that grows at its end and is read anywhere, from any thread. Nothing is buffered:
/// what `append` has taken survives the death of the process.
class DiskFile {
 public:
  enum class Mode : std::uint8_t { Read, Write };

  /// Write makes the file if there is none, and keeps what it holds.
  DiskFile(std::filesystem::path path, Mode mode);
  DiskFile(DiskFile&& other) noexcept;
  ~DiskFile();

  const std::filesystem::path& path() const { return path_; }
  std::uint64_t size() const { return size_; }

  void read(std::uint64_t offset, void* into, std::size_t bytes) const;
  void append(std::string_view bytes);
  void truncate(std::uint64_t size);

  enum class Lock : std::uint8_t { Taken, Busy, Unsupported };

  /// Takes the lock that one open file at a time can hold.
  Lock try_lock();

 private:
  [[noreturn]] void fail(const char* action) const;

  std::filesystem::path path_;
  int descriptor_;
  std::uint64_t size_ = 0;
};

/// Raises the limit on open files, as far as is allowed, to leave room for `count` more.
void allow_open_files(std::size_t count);

/// The bytes of trivially copyable objects.
template <typename Type>
std::string_view bytes_of(const Type* first, std::size_t count = 1) {
  return {reinterpret_cast<const char*>(first), count * sizeof(Type)};
}

/// Overwrites a record's first eight bytes with a checksum of the rest.
void seal(std::string& record);
bool is_sealed(std::string_view record);

}  // namespace sortscape
