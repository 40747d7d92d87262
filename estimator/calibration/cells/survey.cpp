#include "calibration/cells/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace sortscape {
namespace {

constexpr std::size_t kMostAges = 16;   // more are rounded to half decades
constexpr std::size_t kMostAims = 256;  // more are gathered into kAimBins
constexpr int kAimBins = 64;
constexpr std::size_t kDenseAims = 32;     // from here on, neighbouring aims share their reads
constexpr double kPoolingReach = 1. / 16;  // of the span of the aims
constexpr double kFewestReadsPerAim = 8;
constexpr double kAmpleReadsPerAim = 50;

void round_many_ages(std::vector<CellReading>& rows) {
  std::set<double> ages;
  for (const CellReading& row : rows) ages.insert(row.age_s);
  if (ages.size() <= kMostAges) return;
  for (CellReading& row : rows) {
    if (row.age_s > 0) row.age_s = std::pow(10, std::round(2 * std::log10(row.age_s)) / 2);
  }
}

/// Where each cell has a target of its own, moves it and its read to the nearest of a few.
void gather_many_aims(std::vector<CellReading>& rows) {
  std::set<double> aims;
  for (const CellReading& row : rows) aims.insert(row.window.middle());
  if (aims.size() <= kMostAims) return;
  const double first = *aims.begin();
  const double bin = (*aims.rbegin() - first) / (kAimBins - 1);
  for (CellReading& row : rows) {
    const double aim = first + bin * std::round((row.window.middle() - first) / bin);
    row.usiemens += aim - row.window.middle();
    row.window = {aim, aim};
  }
}

/// An age with few reads, beside others with many, would only add noise to the drift.
std::vector<double> usable_ages(const std::vector<CellReading>& rows, Warnings& warnings) {
  std::map<double, double> reads;
  std::set<double> aims;
  double most = 0;
  for (const CellReading& row : rows) {
    most = std::max(most, reads[row.age_s] += row.count);
    aims.insert(row.window.middle());
  }
  const double enough = std::min(most / 4, kAmpleReadsPerAim * static_cast<double>(aims.size()));
  std::vector<double> ages;
  for (const auto& [age, count] : reads) {
    if (count >= enough) {
      ages.push_back(age);
    } else {
      warnings.push_back(
          fmt::format("left out the age of {:g} s, which has only {} reads", age, count));
    }
  }
  return ages;
}

}  // namespace

CellSurvey::CellSurvey(CellReadings readings, Warnings& warnings)
    : step_usiemens_(readings.step_usiemens) {
  round_many_ages(readings.rows);
  gather_many_aims(readings.rows);
  ages_s_ = usable_ages(readings.rows, warnings);
  group(readings.rows, warnings);
  if (aims_.size() < 2) {
    throw InputError({.file = readings.file},
                     fmt::format("expected at least 2 aims with {} reads at every age; found {}",
                                 kFewestReadsPerAim, aims_.size()));
  }
}

void CellSurvey::group(const std::vector<CellReading>& rows, Warnings& warnings) {
  std::map<double, Aim> by_aim;
  for (const CellReading& row : rows) {
    const auto age = std::find(ages_s_.begin(), ages_s_.end(), row.age_s);
    if (age == ages_s_.end()) continue;
    Aim& aim = by_aim[row.window.middle()];
    // A window excludes its low end, so its codes centre on half a step above its middle.
    aim.usiemens = row.window.middle() + (row.window.width() > 0 ? step_usiemens_ / 2 : 0);
    aim.width_usiemens = std::max(aim.width_usiemens, row.window.width());
    aim.by_age.resize(ages_s_.size());
    aim.by_age[age - ages_s_.begin()].push_back({row.usiemens, row.count});
  }
  for (auto& [middle, aim] : by_aim) {
    const auto is_scant = [](const ReadSample& sample) {
      return total_weight(sample) < kFewestReadsPerAim;
    };
    if (std::any_of(aim.by_age.begin(), aim.by_age.end(), is_scant)) continue;
    for (ReadSample& sample : aim.by_age) {
      condense(sample);
      aim.means.push_back(sample_mean(sample));
    }
    aims_.push_back(std::move(aim));
  }
  std::stable_sort(aims_.begin(), aims_.end(),
                   [](const Aim& a, const Aim& b) { return a.usiemens < b.usiemens; });
  if (aims_.size() < by_aim.size()) {
    warnings.push_back(fmt::format("left out {} of {} aims, with fewer than {} reads at some age",
                                   by_aim.size() - aims_.size(), by_aim.size(),
                                   kFewestReadsPerAim));
  }
}

