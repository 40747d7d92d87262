// NumPy's .npz format: a zip archive of .npy files.

#include <fmt/format.h>
#include <fnmatch.h>
#include <zip.h>

#include <memory>
#include <stdexcept>
#include <tuple>

#include "data/source.hpp"
#include "data/tensors.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

using ZipArchive = std::unique_ptr<zip_t, decltype(&zip_discard)>;
using ZipSource = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;

constexpr std::string_view kNpySuffix = ".npy";
constexpr zip_uint16_t kFirstZipDay = 1 << 5 | 1;  // 1 January 1980, so that output is repeatable
constexpr std::uint64_t kMostDeflateRatio = 1032;

/// Null if `source` is not a whole archive. The archive keeps a share of `source`.
ZipArchive open_zip(const ZipSource& source, int flags) {
  ZipArchive archive(source ? zip_open_from_source(source.get(), flags, nullptr) : nullptr,
                     zip_discard);
  if (archive) zip_source_keep(source.get());
  return archive;
}

ZipSource zip_buffer(std::string_view bytes) {
  return {zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), zip_source_free};
}

std::vector<zip_stat_t> npy_members(zip_t* archive) {
  std::vector<zip_stat_t> members;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive, 0); ++index) {
    zip_stat_t member;
    if (zip_stat_index(archive, index, 0, &member) != 0) continue;
    const std::string_view name = member.name;
    if (name.ends_with(kNpySuffix) && !name.starts_with("__MACOSX/")) members.push_back(member);
  }
  return members;
}

/// An array that is asked for, and too large, is refused before it is inflated.
void check_declared_count(const Tensor& header, const Workload& workload, const Location& where) {
  const bool is_named = header.name == workload.tensor ||
                        fnmatch(workload.tensor.c_str(), header.name.c_str(), 0) == 0;
  if (!is_named && !workload.tensor.empty()) return;
  // A network may hold a larger tensor that is no layer.
  const double most = (is_named || workload.job != Job::Prune ? 1.0 : 8.0) * kMaxNumbers;
  if (header.elements() > most) check_count(kMaxNumbers + 1, where);
}

Tensor read_member(zip_t* archive, const zip_stat_t& member, const Workload& workload,
                   const std::string& file) {
  constexpr std::uint64_t kHeaderBytes = 1 << 17;
  const std::string_view whole_name = member.name;
  const std::string name = legible(whole_name.substr(0, whole_name.size() - kNpySuffix.size()));
  const Location where = locate_tensor({.name = name}, file);
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> opened(
      zip_fopen_index(archive, member.index, 0), zip_fclose);
  if (!opened) throw InputError(where, fmt::format("cannot be read: {}", zip_strerror(archive)));
  const auto bytes = std::make_shared<std::string>();
  const auto read_up_to = [&](std::uint64_t size) {
    const std::size_t start = bytes->size();
    bytes->resize(size);
    return zip_fread(opened.get(), bytes->data() + start, size - start) ==
           static_cast<zip_int64_t>(size - start);
  };
  const bool has_start = read_up_to(std::min(member.size, kHeaderBytes));
  if (has_start && member.size > kHeaderBytes) {
    Tensor header = parse_npy_header(*bytes, where.file);
    header.name = name;
    check_declared_count(header, workload, where);
  }
  char past_end = 0;  // reading up to the end checks the CRC
  if (!has_start || !read_up_to(member.size) || zip_fread(opened.get(), &past_end, 1) != 0) {
    throw InputError(where, "is damaged in the archive");
  }
  Tensor tensor = parse_npy(*bytes, where.file);
  tensor.name = name;
  tensor.owner = bytes;
  return tensor;
}

void require_zip(bool succeeded) {
  if (!succeeded) throw std::runtime_error("cannot make a zip archive in memory");
}

}  // namespace

bool is_npz(std::string_view bytes) {
  if (!bytes.starts_with("PK\x03\x04")) return false;
  const ZipArchive archive = open_zip(zip_buffer(bytes), ZIP_RDONLY);
  if (archive) return !npy_members(archive.get()).empty();
  return bytes.substr(0, 1024).find(kNpySuffix) != std::string_view::npos;
}

std::vector<Tensor> parse_npz(std::string_view bytes, const Workload& workload,
                              const std::string& file) {
  const Location where{.file = file};
  const ZipArchive archive = open_zip(zip_buffer(bytes), ZIP_RDONLY);
  if (!archive) throw InputError(where, "is not a whole .npz file: it is truncated or damaged");
  const std::vector<zip_stat_t> members = npy_members(archive.get());
  if (members.empty()) throw InputError(where, "holds no arrays");
  double total = 0;
  for (const zip_stat_t& member : members) total += static_cast<double>(member.size);
  if (total > kMaxUnpackedBytes) {
    throw InputError(where, fmt::format("unpacks to more than the limit of {} GiB; save the arrays "
                                        "as .npy or safetensors, which have no such limit",
                                        kMaxUnpackedBytes >> 30));
  }
  if (total > static_cast<double>(kMostDeflateRatio * bytes.size())) {
    throw InputError(where, "is damaged: its arrays cannot have the sizes that it lists");
  }
  std::vector<Tensor> tensors;
  tensors.reserve(members.size());
  for (const zip_stat_t& member : members) {
    tensors.push_back(read_member(archive.get(), member, workload, file));
  }
  return tensors;
}

std::string write_npz(const std::vector<Tensor>& tensors) {
  const ZipSource buffer = zip_buffer({});
  std::vector<std::string> members;  // libzip reads them when it closes the archive
  members.reserve(tensors.size());
  ZipArchive archive = open_zip(buffer, ZIP_TRUNCATE);
  require_zip(archive != nullptr);
  for (const Tensor& tensor : tensors) {
    ZipSource member = zip_buffer(members.emplace_back(write_npy(tensor)));
    const std::string name = tensor.name + std::string(kNpySuffix);
    const zip_int64_t index =
        zip_file_add(archive.get(), name.c_str(), member.get(), ZIP_FL_ENC_UTF_8);
    if (index < 0) {
      throw InputError(fmt::format("cannot store {} in an .npz file: {}", quote(tensor.name),
                                   zip_strerror(archive.get())));
    }
    std::ignore = member.release();  // the archive owns it now
    require_zip(zip_set_file_compression(archive.get(), index, ZIP_CM_STORE, 0) == 0 &&
                zip_file_set_dostime(archive.get(), index, 0, kFirstZipDay, 0) == 0);
  }
  require_zip(zip_close(archive.get()) == 0);
  std::ignore = archive.release();

  zip_stat_t written;
  require_zip(zip_source_stat(buffer.get(), &written) == 0 && zip_source_open(buffer.get()) == 0);
  std::string bytes(written.size, '\0');
  require_zip(zip_source_read(buffer.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
  zip_source_close(buffer.get());
  return bytes;
}

}  // namespace sortscape
