#include "data/number_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>
#include <utility>

#include "model/error.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

constexpr std::array<std::pair<std::string_view, NumberFormat>, 4> kFloatFormats{{
    {"f16", {Encoding::Float, 16, 5}},
    {"bf16", {Encoding::Float, 16, 8}},
    {"f32", {Encoding::Float, 32, 8}},
    {"f64", {Encoding::Float, 64, 11}},
}};
constexpr std::array<std::string_view, 3> kIntegerPrefixes{"u", "i", "sm"};  // by Encoding

std::uint64_t sign_bit(NumberFormat format) { return std::uint64_t{1} << (format.bits - 1); }
int fraction_bits(NumberFormat format) { return format.bits - 1 - format.exponent_bits; }
int exponent_bias(NumberFormat format) { return (1 << (format.exponent_bits - 1)) - 1; }
std::uint64_t infinity_bits(NumberFormat format) {
  return low_bits(format.exponent_bits) << fraction_bits(format);
}

bool is_negative(std::uint64_t stored, NumberFormat format) {
  return format.encoding != Encoding::Unsigned && (stored & sign_bit(format)) != 0;
}

std::uint64_t magnitude_bits(std::uint64_t stored, NumberFormat format) {
  if (!is_negative(stored, format)) return stored;
  if (format.encoding == Encoding::TwosComplement) return (0 - stored) & low_bits(format.bits);
  return stored ^ sign_bit(format);
}

/// Removes a leading sign, and says whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<std::uint64_t> read_plain_integer(std::string_view digits) {
  if (digits.size() > 2 && digits[0] == '0') {
    if (digits[1] == 'x' || digits[1] == 'X') {
      return read_whole_text<std::uint64_t>(digits.substr(2), 16);
    }
    if (digits[1] == 'o') return read_whole_text<std::uint64_t>(digits.substr(2), 8);
    if (digits[1] == 'b') return read_whole_text<std::uint64_t>(digits.substr(2), 2);
  }
  return read_whole_text<std::uint64_t>(digits);
}

/// "12.50e1" as "125", without passing through a double; nothing if a fraction remains.
std::optional<std::string> whole_digits(std::string_view decimal) {
  const std::size_t mark = decimal.find_first_of("eE");
  std::string digits(decimal.substr(0, mark));
  std::int64_t exponent = 0;
  if (mark != std::string_view::npos) {
    std::string_view power = decimal.substr(mark + 1);
    const int sign = take_sign(power) ? -1 : 1;
    exponent = std::int64_t{sign} * read_whole_text<int>(power).value_or(0);
  }
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<std::int64_t>(digits.size() - point);
  }
  for (; digits.ends_with('0'); ++exponent) digits.pop_back();
  if (digits.empty()) return "0";
  if (exponent < 0) return std::nullopt;
  return digits.append(std::min<std::int64_t>(exponent, kMaxKeyBits), '0');
}

double parse_ordered(std::string_view text) {
  const std::optional<double> value = parse_real(text);
  if (!value) throw InputError(quote(text) + " is not a number");
  if (std::isnan(*value)) throw InputError("NaN has no place in an order");
  return *value;
}

std::optional<std::uint64_t> parse_integer(std::string_view text, NumberFormat format) {
  std::string_view digits = text;
  const bool negative = take_sign(digits);
  std::optional<std::uint64_t> magnitude = read_plain_integer(digits);
  if (!magnitude && std::isfinite(parse_ordered(text))) {
    const std::optional<std::string> whole = whole_digits(digits);
    if (!whole) {
      throw InputError(fmt::format(
          "{} is not a whole number, as {} needs; set workload.scale (a factor, or \"auto\") to "
          "round it, or use a floating-point format",
          quote(text), format_name(format)));
    }
    magnitude = read_whole_text<std::uint64_t>(*whole);
  }
  return magnitude ? from_integer(negative, *magnitude, format) : std::nullopt;
}

std::optional<std::uint64_t> round_to_float(double value, NumberFormat format) {
  const std::uint64_t sign = std::signbit(value) ? sign_bit(format) : 0;
  if (std::isinf(value)) return sign | infinity_bits(format);
  const int lowest = 1 - exponent_bias(format);
  const int exponent = value == 0 ? lowest : std::max(std::ilogb(value), lowest);
  const double significand =
      std::nearbyint(std::ldexp(std::fabs(value), fraction_bits(format) - exponent));
  // The significand's leading one, or its carry, adds to the exponent field.
  const std::uint64_t bits =
      (static_cast<std::uint64_t>(exponent - lowest) << fraction_bits(format)) +
      static_cast<std::uint64_t>(significand);
  if (bits >= infinity_bits(format)) return std::nullopt;
  return sign | bits;
}

double float_magnitude(std::uint64_t bits, NumberFormat format) {
  if (format.bits == 64) return std::bit_cast<double>(bits);
  if (format.bits == 32) return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  if (bits > infinity_bits(format)) return std::numeric_limits<double>::quiet_NaN();
  if (bits == infinity_bits(format)) return std::numeric_limits<double>::infinity();
  const int shift = fraction_bits(format);
  const int field = std::max(static_cast<int>(bits >> shift), 1);
  const std::uint64_t significand = bits - (static_cast<std::uint64_t>(field - 1) << shift);
  return std::ldexp(static_cast<double>(significand), field - exponent_bias(format) - shift);
}

}  // namespace

