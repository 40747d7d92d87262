#include "report/json.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <filesystem>

#include "config/keys.hpp"
#include "io/shipped.hpp"
#include "report/table.hpp"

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
  for (const Metric metric : shown) {
    if (metrics.has(metric)) json[std::string(info(metric).name)] = metrics[metric];
  }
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

std::string input_text(const std::optional<Reading>& reading, const std::string& noun) {
  if (!reading) return "";
  std::string part;
  if (reading->column > 0) part = fmt::format(" {}", reading->column);
  if (!reading->column_name.empty()) part += " " + quote(reading->column_name);
  if (!part.empty()) part = fmt::format("column{} of ", part);
  if (!reading->tensor.empty()) part = fmt::format("tensor {} of ", quote(reading->tensor));
  std::string text =
      fmt::format("Read {} {}{} from {}{}", reading->count, noun, reading->count == 1 ? "" : "s",
                  part, std::filesystem::path(reading->file).filename().string());
  if (!reading->unit.empty()) text += ", in " + reading->unit;
  if (reading->unit_weights) text += ", each with the weight 1";
  if (reading->skipped > 0) text += fmt::format("; skipped {} missing", reading->skipped);
  return "  " + printable(text) + "\n";
}

void add_input(Json& json, const std::optional<Reading>& reading) {
  if (!reading) return;
  Json& input = json["input"] = {{"file", reading->file}};
  if (reading->column > 0) input["column_number"] = reading->column;
  if (!reading->column_name.empty()) input["column"] = reading->column_name;
  if (!reading->tensor.empty()) input["tensor"] = reading->tensor;
  if (!reading->unit.empty()) input["unit"] = reading->unit;
  if (reading->unit_weights) input["unit_weights"] = true;
  input["count"] = reading->count;
  input["skipped"] = reading->skipped;
}

}  // namespace sortscape
