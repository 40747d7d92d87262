#include "explore/sweep/winner_maps.hpp"

#include <algorithm>

#include "explore/sweep/describe.hpp"
#include "explore/sweep/hints.hpp"
#include "explore/uncertainty.hpp"
#include "io/parallel.hpp"

namespace sortscape {
namespace {

constexpr std::uint64_t kMostMaps = 4;
constexpr std::uint64_t kMostMapValues = 10;  // per axis
constexpr std::uint64_t kMostPanels = 8;
constexpr int kMapSamples = 60;

/// The places of the workload axes: that of the columns, that of the rows, then the others.
std::vector<std::size_t> map_axes(const Product& workloads) {
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < workloads.axes().size(); ++place) {
    const Axis& axis = workloads.axes()[place];
    if (axis.size() > 1 && axis.key().name != "workload.seed") places.push_back(place);
  }
  std::ranges::stable_sort(places, {}, [&](std::size_t place) {
    const Axis& axis = workloads.axes()[place];
    const std::string& key = axis.key().name;
    return std::tuple{key != "workload.count", key != "workload.take", ~axis.size()};
  });
  return places;
}

std::string map_label(const Plan& plan, const Axis& axis, std::uint64_t value) {
  const Value given = axis.at(value);
  const auto* take = given.as<std::int64_t>();
  const bool takes_all = axis.key().name == "workload.take" && take != nullptr &&
                         *take >= std::ranges::max(plan.inputs().rows);
  return takes_all ? "all" : axis_label(axis, value);
}

/// A map without its results, and the workload of each cell.
struct MapFrame {
  WinnerMap map;
  std::vector<std::uint64_t> workloads;
};

MapFrame map_frame(const Plan& plan, const std::vector<std::size_t>& places) {
  const Product& product = plan.workloads();
  MapFrame frame;
  const auto shown_values = [&](std::size_t place, MapAxis& shown) {
    const Axis& axis = product.axes()[place];
    std::vector<std::int64_t> values = spread_indices(axis.size(), kMostMapValues);
    shown.key = axis.key().name;
    for (const std::uint64_t value : values) shown.values.push_back(map_label(plan, axis, value));
    frame.map.thinned |= values.size() < axis.size();
    return values;
  };
  const auto columns = shown_values(places[0], frame.map.columns);
  const auto rows = shown_values(places[1], frame.map.rows);
  std::uint64_t panels = 1;
  for (std::size_t i = 2; i < places.size(); ++i) panels *= product.axes()[places[i]].size();
  frame.map.thinned |= panels > kMostPanels;
  for (std::uint64_t panel : spread_indices(panels, kMostPanels)) {
    std::string title;
    std::uint64_t first = 0;
    for (std::size_t i = places.size(); i-- > 2;) {
      const Axis& axis = product.axes()[places[i]];
      const std::string& key = axis.key().name;
      first = product.moved(first, places[i], panel % axis.size());
      title.insert(0, (i > 2 ? ", " : "") + key.substr(key.find('.') + 1) + " = " +
                          map_label(plan, axis, panel % axis.size()));
      panel /= axis.size();
    }
    frame.map.panels.push_back({title, std::vector<MapCell>(rows.size() * columns.size())});
    for (const std::uint64_t row : rows) {
      for (const std::uint64_t column : columns) {
        frame.workloads.push_back(
            product.moved(product.moved(first, places[1], row), places[0], column));
      }
    }
  }
  return frame;
}

}  // namespace

bool has_maps(const Plan& plan) { return map_axes(plan.workloads()).size() > 1; }

std::vector<Technology> map_samples(const Plan& plan, std::uint64_t technology) {
  return sample_technologies(plan.technology_file(technology), plan.config(0, technology),
                             kMapSamples);
}

std::vector<WinnerMap> winner_maps(const Plan& plan, const std::vector<ShardFiles>& shards,
                                   Merger finalists) {
  if (!has_maps(plan)) return {};
  const MapFrame frame = map_frame(plan, map_axes(plan.workloads()));
  std::vector<WinnerMap> maps;
  for (const std::uint64_t technology : spread_indices(plan.technologies().size(), kMostMaps)) {
    WinnerMap& map = maps.emplace_back(frame.map);
    map.technology = technology_name(plan, technology);
    const std::vector<Technology> sampled = map_samples(plan, technology);
    std::map<std::uint64_t, std::vector<Entry>> by_workload;
    for (const std::uint64_t workload : frame.workloads) by_workload[workload];
    for (auto& [workload, entries] : by_workload) {
      const auto group =
          static_cast<std::uint32_t>(technology * plan.workloads().size() + workload);
      finalists.skip_to(group);
      while (const std::optional<Entry> entry = finalists.next(group)) entries.push_back(*entry);
    }
    const std::size_t per_panel = map.panels.front().cells.size();
    parallel_for(frame.workloads.size(), [&](std::size_t i) {
      const SweptResults results(plan, shards, frame.workloads[i], technology);
      MapContenders contenders(plan);
      const Metric metric = plan.sweep().rank_by;
      for (const Entry& entry : by_workload.at(results.workload())) {
        const Result point = results.unpriced(entry.design);
        Pricing pricing = results.pricing(point);
        contenders.offer(point.geometry.design, pricing,
                         {as_cost(metric, pricing.metrics()[metric]), entry.group, entry.design});
      }
      map.panels[i / per_panel].cells[i % per_panel] = contenders.map_cell(results, sampled);
    });
  }
  return maps;
}

}  // namespace sortscape
