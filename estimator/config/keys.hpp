#pragma once

#include <functional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "config/config.hpp"
#include "config/settings.hpp"

namespace sortscape {

/// What a key changes, which decides what a sweep over it must repeat.
enum class Role : std::uint8_t { Technology, Behaviour, Hardware, Workload, Analysis };

/// One row of the table of config keys.
struct Key {
  std::string name;
  Role role;
  std::string help;
  std::function<void(Config&, const Setting&)> set;
  std::function<Value(const Config&)> get;  ///< absent if the key has no value
  bool (*applies)(const Config&) = [](const Config&) { return true; };
  std::string needs{};   ///< what makes it apply, in words
  std::string values{};  ///< those that it takes, in words, unless the help says

  /// The same key, refused in a config where `condition` is false.
  Key only_if(bool (*condition)(const Config&), std::string words) &&;

  Key taking(std::string words) &&;

  Value in_effect(const Config& config) const { return applies(config) ? get(config) : Value{}; }
  bool is_design() const { return role == Role::Behaviour || role == Role::Hardware; }
};

const std::vector<Key>& config_keys();
const Key* find_key(std::string_view name);
std::vector<std::string> key_names();

void apply_setting(Config& config, const Key& key, const Setting& setting);

/// Whether the key says where the numbers come from.
bool is_source(std::string_view key);

class Sorter;
bool is_key_of(const Key& key, const Sorter& sorter);

// The sections of the table.
std::vector<Key> design_keys();
std::vector<Key> workload_keys();
std::vector<Key> demand_keys();  ///< of [workload] too, but they change no number and no count
std::vector<Key> device_keys();

/// Refuses a [workload] that does not say where its numbers come from, or says so twice.
void check_workload(const Config& config);

// For `Key::values`.
std::string range_text(std::int64_t min, std::int64_t max);
std::string choices_text(const std::vector<std::string_view>& names);

/// A member of one of Config's tables.
template <typename Table, typename Type>
struct Field {
  Table Config::*table;
  Type Table::*member;

  Type& operator()(Config& config) const { return config.*table.*member; }
  const Type& operator()(const Config& config) const { return config.*table.*member; }
};

/// A default below `min` stands for "not given".
template <typename Table, typename Type>
Key integer_key(std::string name, Role role, Field<Table, Type> field, std::int64_t min,
                std::int64_t max, std::string help) {
  return Key{std::move(name), role, std::move(help),
             [=](Config& config, const Setting& setting) {
               field(config) = static_cast<Type>(setting.integer(min, max));
             },
             [=](const Config& config) {
               return field(config) < min ? Value{} : Value{std::int64_t{field(config)}};
             }}
      .taking(range_text(min, max));
}

template <typename Table>
Key real_key(std::string name, Role role, Field<Table, std::optional<double>> field, double min,
             double max, std::string help) {
  return Key{
      std::move(name), role, std::move(help),
      [=](Config& config, const Setting& setting) { field(config) = setting.real(min, max); },
      [=](const Config& config) { return field(config) ? Value{*field(config)} : Value{}; }}
      .taking(toml_text({min}) + " to " + toml_text({max}));
}

template <typename Table>
Key flag_key(std::string name, Role role, Field<Table, bool> field, std::string help) {
  return {std::move(name), role, std::move(help),
          [=](Config& config, const Setting& setting) { field(config) = setting.flag(); },
          [=](const Config& config) { return Value{field(config)}; }};
}

template <typename Table, typename Enum>
Key choice_key(std::string name, Role role, Field<Table, Enum> field,
               std::span<const std::string_view> names, std::string help) {
  return Key{std::move(name), role, std::move(help),
             [=](Config& config, const Setting& setting) {
               field(config) = static_cast<Enum>(setting.choice({names.begin(), names.end()}));
             },
             [=](const Config& config) {
               return Value{std::string(names[static_cast<std::size_t>(field(config))])};
             }}
      .taking(choices_text({names.begin(), names.end()}));
}

/// `read` takes the text from the setting: as a path, as one of some names, and so on.
template <typename Table>
Key text_key(std::string name, Role role, Field<Table, std::string> field,
             std::string (*read)(const Setting&), std::string help) {
  return {
      std::move(name), role, std::move(help),
      [=](Config& config, const Setting& setting) { field(config) = read(setting); },
      [=](const Config& config) { return field(config).empty() ? Value{} : Value{field(config)}; }};
}

}  // namespace sortscape
