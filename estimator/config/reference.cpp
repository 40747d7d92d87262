#include "config/reference.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "config/keys.hpp"
#include "data/text.hpp"
#include "model/metrics.hpp"
#include "sorters/keys.hpp"

namespace sortscape {
namespace {

/// The sorters that have a design key; empty if all do.
std::string sorters_with(const Key& key) {
  std::vector<std::string_view> names;
  for (const Sorter* sorter : sorters()) {
    if (is_key_of(key, *sorter)) names.push_back(sorter->about.name);
  }
  return names.size() == sorters().size() ? "" : fmt::format("{}", fmt::join(names, ", "));
}

HelpSection config_section() {
  HelpSection section{"Config keys"};
  for (const Key& key : config_keys()) {
    if (key.name.starts_with("technology.")) continue;
    const Value fallback = key.name == "workload.format" ? Value{} : key.get({});
    section.names.push_back({key.name, key.help, key.values,
                             fallback.absent() ? "" : toml_text(fallback),
                             key.is_design() ? sorters_with(key) : key.needs});
  }
  return section;
}

HelpSection sweep_section() {
  return {"Keys of a sweep or a search",
          {{"sweep.KEY", "an axis: a list of the key's values, or a range"},
           {"constraints.METRIC.min", "reject the designs below this"},
           {"constraints.METRIC.max", "reject the designs above this"},
           {"rank.by", "the metric to rank by; optimize takes total_fom if a job is given",
            "a metric", "\"fom\""},
           {"rank.pareto",
            "the metrics of the front; by default throughput, area and power, or for a job in "
            "optimize the three totals",
            "a list of metrics"},
           {"rank.keep", "list every point, or only the fronts and the top 1000",
            choices_text({"all", "best"}), "\"all\""}}};
}

HelpSection technology_section() {
  HelpSection section{"Technology keys (in a config, under [technology])"};
  for (const TechnologyKey& key : technology_keys()) {
    section.names.push_back(
        {std::string(key.name), std::string(key.help),
         fmt::format("{:g} to {:g}{}{}", key.min, key.max, key.unit.empty() ? "" : " ", key.unit)});
  }
  return section;
}

HelpSection metrics_section() {
  HelpSection section{"Metrics"};
  for (const MetricInfo& metric : kMetrics) {
    section.names.push_back(
        {std::string(metric.name), std::string(metric.help),
         fmt::format("{}{}{} is better", metric.unit, metric.unit.empty() ? "" : "; ",
                     metric.higher_is_better ? "higher" : "lower"),
         "",
         metric.needs == Needs::Errors          ? "device.errors or device.bit_error_rate"
         : metric.needs == Needs::SortsPerWrite ? "device.sorts_per_write"
                                                : ""});
  }
  return section;
}

/// Some counts come only with a key, so each key is also tried at its greatest.
std::vector<Counter> all_counters(int algorithm) {
  const Sorter& sorter = *sorters()[algorithm];
  std::vector<Counter> all = sorter.counters({algorithm});
  for (const SlottedKey& key : sorter.about.keys) {
    Design design{algorithm};
    if (key.type == KeyType::Integer &&
        std::ranges::count(sorter.about.refused_keys, key.name) == 0)
      key.set(design, key.max);
    if (std::vector<Counter> more = sorter.counters(design); more.size() > all.size())
      all = std::move(more);
  }
  return all;
}

HelpSection counts_section() {
  HelpSection section{"Counts (under activity)",
                      {{"cycles", "summed over the trials, as all counts are"},
                       {"numbers", "numbers output"},
                       {"rows_stored", "numbers taken in"}}};
  for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm) {
    for (const Counter& counter : all_counters(algorithm)) {
      if (*counter.help == 0) continue;
      const auto same = std::ranges::find_if(section.names, [&](const NamedHelp& known) {
        return known.name == counter.name && known.help == counter.help;
      });
      NamedHelp& named = same != section.names.end()
                             ? *same
                             : section.names.emplace_back(NamedHelp{counter.name, counter.help});
      named.needs +=
          fmt::format("{}{}", named.needs.empty() ? "" : ", ", sorters()[algorithm]->about.name);
    }
  }
  return section;
}

}  // namespace

std::vector<HelpSection> reference(std::string_view word) {
  std::vector<HelpSection> sections{config_section(), sweep_section(), technology_section(),
                                    metrics_section(), counts_section()};
  const std::string wanted = fold_name(word);
  for (HelpSection& section : sections) {
    std::erase_if(section.names, [&](const NamedHelp& named) {
      return fold_name(named.name + " " + named.help).find(wanted) == std::string::npos;
    });
  }
  std::erase_if(sections, [](const HelpSection& section) { return section.names.empty(); });
  return sections;
}

}  // namespace sortscape
