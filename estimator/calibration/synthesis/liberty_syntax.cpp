#include "calibration/synthesis/liberty_syntax.hpp"

#include <algorithm>
#include <filesystem>
#include <stdexcept>
#include <utility>

#include "io/files.hpp"
#include "io/gzip.hpp"
#include "model/error.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

constexpr int kMaxLibertyDepth = 64;
constexpr int kMaxLibertyIncludes = 4;

class LibertyParser {
 public:
  LibertyParser(std::string_view text, const std::string& file, int includes = 0)
      : rest_(text), file_(file), includes_(includes) {
    if (rest_.starts_with("\xEF\xBB\xBF")) rest_.remove_prefix(3);
  }

  std::vector<LibertyGroup> libraries() {
    LibertyGroup top;
    skip_blanks();
    do {
      if (!rest_.starts_with("library")) fail("a Liberty file, which starts with library (NAME) {");
      const std::size_t before = top.groups.size();
      statement(top, 0);
      if (top.groups.size() == before) fail("library (NAME) {");
      top.groups.back().included_hashes = std::exchange(included_hashes_, "");
    } while (!at_end());
    return std::move(top.groups);
  }

 private:
  [[noreturn]] void fail(const std::string& expected) const {
    const std::string found = rest_.empty() ? "the end of the file" : quote(rest_.substr(0, 20));
    throw InputError({.file = file_, .line = line_}, "expected " + expected + "; found " + found);
  }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest_.substr(0, count);
    for (std::size_t at = taken.find('\n'); at < taken.size(); at = taken.find('\n', at + 1))
      ++line_;
    rest_.remove_prefix(taken.size());
    return taken;
  }

  /// A backslash continues a line.
  void skip_blanks() {
    while (true) {
      const char* next = rest_.data();
      const char* const end = next + rest_.size();
      for (; next != end && (*next == ' ' || *next == '\\' || (*next >= '\t' && *next <= '\r'));
           ++next) {
        line_ += *next == '\n';
      }
      rest_ = {next, end};
      if (next == end || *next != '/' || !skip_comment()) return;
    }
  }

  bool skip_comment() {
    if (rest_.starts_with("//")) return !take(rest_.find('\n')).empty();
    if (!rest_.starts_with("/*")) return false;
    const std::size_t end = rest_.find("*/", 2);
    if (end == std::string_view::npos) fail("a comment that ends");
    take(end + 2);
    return true;
  }

  bool at_end() {
    skip_blanks();
    return rest_.empty();
  }

  bool accept(char symbol) {
    if (at_end() || rest_.front() != symbol) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// What follows an opening quote.
  std::string quoted_text() {
    std::size_t end = rest_.find('"');
    while (end > 0 && end < rest_.size() && rest_[end - 1] == '\\') end = rest_.find('"', end + 1);
    if (end == std::string_view::npos) fail("a closing quote");
    std::string text(take(end));
    take(1);
    return text;
  }

  /// A string in quotes, or else all up to one of `ends`, without comments.
  std::string word(const char* ends) {
    if (accept('"')) return quoted_text();
    std::string text;
    while (!rest_.empty()) {
      text += take(rest_.find_first_of(ends));
      if (rest_.starts_with('\\')) {
        skip_blanks();
      } else if (!rest_.starts_with('/')) {
        break;
      } else if (!skip_comment()) {
        text += take(1);
        continue;
      }
      text += ' ';
    }
    text.erase(text.find_last_not_of(" \t\r") + 1);
    if (text.empty()) fail("a name or a value");
    return text;
  }

  void include(LibertyGroup& parent, const std::string& name, int depth) {
    if (includes_ == kMaxLibertyIncludes) fail("fewer files included in one another");
    const std::string path = std::filesystem::path(file_).parent_path() / name;
    const std::string text = read_inflated(path, kMaxLibertyBytes);
    LibertyParser parser(text, path, includes_ + 1);
    while (!parser.at_end()) parser.statement(parent, depth);
    included_hashes_ += hash_text(text) + parser.included_hashes_;
  }

  void statement(LibertyGroup& parent, int depth) {
    if (depth > kMaxLibertyDepth) fail("groups nested less deeply");
    skip_blanks();
    const std::int64_t line = line_;
    std::string kind(take(rest_.find_first_of(" :(\t\r\n;){}/\\")));
    if (kind.empty()) fail("a name");
    if (accept(':')) {
      parent.attributes.emplace(std::move(kind), word(";\n}/\\"));
    } else {
      if (!accept('(')) fail("':' or '('");
      std::string name;
      while (!accept(')')) {
        if (!name.empty()) name += ',';
        name += word(",)\n/\\");
        accept(',');
      }
      if (accept('{')) {
        LibertyGroup group{std::move(kind), std::move(name), line};
        while (!accept('}')) statement(group, depth + 1);
        parent.groups.push_back(std::move(group));
      } else if (kind == "include_file") {
        include(parent, name, depth);
      } else {
        parent.attributes.emplace(std::move(kind), std::move(name));
      }
    }
    while (accept(';')) {
    }
  }

  std::string_view rest_;
  const std::string& file_;
  int includes_;
  std::string included_hashes_;

  std::int64_t line_ = 1;
};

