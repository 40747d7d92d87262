#include "config/config.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>

#include "config/keys.hpp"
#include "config/rescale.hpp"
#include "config/toml_file.hpp"
#include "data/generators.hpp"
#include "data/number_text.hpp"
#include "io/shipped.hpp"
#include "sorters/keys.hpp"

namespace sortscape {
namespace {

bool is_section(const std::string& name) {
  return std::any_of(config_keys().begin(), config_keys().end(),
                     [&](const Key& key) { return key.name.starts_with(name + "."); });
}

}  // namespace

bool is_source(std::string_view key) {
  return key == "workload.distribution" || key == "workload.values" || key == "workload.file" ||
         key == "workload.weights" || key == "workload.network" || key == "workload.trace" ||
         key == "workload.flows";
}

Location Config::locate(const std::string& key) const {
  const auto found = given.find(key);
  return found != given.end() ? found->second : Location{.file = file, .key = key};
}

void apply_setting(Config& config, const Key& key, const Setting& setting) {
  config.given[key.name] = setting.where;
  try {
    key.set(config, setting);
  } catch (const InputError& error) {
    throw InputError(setting.where, error.problem());
  }
}

void apply_setting(Config& config, const Setting& setting) {
  if (const Key* key = find_key(setting.key())) {
    apply_setting(config, *key, setting);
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

Config apply_all(const Settings& settings, const std::string& file) {
  Config config{.file = file};
  for (const Setting& setting : settings) apply_setting(config, setting);
  return config;
}

std::vector<std::string> drop_idle(Settings& settings, const std::string& file) {
  std::vector<std::string> dropped;
  // Without one key, another may become idle: the count goes with the distribution.
  for (std::size_t before = 0; before != settings.size();) {
    before = settings.size();
    const Config config = apply_all(settings, file);
    std::erase_if(settings, [&](const Setting& setting) {
      const Key* key = find_key(setting.key());
      const bool idle = key != nullptr && key->role == Role::Workload &&
                        setting.where.file == file && !key->applies(config);
      if (idle) dropped.push_back(setting.key());
      return idle;
    });
  }
  return dropped;
}

Config make_config(Settings settings, const std::string& file) {
  Config written = apply_all(settings, file);
  const bool new_source = std::any_of(settings.begin(), settings.end(), [](const Setting& setting) {
    return is_source(setting.key()) && setting.where.file == kCommandLine;
  });
  if (!new_source) return written;
  std::erase_if(settings, [&](const Setting& setting) {
    return setting.where.file == file && is_source(setting.key());
  });
  drop_idle(settings, file);
  return apply_all(settings, file);
}

Warnings check_config(const Config& config) {
  if (config.tech.empty()) {
    throw InputError(config.locate("tech"),
                     "is required: a name from `sortscape tech list`, such as \"paper\", or the "
                     "path of a technology file");
  }
  check_workload(config);
  Warnings warnings;
  for (const auto& [name, where] : config.given) {
    const Key& key = *find_key(name);
    if (key.applies(config)) continue;
    const InputError idle(where, "has no effect here; it needs " + key.needs);
    // Fixed numbers are the same for any seed and in every trial, so these two cannot mislead.
    const bool harmless = where.key == "workload.seed" || where.key == "workload.trials";
    if (!harmless) throw InputError(idle);
    warnings.emplace_back(idle.what());
  }
  if (config.device.errors && config.device.bit_error_rate) {
    throw InputError(config.locate("device.bit_error_rate"),
                     "contradicts device.errors = true, which takes the rate from the technology; "
                     "give one of them");
  }
  return warnings;
}

Config read_config(const ConfigInput& input) {
  Config config = make_config(read_settings(input), input.name());
  config.warnings = check_config(config);
  return config;
}

std::string config_toml(const Config& config, bool with_design) {
  std::string text;
  std::string section;
  for (const Key& key : config_keys()) {
    const Value value = key.in_effect(config);
    if (value.absent() ||
        (key.is_design() && !(with_design && is_key_of(key, sorter_of(config.design)))))
      continue;
    const std::size_t dot = key.name.find('.');
    if (dot != std::string::npos && key.name.substr(0, dot) != section) {
      section = key.name.substr(0, dot);
      text += fmt::format("\n[{}]\n", section);
    }
    text += fmt::format("{} = {}\n", key.name.substr(dot + 1), toml_text(value));
  }
  return text;
}

Config make_job_config(Settings settings, const std::string& file, Job job) {
  const std::string name(kJobNames[static_cast<int>(job)]);
  Warnings warnings;
  const Config written = apply_all(settings, file);
  if (written.workload.job != job && written.given.contains("workload.job") &&
      written.locate("workload.job").file != file) {
    throw InputError(written.locate("workload.job"), "contradicts the command, " + name);
  }
  settings.push_back({{.file = file, .key = "workload.job"}, {name}});

  const auto is_new_weights = [&](const Setting& setting) {
    return setting.key() == "workload.weights" && setting.where.file != file;
  };
  if (std::any_of(settings.begin(), settings.end(), is_new_weights)) {
    std::erase_if(settings, [&](const Setting& setting) {
      return setting.key() == "workload.network" && setting.where.file == file;
    });
  }
  if (written.workload.job != job) {
    std::erase_if(settings, [&](const Setting& setting) {
      return setting.key() == "workload.order" && setting.where.file == file;
    });
    if (const auto dropped = drop_idle(settings, file); !dropped.empty()) {
      warnings.push_back(
          fmt::format("{}: {} does not use {}", file, name, fmt::join(dropped, ", ")));
    }
  }
  Config config = apply_all(settings, file);
  add_all(warnings, check_config(config));
  config.warnings = warnings;
  return config;
}

TechnologyFile with_overrides(TechnologyFile file, const Config& config) {
  TechnologyValues changes;
  for (const auto& [key, value] : config.technology)
    changes[key] = {.value = value, .kind = Kind::Assumed, .source = "set in the config"};
  change_values(file.values, changes);
  return file;
}

std::string shape_label(NumberFormat format, int rows) {
  return fmt::format("{} x {}", rows, format_name(format));
}

std::string workload_label(const Workload& workload, int rows) {
  std::string label = workload.job == Job::Sort
                          ? shape_label(workload.format, rows) + " "
                          : fmt::format("{} of ", kJobNames[static_cast<int>(workload.job)]);
  label += workload.values ? "inline" : workload.distribution + workload.network;
  if (workload.job == Job::Queue && workload.is_generated())
    label += workload.flows.empty() ? " holds" : "packets";
  if (is_stand_in(workload.distribution)) label += " (stand-in)";
  for (const std::string& file : {workload.file, workload.graph, workload.weights, workload.text,
                                  workload.trace, workload.flows}) {
    if (!file.empty())
      label += (label.ends_with(' ') ? "" : " ") + std::filesystem::path(file).filename().string();
  }
  if (workload.job != Job::Sort) label += fmt::format(" ({})", shape_label(workload.format, rows));
  if (workload.has_row_sorts()) label += ", row by row";
  if (workload.part != DataPart::All)
    label += fmt::format(", {} part", kPartNames[static_cast<int>(workload.part)]);
  if (workload.arrival != Arrival::AsGiven)
    label += fmt::format(", {}", kArrivalNames[static_cast<int>(workload.arrival)]);
  if (workload.order != Order::Ascending && workload.job != Job::Prune)
    label += fmt::format(", {}", kOrderNames[static_cast<int>(workload.order)]);
  if (workload.take > 0) label += fmt::format(", first {}", workload.take);
  return label;
}

std::string shared_config_toml(Config config) {
  constexpr std::size_t kValuesCopied = 256;
  std::optional<std::vector<std::string>>& values = config.workload.values;
  if (!values || values->size() <= kValuesCopied) return config_toml(config, false);
  values.reset();
  return "# Add workload.values from the sweep: they are too many to repeat here.\n" +
         config_toml(config, false);
}

}  // namespace sortscape
