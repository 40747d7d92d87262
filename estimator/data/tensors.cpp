#include "data/tensors.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>

#include "data/number_text.hpp"

namespace sortscape {
namespace {

/// Where a column-major file keeps element `index` of the row-major order.
std::uint64_t column_major_place(std::uint64_t index, const std::vector<std::uint64_t>& shape) {
  std::uint64_t place = 0;
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    place = place * shape[axis] + index % shape[axis];
    index /= shape[axis];
  }
  return place;
}

}  // namespace

std::uint64_t read_element(std::string_view bytes, bool big_endian) {
  std::uint64_t value = 0;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    value = value << 8 | static_cast<unsigned char>(bytes[big_endian ? at : bytes.size() - 1 - at]);
  }
  return value;
}

Tensor parse_raw(std::string_view bytes, const Workload& workload, const std::string& file) {
  const NumberFormat format = parse_format(workload.dtype);
  const std::size_t size = (format.bits + 7) / 8;
  if (bytes.size() % size != 0) {
    throw InputError({.file = file},
                     fmt::format("has {} bytes, which is not a whole count of {} numbers; it is "
                                 "truncated, or workload.dtype is wrong",
                                 bytes.size(), workload.dtype));
  }
  return {.dtype = workload.dtype,
          .format = format,
          .shape = {bytes.size() / size},
          .bytes = bytes,
          .big_endian = workload.byte_order == "big"};
}

void check_size(const Tensor& tensor, const std::string& file) {
  if (!tensor.format) return;
  double needed = tensor.format->bits / 8.0;  // exact for any size that a file can have
  for (const std::uint64_t size : tensor.shape) {
    needed = std::min(needed * static_cast<double>(size), 1e200);
  }
  const auto held = static_cast<double>(tensor.bytes.size());
  if (needed == held) return;
  throw InputError(locate_tensor(tensor, file),
                   fmt::format("is {}: its shape ({}) needs {} bytes, and it has {}",
                               needed > held ? "truncated or damaged" : "damaged",
                               fmt::join(tensor.shape, ", "), needed, held));
}

std::vector<Tensor> select_tensors(const std::vector<Tensor>& tensors, const std::string& pattern,
                                   const std::string& file) {
  std::vector<Tensor> chosen;
  std::vector<std::string> names;
  for (const Tensor& tensor : tensors) {
    if (tensor.name == pattern) return {tensor};
    if (fnmatch(pattern.c_str(), tensor.name.c_str(), 0) == 0) chosen.push_back(tensor);
    names.push_back(tensor.name);
  }
  if (!chosen.empty()) return chosen;
  throw InputError({.key = "workload.tensor"},
                   fmt::format("{} has no tensor {}; the nearest is {}", file, quote(pattern),
                               quote(nearest(pattern, names))));
}

std::string list_tensors(const std::vector<Tensor>& tensors) {
  constexpr std::size_t kMostListed = 8;
  std::string list;
  for (std::size_t at = 0; at < std::min(tensors.size(), kMostListed); ++at) {
    list += (at > 0 ? ", " : "") + quote(tensors[at].name);
  }
  return tensors.size() > kMostListed ? list + ", ..." : list;
}

Location locate_tensor(const Tensor& tensor, const std::string& file) {
  return {.file = tensor.name.empty() ? file : file + ": tensor " + quote(tensor.name)};
}

Input read_tensor(const Tensor& tensor, const std::string& file) {
  const Location where = locate_tensor(tensor, file);
  if (!tensor.format) {
    throw InputError(where, fmt::format("has the type {}; expected integers or floating point of "
                                        "8 to 64 bits",
                                        quote(tensor.dtype)));
  }
  const std::size_t size = tensor.format->bits / 8;
  const std::size_t count = tensor.bytes.size() / size;
  if (count == 0) throw InputError(where, "holds no numbers");
  check_count(count, where);
  Input input{*tensor.format, std::vector<std::uint64_t>(count)};
  for (std::size_t at = 0; at < count; ++at) {
    const std::size_t place = tensor.column_major ? column_major_place(at, tensor.shape) : at;
    input.stored[at] = read_element(tensor.bytes.substr(place * size, size), tensor.big_endian);
  }
  return input;
}

}  // namespace sortscape
