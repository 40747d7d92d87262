#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "config/settings.hpp"
#include "config/study.hpp"
#include "config/technology_file.hpp"
#include "model/accuracy.hpp"
#include "model/design.hpp"
#include "model/error.hpp"
#include "model/workload.hpp"

namespace sortscape {

/// The `[uncertainty]` table.
struct Sampling {
  std::int64_t samples = 0;  ///< 0 is no uncertainty analysis
  std::int64_t seed = 1;
};

/// What the job asks of every sorter, where the user has said.
struct Demands {
  std::optional<OutputKind> output{};
  std::optional<Source> source{};
};

/// One design point, as the user described it.
struct Config {
  std::string tech{};                          ///< a shipped name or an absolute path
  std::map<std::string, double> technology{};  ///< overrides of the technology's values
  Design design{};
  Workload workload{};
  DeviceOptions device{};
  Sampling uncertainty{};
  Demands demands{};

  std::string file{};
  Study study{};                                         ///< how the keys spell their paths
  std::map<std::string, Location, std::less<>> given{};  ///< where each key was set
  Warnings warnings{};

  /// The design on this workload and job. Applications need row numbers, of resident data.
  Geometry geometry(int rows) const;

  /// Whether it says how the numbers get to the sorter, so that more than the sort counts.
  bool states_job() const {
    return demands.source || device.sorts_per_write > 0 || workload.job == Job::Queue;
  }

  /// Where `key` was set, or else the file.
  Location locate(const std::string& key) const;

  /// Runs `work`, and gives an InputError that names only a key that key's file and line.
  template <typename Work>
  auto locating(Work work) const {
    try {
      return work();
    } catch (const InputError& error) {
      if (!error.where().file.empty()) throw;
      throw InputError(locate(error.where().key), error.problem());
    }
  }
};

/// Sets one key. Refuses an unknown key, and a value of the wrong type or range.
void apply_setting(Config& config, const Setting& setting);

Config apply_all(const Settings& settings, const std::string& file);

/// Takes out the workload keys of `file` that the other settings leave without effect; names them.
std::vector<std::string> drop_idle(Settings& settings, const std::string& file);

/// Sets every key. A source of numbers from the command line replaces that of the file.
Config make_config(Settings settings, const std::string& file);

/// Refuses a config that lacks a required key, or has one that its other keys leave without effect.
Warnings check_config(const Config& config);

/// Reads and checks a config.
Config read_config(const ConfigInput& input);

/// A file that reads back as `config`, without the keys of other sorters; with `with_design` false,
/// all but its [design] table.
std::string config_toml(const Config& config, bool with_design = true);

/// As `read_config`, for the command that runs `job`. A config of another job lends its design: the
/// workload keys that are left over get a warning.
Config make_job_config(Settings settings, const std::string& file, Job job);

/// `file` with the config's overrides.
TechnologyFile with_overrides(TechnologyFile file, const Config& config);

/// "1024 x u32"
std::string shape_label(NumberFormat format, int rows);

/// "1024 x u32 random"
std::string workload_label(const Workload& workload, int rows);

/// All but its [design] table, for a report to show: a long list of values is left out.
std::string shared_config_toml(Config config);

}  // namespace sortscape
