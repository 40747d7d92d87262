#include "config/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "config/toml_file.hpp"
#include "data/tensors.hpp"
#include "io/shipped.hpp"

namespace sortscape {
namespace {

struct TomlWriter {
  std::string operator()(std::monostate /*nothing*/) const { return "{}"; }
  std::string operator()(bool flag) const { return flag ? "true" : "false"; }
  std::string operator()(std::int64_t number) const { return std::to_string(number); }
  std::string operator()(const std::string& text) const { return toml_string(text); }
  std::string operator()(double number) const {
    const std::string text = fmt::format("{}", number);
    return text.find_first_not_of("-0123456789") == std::string::npos ? text + ".0" : text;
  }
  std::string operator()(const Value::List& list) const {
    std::string text;
    for (const Value& item : list) text += (text.empty() ? "" : ", ") + toml_text(item);
    return "[" + text + "]";
  }
};

template <typename Type>
const Type& expect_type(const Setting& setting, const char* expected) {
  const Type* found = setting.value.as<Type>();
  if (found == nullptr) setting.refuse(expected);
  return *found;
}

}  // namespace

std::string toml_text(const Value& value) { return std::visit(TomlWriter{}, value.data); }

std::string plain_text(const Value& value) {
  const auto* text = value.as<std::string>();
  return text != nullptr ? *text : toml_text(value);
}

void Setting::refuse(const std::string& expected) const {
  const std::string quoted = quote(plain_text(value));
  const std::string found =
      value.as<std::string>() != nullptr ? quoted : quoted.substr(1, quoted.size() - 2);
  throw InputError(where, fmt::format("expected {}, found {}", expected, found));
}

std::int64_t Setting::integer(std::int64_t min, std::int64_t max) const {
  const auto* number = value.as<std::int64_t>();
  if (number == nullptr || *number < min || *number > max) {
    refuse(fmt::format("a whole number from {} to {}", min, max));
  }
  return *number;
}

double Setting::real(double min, double max) const {
  const auto* whole = value.as<std::int64_t>();
  const auto* fraction = value.as<double>();
  if (whole != nullptr || fraction != nullptr) {
    const double number = whole != nullptr ? static_cast<double>(*whole) : *fraction;
    if (number >= min && number <= max) return number;
  }
  refuse(fmt::format("a number from {:g} to {:g}", min, max));
}

bool Setting::flag() const { return expect_type<bool>(*this, "true or false"); }

const std::string& Setting::text() const {
  const auto& found = expect_type<std::string>(*this, "text in quotes");
  if (found.empty()) refuse("text that is not empty");
  return found;
}

const Value::List& Setting::list() const {
  return expect_type<Value::List>(*this, "a list in brackets");
}

std::size_t Setting::choice(const std::vector<std::string>& choices) const {
  const auto found = std::find(choices.begin(), choices.end(), plain_text(value));
  if (found == choices.end()) refuse(fmt::format("one of {}", fmt::join(choices, ", ")));
  return static_cast<std::size_t>(found - choices.begin());
}

std::string Setting::path() const {
  if (text() == "-" || arrays) return text();
  const auto folder = std::filesystem::path(where.file).parent_path();
  std::error_code error;
  auto whole = std::filesystem::absolute(folder / text());
  if (!std::filesystem::exists(whole, error))
    whole = std::filesystem::absolute(folder / with_raw_bytes(text()));
  // A result folder names a shipped file as "configs/NAME", wherever the program is installed.
  if (!std::filesystem::exists(whole, error) && text().find('/') != std::string::npos) {
    const auto shipped = std::filesystem::weakly_canonical(shipped_folder() / text(), error);
    if (std::filesystem::is_regular_file(shipped, error) && shipped_name(shipped) == text())
      whole = shipped;
  }
  const auto resolved = std::filesystem::weakly_canonical(whole.parent_path(), error);
  return error ? whole : resolved / whole.filename();
}

namespace {

Value to_value(const toml::node& node, const std::string& key) {
  if (const auto* flag = node.as_boolean()) return {flag->get()};
  if (const auto* whole = node.as_integer()) return {whole->get()};
  if (const auto* real = node.as_floating_point()) return {real->get()};
  if (const auto* text = node.as_string()) return {text->get()};
  if (const auto* array = node.as_array()) {
    Value::List list;
    for (const toml::node& item : *array) list.push_back(to_value(item, key));
    return {std::move(list)};
  }
  throw InputError(locate(node, key), "expected a number, text, true, false or a list of those");
}

void flatten_settings(const toml::node& node, const std::string& key, Settings& settings) {
  const toml::table* table = node.as_table();
  if (table == nullptr) {
    settings.push_back({locate(node, key), to_value(node, key)});
    return;
  }
  if (table->empty() && !key.empty()) settings.push_back({locate(node, key), {}});
  for (const auto& [name, child] : *table) {
    flatten_settings(child, (key.empty() ? "" : key + ".") + std::string(name.str()), settings);
  }
}

Settings document_settings(const toml::table& document) {
  Settings settings;
  flatten_settings(document, "", settings);
  std::stable_sort(settings.begin(), settings.end(),
                   [](const Setting& a, const Setting& b) { return a.where.line < b.where.line; });
  std::set<std::string> seen;
  for (const Setting& setting : settings) {
    if (!seen.insert(setting.key()).second) throw InputError(setting.where, "is given twice");
  }
  return settings;
}

/// A value that is not TOML is text, so that `workload.format=u8` needs no quotes.
Settings override_settings(const std::string& key, const std::string& value) {
  const std::string origin(kCommandLine);
  Settings settings;
  try {
    const toml::table document = parse_toml("value = " + value, origin);
    if (document.size() == 1 && value.find('#') == std::string::npos) {
      flatten_settings(*document.get("value"), key, settings);
    }
  } catch (const InputError& error) {
    if (value.starts_with('[') || value.starts_with('{'))
      throw InputError({origin, 0, key}, error.problem());
    settings.clear();
  }
  if (settings.empty()) settings.push_back({{.key = key}, {value}});
  for (Setting& setting : settings) setting.where = {origin, 0, setting.key()};
  return settings;
}

std::string overridden_key(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos || equals == 0) {
    throw InputError({.file = std::string(kCommandLine)},
                     "expected KEY=VALUE, such as design.k=4, found " + quote(text));
  }
  std::string key = text.substr(0, equals);
  std::erase_if(key, [](char letter) { return letter == '"' || letter == ' '; });
  return key;
}

}  // namespace

Settings parse_override(const std::string& text) {
  const std::string key = overridden_key(text);
  return override_settings(key, text.substr(text.find('=') + 1));
}

Settings parse_settings(std::string_view toml, const std::string& file) {
  return document_settings(parse_toml(toml, file));
}

std::string ConfigInput::name() const { return toml ? "<config>" : find_input(file).string(); }

Settings read_settings(const ConfigInput& input, const std::string& arrays_key) {
  Settings settings = document_settings(input.toml ? decode_toml(*input.toml, input.name())
                                                   : read_toml(input.name()));
  const auto replace = [&](const std::string& key, const Settings& with) {
    std::erase_if(settings,
                  [&](const Setting& old) { return (old.key() + ".").starts_with(key + "."); });
    add_all(settings, with);
  };
  for (const std::string& text : input.overrides)
    replace(overridden_key(text), parse_override(text));
  if (input.arrays) {
    replace(arrays_key, {{{std::string(kCommandLine), 0, arrays_key},
                          {input.arrays->identity.path},
                          input.arrays}});
  }
  return settings;
}

}  // namespace sortscape
