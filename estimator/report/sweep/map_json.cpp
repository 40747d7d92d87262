#include "report/sweep/parts.hpp"

#include <nlohmann/json.hpp>
#include <stdexcept>

namespace sortscape {

namespace {

void read_contenders(const nlohmann::json& in, MapCell& cell) {
  cell.workload = in.at("workload");
  cell.job = in.at("job");
  cell.disputed = in.at("disputed");
  for (const nlohmann::json& one : in.at("contenders")) {
    cell.entries.push_back({one.at("name"), one.at("technology"), one.at("design"),
                            one.at("total_latency_us"), one.at("total_energy_nj"),
                            one.at("total_area_mm2"), one.at("score")});
  }
}

}  // namespace

nlohmann::json map_json(const WinnerMap& map) {
  using nlohmann::json;
  json panels = json::array();
  for (const MapPanel& panel : map.panels) {
    json cells = json::array();
    for (const MapCell& cell : panel.cells) {
      json& out = cells.emplace_back(json{{"winner", cell.winner},
                                          {"design", cell.design},
                                          {"rival", cell.rival},
                                          {"lead", cell.lead},
                                          {"within_error", cell.within_error}});
      if (cell.in_memory) out["in_memory"] = *cell.in_memory;
      if (cell.break_even) out["break_even"] = *cell.break_even;
      if (!map.searched) continue;
      out.update({{"workload", cell.workload},
                  {"job", cell.job},
                  {"disputed", cell.disputed},
                  {"contenders", json::array()}});
      for (const MapEntry& entry : cell.entries) {
        out["contenders"].push_back({{"name", entry.contender},
                                     {"technology", entry.technology},
                                     {"design", entry.design},
                                     {"total_latency_us", entry.time_us},
                                     {"total_energy_nj", entry.energy_nj},
                                     {"total_area_mm2", entry.area_mm2},
                                     {"score", entry.score}});
      }
    }
    panels.push_back({{"title", panel.title}, {"cells", cells}});
  }
  return {{"technology", map.technology},
          {"columns", {{"key", map.columns.key}, {"values", map.columns.values}}},
          {"rows", {{"key", map.rows.key}, {"values", map.rows.values}}},
          {"panels", panels},
          {"thinned", map.thinned},
          {"searched", map.searched}};
}

WinnerMap map_from_json(const nlohmann::json& json) {
  const auto axis = [&](const char* name) {
    return MapAxis{json.at(name).at("key"), json.at(name).at("values")};
  };
  WinnerMap map{json.at("technology"),        axis("columns"), axis("rows"), {}, json.at("thinned"),
                json.value("searched", false)};
  for (const nlohmann::json& stored : json.at("panels")) {
    MapPanel& panel = map.panels.emplace_back(MapPanel{stored.at("title")});
    for (const nlohmann::json& in : stored.at("cells")) {
      MapCell cell{in.at("winner"), in.at("design"), in.at("rival"), in.at("lead"),
                   in.at("within_error")};
      if (in.contains("in_memory")) cell.in_memory = in.at("in_memory").get<double>();
      if (in.contains("break_even")) cell.break_even = in.at("break_even").get<double>();
      if (map.searched) read_contenders(in, cell);
      panel.cells.push_back(std::move(cell));
    }
    if (panel.cells.empty() ||
        panel.cells.size() != map.columns.values.size() * map.rows.values.size())
      throw std::invalid_argument("expected a cell for each row and column of a map");
  }
  if (map.panels.empty()) throw std::invalid_argument("expected a panel in a map");
  return map;
}

}  // namespace sortscape