NumberFormat parse_format(std::string_view name) {
  for (const auto& [float_name, format] : kFloatFormats) {
    if (name == float_name) return format;
  }
  for (std::size_t index = 0; index < kIntegerPrefixes.size(); ++index) {
    if (!name.starts_with(kIntegerPrefixes[index])) continue;
    const int bits = read_whole_text<int>(name.substr(kIntegerPrefixes[index].size())).value_or(0);
    if (bits > kMaxKeyBits) {
      throw InputError(
          fmt::format("{} is wider than the limit of {} bits", quote(name), kMaxKeyBits));
    }
    if (bits >= (index == 0 ? 1 : 2)) return {static_cast<Encoding>(index), bits, 0};
  }
  throw InputError(quote(name) +
                   " is not a number format; expected u1 to u64, i2 to i64, sm2 to sm64, f16, "
                   "bf16, f32 or f64");
}

std::string format_name(NumberFormat format) {
  for (const auto& [name, float_format] : kFloatFormats) {
    if (format == float_format) return std::string(name);
  }
  return fmt::format("{}{}", kIntegerPrefixes.at(static_cast<int>(format.encoding)), format.bits);
}

std::optional<double> parse_real(std::string_view text) {
  const double sign = take_sign(text) ? -1 : 1;
  if (text.starts_with('-')) return std::nullopt;
  if (const auto whole = read_plain_integer(text)) return sign * static_cast<double>(*whole);
  if (const auto real = read_whole_text<double>(text)) return sign * *real;
  return std::nullopt;
}

std::uint64_t parse_number(std::string_view text, NumberFormat format) {
  const std::optional<std::uint64_t> stored = format.encoding == Encoding::Float
                                                  ? round_to_float(parse_ordered(text), format)
                                                  : parse_integer(text, format);
  if (!stored) throw InputError(quote(text) + " " + misfit(parse_ordered(text), format));
  return *stored;
}

std::string number_text(std::uint64_t stored, NumberFormat format) {
  if (format.encoding != Encoding::Float) {
    return (is_negative(stored, format) ? "-" : "") +
           std::to_string(magnitude_bits(stored, format));
  }
  const double value = to_double(stored, format);
  if (format.bits < 64 && std::isfinite(value)) {
    for (int digits = 1; digits <= std::numeric_limits<float>::max_digits10; ++digits) {
      const double shorter = parse_real(fmt::format("{:.{}g}", value, digits)).value_or(value);
      if (round_to_float(shorter, format) == stored) return fmt::format("{}", shorter);
    }
  }
  return fmt::format("{}", value);
}

double to_double(std::uint64_t stored, NumberFormat format) {
  const std::uint64_t bits = magnitude_bits(stored, format);
  const double magnitude = format.encoding == Encoding::Float ? float_magnitude(bits, format)
                                                              : static_cast<double>(bits);
  return is_negative(stored, format) ? -magnitude : magnitude;
}

std::optional<std::uint64_t> from_double(double value, NumberFormat format) {
  if (std::isnan(value)) return std::nullopt;
  if (format.encoding == Encoding::Float) return round_to_float(value, format);
  const double whole = std::nearbyint(value);
  if (std::fabs(whole) >= 0x1p64) return std::nullopt;
  return from_integer(whole < 0, static_cast<std::uint64_t>(std::fabs(whole)), format);
}

std::optional<std::uint64_t> from_integer(bool negative, std::uint64_t magnitude,
                                          NumberFormat format) {
  std::uint64_t limit = largest(format);
  std::uint64_t stored = magnitude;
  if (negative && format.encoding == Encoding::Unsigned) {
    limit = 0;
  } else if (negative && format.encoding == Encoding::TwosComplement) {
    ++limit;
    stored = (0 - magnitude) & low_bits(format.bits);
  } else if (negative) {
    stored |= sign_bit(format);
  }
  if (magnitude > limit) return std::nullopt;
  return stored;
}

std::uint64_t largest(NumberFormat format) {
  if (format.encoding == Encoding::Float) return infinity_bits(format) - 1;
  return low_bits(format.bits - (format.encoding == Encoding::Unsigned ? 0 : 1));
}

std::string misfit(double value, NumberFormat format) {
  const bool needs_sign = value < 0 && format.encoding == Encoding::Unsigned;
  NumberFormat wider{needs_sign ? Encoding::TwosComplement : format.encoding, format.bits};
  if (format.encoding == Encoding::Float) {
    wider = parse_format("f32");
  } else {
    while (wider.bits < kMaxKeyBits && (wider.bits % 8 != 0 || !from_double(value, wider))) {
      ++wider.bits;
    }
  }
  if (!from_double(value, wider)) wider = parse_format("f64");
  const bool may_scale = !needs_sign && std::isfinite(value);
  const std::string problem = "does not fit " + format_with_range(format);
  if (wider == format) return problem + "; lower workload.scale";
  return fmt::format("{}; set workload.format to one that holds it, such as \"{}\"{}", problem,
                     format_name(wider),
                     may_scale ? ", or shrink the numbers with workload.scale" : "");
}

std::string format_with_range(NumberFormat format) {
  std::uint64_t lowest = sign_bit(format) | largest(format);
  if (format.encoding == Encoding::Unsigned) lowest = 0;
  if (format.encoding == Encoding::TwosComplement) lowest = sign_bit(format);
  const auto text = [&](std::uint64_t stored) {
    return format.encoding == Encoding::Float ? fmt::format("{:g}", to_double(stored, format))
                                              : number_text(stored, format);
  };
  return fmt::format("{} ({} to {})", format_name(format), text(lowest), text(largest(format)));
}

}  // namespace sortscape
