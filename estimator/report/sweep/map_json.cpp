#include "report/sweep/parts.hpp"

#include <nlohmann/json.hpp>
#include <stdexcept>

namespace sortscape {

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
    }
    panels.push_back({{"title", panel.title}, {"cells", cells}});
  }
  return {{"technology", map.technology},
          {"columns", {{"key", map.columns.key}, {"values", map.columns.values}}},
          {"rows", {{"key", map.rows.key}, {"values", map.rows.values}}},
          {"panels", panels},
          {"thinned", map.thinned}};
}

WinnerMap map_from_json(const nlohmann::json& json) {
  const auto axis = [&](const char* name) {
    return MapAxis{json.at(name).at("key"), json.at(name).at("values")};
  };
  WinnerMap map{json.at("technology"), axis("columns"), axis("rows"), {}, json.at("thinned")};
  for (const nlohmann::json& stored : json.at("panels")) {
    MapPanel& panel = map.panels.emplace_back(MapPanel{stored.at("title")});
    for (const nlohmann::json& in : stored.at("cells")) {
      MapCell cell{in.at("winner"), in.at("design"), in.at("rival"), in.at("lead"),
                   in.at("within_error")};
      if (in.contains("in_memory")) cell.in_memory = in.at("in_memory").get<double>();
      if (in.contains("break_even")) cell.break_even = in.at("break_even").get<double>();
      panel.cells.push_back(std::move(cell));
    }
    if (panel.cells.empty() ||
        panel.cells.size() != map.columns.values.size() * map.rows.values.size())
      throw std::invalid_argument("expected a cell for each row and column of a map");
  }
  return map;
}

}  // namespace sortscape
