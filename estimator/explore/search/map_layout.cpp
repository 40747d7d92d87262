#include "explore/search/map_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "explore/sweep/describe.hpp"
#include "explore/sweep/hints.hpp"

namespace sortscape {
namespace {

/// A value of each of some axes. As workloads are numbered, such steps add up.
struct Step {
  std::uint64_t offset = 0;
  std::vector<std::string> labels{};

  std::string label() const { return fmt::format("{}", fmt::join(labels, ", ")); }
};

/// Empty for a value that goes without saying.
std::string step_label(const Axis& axis, std::uint64_t value) {
  const std::string& key = axis.key().name;
  std::string text = axis_label(axis, value);
  if (key == "workload.job" && text == "sort") return "";
  if (key == "workload.take")
    return text == "all" ? "full sort" : text == "1" ? "the least" : "first " + text;
  if (key == "workload.count" || axis.at(value).as<std::string>() != nullptr) return text;
  return key.substr(key.find('.') + 1) + " = " + text;
}

/// Those that differ only in a key without effect are one.
std::vector<Step> steps_over(const Plan& plan, const std::vector<std::size_t>& places,
                             bool merges) {
  const Product& product = plan.workloads();
  std::vector<Step> steps(1);
  for (const std::size_t place : places) {
    const Axis& axis = product.axes()[place];
    for (const Step& step : std::exchange(steps, {})) {
      const bool is_idle = merges && !plan.config(step.offset, 0).given.contains(axis.key().name);
      for (std::uint64_t value = 0; value < (is_idle ? 1 : axis.size()); ++value) {
        Step& next =
            steps.emplace_back(Step{product.moved(step.offset, place, value), step.labels});
        if (const std::string label = step_label(axis, value); !is_idle && !label.empty())
          next.labels.push_back(label);
      }
    }
  }
  return steps;
}

MapAxis map_axis(const Plan& plan, const std::vector<std::size_t>& places,
                 const std::vector<Step>& steps) {
  std::vector<std::string> keys;
  keys.reserve(places.size());
  for (const std::size_t place : places) keys.push_back(plan.workloads().axes()[place].key().name);
  MapAxis axis{fmt::format("{}", fmt::join(keys, ", "))};
  for (const Step& step : steps)
    axis.values.push_back(step.labels.empty() && !places.empty() ? "sort" : step.label());
  return axis;
}

}  // namespace

MapLayout lay_out_map(const Plan& plan) {
  const std::vector<Axis>& axes = plan.workloads().axes();
  std::vector<std::size_t> others;
  for (std::size_t place = 0; place < axes.size(); ++place) others.push_back(place);
  const auto take_out = [&](std::initializer_list<std::string_view> keys) {
    std::vector<std::size_t> taken;
    for (const std::string_view key : keys) {
      std::erase_if(others, [&](std::size_t place) {
        if (axes[place].key().name == key) taken.push_back(place);
        return axes[place].key().name == key;
      });
    }
    return taken;
  };
  std::vector<std::size_t> of_rows = take_out({"workload.job", "workload.source", "workload.take"});
  std::vector<std::size_t> of_columns = take_out({"workload.count"});
  for (std::vector<std::size_t>* places : {&of_rows, &of_columns}) {
    if (places->empty() && !others.empty()) *places = take_out({axes[others.back()].key().name});
  }
  const std::vector<Step> rows = steps_over(plan, of_rows, true);
  const std::vector<Step> columns = steps_over(plan, of_columns, false);

  MapLayout layout{{.columns = map_axis(plan, of_columns, columns),
                    .rows = map_axis(plan, of_rows, rows),
                    .searched = true},
                   {}};
  for (std::uint64_t technology = 0; technology < plan.technologies().size(); ++technology)
    layout.map.technology += (technology > 0 ? " and " : "") + technology_name(plan, technology);
  const bool jobs_differ = plan.sweep().axis("workload.job") != nullptr ||
                           plan.sweep().axis("workload.source") != nullptr;
  for (const Step& data : steps_over(plan, others, false)) {
    MapPanel& panel = layout.map.panels.emplace_back(MapPanel{data.label()});
    for (const Step& row : rows) {
      for (const Step& column : columns) {
        const std::uint64_t workload =
            layout.workloads.emplace_back(plan.same_as(data.offset + row.offset + column.offset));
        panel.cells.push_back({.workload = workload_name(plan, workload),
                               .job = jobs_differ && !row.labels.empty() ? row.labels[0] : ""});
      }
    }
  }
  return layout;
}

}  // namespace sortscape
