#pragma once

#include <nlohmann/json_fwd.hpp>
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

}  // namespace sortscape
