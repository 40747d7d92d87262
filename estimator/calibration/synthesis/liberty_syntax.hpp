#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace sortscape {

inline constexpr std::uint64_t kMaxLibertyBytes = std::uint64_t{1} << 30;

/// `kind (name) { ... }` in a Liberty file.
struct LibertyGroup {
  std::string kind{};
  std::string name{};  ///< several are joined by commas
  std::int64_t line = 0;
  /// Of `key : value;` and `key (a, b);`, whose arguments are joined by commas. No quotes. A key
  /// may come more than once.
  std::multimap<std::string, std::string, std::less<>> attributes{};
  std::vector<LibertyGroup> groups{};
  std::string included_hashes{};  ///< of a library: of the files that it includes

  /// The last value of the key; empty if it is absent.
  std::string_view text(std::string_view key) const;
  bool is_true(std::string_view key) const;
  std::vector<const LibertyGroup*> all(std::string_view group_kind) const;
};

/// The file's `library` groups: at least one. An `include_file` is looked for beside `file`.
std::vector<LibertyGroup> parse_liberty(std::string_view text, const std::string& file);

/// The names of a list such as "A, B" or "A B".
std::vector<std::string> liberty_names(std::string_view list);

/// The value of each name in 64 cases, one per bit.
using Signals = std::map<std::string, std::uint64_t, std::less<>>;

/// Bit i of element j is bit j of i: six inputs in all their combinations.
inline constexpr std::uint64_t kInputPatterns[]{0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC,
                                                0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00,
                                                0xFFFF0000FFFF0000, 0xFFFFFFFF00000000};

/// A Liberty `function` in those 64 cases. Throws std::invalid_argument for bad syntax or an
/// unknown name.
std::uint64_t evaluate_function(std::string_view function, const Signals& signals);

/// Bit i is the function's value when input j is bit j of i. Throws as above, and for more than six
/// inputs.
std::uint64_t truth_table(std::string_view function, const std::vector<std::string>& inputs);

}  // namespace sortscape
