#include "config/keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include "config/technology_file.hpp"
#include "config/units.hpp"

namespace sortscape {
namespace {

/// A path must still look like one.
std::string spelled_technology(const Config& config) {
  const std::string text = config.study.spell(config.tech);
  const bool looks_like_name = text.find('/') == std::string::npos && !text.ends_with(".toml");
  return looks_like_name && text != config.tech ? "./" + text : text;
}

Key tech_key() {
  return {"tech", Role::Technology, "a shipped technology's name, or the path of a technology file",
          [](Config& config, const Setting& setting) {
            const std::string& text = setting.text();
            const bool is_path = text.find('/') != std::string::npos || text.ends_with(".toml");
            config.tech = is_path ? setting.path() : text;
          },
          [](const Config& config) {
            return config.tech.empty() ? Value{} : Value{spelled_technology(config)};
          }};
}

Key override_key(const TechnologyKey& key) {
  const std::string name(key.name);
  return {"technology." + name, Role::Technology, std::string(key.help),
          [&key, name](Config& config, const Setting& setting) {
            config.technology[name] =
                parse_technology_value(key, plain_text(setting.value), setting.where);
          },
          [&key, name](const Config& config) {
            const auto found = config.technology.find(name);
            if (found == config.technology.end()) return Value{};
            return key.unit.empty() ? Value{found->second}
                                    : Value{quantity_text(found->second, key.unit)};
          }};
}

std::vector<Key> uncertainty_keys() {
  const auto field = [](auto member) {
    return Field<Sampling, std::int64_t>{&Config::uncertainty, member};
  };
  return {integer_key("uncertainty.samples", Role::Analysis, field(&Sampling::samples), 20, 100'000,
                      "technologies to draw from the ranges of their values"),
          integer_key("uncertainty.seed", Role::Analysis, field(&Sampling::seed), 0, INT64_MAX,
                      "the seed of those draws")
              .only_if([](const Config& config) { return config.uncertainty.samples > 0; },
                       "uncertainty.samples or --uncertainty")};
}

std::vector<Key> assemble_keys() {
  std::vector<Key> keys{tech_key()};
  for (const auto section :
       {design_keys, workload_keys, demand_keys, device_keys, uncertainty_keys}) {
    for (Key& key : section()) keys.push_back(std::move(key));
  }
  for (const TechnologyKey& key : technology_keys()) keys.push_back(override_key(key));
  return keys;
}

}  // namespace

Key Key::only_if(bool (*condition)(const Config&), std::string words) && {
  applies = condition;
  needs = std::move(words);
  return std::move(*this);
}

Key Key::taking(std::string words) && {
  values = std::move(words);
  return std::move(*this);
}

std::string range_text(std::int64_t min, std::int64_t max) {
  return max == INT64_MAX ? fmt::format("{} or more", min) : fmt::format("{} to {}", min, max);
}

std::string choices_text(const std::vector<std::string_view>& names) {
  return fmt::format("\"{}\"", fmt::join(names, "\", \""));
}

const std::vector<Key>& config_keys() {
  static const std::vector<Key> keys = assemble_keys();
  return keys;
}

const Key* find_key(std::string_view name) {
  for (const Key& key : config_keys()) {
    if (key.name == name) return &key;
  }
  return nullptr;
}

std::vector<std::string> key_names() {
  std::vector<std::string> names;
  for (const Key& key : config_keys()) names.push_back(key.name);
  return names;
}

}  // namespace sortscape
