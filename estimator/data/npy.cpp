// NumPy's .npy format, versions 1 to 3: a magic string, a Python dictionary, then the numbers.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <charconv>

#include "data/number_text.hpp"
#include "data/tensors.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

constexpr std::string_view kNpyMagic = "\x93NUMPY";
constexpr std::size_t kNpyMostDimensions = 64;

[[noreturn]] void refuse_npy(const std::string& file, std::string_view problem) {
  throw InputError({.file = file}, fmt::format("is not a whole .npy file: {}", problem));
}

/// The header from the value of `key` on.
std::string_view npy_value(std::string_view header, std::string_view key, const std::string& file) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) refuse_npy(file, fmt::format("its header has no {}", key));
  return trim(header.substr(colon + 1));
}

std::vector<std::uint64_t> npy_shape(std::string_view text, const std::string& file) {
  const std::size_t close = text.find(')');
  if (!text.starts_with('(') || close == std::string_view::npos)
    refuse_npy(file, "it has no shape");
  std::vector<std::uint64_t> shape;
  for (text = trim(text.substr(1, close - 1)); !text.empty(); text = trim(text)) {
    const auto [end, error] =
        std::from_chars(text.data(), text.data() + text.size(), shape.emplace_back());
    if (error != std::errc{} || shape.size() > kNpyMostDimensions) {
      refuse_npy(file, "its shape is impossible");
    }
    text = trim(text.substr(end - text.data()));
    if (text.starts_with('L')) text.remove_prefix(1);  // as Python 2 wrote it
    if (text.starts_with(',')) text.remove_prefix(1);
  }
  return shape;
}

/// "<f4": byte order, kind, bytes.
std::optional<NumberFormat> npy_format(std::string_view dtype) {
  const auto among = [&](std::size_t at, std::string_view letters) {
    return letters.find(dtype[at]) != std::string_view::npos;
  };
  if (dtype.size() != 3 || !among(0, "<>|=") || !among(1, "uif") ||
      !among(2, dtype[1] == 'f' ? "248" : "1248")) {
    return std::nullopt;
  }
  return parse_format(fmt::format("{}{}", dtype[1], 8 * (dtype[2] - '0')));
}

}  // namespace

bool is_npy(std::string_view bytes) { return bytes.starts_with(kNpyMagic); }

Tensor parse_npy_header(std::string_view bytes, const std::string& file) {
  if (!is_npy(bytes)) refuse_npy(file, "it does not begin with NumPy's mark");
  if (bytes.size() < 12) refuse_npy(file, "it is truncated in its header");
  const int version = static_cast<unsigned char>(bytes[6]);
  if (version < 1 || version > 3) refuse_npy(file, "its version is not 1, 2 or 3");
  const std::size_t start = version == 1 ? 10 : 12;
  const std::uint64_t length = read_element(bytes.substr(8, start - 8));
  if (length > bytes.size() - start) refuse_npy(file, "it is truncated in its header");
  const std::string_view header = bytes.substr(start, length);

  const std::string_view descr = npy_value(header, "descr", file);
  Tensor tensor{.container = Container::Npy};
  tensor.dtype = descr.starts_with('\'') || descr.starts_with('"')
                     ? descr.substr(1, descr.find(descr[0], 1) - 1)
                     : "record";
  if (!is_utf8(tensor.dtype)) refuse_npy(file, "its header is damaged");
  tensor.format = npy_format(tensor.dtype);
  tensor.big_endian = tensor.dtype.starts_with('>');
  tensor.column_major = npy_value(header, "fortran_order", file).starts_with("True");
  tensor.shape = npy_shape(npy_value(header, "shape", file), file);
  tensor.bytes = bytes.substr(start + length);
  return tensor;
}

Tensor parse_npy(std::string_view bytes, const std::string& file) {
  Tensor tensor = parse_npy_header(bytes, file);
  check_size(tensor, file);
  return tensor;
}

std::string write_npy(const Tensor& tensor) {
  // NumPy has neither bf16 nor 8-bit floats.
  if (tensor.format == parse_format("bf16")) return write_npy(as_f32(tensor));
  const bool verbatim =
      !tensor.format && tensor.container == Container::Npy && tensor.dtype != "record";
  const Tensor plain = verbatim ? tensor : in_plain_order(tensor);
  std::string dtype = verbatim ? tensor.dtype : "|b1";
  if (plain.format)
    dtype = fmt::format("<{}{}", format_name(*plain.format)[0], plain.element_bytes());
  std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': ({}{}), }}", dtype,
                  plain.column_major ? "True" : "False", fmt::join(plain.shape, ", "),
                  plain.shape.size() == 1 ? "," : "");
  constexpr std::size_t kAlignment = 64;
  std::string bytes = std::string(kNpyMagic) + '\1' + '\0';
  header.append(kAlignment - 1 - (bytes.size() + 2 + header.size()) % kAlignment, ' ') += '\n';
  append_element(bytes, header.size(), 2);
  return bytes.append(header).append(plain.bytes);
}

}  // namespace sortscape
