#include "explore/sweep/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "apps/job.hpp"
#include "explore/search/archive.hpp"
#include "explore/search/key_values.hpp"
#include "explore/trials.hpp"
#include "sorters/shared_keys.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

constexpr double kGainWorthHint = 1.05;

notice::Assignment setting_of(const std::string& key, const Design& design) {
  return {key, toml_text(find_key(key)->get({.design = design}))};
}

/// What orders a key's values: the number itself, or the count of slices.
std::int64_t extent_of(const SlottedKey& key, const Design& design) {
  return key.type == KeyType::Widths ? std::max(1, std::bit_cast<Slices>(key.of(design)).size())
                                     : key.of(design);
}

/// The least and the greatest on an axis. A word such as "auto" has no place in the order.
std::pair<std::int64_t, std::int64_t> ends_of(const Axis& axis, const SlottedKey& key) {
  constexpr std::uint64_t kLongestList = 1'000'000;  // a longer axis is a range, in rising order
  const std::uint64_t step = axis.size() > kLongestList ? axis.size() - 1 : 1;
  std::pair<std::int64_t, std::int64_t> ends{INT64_MAX, INT64_MIN};
  Config config;
  for (std::uint64_t index = 0; index < axis.size(); index += step) {
    axis.apply(config, index);
    const std::int64_t extent = extent_of(key, config.design);
    if (extent != 0 || key.zero.empty())
      ends = {std::min(ends.first, extent), std::max(ends.second, extent)};
  }
  return ends;
}

/// Whether the key takes a value beyond the design's, in which it has an effect and can be built.
bool goes_on(const GroupResults& results, const Design& design, const SlottedKey& key, bool up) {
  Geometry geometry = results.plan().shape(results.workload());
  const KeyValues values(key, geometry);
  return std::ranges::any_of(values.around(key.of(design), Reach::Far), [&](std::int64_t value) {
    geometry.design = design;
    key.set(geometry.design, value);
    geometry.design = canonical(geometry.design, geometry.key_bits());
    const std::int64_t change = extent_of(key, geometry.design) - extent_of(key, design);
    return (up ? change > 0 : change < 0) && (value != 0 || key.zero.empty()) &&
           check_design(geometry, &results.values()) == nullptr;
  });
}

/// The best design with one key moved.
struct Probe {
  std::string key;
  Geometry geometry;
  bool needs_simulation;
};

/// The nearest values of all keys come first. `written` keeps the values of idle keys.
std::vector<Probe> list_probes(const Sweep& sweep, const Geometry& best, const Design& written,
                               const Technology& technology) {
  std::vector<Probe> probes;
  const auto add = [&](const std::string& key, const Design& design, bool needs_simulation) {
    Geometry geometry = best;
    geometry.design = canonical(design, best.key_bits());
    const auto is_same = [&](const Probe& of) { return of.geometry.design == geometry.design; };
    if (sweep.axis(key) == nullptr && geometry.design != best.design &&
        check_design(geometry, &technology) == nullptr && std::ranges::none_of(probes, is_same)) {
      probes.push_back({key, geometry, needs_simulation});
    }
  };
  for (const Reach reach : {Reach::Near, Reach::Far}) {
    for (const SlottedKey& key : sorter_of(written).about.keys) {
      if (is_set_by_job(key, best)) continue;
      for (const std::int64_t value : KeyValues(key, best).around(key.of(best.design), reach)) {
        Design moved = written;
        key.set(moved, value);
        add(dotted(key), moved, key.changes_cycles());
      }
    }
    for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm)
      add("design.algorithm", with_algorithm(written, algorithm), true);
  }
  return probes;
}

/// As many as sort two million numbers, or else a fiftieth of the sweep's own. Loading and sorting
/// the numbers again is not worth it for fewer than a handful.
std::size_t simulations_for_hints(const Plan& plan, const Config& config, int rows) {
  constexpr std::uint64_t kFewest = 4;
  const auto numbers = static_cast<std::uint64_t>(rows * config.workload.all_trials());
  const std::uint64_t count = std::max((std::uint64_t{1} << 21) / numbers,
                                       plan.designs().behaviours() * plan.workloads().size() / 50);
  return count < kFewest ? 0 : count;
}

Notices gain_hints(const Sweep& sweep, const Point& point, const Outcome& outcome,
                   const std::vector<Probe>& probes) {
  std::vector<Design> designs;
  for (const Probe& probe : probes) {
    if (probe.needs_simulation) designs.push_back(probe.geometry.design);
  }
  const std::vector<Outcome> outcomes =
      designs.empty() ? std::vector<Outcome>{}
                      : Trials(point.config.workload, load_workload(point.config.workload, 0).sorts)
                            .simulate(designs);

  const Metric metric = sweep.rank_by;
  const Metrics best = measure(point.geometry, outcome, point.technology, point.config.device);
  std::multimap<double, const Probe*, std::greater<>> gains;
  auto simulated = outcomes.begin();
  for (const Probe& probe : probes) {
    const Metrics metrics = measure(probe.geometry, probe.needs_simulation ? *simulated++ : outcome,
                                    point.technology, point.config.device);
    const auto allows = [&](const Constraint& constraint) { return constraint.allows(metrics); };
    const double ratio = metrics[metric] / best[metric];
    const double gain = info(metric).higher_is_better ? ratio : 1 / ratio;
    if (gain > kGainWorthHint && std::ranges::all_of(sweep.constraints, allows) &&
        (sorts_correctly(metrics) || !sorts_correctly(best))) {
      gains.emplace(gain, &probe);
    }
  }
  Notices hints;
  std::vector<std::string> keys;
  for (const auto& [gain, probe] : gains) {
    if (std::ranges::count(keys, probe->key) > 0) continue;
    keys.push_back(probe->key);
    hints.emplace_back(
        notice::UnsweptGain{setting_of(probe->key, probe->geometry.design), metric, gain});
  }
  return hints;
}

}  // namespace

