#include "explore/point.hpp"

#include <fmt/core.h>

#include "apps/job.hpp"
#include "circuits/derive.hpp"
#include "circuits/logic.hpp"
#include "config/keys.hpp"
#include "config/rescale.hpp"
#include "explore/feasibility.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

/// Says which of the user's design keys made no difference, unless they hold the default.
Warnings idle_keys(const Config& written, const Config& used) {
  Warnings warnings;
  for (const Key& key : design_keys()) {
    const std::string value = toml_text(key.get(written));
    const Value given = key.get(written);
    const auto* widths = given.as<Value::List>();
    const bool is_whole = widths != nullptr && widths->size() == 1;  // one slice, spelled out
    if (value != toml_text(key.get(used)) && value != toml_text(key.get({})) && !is_whole) {
      warnings.push_back(fmt::format("{} = {} has no effect on this design", key.name, value));
    }
  }
  return warnings;
}

}  // namespace

TechnologyFile with_overrides(TechnologyFile file, const Config& config) {
  TechnologyValues changes;
  for (const auto& [key, value] : config.technology)
    changes[key] = {.value = value, .kind = Kind::Assumed, .source = "set in the config"};
  change_values(file.values, changes);
  return file;
}

Technology prepare(Technology technology) {
  check_technology(technology);
  technology.logic.placed = placement(technology.logic);
  derive(technology);
  return technology;
}

int rows_needed(const Loaded& loaded) {
  std::int64_t rows = 0;
  for (const Numbers& sort : loaded.sorts) rows = std::max(rows, sort.rows());
  return static_cast<int>(rows);
}

Point load_point(const Config& config) {
  Point point{.config = config};
  const int width = key_bits(config.workload.format, config.workload.order);
  point.config.design = canonical(config.design, width);
  point.geometry = point.config.geometry(0);
  require_buildable(point.geometry, nullptr, config);
  config.locating([&] {
    point.tech_file = with_overrides(load_technology(config.tech), config);
    point.technology = prepare(resolve(point.tech_file));
    point.loaded = load_workload(config.workload, 0);
  });
  point.geometry.rows = rows_needed(point.loaded);
  require_buildable(point.geometry, nullptr, config);
  point.warnings = config.warnings;
  add_new(point.warnings, idle_keys(config, point.config));
  add_new(point.warnings, point.loaded.warnings);
  return point;
}

Point load_point(const std::filesystem::path& path, const std::vector<std::string>& overrides) {
  return load_point(read_config(path, overrides));
}

Warnings one_sort_warnings(const Config& config) {
  Warnings warnings;
  if (config.workload.trials > 1)
    warnings.push_back(fmt::format("this is the first of {} trials", config.workload.trials));
  if (config.device.has_errors()) {
    warnings.emplace_back("this is the sort without device errors");
  }
  return warnings;
}

const Numbers& single_sort(const Point& point) {
  if (point.loaded.sorts.size() != 1) {
    throw InputError(
        point.config.locate("workload.job"),
        fmt::format("this job is {} sorts; expected a workload of one", point.loaded.sorts.size()));
  }
  return point.loaded.sorts.front();
}

}  // namespace sortscape
