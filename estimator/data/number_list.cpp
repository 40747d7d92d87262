#include "data/number_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "data/gaps.hpp"
#include "data/number_text.hpp"
#include "data/quantity.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

constexpr std::string_view kOpeners = "[({";
constexpr std::string_view kClosers = "])}";

bool is_among(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

/// Cuts a list into brackets and items. Leaves out comments, and the names in `x = np.array(`.
class ListTokens {
 public:
  ListTokens(std::string_view text, bool decimal_comma)
      : rest_(text), separators_(decimal_comma ? " \t\r\n;" : " \t\r\n;,") {}

  /// Empty at the end.
  std::string_view next() {
    while (true) {
      const std::string_view token = take();
      const bool is_name = !token.empty() && is_letter(token[0]);
      const std::size_t after = std::min(rest_.find_first_not_of(' '), rest_.size());
      if (is_name && rest_.starts_with('(')) continue;
      if (!is_name || !rest_.substr(after).starts_with('=')) return token;
      rest_.remove_prefix(after + 1);
      // What follows the numbers, such as dtype=int32 or shape=(3,), says nothing of them.
      if (opened_) skip_to(")", true);
    }
  }

  std::int64_t line() const { return line_; }

  /// "1,500, 2,500" is two numbers or four.
  bool mixes_commas() const { return bare_comma_ && spaced_comma_; }

 private:
  void skip_to(std::string_view ends, bool past_brackets) {
    std::size_t at = 0;
    for (int depth = 0; at < rest_.size() && (depth > 0 || !is_among(rest_[at], ends)); ++at) {
      if (past_brackets) depth += rest_[at] == '(' ? 1 : rest_[at] == ')' ? -1 : 0;
    }
    rest_.remove_prefix(at);
  }

  std::string_view take() {
    while (!rest_.empty() && (is_among(rest_[0], separators_) || is_among(rest_[0], "#%"))) {
      if (is_among(rest_[0], "#%")) {
        skip_to("\r\n", false);
        continue;
      }
      line_ += rest_[0] == '\n' || (rest_[0] == '\r' && !rest_.starts_with("\r\n")) ? 1 : 0;
      spaced_comma_ |= rest_.starts_with(", ");
      bare_comma_ |= rest_[0] == ',' && rest_.find_first_not_of("0123456789", 1) == 4;
      rest_.remove_prefix(1);
    }
    const auto ends_item = [&](char letter) {
      return !is_digit(letter) && (is_among(letter, separators_) || is_among(letter, "[](){}="));
    };
    const std::size_t length = std::find_if(rest_.begin(), rest_.end(), ends_item) - rest_.begin();
    const std::string_view token = rest_.substr(0, std::max<std::size_t>(length, 1));
    rest_.remove_prefix(token.size());
    opened_ |= !token.empty() && is_among(token[0], kOpeners);
    return token;
  }

  std::string_view rest_;
  std::string_view separators_;
  std::int64_t line_ = 1;
  bool opened_ = false;
  bool bare_comma_ = false;
  bool spaced_comma_ = false;
};

std::string_view without_quotes(std::string_view item) {
  const bool quoted = item.size() >= 2 && is_among(item[0], "\"'") && item.back() == item[0];
  return quoted ? item.substr(1, item.size() - 2) : item;
}

/// 0 stands for every place.
std::size_t list_place(const Workload& workload, const std::string& file) {
  if (workload.column.empty() || workload.column == "*") return 0;
  if (const auto place = read_whole_text<std::size_t>(workload.column); place && *place > 0) {
    return *place;
  }
  throw InputError({.key = "workload.column"},
                   fmt::format("{} is a list, which has no names; remove this key, or give a "
                               "place in each inner list, from 1",
                               file));
}

void add_list_item(std::string_view item, char decimal, InputBuilder& numbers) {
  if (item == "...") {
    throw InputError(
        "\"...\" stands for numbers that were left out when the list was printed; "
        "save it whole, as with numpy.save");
  }
  const std::optional<std::string> plain = to_c_notation(item, decimal);
  if (!plain) throw InputError(quote_bytes(item) + " is not a number; a list holds plain numbers");
  numbers.add(*plain);
}

}  // namespace

bool is_number_list(std::string_view text) {
  ListTokens tokens(text, false);
  std::string_view token = tokens.next();
  int depth = 0;
  for (; !token.empty() && is_among(token[0], kOpeners); token = tokens.next()) ++depth;
  token = without_quotes(token);
  if (depth == 0 || !(looks_numeric(token) || is_missing(token) || token == "]")) return false;
  // A table may begin with a label, such as "[1]"; then something stands outside the brackets.
  constexpr int kTokensJudged = 4096;
  for (int count = 0; count < kTokensJudged && (count == 0 || !token.empty()); ++count) {
    if (depth == 0 && !is_among(token[0], kOpeners)) return false;
    if (!token.empty()) depth += is_among(token[0], kOpeners) - is_among(token[0], kClosers);
    token = tokens.next();
  }
  return true;
}

Input read_number_list(std::string_view text, const Workload& workload, const std::string& file,
                       Warnings& warnings) {
  const char decimal = workload.decimal == "," ? ',' : '.';
  const std::size_t wanted = list_place(workload, file);
  ListTokens tokens(text, decimal == ',');
  InputBuilder numbers(workload);
  Gaps gaps;
  std::vector<std::size_t> items;  // so far, of each list that is open
  std::int64_t lists = 0;
  for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
    try {
      if (is_among(token[0], kOpeners)) {
        items.push_back(0);
      } else if (items.empty()) {
        throw InputError(quote_bytes(token) + " stands outside the brackets of the list");
      } else if (is_among(token[0], kClosers)) {
        if (items.back() > 0 && items.back() < wanted) {
          throw InputError(fmt::format("a list ends before place {} (workload.column)", wanted));
        }
        lists += items.back() > 1 ? 1 : 0;
        items.pop_back();
        if (workload.has_row_sorts()) numbers.input.row_ends.push_back(numbers.input.stored.size());
      } else if (++items.back() != wanted && wanted != 0) {
        continue;
      } else if (is_missing(without_quotes(token))) {
        gaps.add(token, tokens.line());
      } else {
        add_list_item(without_quotes(token), decimal, numbers);
      }
    } catch (const InputError& error) {
      throw InputError({.file = file, .line = tokens.line()}, error.problem());
    }
  }
  if (!items.empty()) throw InputError({.file = file}, "is cut short: its list is not closed");
  if (numbers.input.stored.empty()) throw InputError({.file = file}, "holds no numbers");
  if (tokens.mixes_commas() && workload.decimal.empty()) {
    throw InputError({.file = file},
                     "has commas that could be thousands marks; remove those, or set "
                     "workload.decimal = \".\" if every comma ends a number");
  }
  gaps.warn(file, warnings);
  if (lists > 1 && workload.column.empty() && !workload.has_row_sorts()) {
    warnings.push_back(fmt::format(
        "{}: joined {} lists; workload.column picks one place of each, and \"*\" confirms all",
        file, lists));
  }
  numbers.input.reading = {.column = static_cast<std::int64_t>(wanted), .skipped = gaps.count()};
  return std::move(numbers.input);
}

}  // namespace sortscape
