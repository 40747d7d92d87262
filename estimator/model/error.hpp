#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace sortscape {

/// Where in the user's input something stands. Any part may be unknown.
struct Location {
  std::string file{};
  std::int64_t line = 0;
  std::string key{};
};

/// The user's input is at fault: exit 2. Every other exception is exit 1.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& problem) : InputError({}, problem) {}
  InputError(Location where, const std::string& problem);

  const Location& where() const { return where_; }
  const std::string& problem() const { return problem_; }

 private:
  Location where_;
  std::string problem_;
};

using Warnings = std::vector<std::string>;

/// The candidate with the fewest edits from `word`; empty if there are no candidates.
std::string nearest(std::string_view word, const std::vector<std::string>& candidates);

/// `text` in quotes, made safe for a terminal and cut to a readable length.
std::string quote(std::string_view text);

/// Appends those of `more` that `items` lacks.
template <typename Item>
void add_new(std::vector<Item>& items, const std::vector<Item>& more) {
  for (const Item& item : more) {
    if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
  }
}

/// Appends all of `more`.
template <typename Item, typename More>
void add_all(std::vector<Item>& items, const More& more) {
  items.insert(items.end(), more.begin(), more.end());
}

}  // namespace sortscape