Notices edge_hints(const GroupResults& results, const Design& design) {
  Notices hints;
  for (const SlottedKey& key : sorter_of(design).about.keys) {
    const Axis* axis = results.plan().sweep().axis(dotted(key));
    if (axis == nullptr || key.type == KeyType::Flag || key.type == KeyType::Choice) continue;
    const auto [least, greatest] = ends_of(*axis, key);
    const std::int64_t extent = extent_of(key, design);
    const bool up = extent == greatest;
    if (least >= greatest || (!up && extent != least) || !goes_on(results, design, key, up))
      continue;
    hints.emplace_back(
        notice::AtEdgeOfAxis{setting_of(dotted(key), design), up, key.type == KeyType::Widths});
  }
  return hints;
}

ShardHints probe_unswept_keys(const Plan& plan, Shard shard, const ShardFiles& files) {
  Merger ranked({&files.journal}, List::Ranked);
  // The best design's Monte Carlo of errors does not hold for another design.
  if (!ranked.group() || Goal{plan.sweep().rank_by, plan.sweep().constraints}.needs_accuracy())
    return {};
  const Entry best = *ranked.next(*ranked.group());
  const std::uint64_t workload = best.group % plan.workloads().size();
  const std::uint64_t technology = best.group / plan.workloads().size();
  Point point{.config = plan.config(workload, technology),
              .technology = plan.process(technology)->technology,
              .geometry = plan.shape(workload)};
  const Design written = plan.designs().written_design(best.design);
  point.geometry.design = canonical(written, point.geometry.key_bits());
  Outcome outcome;
  files.outcomes.read(workload, best.design / plan.designs().per_behaviour() / shard.count,
                      files.outcomes.accuracy_slot(technology, point.geometry.design), outcome);

  std::vector<Probe> probes = list_probes(plan.sweep(), point.geometry, written, point.technology);
  const std::size_t most = simulations_for_hints(plan, point.config, point.geometry.rows);
  std::size_t wanted = 0;
  std::erase_if(probes, [&](const Probe& of) { return of.needs_simulation && ++wanted > most; });

  ShardHints hints{best.group, best.design, gain_hints(plan.sweep(), point, outcome, probes)};
  if (!hints.notices.empty()) hints.notices.emplace_back(notice::Fact::OptimizeTriesAll);
  return hints;
}

namespace {

constexpr std::uint64_t kEffectValues = 24;
constexpr std::size_t kLongestLabel = 40;

std::size_t position_of(const Product& product, const Axis& axis) {
  const auto& axes = product.axes();
  return static_cast<std::size_t>(
      std::find_if(axes.begin(), axes.end(),
                   [&](const Axis& one) { return &one.key() == &axis.key(); }) -
      axes.begin());
}

std::optional<Result> moved_to(const SweptResults& from, const Design& design, const Axis& axis,
                               std::uint64_t value) {
  const Plan& plan = from.plan();
  if (axis.key().is_design()) {
    Config config{.design = design};
    axis.apply(config, value);
    return from.find(config.design);
  }
  const auto move = [&](const Product& product, std::uint64_t index) {
    const std::size_t position = position_of(product, axis);
    return position < product.axes().size() ? product.moved(index, position, value) : index;
  };
  return from
      .other(move(plan.workloads(), from.workload()), move(plan.technologies(), from.technology()))
      .find(design);
}

/// Spread evenly over a long axis, and always with the value at the centre.
std::set<std::uint64_t> values_to_try(const Axis& axis, const Config& centre) {
  std::set<std::uint64_t> values{std::min(axis.index_of(axis.key().get(centre)), axis.size() - 1)};
  for (const std::int64_t value :
       spread_indices(static_cast<std::int64_t>(axis.size()), kEffectValues))
    values.insert(value);
  return values;
}

}  // namespace

std::string axis_label(const Axis& axis, std::uint64_t index) {
  std::string text = plain_text(axis.at(index));
  if (text.starts_with('/')) text = std::filesystem::path(text).filename().string();
  return text.size() <= kLongestLabel ? text : fmt::format("#{}", index + 1);
}

std::vector<Effect> effects_around(const SweptResults& results, std::uint64_t design) {
  Config centre = results.plan().config(results.workload(), results.technology());
  centre.study = {};  // an axis holds its paths as absolute ones
  centre.design = results.plan().designs().written_design(design);
  std::vector<Effect> effects;
  for (const Axis& axis : results.plan().sweep().axes) {
    Effect effect{axis.key().name};
    for (const std::uint64_t value : values_to_try(axis, centre)) {
      if (const std::optional<Result> result = moved_to(results, centre.design, axis, value)) {
        effect.values.push_back(axis_label(axis, value));
        effect.metrics.push_back(result->metrics);
      }
    }
    if (effect.values.size() > 1) effects.push_back(std::move(effect));
  }
  return effects;
}

}  // namespace sortscape
