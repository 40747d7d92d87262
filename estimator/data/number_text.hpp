#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/numbers.hpp"

namespace sortscape {

/// "u32", "i8", "sm8", "f16", "bf16", ... Anything else is an InputError.
NumberFormat parse_format(std::string_view name);
std::string format_name(NumberFormat format);

/// The stored bits of a number in C or TOML notation. Integer formats take it exactly or not at
/// all; floating-point ones round it. InputError if it is no number, NaN, or does not fit.
std::uint64_t parse_number(std::string_view text, NumberFormat format);

/// A number in the same notation, to the nearest double; nothing if `text` is not one.
std::optional<double> parse_real(std::string_view text);

/// The shortest text that `parse_number` reads back to the same bits.
std::string number_text(std::uint64_t stored, NumberFormat format);

double to_double(std::uint64_t stored, NumberFormat format);

/// The nearest number of the format, ties to even; nothing for NaN or a value out of its range.
std::optional<std::uint64_t> from_double(double value, NumberFormat format);

/// The stored bits of a whole number in an integer format; nothing if it is out of range.
std::optional<std::uint64_t> from_integer(bool negative, std::uint64_t magnitude,
                                          NumberFormat format);

/// The stored bits of the greatest finite number.
std::uint64_t largest(NumberFormat format);

/// "does not fit u8 (0 to 255)", and which key would make room for `value`.
std::string misfit(double value, NumberFormat format);

/// "u8 (0 to 255)"
std::string format_with_range(NumberFormat format);

/// A number as people write it ("1.234,5", "1 234", "−7") in C notation, given its decimal mark.
/// Nothing if it is no number with that mark: thousands must come in threes.
std::optional<std::string> to_c_notation(std::string_view text, char decimal);

/// With either decimal mark.
bool looks_numeric(std::string_view text);

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
constexpr bool is_letter(char letter) { return (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z'; }
constexpr bool has_digit(std::string_view text) {
  return text.find_first_of("0123456789") != std::string_view::npos;
}

}  // namespace sortscape
