#include "explore/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/job.hpp"
#include "calibration/paper/published.hpp"
#include "circuits/macro.hpp"
#include "config/config.hpp"
#include "explore/evaluate.hpp"
#include "explore/point.hpp"
#include "explore/search/search.hpp"
#include "explore/uncertainty.hpp"
#include "model/error.hpp"
#include "sorters/shared_keys.hpp"

namespace sortscape {
namespace {

/// The point with the design of `other`, to whose file an error about that design then points.
Point with_design(Point point, const Config& other) {
  point.config.design = point.geometry.design =
      canonical(other.design, key_bits(point.geometry.format, point.geometry.order));
  point.config.file = other.file;
  point.config.given = other.given;
  point.config.uncertainty = {};
  point.warnings.clear();
  return point;
}

Rival host_rival(const Point& point, const Metrics& ours) {
  using enum Metric;
  Rival rival{
      "host",
      point.geometry.is_queue() ? "std::priority_queue on this host" : "std::sort on this host",
      Rival::Measured,
      {},
      {Latency, Throughput}};
  rival.metrics[Latency] = time_host_sort(point.config.workload, point.loaded);
  rival.metrics[Throughput] = ours[Throughput] * ours[Latency] / rival.metrics[Latency];
  return rival;
}

Advantage advantage_over(const Rival& rival, const Metrics& ours) {
  const auto ratio = [&](Metric metric) -> std::optional<double> {
    if (std::count(rival.shown.begin(), rival.shown.end(), metric) == 0) return std::nullopt;
    return info(metric).higher_is_better ? ours[metric] / rival.metrics[metric]
                                         : rival.metrics[metric] / ours[metric];
  };
  return {ratio(Metric::Throughput),
          ratio(Metric::EnergyEfficiency),
          ratio(Metric::Area),
          ratio(Metric::Fom),
          std::nullopt,
          ratio(Metric::TotalFom)};
}

/// A ratio to a published sorter holds only for the job that it was built for.
bool has_job_of(const Point& point, const published::Reference& reference) {
  const std::vector<Numbers>& sorts = point.loaded.sorts;
  return sorts.size() == 1 && !sorts[0].is_queue() && sorts[0].rows() == reference.rows &&
         sorts[0].outputs() == reference.rows && sorts[0].format.bits == reference.bits;
}

/// The best design of each sorter that can be built, preferring those that sort correctly.
std::vector<Design> tuned_rivals(const Point& point, Metric metric, Notices& warnings) {
  Goal goal{metric};
  if (const auto correct = correct_sorts_only(point.config.device))
    goal.constraints.push_back(*correct);
  Search search(point, goal, {});
  std::vector<Design> designs;
  for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm) {
    if (!can_do_job(algorithm, point.geometry)) continue;
    search.climb(algorithm);
    const std::vector<Priced>& leaders = search.archive().of_sorter(algorithm).leaders;
    if (leaders.empty()) {
      warnings.emplace_back(notice::NoDesignOf{std::string(sorters()[algorithm]->about.name)});
    } else {
      designs.push_back(leaders.front().design);
    }
  }
  return designs;
}

ComparisonFloor floor_of(const Point& point) {
  ComparisonFloor floor{shared_keys().read(point.geometry.design).memory};
  for (const Numbers& sort : point.loaded.sorts) {
    const auto words = static_cast<double>(sort.stored.size());
    const ReadFloor least = read_floor(floor.memory, words, sort.format.bits, point.technology);
    floor.bits += words * sort.format.bits;
    floor.latency_us += least.time_ns * 1e-3;
    floor.energy_nj += least.energy_fj * 1e-6;
  }
  return floor;
}

/// Programs may count on the released rows and their places, so later ones come after them.
void put_released_first(std::vector<Rival>& rivals, std::size_t given) {
  constexpr auto kReleased =
      std::to_array<std::string_view>({"bts", "column-skip", "merge", "paper-merge", "host", "tns",
                                       "radix", "heap", "systolic", "hybrid", "counting", "gpu"});
  std::ranges::stable_sort(rivals.begin() + static_cast<std::ptrdiff_t>(given), rivals.end(), {},
                           [&](const Rival& rival) {
                             return std::ranges::find(kReleased, rival.name) - kReleased.begin();
                           });
}

}  // namespace

Comparison compare_sorters(Config config, const ComparisonOptions& options) {
  if (!config.demands.output) config.demands.output = OutputKind::Rows;

  const Point point = load_point(config);
  Comparison comparison{
      point.config, workload_label(config.workload, point.geometry.rows), point.tech_file.name,
      options.tune_for.value_or(config.states_job() ? Metric::TotalFom : Metric::Fom)};
  comparison.warnings = point.warnings;
  comparison.floor = floor_of(point);
  add_all(comparison.warnings, comparison_warnings(point.tech_file.name, point.technology));
  std::vector<Rival>& rows = comparison.sorters;
  std::vector<Candidate> modelled;
  const auto add_modelled = [&](const std::string& name, const Config& source) {
    const Estimate estimate = evaluate(with_design(point, source));
    rows.push_back({name, design_label(estimate.point.geometry.design), Rival::Modelled,
                    estimate.metrics, estimate.shown});
    rows.back().advantage = advantage_over(rows.back(), rows.front().metrics);
    rows.back().design = estimate.point.geometry.design;
    rows.back().warnings = estimate.warnings;
    modelled.push_back({estimate.point.geometry, estimate.outcome});
  };
  add_modelled("design", config);
  for (const Config& other : options.others) add_modelled(other.file, other);
  for (const Design& design : tuned_rivals(point, comparison.tuned_for, comparison.warnings)) {
    config.design = design;
    add_modelled(std::string(sorter_of(design).about.name), config);
  }
  if (config.uncertainty.samples > 0) {
    const Uncertainty sampled = analyse_uncertainty(modelled, point.tech_file, config, Metric::Fom);
    for (std::size_t i = 0; i < modelled.size(); ++i)
      rows[i].advantage.fom_ratio_interval = sampled.contenders[i].lead;
    add_all(comparison.warnings, sampled.warnings);
  }

  const Metrics ours = rows.front().metrics;
  for (const published::Reference& reference : published::reference_sorters()) {
    rows.push_back({.name = reference.name,
                    .label = reference.label,
                    .basis = Rival::Published,
                    .note = reference.note});
    for (const auto& [metric, value] : reference.figures) {
      rows.back().metrics[metric] = value;
      rows.back().shown.push_back(metric);
    }
    if (has_job_of(point, reference)) rows.back().advantage = advantage_over(rows.back(), ours);
  }
  if (options.with_host) {
    rows.push_back(host_rival(point, ours));
    rows.back().advantage = advantage_over(rows.back(), ours);
  }
  put_released_first(rows, 1 + options.others.size());
  return comparison;
}

}  // namespace sortscape
