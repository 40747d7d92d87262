#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "config/axis.hpp"
#include "config/config.hpp"
#include "model/metrics.hpp"

namespace sortscape {

struct Constraint {
  Metric metric = Metric::Fom;
  bool is_max = true;
  double bound = 0;

  bool allows(const Metrics& metrics) const {
    return is_max ? metrics[metric] <= bound : metrics[metric] >= bound;
  }
  std::string text() const;  ///< "area_mm2 <= 0.1"
};

/// A sweep file: a design point, the axes that vary it, and how to rank the results.
struct Sweep {
  Config base{};
  std::vector<Axis> axes{};  ///< in the order of the table of keys
  std::vector<Constraint> constraints{};
  Metric rank_by = Metric::Fom;
  std::vector<Metric> pareto{Metric::Throughput, Metric::Area, Metric::Power};
  bool keep_all = true;
  bool gives_rank_by = false;
  bool gives_pareto = false;

  const Axis* axis(std::string_view key) const;
  bool has_errors() const;
  bool states_job() const;  ///< see `Config::states_job`
  bool has_workload_axes() const;
  bool has(Metric metric) const;
  std::vector<Metric> metrics() const;

  /// The values that a sweep gives design.algorithm.
  std::vector<int> algorithms() const;
  /// The combinations of the axes' values, where a sorter counts only the keys that it has.
  std::uint64_t points() const;
};

Sweep make_sweep(const Settings& settings, const std::string& file);

/// An override of a swept key takes the axis's place.
Sweep read_sweep(const ConfigInput& input);

/// One line a key, the same for every way to write the same sweep; reads back as `sweep`.
std::string sweep_toml(const Sweep& sweep);

/// The constraint that keeps designs which are expected to sort correctly. Nothing if a given rate
/// of errors makes that the same for all.
inline std::optional<Constraint> correct_sorts_only(const DeviceOptions& device) {
  if (device.bit_error_rate) return std::nullopt;
  return Constraint{Metric::ExpectedBitErrors, true, kMostBitErrorsOfCorrectSort};
}

}  // namespace sortscape
