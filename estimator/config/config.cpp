#include "config/config.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "config/keys.hpp"
#include "config/toml_file.hpp"
#include "io/shipped.hpp"

namespace sortscape {
namespace {

bool is_source(const Setting& setting) {
  return setting.key() == "workload.distribution" || setting.key() == "workload.values" ||
         setting.key() == "workload.file";
}

bool is_section(const std::string& name) {
  return std::any_of(config_keys().begin(), config_keys().end(),
                     [&](const Key& key) { return key.name.starts_with(name + "."); });
}

}  // namespace

Location Config::locate(const std::string& key) const {
  const auto found = given.find(key);
  return found != given.end() ? found->second : Location{.file = file, .key = key};
}

void apply_setting(Config& config, const Setting& setting) {
  const Key* key = find_key(setting.key());
  if (key != nullptr) {
    config.given[key->name] = setting.where;
    try {
      key->set(config, setting);
    } catch (const InputError& error) {
      throw InputError(setting.where, error.problem());
    }
    return;
  }
  if (setting.value.absent() && is_section(setting.key())) return;
  for (const std::string table : {"sweep", "rank", "constraints"}) {
    if ((setting.key() + ".").starts_with(table + ".")) {
      throw InputError(setting.where, "belongs in a sweep, which `sortscape sweep` runs");
    }
  }
  refuse_key(setting.where, key_names());
}

Config make_config(const Settings& settings, const std::string& file) {
  const bool new_source = std::any_of(settings.begin(), settings.end(), [](const Setting& setting) {
    return is_source(setting) && setting.where.file == kCommandLine;
  });
  Config config{.file = file};
  for (const Setting& setting : settings) {
    if (!(new_source && is_source(setting) && setting.where.file == file))
      apply_setting(config, setting);
  }
  if (new_source) {
    std::erase_if(config.given, [&](const auto& entry) {
      return entry.second.file == file && !find_key(entry.first)->applies(config);
    });
  }
  return config;
}

void check_config(const Config& config) {
  if (config.tech.empty()) {
    throw InputError(config.locate("tech"),
                     "is required: a name from `sortscape tech list`, such as \"paper\", or the "
                     "path of a technology file");
  }
  check_workload(config);
  for (const auto& [name, where] : config.given) {
    const Key& key = *find_key(name);
    if (!key.applies(config)) throw InputError(where, "has no effect here; it needs " + key.needs);
  }
  if (config.device.errors && config.device.bit_error_rate) {
    throw InputError(config.locate("device.bit_error_rate"),
                     "contradicts device.errors = true, which takes the rate from the technology; "
                     "give one of them");
  }
}

Config read_config(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  const std::filesystem::path found = find_input(path);
  Config config = make_config(read_settings(found, overrides), found.string());
  check_config(config);
  return config;
}

std::string config_toml(const Config& config, bool with_design) {
  std::string text;
  std::string section;
  for (const Key& key : config_keys()) {
    const Value value = key.in_effect(config);
    if (value.absent() || (!with_design && key.is_design())) continue;
    const std::size_t dot = key.name.find('.');
    if (dot != std::string::npos && key.name.substr(0, dot) != section) {
      section = key.name.substr(0, dot);
      text += fmt::format("\n[{}]\n", section);
    }
    text += fmt::format("{} = {}\n", key.name.substr(dot + 1), toml_text(value));
  }
  return text;
}

}  // namespace sortscape