/// Evaluates for all 64 input patterns at once. NOT binds tightest, then XOR, AND and OR.
class FunctionParser {
 public:
  FunctionParser(std::string_view text, const Signals& signals) : rest_(text), signals_(signals) {}

  std::uint64_t whole() {
    const std::uint64_t value = sum();
    if (!ends_at("")) throw std::invalid_argument("unbalanced function");
    return value;
  }

 private:
  bool ends_at(std::string_view symbols) {
    rest_.remove_prefix(std::min(rest_.size(), rest_.find_first_not_of(" \t\r\n\\")));
    return rest_.empty() || symbols.find(rest_.front()) != std::string_view::npos;
  }

  bool accept(std::string_view symbols) {
    if (!ends_at(symbols) || rest_.empty()) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::uint64_t sum() {
    std::uint64_t value = product();
    while (accept("+|")) value |= product();
    return value;
  }

  std::uint64_t product() {
    std::uint64_t value = parity();
    while (accept("*&") || !ends_at("+|)")) value &= parity();
    return value;
  }

  std::uint64_t parity() {
    std::uint64_t value = factor();
    while (accept("^")) value ^= factor();
    return value;
  }

  std::uint64_t factor() {
    if (accept("!")) return ~factor();
    const bool grouped = accept("(");
    std::uint64_t value = grouped ? sum() : name();
    if (grouped && !accept(")")) throw std::invalid_argument("unbalanced function");
    while (accept("'")) value = ~value;
    return value;
  }

  std::uint64_t name() {
    const std::string_view text = rest_.substr(0, rest_.find_first_of(" \t\r\n\\+|*&^!'()"));
    rest_.remove_prefix(text.size());
    if (text == "0" || text == "1") return text == "1" ? ~std::uint64_t{0} : 0;
    const auto found = signals_.find(text);
    if (found == signals_.end()) throw std::invalid_argument("not an input");
    return found->second;
  }

  std::string_view rest_;
  const Signals& signals_;
};

}  // namespace

std::string_view LibertyGroup::text(std::string_view key) const {
  const auto [first, end] = attributes.equal_range(key);
  return first == end ? std::string_view{} : std::prev(end)->second;
}

bool LibertyGroup::is_true(std::string_view key) const {
  const std::string_view value = text(key);
  return value == "true" || value == "TRUE" || value == "True";
}

std::vector<const LibertyGroup*> LibertyGroup::all(std::string_view group_kind) const {
  std::vector<const LibertyGroup*> found;
  for (const LibertyGroup& group : groups) {
    if (group.kind == group_kind) found.push_back(&group);
  }
  return found;
}

std::vector<LibertyGroup> parse_liberty(std::string_view text, const std::string& file) {
  return LibertyParser(text, file).libraries();
}

std::vector<std::string> liberty_names(std::string_view list) {
  constexpr std::string_view kGaps = ", \t\r\n\\";
  std::vector<std::string> names;
  for (std::size_t at = list.find_first_not_of(kGaps); at < list.size();) {
    const std::size_t end = list.find_first_of(kGaps, at);
    names.emplace_back(list.substr(at, end - at));
    at = list.find_first_not_of(kGaps, end);
  }
  return names;
}

std::uint64_t evaluate_function(std::string_view function, const Signals& signals) {
  constexpr std::size_t kMaxLength = 4000;  // bounds the recursion
  if (function.size() > kMaxLength) throw std::invalid_argument("too long");
  return FunctionParser(function, signals).whole();
}

std::uint64_t truth_table(std::string_view function, const std::vector<std::string>& inputs) {
  if (inputs.size() > std::size(kInputPatterns)) throw std::invalid_argument("too many inputs");
  Signals signals;
  for (std::size_t i = 0; i < inputs.size(); ++i) signals[inputs[i]] = kInputPatterns[i];
  return evaluate_function(function, signals) & low_bits(1 << inputs.size());
}

}  // namespace sortscape
