#include "data/number_text.hpp"

#include <array>

namespace sortscape {
namespace {

using namespace std::string_view_literals;

constexpr std::array kThousandsMarks{","sv,      "."sv,      " "sv,      "'"sv,      "_"sv,
                                     "\u00A0"sv, "\u202F"sv, "\u2009"sv, "\u2019"sv, "\xA0"sv};
constexpr std::string_view kMinusSign = "\u2212";

std::string_view take_digits(std::string_view& text) {
  std::size_t length = 0;
  while (length < text.size() && is_digit(text[length])) ++length;
  const std::string_view digits = text.substr(0, length);
  text.remove_prefix(length);
  return digits;
}

std::string_view thousands_mark(std::string_view text, char decimal) {
  for (const std::string_view mark : kThousandsMarks) {
    if (mark[0] != decimal && text.starts_with(mark)) return mark;
  }
  return {};
}

}  // namespace

std::optional<std::string> to_c_notation(std::string_view text, char decimal) {
  std::string plain;
  if (text.starts_with(kMinusSign)) {
    plain = "-";
    text.remove_prefix(kMinusSign.size());
  } else if (text.starts_with('-') || text.starts_with('+')) {
    plain = text[0];
    text.remove_prefix(1);
  }
  const std::string_view first = take_digits(text);
  plain += first;
  if (const std::string_view mark = thousands_mark(text, decimal); !mark.empty()) {
    if (first.empty() || first.size() > 3 || first[0] == '0') return std::nullopt;
    while (text.starts_with(mark)) {
      text.remove_prefix(mark.size());
      const std::string_view group = take_digits(text);
      if (group.size() != 3) return std::nullopt;
      plain += group;
    }
  }
  if (text.starts_with(decimal)) {
    // "5." is a number, but "5," is the end of a cell.
    if (decimal == ',' && (first.empty() || text.size() == 1)) return std::nullopt;
    plain += '.';
    text.remove_prefix(1);
  }
  if (text.find('.') != std::string_view::npos || !parse_real(plain += text)) return std::nullopt;
  return plain;
}

bool looks_numeric(std::string_view text) {
  return to_c_notation(text, '.') || to_c_notation(text, ',');
}

}  // namespace sortscape
