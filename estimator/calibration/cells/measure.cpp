#include "calibration/cells/measure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "calibration/cells/survey.hpp"
#include "device/levels.hpp"

namespace sortscape {
namespace {

constexpr int kWidestByDefault = 4;
constexpr double kLeastShareOfTop = 1e-4;  // a lowest level that reads as 0 still has a resistance

double to_digits(double value, int digits) {
  return std::stod(fmt::format("{:.{}g}", value, digits));
}

/// Rounds to what a file should hold, and takes the median at the chosen age.
MeasuredLevel finish_level(MeasuredLevel level, const std::vector<double>& ages_s, double age_s) {
  constexpr int kDigits = 5;
  level.aim_usiemens = to_digits(level.aim_usiemens, kDigits);
  for (std::vector<double>& quantiles : level.quantiles_usiemens) {
    for (double& quantile : quantiles) quantile = to_digits(quantile, kDigits);
  }
  const std::vector<double> aged = quantiles_at(ages_s, level, age_s);
  level.median_usiemens = to_digits(aged[aged.size() / 2], kDigits);
  return level;
}

std::vector<MeasuredWidth> placed_widths(const CellSurvey& survey, const MeasureRequest& request,
                                         double age_s) {
  std::vector<MeasuredLevel> candidates = survey.measured_levels();
  for (MeasuredLevel& level : candidates) level = finish_level(level, survey.ages_s(), age_s);
  std::ranges::stable_sort(candidates, {}, &MeasuredLevel::median_usiemens);
  const auto read_alike = [](const MeasuredLevel& a, const MeasuredLevel& b) {
    return a.median_usiemens == b.median_usiemens;
  };
  candidates.erase(std::unique(candidates.begin(), candidates.end(), read_alike), candidates.end());

  const int most = std::countr_zero(std::bit_floor(candidates.size()));
  const int bits = request.bits > 0 ? request.bits : std::clamp(most, 1, kWidestByDefault);
  if (bits > most) {
    throw InputError({.file = request.file},
                     fmt::format("{}-bit cells need {} aims that read back differently; found {}",
                                 bits, 1 << bits, candidates.size()));
  }
  std::vector<MeasuredWidth> widths = place_levels(candidates, survey.ages_s(), age_s, bits);
  for (MeasuredWidth& width : widths) {
    for (double& threshold : width.thresholds_usiemens) threshold = to_digits(threshold, 8);
  }
  return widths;
}

std::vector<MeasuredWidth> given_widths(const CellSurvey& survey, const MeasureRequest& request,
                                        double age_s, Warnings& warnings) {
  auto given = read_given_levels(request.levels_file, request.format, warnings);
  if (request.bits > std::ssize(given)) {
    throw InputError({.file = request.levels_file},
                     fmt::format("has no levels of {}-bit cells", request.bits));
  }
  if (request.bits > 0) given.resize(request.bits);
  std::vector<MeasuredWidth> widths;
  for (const std::vector<GivenLevel>& rows : given) {
    auto& [levels, thresholds] = widths.emplace_back();
    for (const GivenLevel& row : rows) {
      MeasuredLevel level = finish_level(survey.level_of(row.window), survey.ages_s(), age_s);
      if (!levels.empty() && level.median_usiemens <= levels.back().median_usiemens) {
        throw InputError({.file = request.levels_file},
                         fmt::format("level {} of {}-bit cells reads no higher than the one below",
                                     levels.size(), widths.size()));
      }
      levels.push_back(std::move(level));
      thresholds.push_back(row.read_upper_usiemens + survey.step_usiemens() / 2);
    }
    thresholds.pop_back();
  }
  return widths;
}

}  // namespace

TechnologyFile measure_cells(const MeasureRequest& request, Warnings& warnings) {
  const CellSurvey survey(read_cell_readings(request.file, request.format, warnings), warnings);
  const double age_s = request.age_s.value_or(survey.ages_s().back());
  const std::string origin = request.source.empty()
                                 ? std::filesystem::path(request.file).filename().string()
                                 : request.source;
  MeasuredCells cells{.source = fmt::format("{} reads in {}", survey.reads(), origin),
                      .ages_s = survey.ages_s(),
                      .widths = request.levels_file.empty()
                                    ? placed_widths(survey, request, age_s)
                                    : given_widths(survey, request, age_s, warnings)};
  if (request.age_s && survey.ages_s().size() == 1)
    warnings.emplace_back(
        "--age has no effect: the reads are all of one age, so these cells do not drift");
  warnings.push_back(
      fmt::format("a level rests on as few as {0} reads per age, so error rates below 1 in {0} are "
                  "extrapolated",
                  survey.fewest_reads()));

  const auto [low, high] = measured_span(cells);
  if (high <= 0) throw InputError({.file = request.file}, "no level reads above 0");
  const auto resistance = [&](double usiemens, const char* level) {
    return TechnologyValue{to_digits(1e3 / usiemens, 5), Kind::Measured,
                           fmt::format("the median of the {} level in {}", level, origin)};
  };
  const TechnologyValue bits{static_cast<double>(cells.widths.size()), Kind::Measured,
                             "the widest cell in the table of measured cells"};
  TechnologyFile file{.description = "Measured cells: " + cells.source};
  file.values = {
      {"device.on_resistance", resistance(high, "highest")},
      {"device.off_resistance", resistance(std::max(low, high * kLeastShareOfTop), "lowest")},
      {"device.max_bits_per_cell", bits},
      {"device.demonstrated_bits_per_cell", bits},
      {"device.stuck_on", {0, Kind::Measured, "stuck cells are among the measured reads"}},
      {"device.stuck_off", {0, Kind::Measured, "stuck cells are among the measured reads"}},
      {"device.age",
       {age_s, Kind::Assumed, "the age for which the levels were placed",
        std::array{age_s, age_s}}},
      {"device.measured_spread",
       {1, Kind::Assumed, "as measured; the range stands for other chips and write recipes",
        std::array{0.7, 1.4}}}};
  file.measured = std::make_shared<const MeasuredCells>(std::move(cells));
  return file;
}

}  // namespace sortscape
