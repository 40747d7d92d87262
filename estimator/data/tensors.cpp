#include "data/tensors.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <fnmatch.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "data/number_file.hpp"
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

std::uint64_t raw_element(const Tensor& tensor, std::size_t index) {
  const std::size_t size = tensor.element_bytes();
  const std::size_t place = tensor.column_major ? column_major_place(index, tensor.shape) : index;
  return read_element(tensor.bytes.substr(place * size, size), tensor.big_endian);
}

}  // namespace

void Tensor::hold(std::string own) {
  const auto kept = std::make_shared<const std::string>(std::move(own));
  bytes = *kept;
  owner = kept;
  big_endian = column_major = false;
}

double Tensor::elements() const {
  double count = 1;
  for (const std::uint64_t size : shape) count = std::min(count * static_cast<double>(size), 1e200);
  return count;
}

std::vector<double> tensor_values(const Tensor& tensor) {
  std::vector<double> values(tensor.count());
  for (std::size_t at = 0; at < values.size(); ++at)
    values[at] = to_double(stored_element(tensor, at), tensor.format.value());
  return values;
}

void append_element(std::string& bytes, std::uint64_t value, std::size_t size) {
  for (std::size_t at = 0; at < size; ++at) bytes += static_cast<char>(value >> (8 * at));
}

std::uint64_t stored_element(const Tensor& tensor, std::size_t index) {
  const std::uint64_t raw = raw_element(tensor, index);
  if (!tensor.float8) return raw;
  const double value = float8_value(static_cast<std::uint8_t>(raw), *tensor.float8);
  return std::bit_cast<std::uint32_t>(static_cast<float>(value)) >> 16;  // bf16 is half an f32
}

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

std::string vectors_type(const std::string& file) {
  if (has_suffix(file, ".fvecs")) return "f32";
  if (has_suffix(file, ".ivecs")) return "i32";
  return has_suffix(file, ".bvecs") ? "u8" : "";
}

Tensor parse_vectors(std::string_view bytes, const std::string& file) {
  constexpr std::size_t kLengthSize = 4;
  Tensor tensor{.dtype = vectors_type(file), .container = Container::Vectors};
  tensor.format = parse_format(tensor.dtype);
  std::string numbers;
  for (std::uint64_t vector = 1; !bytes.empty(); ++vector) {
    const std::uint64_t size = read_element(bytes.substr(0, kLengthSize)) * tensor.element_bytes();
    if (kLengthSize + size > bytes.size()) {
      throw InputError(
          {.file = file},
          fmt::format("is truncated or damaged: vector {} needs {} bytes, and {} are left", vector,
                      kLengthSize + size, bytes.size()));
    }
    check_count((numbers.size() + size) / tensor.element_bytes(), {.file = file});
    numbers += bytes.substr(kLengthSize, size);
    tensor.row_ends.push_back(numbers.size() / tensor.element_bytes());
    bytes.remove_prefix(kLengthSize + size);
  }
  tensor.hold(std::move(numbers));
  tensor.shape = {tensor.count()};
  return tensor;
}

void check_size(const Tensor& tensor, const std::string& file) {
  if (!tensor.format && !tensor.is_boolean()) return;
  const double needed = static_cast<double>(tensor.element_bytes()) * tensor.elements();
  const auto held = static_cast<double>(tensor.bytes.size());
  if (needed == held) return;
  throw InputError(locate_tensor(tensor, file),
                   fmt::format("is {}: its shape ({}) needs {} bytes, and it has {}",
                               needed > held ? "truncated or damaged" : "damaged",
                               fmt::join(tensor.shape, ", "), needed, held));
}

std::vector<std::size_t> select_tensors(const std::vector<Tensor>& tensors,
                                        const std::string& pattern, const std::string& file) {
  std::vector<std::size_t> chosen;
  std::vector<std::string> names;
  for (const Tensor& tensor : tensors) {
    if (tensor.name == pattern) return {names.size()};
    if (fnmatch(pattern.c_str(), tensor.name.c_str(), 0) == 0) chosen.push_back(names.size());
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
    throw InputError(where, fmt::format("has the type {}, which cannot be sorted; save it as plain "
                                        "integers or floating point",
                                        quote(tensor.dtype)));
  }
  const std::size_t count = tensor.count();
  if (count == 0) throw InputError(where, "holds no numbers");
  check_count(count, where);
  Input input{*tensor.format,
              std::vector<std::uint64_t>(count),
              {.tensor = tensor.name, .side_file = tensor.side_file}};
  for (std::size_t at = 0; at < count; ++at) input.stored[at] = stored_element(tensor, at);
  return input;
}

Tensor with_values(Tensor tensor, const std::vector<double>& values) {
  const NumberFormat format = tensor.format.value();
  const double top = to_double(largest(format), format);
  const double bottom = format.encoding == Encoding::Unsigned ? 0 : -top;
  std::string bytes;
  for (const double value : values) {
    std::optional<std::uint64_t> stored =
        tensor.float8 ? float8_code(value, *tensor.float8) : from_double(value, format);
    if (!stored) stored = from_double(std::clamp(value, bottom, top), format);
    append_element(bytes, stored.value_or(largest(format)), tensor.element_bytes());
  }
  tensor.hold(std::move(bytes));
  return tensor;
}

Tensor as_f32(const Tensor& tensor) {
  std::string bytes;
  for (const double value : tensor_values(tensor)) {
    append_element(bytes, std::bit_cast<std::uint32_t>(static_cast<float>(value)), sizeof(float));
  }
  Tensor wide{.name = tensor.name, .format = parse_format("f32"), .shape = tensor.shape};
  wide.hold(std::move(bytes));
  return wide;
}

Tensor in_plain_order(Tensor tensor) {
  if (!tensor.format && !tensor.is_boolean()) {
    throw InputError(
        fmt::format("{} has the type {}, which only the kind of file that it came "
                    "from can hold",
                    quote(tensor.name), quote(tensor.dtype)));
  }
  if (!tensor.big_endian && !tensor.column_major) return tensor;
  std::string bytes;
  for (std::size_t at = 0; at < tensor.bytes.size() / tensor.element_bytes(); ++at) {
    append_element(bytes, raw_element(tensor, at), tensor.element_bytes());
  }
  tensor.hold(std::move(bytes));
  return tensor;
}

}  // namespace sortscape