double CellSurvey::reads() const {
  double reads = 0;
  for (const Aim& aim : aims_) {
    for (const ReadSample& sample : aim.by_age) reads += total_weight(sample);
  }
  return reads;
}

double CellSurvey::fewest_reads() const {
  double fewest = HUGE_VAL;
  for (const Aim& aim : aims_) {
    for (std::size_t age = 0; age < ages_s_.size(); ++age) {
      ReadSample sample;
      add_reads(sample, aim.usiemens, age, 0);
      fewest = std::min(fewest, total_weight(sample));
    }
  }
  return std::round(fewest);
}

const CellSurvey::Aim& CellSurvey::nearest_aim(double usiemens) const {
  return *std::min_element(aims_.begin(), aims_.end(), [&](const Aim& a, const Aim& b) {
    return std::abs(a.usiemens - usiemens) < std::abs(b.usiemens - usiemens);
  });
}

// Beyond the measured aims, a cell misses its aim by as much as at the nearest.
double CellSurvey::mean_at(double aim_usiemens, std::size_t age) const {
  const auto above = std::find_if(aims_.begin(), aims_.end(),
                                  [&](const Aim& aim) { return aim.usiemens > aim_usiemens; });
  if (above == aims_.begin() || above == aims_.end()) {
    const Aim& end = nearest_aim(aim_usiemens);
    return end.means[age] + aim_usiemens - end.usiemens;
  }
  const Aim& below = *(above - 1);
  return std::lerp(below.means[age], above->means[age],
                   (aim_usiemens - below.usiemens) / (above->usiemens - below.usiemens));
}

// The mean is the aim's own. The shape about it comes from the aims nearby, if they are dense.
void CellSurvey::add_reads(ReadSample& sample, double aim_usiemens, std::size_t age,
                           double shift) const {
  const double mean = mean_at(aim_usiemens, age) + shift;
  const Aim& nearest = nearest_aim(aim_usiemens);
  const double inside = std::clamp(aim_usiemens, aims_.front().usiemens, aims_.back().usiemens);
  for (const Aim& aim : aims_) {
    const double nearness = 1 - std::abs(aim.usiemens - inside) / (kPoolingReach * span());
    const bool pooled = aims_.size() >= kDenseAims && nearness > 0;
    if (!pooled && &aim != &nearest) continue;
    for (const WeightedRead& read : aim.by_age[age]) {
      sample.push_back(
          {mean + read.usiemens - aim.means[age], read.weight * (pooled ? nearness : 1)});
    }
  }
}

MeasuredLevel CellSurvey::level_from(const std::vector<double>& aims_usiemens, double shift) const {
  std::vector<ReadSample> samples(ages_s_.size());
  double most = 0;
  for (std::size_t age = 0; age < samples.size(); ++age) {
    for (const double aim : aims_usiemens) add_reads(samples[age], aim, age, shift);
    most = std::max(most, total_weight(samples[age]));
  }
  const int reach = static_cast<int>(std::ceil(std::log(most))) + 1;
  MeasuredLevel level{.aim_usiemens = std::midpoint(aims_usiemens.front(), aims_usiemens.back())};
  for (const ReadSample& sample : samples)
    level.quantiles_usiemens.push_back(sample_quantiles(sample, step_usiemens_, reach));
  return level;
}

std::vector<MeasuredLevel> CellSurvey::measured_levels() const {
  std::vector<MeasuredLevel> levels;
  levels.reserve(aims_.size());
  for (const Aim& aim : aims_) levels.push_back(level_from({aim.usiemens}, 0));
  return levels;
}

MeasuredLevel CellSurvey::level_of(const WriteWindow& window) const {
  const double aim = window.middle() + (window.width() > 0 ? step_usiemens_ / 2 : 0);
  const double measured_width = nearest_aim(aim).width_usiemens;

  // A wider window is an even mix of the measured aims that fit in it.
  std::vector<double> within;
  for (const Aim& other : aims_) {
    if (std::abs(other.usiemens - aim) <= (window.width() - other.width_usiemens) / 2)
      within.push_back(other.usiemens);
  }
  if (within.size() > 1) return level_from(within, 0);

  // A narrower one keeps the measured spread, which is mostly noise and drift, but leaves a write
  // less room to land off its centre.
  const double room = std::max(0.0, measured_width - step_usiemens_) / 2;
  const double own_room = std::max(0.0, window.width() - step_usiemens_) / 2;
  if (own_room >= room) return level_from({aim}, 0);
  const double off_centre = std::clamp(mean_at(aim, 0) - aim, -room, room);
  return level_from({aim}, off_centre * (own_room / room - 1));
}

}  // namespace sortscape
