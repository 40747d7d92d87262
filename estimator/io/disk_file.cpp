#include "io/disk_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "io/files.hpp"

namespace sortscape {

DiskFile::DiskFile(std::filesystem::path path, Mode mode)
    : path_(std::move(path)),
      descriptor_(open(path_.c_str(),
                       O_CLOEXEC | (mode == Mode::Read ? O_RDONLY : O_RDWR | O_CREAT), 0666)) {
  if (descriptor_ < 0) fail("open");
  size_ = static_cast<std::uint64_t>(lseek(descriptor_, 0, SEEK_END));
}

DiskFile::DiskFile(DiskFile&& other) noexcept
    : path_(std::move(other.path_)),
      descriptor_(std::exchange(other.descriptor_, -1)),
      size_(other.size_) {}

DiskFile::~DiskFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

void DiskFile::fail(const char* action) const {
  throw std::system_error(errno, std::generic_category(),
                          std::string("cannot ") + action + " " + path_.string());
}

void DiskFile::read(std::uint64_t offset, void* into, std::size_t bytes) const {
  for (std::size_t done = 0; done < bytes;) {
    const ssize_t got = pread(descriptor_, static_cast<char*>(into) + done, bytes - done,
                              static_cast<off_t>(offset + done));
    if (got == 0) errno = ENODATA;
    if (got <= 0) fail("read");
    done += static_cast<std::size_t>(got);
  }
}

void DiskFile::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t put = pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(size_));
    if (put < 0) fail("write");
    bytes.remove_prefix(static_cast<std::size_t>(put));
    size_ += static_cast<std::uint64_t>(put);
  }
}

void DiskFile::truncate(std::uint64_t size) {
  if (ftruncate(descriptor_, static_cast<off_t>(size)) != 0) fail("cut");
  size_ = size;
}

DiskFile::Lock DiskFile::try_lock() {
  if (flock(descriptor_, LOCK_EX | LOCK_NB) == 0) return Lock::Taken;
  // Lustre answers ENOSYS, NFS ENOLCK, and Cray's DVS a number of the kernel's own.
  return errno == EWOULDBLOCK ? Lock::Busy : Lock::Unsupported;
}

void allow_open_files(std::size_t count) {
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur += std::min<rlim_t>(count, limit.rlim_max - limit.rlim_cur);
  setrlimit(RLIMIT_NOFILE, &limit);
}

void seal(std::string& record) {
  const std::uint64_t checksum = hash_bytes(std::string_view(record).substr(sizeof checksum));
  record.replace(0, sizeof checksum, bytes_of(&checksum));
}

bool is_sealed(std::string_view record) {
  const std::uint64_t checksum = hash_bytes(record.substr(sizeof checksum));
  return record.starts_with(bytes_of(&checksum));
}

}  // namespace sortscape
