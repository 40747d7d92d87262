#include "config/job_config.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/shipped.hpp"

namespace sortscape {

Config read_job_config(const std::filesystem::path& path, const std::vector<std::string>& overrides,
                       Job job, const Settings& options, Warnings& warnings) {
  const std::string file = find_input(path).string();
  const std::string name(kJobNames[static_cast<int>(job)]);
  Settings settings = read_settings(file, overrides);
  const Config written = apply_all(settings, file);
  if (written.workload.job != job && written.given.contains("workload.job") &&
      written.locate("workload.job").file != file) {
    throw InputError(written.locate("workload.job"), "contradicts the command, " + name);
  }
  settings.push_back({{.file = file, .key = "workload.job"}, {name}});
  settings.insert(settings.end(), options.begin(), options.end());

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
  config.warnings = check_config(config);
  return config;
}

}  // namespace sortscape
