#include "io/gzip.hpp"

#include <fmt/format.h>

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <new>

#include "io/files.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

constexpr int kGzipWindowBits = 16 + MAX_WBITS;                 // 16 asks zlib for the gzip wrapper
constexpr std::size_t kMaxInflateInput = std::size_t{1} << 30;  // zlib counts in 32 bits
constexpr std::uint64_t kSlowLimit = 256 << 20;  // inflating up to it takes about a second
constexpr std::uint64_t kMostInflation = 1032;   // per byte

/// The size that the last four bytes state, if the file could inflate to it; otherwise 0.
std::uint64_t announced_size(std::string_view bytes) {
  std::uint64_t size = 0;
  for (std::size_t back = 1; back <= std::min<std::size_t>(4, bytes.size()); ++back) {
    size = size << 8 | static_cast<unsigned char>(bytes[bytes.size() - back]);
  }
  return size <= kMostInflation * bytes.size() ? size : 0;
}

}  // namespace

bool is_gzipped(std::string_view bytes) { return bytes.starts_with("\x1f\x8b\x08"); }

std::string inflate_gzip(std::string_view bytes, const std::string& file, std::uint64_t max_bytes) {
  const Location where{.file = file};
  if (const std::uint64_t size = announced_size(bytes);
      size > max_bytes && max_bytes >= kSlowLimit) {
    throw InputError(where, fmt::format("inflates to more than the limit of {} MiB, or is cut "
                                        "short; unpack it to find out",
                                        max_bytes >> 20));
  }
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindowBits) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> guard(&stream, inflateEnd);

  std::string inflated;
  std::array<char, 1 << 16> block{};
  for (std::string_view rest = bytes;;) {
    const std::size_t offered = std::min(rest.size(), kMaxInflateInput);
    stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    rest.remove_prefix(offered - stream.avail_in);
    inflated.append(block.data(), block.size() - stream.avail_out);
    if (inflated.size() > max_bytes) {
      throw InputError(where,
                       fmt::format("inflates to more than the limit of {} MiB", max_bytes >> 20));
    }
    if (status == Z_OK) continue;
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) throw InputError(where, "is a gzip file that is cut short");
    if (status != Z_STREAM_END) {
      throw InputError(where, fmt::format("is a damaged gzip file: {}",
                                          stream.msg != nullptr ? stream.msg : "bad data"));
    }
    // `cat a.gz b.gz` and bgzip give several members, and tapes pad with zeros.
    if (rest.find_first_not_of('\0') == std::string_view::npos) return inflated;
    if (!is_gzipped(rest)) throw InputError(where, "has other bytes after its gzip data");
    inflateReset(&stream);
  }
}

std::string read_inflated(const std::filesystem::path& path, std::uint64_t max_bytes) {
  std::string bytes = read_file(path, max_bytes);
  if (is_gzipped(bytes)) bytes = inflate_gzip(bytes, path.string(), max_bytes);
  return bytes;
}

std::filesystem::path without_gz(const std::filesystem::path& path) {
  const bool suffixed = path.extension() == ".gz" || path.extension() == ".GZ";
  return suffixed ? std::filesystem::path(path).replace_extension() : path;
}

}  // namespace sortscape
