#include "data/quantity.hpp"

#include <algorithm>
#include <initializer_list>

#include "data/number_text.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

using Spellings = std::initializer_list<std::string_view>;

constexpr std::size_t kLongestUnit = 16;

bool is_one_of(std::string_view text, Spellings spellings) {
  return std::find(spellings.begin(), spellings.end(), text) != spellings.end();
}

std::size_t leading_length(std::string_view text, Spellings spellings) {
  for (const std::string_view spelling : spellings) {
    if (text.starts_with(spelling)) return spelling.size();
  }
  return 0;
}

std::size_t currency_length(std::string_view text) {
  const std::size_t country = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (country <= 2 && text[country] == '$') return country + 1;  // "$", "R$", "US$"
  // U+20A0 to U+20BF are the currency signs, the euro among them.
  if (text.size() >= 3 && text.starts_with("\xE2\x82") && (text[2] & 0xE0) == 0xA0) return 3;
  // The three single bytes are the euro, pound and yen of Windows code pages.
  return leading_length(text,
                        {"£",   "¥",   "¢",   "￥",  "฿",   "\x80", "\xA3", "\xA5", "%",   "USD",
                         "EUR", "GBP", "JPY", "CNY", "RMB", "CHF",  "INR",  "CAD",  "AUD", "KRW"});
}

/// Where the digits, marks and exponent that `text` starts with end.
std::size_t number_length(std::string_view text) {
  std::size_t end = 0;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    if (is_digit(rest[0])) {
      end = ++at;
      continue;
    }
    const std::size_t mark =
        leading_length(rest, {".", ",", "'", "_", " ", "\u00A0", "\u202F", "\u2009", "\u2019",
                              "\xA0", "e-", "e+", "E-", "E+", "e", "E"});
    if (mark == 0 || mark == rest.size() || !is_digit(rest[mark])) break;
    at += mark;
  }
  return end;
}

/// One word, such as "ns", "m/s^2" or "°C". A digit may only be its exponent.
bool could_be_unit(std::string_view unit) {
  const auto is_word = [](char letter) {
    return is_letter(letter) || letter == '%' || letter == '$' || (letter & 0x80) != 0;
  };
  if (unit.empty() || unit.size() > kLongestUnit || !is_word(unit[0])) return false;
  if (is_one_of(fold_name(unit), {"st", "nd", "rd", "th", "e"})) return false;
  if (is_digit(unit.back())) unit.remove_suffix(1);
  return std::all_of(unit.begin(), unit.end(), [&](char letter) {
    return is_word(letter) || std::string_view("/^.*-").find(letter) != std::string_view::npos;
  });
}

/// Accountants write a negative amount in brackets.
bool take_brackets(std::string_view& text) {
  if (!text.starts_with('(') || !text.ends_with(')')) return false;
  text = trim(text.substr(1, text.size() - 2));
  return true;
}

}  // namespace

std::optional<Quantity> split_quantity(std::string_view cell) {
  if (looks_numeric(cell)) return Quantity{std::string(cell), {}};
  if (cell.starts_with("0x")) return std::nullopt;
  bool bracketed = take_brackets(cell);
  std::string number(cell.substr(0, leading_length(cell, {"-", "+", "\u2212"})));
  cell.remove_prefix(number.size());
  std::string_view unit = cell.substr(0, currency_length(cell));
  if (!unit.empty()) {
    cell = trim(cell.substr(unit.size()));
    bracketed = bracketed || take_brackets(cell);
    number = (bracketed ? "-" : "") + number + std::string(cell);
  } else {
    const std::size_t length = number_length(cell);
    unit = trim(cell.substr(length));
    unit.remove_prefix(leading_length(unit, {"\xA0"}));
    if (bracketed || !could_be_unit(unit)) return std::nullopt;
    number += cell.substr(0, length);
  }
  if (!has_digit(number) || !looks_numeric(number)) return std::nullopt;
  return Quantity{number, unit};
}

bool is_known_unit(std::string_view unit) {
  if (!unit.empty() && currency_length(unit) == unit.size()) return true;
  unit = unit.substr(0, unit.find_first_of("/^23"));
  if (is_one_of(unit,
                {"‰",  "°",   "°C", "°F", "min", "h",   "hr", "sec",    "mi",    "mph", "ft", "in",
                 "lb", "lbs", "oz", "dB", "dBm", "ppm", "px", "cycles", "bytes", "元",  "円"})) {
    return true;
  }
  const auto is_base = [](std::string_view base) {
    return is_one_of(base, {"s", "m", "m²", "g", "l", "L", "B", "iB", "bit", "bps", "Hz", "V", "W",
                            "Wh", "J", "Pa", "Ω", "ohm", "Ohm"});
  };
  const std::size_t prefix = leading_length(
      unit, {"f", "p", "n", "u", "µ", "μ", "\xB5", "m", "c", "k", "K", "M", "G", "T"});
  const std::string_view base = unit.substr(prefix);
  return is_base(unit) || (prefix > 0 && (is_base(base) || is_one_of(base, {"A", "F", "S", "H"})));
}

std::size_t spreadsheet_error_length(std::string_view text) {
  return leading_length(text, {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"});
}

bool is_missing(std::string_view cell) {
  if (cell.empty()) return true;
  if (is_digit(cell.back())) return false;
  return spreadsheet_error_length(cell) == cell.size() ||
         is_one_of(fold_name(cell), {"na", "n/a", "n.a.", "<na>", "nan", "-nan", "null", "none",
                                     "nil", "missing", "\\n", "?", ".", "..", "-", "--", "–", "—"});
}

}  // namespace sortscape
