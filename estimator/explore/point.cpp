#include "explore/point.hpp"

#include <fmt/format.h>

#include "apps/job.hpp"
#include "config/keys.hpp"
#include "model/error.hpp"
#include "sorters/shared_keys.hpp"

namespace sortscape {
namespace {

/// Says which of the user's design keys made no difference, unless they hold the default.
Notices idle_keys(const Config& written, const Config& used) {
  Notices warnings;
  for (const Key& key : design_keys()) {
    const std::string value = toml_text(key.get(written));
    const Value given = key.get(written);
    const auto* widths = given.as<Value::List>();
    const bool is_whole = widths != nullptr && widths->size() == 1;  // one slice, spelled out
    const std::string plain = toml_text(key.get({}));
    const bool is_overruled = written.given.contains(key.name) &&
                              toml_text(key.get(used)) != plain && key.name == "design.cells";
    const bool lies_nowhere = key.name == dotted(kMemoryKey) &&
                              memory_use(used.design.algorithm) == MemoryUse::Copied &&
                              used.geometry(0).source != Source::Resident;
    if ((value != toml_text(key.get(used)) || lies_nowhere) && (value != plain || is_overruled) &&
        !is_whole) {
      warnings.emplace_back(notice::IdleKey{{key.name, value}});
    }
  }
  return warnings;
}

}  // namespace

Notices idle_values(const Config& config, const DeviceTechnology& device) {
  using enum notice::IdleValue::Cause;
  const bool drifts =
      device.measured ? device.measured->ages_s.size() > 1 : device.drift_spread > 0;
  Notices warnings;
  const auto check = [&](std::initializer_list<const char*> keys, bool idle,
                         notice::IdleValue::Cause cause) {
    for (const char* key : keys) {
      if (idle && config.technology.contains(key))
        warnings.emplace_back(notice::IdleValue{key, cause});
    }
  };
  // A technology's own file may give an age, too.
  if (!drifts &&
      (config.technology.contains("device.age") || (!device.measured && device.age_s > 0)))
    warnings.emplace_back(notice::IdleValue{"device.age", NoDrift});
  check({"device.drift_onset"}, !device.measured && !drifts, NoDrift);
  check({"device.drift_spread", "device.drift_onset"},
        !device.measured && drifts && device.age_s == 0, NoAge);
  check({"device.drift_spread", "device.drift_onset", "device.level_exponent", "device.read_noise",
         "device.noise_floor"},
        device.measured != nullptr, Measured);
  check({"device.measured_spread"}, !device.measured, NotMeasured);
  return warnings;
}

Notices wear_warnings(const Config& config, const Metrics& metrics, const Technology& technology) {
  constexpr double kYearS = 365.25 * 24 * 3600;
  if (!config.states_job() || metrics[Metric::Lifetime] >= kYearS) return {};
  return {notice::ShortLife{metrics[Metric::Lifetime], technology.device.endurance}};
}

Notices comparison_warnings(const std::string& name, const Technology& technology) {
  Notices warnings;
  if (technology.factor.any())
    warnings.emplace_back(notice::FittedFactors{name, technology.factor});
  if (technology.style() == MemoryStyle::Mixed)
    warnings.emplace_back(notice::MixedMemories{name, technology.sram_memory.overheads.any()});
  return warnings;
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
  add_all(point.warnings, config.warnings);
  add_all(point.warnings, idle_keys(config, point.config));
  add_all(point.warnings, idle_values(config, point.technology.device));
  add_all(point.warnings, point.loaded.warnings);
  return point;
}

Point load_without_design(Config config) {
  config.design = {};
  return load_point(config);
}

Notices one_sort_warnings(const Config& config) {
  Notices warnings;
  if (config.workload.all_trials() > 1)
    warnings.emplace_back(notice::FirstTrialOnly{config.workload.all_trials()});
  if (config.device.has_errors()) warnings.emplace_back(notice::Fact::SortWithoutErrors);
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

void require_buildable(const Geometry& geometry, const Technology* technology,
                       const Config& config) {
  if (const Limit* limit = check_design(geometry, technology))
    throw InputError(config.locate(std::string(limit->key)), limit->explain(geometry, technology));
}

}  // namespace sortscape
