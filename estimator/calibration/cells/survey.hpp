#pragma once

#include <vector>

#include "calibration/cells/readings.hpp"
#include "calibration/cells/sample.hpp"
#include "model/cells.hpp"

namespace sortscape {

/// A lab's reads by aim and age, and from them how a cell written to any aim reads back.
class CellSurvey {
 public:
  /// Leaves out, with a warning, ages and aims that have too few reads.
  CellSurvey(CellReadings readings, Warnings& warnings);

  const std::vector<double>& ages_s() const { return ages_s_; }
  double step_usiemens() const { return step_usiemens_; }
  double reads() const;

  /// The fewest reads behind any aim's distribution at any age.
  double fewest_reads() const;

  /// One for each measured aim. Their medians are left for the caller to choose an age.
  std::vector<MeasuredLevel> measured_levels() const;

  /// For a window that need not be among those measured.
  MeasuredLevel level_of(const WriteWindow& window) const;

 private:
  struct Aim {
    double usiemens = 0;
    double width_usiemens = 0;
    std::vector<ReadSample> by_age{};
    std::vector<double> means{};
  };

  void group(const std::vector<CellReading>& rows, Warnings& warnings);
  double span() const { return aims_.back().usiemens - aims_.front().usiemens; }
  const Aim& nearest_aim(double usiemens) const;
  double mean_at(double aim_usiemens, std::size_t age) const;
  void add_reads(ReadSample& sample, double aim_usiemens, std::size_t age, double shift) const;
  MeasuredLevel level_from(const std::vector<double>& aims_usiemens, double shift) const;

  double step_usiemens_;
  std::vector<double> ages_s_;
  std::vector<Aim> aims_;  ///< rising
};

}  // namespace sortscape
