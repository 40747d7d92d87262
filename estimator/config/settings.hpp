#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/error.hpp"
#include "model/workload.hpp"

namespace sortscape {

/// What a config key holds. std::monostate is "nothing": an absent key, or an empty table.
struct Value {
  using List = std::vector<Value>;
  std::variant<std::monostate, bool, std::int64_t, double, std::string, List> data{};

  template <typename Type>
  const Type* as() const {
    return std::get_if<Type>(&data);
  }
  bool absent() const { return data.index() == 0; }
};

/// As TOML writes it.
std::string toml_text(const Value& value);

/// The same, but a string stands without quotes.
std::string plain_text(const Value& value);

/// One `key = value`, of a file or of `--set`.
struct Setting {
  Location where;  ///< with the dotted key
  Value value;
  std::shared_ptr<const Arrays> arrays{};  ///< in place of the file that `value` names

  const std::string& key() const { return where.key; }

  // Each of these refuses a value of another type, or outside the range.
  std::int64_t integer(std::int64_t min, std::int64_t max) const;
  double real(double min, double max) const;
  bool flag() const;
  const std::string& text() const;
  const Value::List& list() const;
  std::size_t choice(const std::vector<std::string>& choices) const;

  /// Made absolute from the folder of the file that names it, or else of the shipped files.
  /// "-" stays.
  std::string path() const;

  [[noreturn]] void refuse(const std::string& expected) const;
};

using Settings = std::vector<Setting>;

/// The `Location::file` of a setting from the command line.
inline constexpr std::string_view kCommandLine = "--set";

/// Every leaf of a TOML document under its dotted key, in the order of the lines.
Settings parse_settings(std::string_view toml, const std::string& file);

/// The leaves of one `KEY=VALUE`; at least one.
Settings parse_override(const std::string& text);

/// A config or a sweep, as a user gives it.
struct ConfigInput {
  std::filesystem::path file{};            ///< a shipped one is found from any folder
  std::vector<std::string> overrides{};    ///< KEY=VALUE, in place of what the file says
  std::optional<std::string> toml{};       ///< in place of `file`
  std::shared_ptr<const Arrays> arrays{};  ///< in place of the config's numbers

  /// What messages call it.
  std::string name() const;
};

/// Its leaves. `arrays_key` is the key that gets the arrays.
Settings read_settings(const ConfigInput& input, const std::string& arrays_key = "workload.file");

}  // namespace sortscape
