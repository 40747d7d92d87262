#include "config/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "config/toml_file.hpp"
#include "io/shipped.hpp"
#include "sorters/keys.hpp"

namespace sortscape {
namespace {

bool is_under(const Setting& setting, const std::string& table) {
  return (setting.key() + ".").starts_with(table + ".");
}

/// Removes the settings of one table from `settings`, and returns them.
Settings take_table(Settings& settings, const std::string& table) {
  const auto first =
      std::stable_partition(settings.begin(), settings.end(),
                            [&](const Setting& setting) { return !is_under(setting, table); });
  Settings taken(std::make_move_iterator(first), std::make_move_iterator(settings.end()));
  settings.erase(first, settings.end());
  return taken;
}

Settings take_section(Settings& settings, const std::string& section) {
  Settings taken = take_table(settings, section);
  std::erase_if(taken, [&](const Setting& setting) {
    return setting.key() == section && setting.value.absent();
  });
  return taken;
}

bool is_pinned(const Key& key, const Config& base) {
  return std::any_of(base.given.begin(), base.given.end(), [&](const auto& entry) {
    const bool same = entry.first == key.name || (is_source(entry.first) && is_source(key.name));
    return same && entry.second.file == kCommandLine;
  });
}

double count_points(const Sweep& sweep) {
  double sum = 0;
  for (const int algorithm : sweep.algorithms()) {
    double product = 1;
    for (const Axis& axis : sweep.axes) {
      const auto is_swept = [&](const DesignKey& key) { return dotted(key) == axis.key().name; };
      if (!axis.key().is_design() ||
          std::ranges::any_of(sorters()[algorithm]->about.keys, is_swept))
        product *= static_cast<double>(axis.size());
    }
    sum += product;
  }
  return sum;
}

void read_axes(Sweep& sweep, Settings settings) {
  std::vector<std::string> names;
  for (const Key& key : config_keys()) {
    names.push_back("sweep." + key.name);
    const Settings members = take_table(settings, names.back());
    if (members.empty()) continue;
    if (key.role == Role::Analysis)
      throw InputError(members.front().where, "cannot be swept: it does not describe a point");
    if (!is_pinned(key, sweep.base)) sweep.axes.emplace_back(key, members);
  }
  if (!settings.empty()) refuse_key(settings.front().where, names);

  const auto require = [&](double count, const char* what) {
    if (count <= kMaxSweepPoints) return;
    throw InputError(sweep.base.locate("sweep"),
                     fmt::format("{:.3g} {} is past the limit of 10^9 ({}) points a sweep", count,
                                 what, kMaxSweepPoints));
  };
  require(count_points(sweep), "points");
  double designs = 1;  // a sweep numbers all of these, whichever sorter has their keys
  for (const Axis& axis : sweep.axes)
    designs *= axis.key().is_design() ? static_cast<double>(axis.size()) : 1;
  require(designs, "combinations of design keys");
}

Metric available_metric(const Sweep& sweep, const std::string& name, const Location& where) {
  const std::optional<Metric> metric = find_metric(name);
  if (!metric) {
    std::vector<std::string> names;
    names.reserve(kMetrics.size());
    for (const MetricInfo& known : kMetrics) names.emplace_back(known.name);
    throw InputError(where, fmt::format("unknown metric {}; the nearest valid one is {}",
                                        quote(name), nearest(name, names)));
  }
  if (!sweep.has(*metric)) {
    const bool errors = info(*metric).needs == Needs::Errors;
    throw InputError(where, name + " needs " +
                                (errors ? "device.errors = true or a device.bit_error_rate"
                                        : "device.sorts_per_write"));
  }
  return *metric;
}

void read_constraints(Sweep& sweep, const Settings& settings) {
  for (const Setting& setting : settings) {
    const std::string& key = setting.key();
    const std::size_t first = key.find('.');
    const std::size_t last = key.rfind('.');
    if (first == last || !(key.ends_with(".min") || key.ends_with(".max"))) {
      throw InputError(setting.where,
                       "expected a metric with min or max, such as area_mm2 = { max = 0.1 }");
    }
    const Metric metric =
        available_metric(sweep, key.substr(first + 1, last - first - 1), setting.where);
    const Constraint added{metric, key.ends_with(".max"), setting.real(-1e300, 1e300)};
    for (const Constraint& other : sweep.constraints) {
      if (other.metric == metric &&
          (added.is_max ? added.bound < other.bound : added.bound > other.bound)) {
        throw InputError(setting.where, "contradicts " + other.text());
      }
    }
    sweep.constraints.push_back(added);
  }
  std::sort(sweep.constraints.begin(), sweep.constraints.end(),
            [](const Constraint& a, const Constraint& b) {
              return std::tie(a.metric, a.is_max) < std::tie(b.metric, b.is_max);
            });
}

Metric ranked_metric(const Sweep& sweep, const std::string& name, const Location& where) {
  const Metric metric = available_metric(sweep, name, where);
  if (metric != Metric::Lifetime) return metric;
  throw InputError(
      where,
      "a design that does not wear has no lifetime_s to rank by; bound it under [constraints]");
}

void read_pareto(Sweep& sweep, const Setting& setting) {
  if (setting.list().empty()) setting.refuse("at least one metric");
  sweep.pareto.clear();
  sweep.gives_pareto = true;
  for (const Value& name : setting.list()) {
    const Metric metric = ranked_metric(sweep, plain_text(name), setting.where);
    if (std::count(sweep.pareto.begin(), sweep.pareto.end(), metric) > 0)
      setting.refuse("each metric once");
    sweep.pareto.push_back(metric);
  }
}

void read_rank(Sweep& sweep, const Settings& settings) {
  for (const Setting& setting : settings) {
    if (setting.key() == "rank.by") {
      sweep.rank_by = ranked_metric(sweep, setting.text(), setting.where);
      sweep.gives_rank_by = true;
    } else if (setting.key() == "rank.pareto") {
      read_pareto(sweep, setting);
    } else if (setting.key() == "rank.keep") {
      sweep.keep_all = setting.choice({"all", "best"}) == 0;
    } else {
      refuse_key(setting.where, {"rank.by", "rank.pareto", "rank.keep"});
    }
  }
}

/// An axis holds its paths as absolute ones.
std::string spelled_axis(const Axis& axis, Config config) {
  if (axis.at(0).as<std::string>() == nullptr) return axis.toml();
  Value::List values;
  for (std::uint64_t index = 0; index < axis.size(); ++index) {
    values.push_back(axis.at(index));
    if (!plain_text(values.back()).starts_with('/')) continue;
    axis.apply(config, index);
    values.back() = axis.key().get(config);
  }
  return toml_text({values});
}

}  // namespace

std::string Constraint::text() const {
  return fmt::format("{} {} {}", info(metric).name, is_max ? "<=" : ">=", bound);
}

const Axis* Sweep::axis(std::string_view key) const {
  const auto found = std::find_if(axes.begin(), axes.end(),
                                  [&](const Axis& one) { return one.key().name == key; });
  return found == axes.end() ? nullptr : &*found;
}

bool Sweep::has_errors() const {
  return base.device.has_errors() || axis("device.errors") != nullptr ||
         axis("device.bit_error_rate") != nullptr;
}

bool Sweep::states_job() const {
  Config config = base;
  for (const Axis& axis : axes) {
    for (const std::uint64_t index : spread_indices(axis.size(), kJobNames.size())) {
      axis.apply(config, index);
      if (config.states_job()) return true;
    }
  }
  return base.states_job();
}

bool Sweep::has_workload_axes() const {
  return std::ranges::any_of(axes,
                             [](const Axis& one) { return one.key().role == Role::Workload; });
}

bool Sweep::has(Metric metric) const {
  const std::vector<Metric> all = metrics();
  return std::count(all.begin(), all.end(), metric) > 0;
}

std::vector<Metric> Sweep::metrics() const {
  return metrics_of(base.device.sorts_per_write > 0 || axis("device.sorts_per_write") != nullptr,
                    has_errors());
}

std::vector<int> Sweep::algorithms() const {
  const Axis* swept = axis("design.algorithm");
  std::vector<int> all(swept != nullptr ? swept->size() : 1, base.design.algorithm);
  Config config;
  for (std::size_t index = 0; swept != nullptr && index < all.size(); ++index) {
    swept->apply(config, index);
    all[index] = config.design.algorithm;
  }
  return all;
}

std::uint64_t Sweep::points() const { return static_cast<std::uint64_t>(count_points(*this)); }

Sweep make_sweep(const Settings& settings, const std::string& file) {
  Settings rest = settings;
  const Settings axes = take_section(rest, "sweep");
  const Settings constraints = take_section(rest, "constraints");
  const Settings rank = take_section(rest, "rank");
  for (const Setting& setting : rest) {
    // A misspelt [sweep], [rank] or [constraints] is nearer to those than to any key of a point.
    const std::string table = setting.key().substr(0, setting.key().find('.'));
    const std::string meant = nearest(table, {"tech", "technology", "design", "workload", "device",
                                              "uncertainty", "sweep", "rank", "constraints"});
    if (meant == "sweep" || meant == "rank" || meant == "constraints")
      refuse_key(setting.where, {meant + setting.key().substr(table.size())});
  }
  Sweep sweep{.base = make_config(std::move(rest), file)};
  sweep.base.study = Study(file, settings);
  read_axes(sweep, axes);
  read_constraints(sweep, constraints);
  read_rank(sweep, rank);
  return sweep;
}

Sweep read_sweep(const ConfigInput& input) {
  return make_sweep(read_settings(input), input.name());
}

std::string sweep_toml(const Sweep& sweep) {
  std::string text;
  for (const auto& [name, where] : sweep.base.given) {
    const Value value = find_key(name)->get(sweep.base);
    if (sweep.axis(name) == nullptr && !value.absent())
      text += fmt::format("{} = {}\n", name, toml_text(value));
  }
  for (const Axis& axis : sweep.axes)
    text += fmt::format("sweep.\"{}\" = {}\n", axis.key().name, spelled_axis(axis, sweep.base));
  for (const Constraint& constraint : sweep.constraints) {
    text += fmt::format("constraints.{}.{} = {}\n", info(constraint.metric).name,
                        constraint.is_max ? "max" : "min", toml_text({constraint.bound}));
  }
  Value::List pareto;
  for (const Metric metric : sweep.pareto) pareto.push_back({std::string(info(metric).name)});
  return text + fmt::format("rank.by = \"{}\"\nrank.pareto = {}\nrank.keep = \"{}\"\n",
                            info(sweep.rank_by).name, toml_text({pareto}),
                            sweep.keep_all ? "all" : "best");
}

}  // namespace sortscape
