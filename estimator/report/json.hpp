#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "config/config.hpp"
#include "model/metrics.hpp"

namespace sortscape {

using Json = nlohmann::ordered_json;

Json metrics_json(const Metrics& metrics, const std::vector<Metric>& shown);

/// The keys in effect of one table of a config, such as "design".
Json section_json(const Config& config, const std::string& section);

/// Indented, with a final newline. Bytes that are not UTF-8 are replaced.
std::string json_text(const Json& json);

}  // namespace sortscape
