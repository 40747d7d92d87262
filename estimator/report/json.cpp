#include "report/json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "config/keys.hpp"

namespace sortscape {
namespace {

struct ValueToJson {
  Json operator()(std::monostate /*nothing*/) const { return nullptr; }
  Json operator()(const Value::List& list) const {
    Json items = Json::array();
    for (const Value& item : list) items.push_back(std::visit(*this, item.data));
    return items;
  }
  template <typename Scalar>
  Json operator()(const Scalar& scalar) const {
    return scalar;
  }
};

}  // namespace

Json metrics_json(const Metrics& metrics, const std::vector<Metric>& shown) {
  Json json = Json::object();
  for (const Metric metric : shown) json[std::string(info(metric).name)] = metrics[metric];
  // A whole count of cycles is written as an integer.
  const double cycles = metrics[Metric::Cycles];
  if (json.contains("cycles") && cycles == std::floor(cycles))
    json["cycles"] = static_cast<std::uint64_t>(cycles);
  return json;
}

Json section_json(const Config& config, const std::string& section) {
  Json json = Json::object();
  for (const Key& key : config_keys()) {
    if (!key.name.starts_with(section + ".")) continue;
    const Value value = key.in_effect(config);
    if (!value.absent())
      json[key.name.substr(section.size() + 1)] = std::visit(ValueToJson{}, value.data);
  }
  return json;
}

std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace sortscape
