#include "explore/comparison.hpp"

#include <algorithm>

#include "apps/host_sort.hpp"
#include "explore/evaluate.hpp"
#include "explore/feasibility.hpp"
#include "explore/labels.hpp"
#include "explore/published.hpp"

namespace sortscape {
namespace {

Rival model_rival(std::string name, Point point, Warnings& warnings) {
  const Estimate estimate = evaluate(std::move(point));
  for (const std::string& warning : estimate.warnings) {
    if (std::count(warnings.begin(), warnings.end(), warning) == 0) warnings.push_back(warning);
  }
  return {std::move(name), design_label(estimate.point.geometry.design), "modelled",
          estimate.metrics, estimate.shown};
}

/// A baseline keeps all of the design that it can use: its banks, LIFO depth and gating.
Point as_baseline(Point point, const Design& ours, Algorithm algorithm) {
  const Design baseline{.algorithm = algorithm,
                        .k = ours.k,
                        .banks = ours.banks,
                        .row_gating = ours.row_gating,
                        .clock_gating = ours.clock_gating};
  point.config.design = point.geometry.design =
      canonical(baseline, key_bits(point.geometry.format, point.geometry.order));
  return point;
}

Rival published_rival() {
  Rival rival{"paper-merge", "paper's merge sorter", "published"};
  for (const auto& [metric, value] :
       {std::pair{Metric::Frequency, published::kMergeMhz},
        {Metric::Throughput, published::kMergeThroughput},
        {Metric::Area, published::kMergeMm2},
        {Metric::EnergyEfficiency, published::kMergeEnergyEfficiency}}) {
    rival.metrics[metric] = value;
    rival.shown.push_back(metric);
  }
  return rival;
}

Rival host_rival(const Point& point, const Metrics& ours) {
  using enum Metric;
  Rival rival{"host", "std::sort on this host", "measured", {}, {Latency, Throughput}};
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
  return {ratio(Metric::Throughput), ratio(Metric::EnergyEfficiency), ratio(Metric::Area)};
}

/// A ratio to the paper's merge sorter holds only for the job that it was built for.
bool is_papers_job(const Point& point) {
  const std::vector<Numbers>& sorts = point.loaded.sorts;
  return sorts.size() == 1 && sorts[0].rows() == 1024 && sorts[0].outputs() == 1024 &&
         sorts[0].format.bits == 32;
}

}  // namespace

Comparison compare_sorters(const Config& config, bool with_host) {
  if (config.uncertainty.samples > 0) {
    throw InputError(config.locate("uncertainty.samples"),
                     "has no effect on compare; sweep design.algorithm for intervals");
  }
  const Point point = load_point(config);
  Comparison comparison{point.config, workload_label(config.workload, point.geometry.rows),
                        point.tech_file.name};
  std::vector<Rival>& sorters = comparison.sorters;
  sorters.push_back(model_rival("design", point, comparison.warnings));
  for (const Algorithm algorithm : {Algorithm::Bts, Algorithm::ColumnSkip, Algorithm::Merge}) {
    sorters.push_back(model_rival(std::string(kAlgorithmNames[static_cast<int>(algorithm)]),
                                  as_baseline(point, config.design, algorithm),
                                  comparison.warnings));
  }
  sorters.push_back(published_rival());
  const Metrics ours = sorters[0].metrics;
  if (with_host) sorters.push_back(host_rival(point, ours));
  for (Rival& rival : sorters) {
    if (rival.basis != "published" || is_papers_job(point)) {
      rival.advantage = advantage_over(rival, ours);
    }
  }
  return comparison;
}

}  // namespace sortscape
