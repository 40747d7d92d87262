#include "explore/sweep/describe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "calibration/paper/published.hpp"
#include "config/config.hpp"
#include "explore/evidence.hpp"
#include "explore/sweep/phases.hpp"
#include "explore/uncertainty.hpp"
#include "io/parallel.hpp"
#include "model/error.hpp"
#include "sorters/price.hpp"

namespace sortscape {

Selection::Selection(std::uint64_t room, std::uint64_t feasible, std::uint64_t ranked,
                     std::uint64_t front)
    : feasible_(feasible),
      top_(std::max<std::uint64_t>(20, room / 15)),
      front_{std::min(front, room - top_), front},
      rest_{feasible <= room ? ranked : room - top_ - front_.wanted, ranked} {
  if (feasible <= room) front_.wanted = front;
}

void Selection::offer(const Placed& point, int algorithm) {
  const bool ranked = point.rank > 0;
  const bool for_front = point.on_front && front_.next();
  const bool for_rest = ranked && rest_.next();
  const bool first_of_kind = !seen_[algorithm];
  seen_[algorithm] = true;
  if (first_of_kind || point.design == wanted_ || for_front || for_rest ||
      (ranked && point.rank <= top_))
    chosen_.push_back(point);
  if (ranked && point.rank <= kBestKept) leaders_.push_back(point.design);
}

namespace {

constexpr std::size_t kContendersByRank = 3;
constexpr std::size_t kContenders = 8;

/// ", seed=3" for each axis whose key is not among `named`.
std::string swept_values(const Product& product, std::uint64_t index,
                         const std::set<std::string>& named) {
  std::string text;
  for (std::size_t i = 0; i < product.axes().size(); ++i) {
    const Axis& axis = product.axes()[i];
    const std::string& key = axis.key().name;
    if (!named.contains(key))
      text += fmt::format(", {}={}", key.substr(key.find('.') + 1),
                          axis_label(axis, product.digit(index, i)));
  }
  return text;
}

SummaryPoint describe_point(const GroupResults& results, const Placed& placed) {
  static const std::vector<Key> keys = design_keys();
  const Result result = results.unpriced(placed.design);
  Pricing pricing = results.pricing(result);
  SummaryPoint point{placed.rank, placed.on_front, design_label(result.geometry.design)};
  const Config config{.design = result.geometry.design};
  for (const Key& key : keys) point.settings.push_back(toml_text(key.get(config)));
  point.family = family_name(result.geometry.design);
  point.metrics = pricing.metrics();
  if (results.plan().sweep().has_errors()) point.accuracy = result.outcome.accuracy;
  point.breakdown = pricing.breakdown();
  return point;
}

template <typename Share>
std::pair<std::string, double> largest_share(const std::vector<Share>& shares,
                                             double Share::*amount) {
  double sum = 0;
  for (const Share& share : shares) sum += share.*amount;
  const Share& largest =
      *std::max_element(shares.begin(), shares.end(),
                        [&](const Share& a, const Share& b) { return a.*amount < b.*amount; });
  return {largest.name, largest.*amount / sum};
}

notice::LargestShares limits_of(const SummaryPoint& point) {
  const auto& [components, path] = point.breakdown;
  return {{largest_share(components, &ComponentShare::area_mm2),
           largest_share(components, &ComponentShare::power_mw),
           largest_share(path, &DelayShare::delay_ns)},
          point.metrics[Metric::ProgramTime] / point.metrics[Metric::Latency]};
}

std::optional<double> lead_of(const std::vector<SummaryPoint>& points, Metric metric) {
  if (points.size() < 2) return std::nullopt;
  const auto [low, high] = std::minmax({points[0].metrics[metric], points[1].metrics[metric]});
  return low > 0 ? std::optional(high / low) : std::nullopt;
}

std::vector<AssumedValue> assumed_values_of(const TechnologyFile& file) {
  std::vector<AssumedValue> soft;
  for (const auto& [key, entry] : file.values) {
    if (entry.kind != Kind::Assumed && entry.kind != Kind::Fitted) continue;
    const std::string_view unit = find_technology_key(key)->unit;
    soft.push_back({key, fmt::format("{:.4g}{}{}", entry.value, unit.empty() ? "" : " ", unit),
                    std::string(kKindNames[static_cast<int>(entry.kind)]), entry.source});
  }
  return soft;
}

/// The first few, then the best of each other architecture: mere neighbours of the best would
/// make the ranking look surer than it is.
std::vector<Candidate> contenders_of(const GroupResults& results, const Selection& selection) {
  std::vector<Candidate> candidates;
  std::set<Design> seen;
  for (const std::uint32_t number : selection.leaders()) {
    const Design design = results.design(number);
    if (seen.insert(architecture_of(design)).second || candidates.size() < kContendersByRank) {
      const Result result = results.unpriced(number);
      candidates.push_back({result.geometry, result.outcome});
    }
    if (candidates.size() == kContenders) break;
  }
  return candidates;
}

}  // namespace

std::string workload_name(const Plan& plan, std::uint64_t workload) {
  const Config config = plan.config(workload, 0);
  std::set<std::string> named{"workload.format", "workload.distribution", "workload.count",
                              "workload.order",  "workload.take",         "workload.job"};
  for (const Axis& axis : plan.workloads().axes()) {
    if (!config.given.contains(axis.key().name)) named.insert(axis.key().name);
  }
  return workload_label(config.workload, plan.shape(workload).rows) +
         swept_values(plan.workloads(), workload, named);
}

std::string technology_name(const Plan& plan, std::uint64_t technology) {
  const std::string tech = plan.config(0, technology).tech;
  return std::filesystem::path(tech).filename().string() +
         swept_values(plan.technologies(), technology, {"tech"});
}

std::optional<Caution> caution_about(const GroupResults& results, const Entry& leader,
                                     const std::optional<Entry>& best_correct) {
  const Result best = results.at(leader.design);
  if (sorts_correctly(best.metrics)) return std::nullopt;
  notice::ExpectedErrors why = explain_errors(
      best.geometry, best.metrics[Metric::ExpectedBitErrors], results.values(), results.device());
  why.design = design_label(best.geometry.design);
  Caution caution{why};
  if (best_correct) {
    caution.best_correct = design_label(results.design(best_correct->design));
    caution.its_score = as_cost(results.plan().sweep().rank_by, best_correct->cost);
  }
  return caution;
}

SummaryGroup describe(const GroupResults& results, const Selection& selection,
                      const std::optional<Entry>& best_correct) {
  const Plan& plan = results.plan();
  const Config config = plan.config(results.workload(), results.technology());
  const TechnologyFile file = plan.technology_file(results.technology());
  SummaryGroup group{workload_name(plan, results.workload()),
                     technology_name(plan, results.technology()), shared_config_toml(config),
                     selection.feasible(), selection.front_size()};
  group.points.resize(selection.chosen().size());
  parallel_for(group.points.size(), [&](std::size_t i) {
    group.points[i] = describe_point(results, selection.chosen()[i]);
  });
  group.lead = lead_of(group.points, plan.sweep().rank_by);
  group.limits = limits_of(group.points.front());
  group.published = published::points_for(config.workload);
  group.assumed_values = assumed_values_of(file);
  if (config.uncertainty.samples > 0) {
    group.uncertainty =
        analyse_uncertainty(contenders_of(results, selection), file, config, plan.sweep().rank_by);
  }
  const Result best = results.unpriced(selection.leaders().front());
  group.warnings = model_warnings(best.geometry, best.outcome.activity, file, results.values(),
                                  results.device());
  add_all(group.warnings, wear_warnings(config, group.points.front().metrics, results.values()));
  group.caution = caution_about(results, {.design = selection.leaders().front()}, best_correct);
  add_all(group.warnings, architecture_warnings(plan.sweep(), file));
  if (group.uncertainty) add_all(group.warnings, group.uncertainty->warnings);
  return group;
}

}  // namespace sortscape
