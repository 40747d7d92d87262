#pragma once

#include <nlohmann/json_fwd.hpp>

#include <optional>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "data/loaded.hpp"
#include "model/metrics.hpp"

namespace sortscape {

using Json = nlohmann::ordered_json;

Json metrics_json(const Metrics& metrics, const std::vector<Metric>& shown);

/// The fields that every answer about a config begins with.
Json heading_json(const Config& config, const std::string& technology, const Warnings& warnings);

Json quantisation_json(const Quantisation& lost);

/// Indented, with a final newline. Bytes that are not UTF-8 are replaced.
std::string json_text(const Json& json);

/// `  Read 3 numbers from column 2 "price", in $, of usd.csv`, as a line. Empty without a reading.
std::string input_text(const std::optional<Reading>& reading, const std::string& noun = "number");

/// Sets `json["input"]`, if there is a reading.
void add_input(Json& json, const std::optional<Reading>& reading);

}  // namespace sortscape
