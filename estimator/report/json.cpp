#include "report/json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "config/keys.hpp"
#include "io/shipped.hpp"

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

/// The keys in effect of one table of a config, such as "design".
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

Json heading_json(const Config& config, const std::string& technology, const Warnings& warnings) {
  return {{"schema", 1},
          {"version", version()},
          {"design", section_json(config, "design")},
          {"workload", section_json(config, "workload")},
          {"device", section_json(config, "device")},
          {"tech", {{"name", technology}}},
          {"warnings", warnings}};
}

Json quantisation_json(const Quantisation& lost) {
  return {{"scale", lost.scale}, {"max_error", lost.max_error}, {"rms_error", lost.rms_error}};
}

std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace sortscape
