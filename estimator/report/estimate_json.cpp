#include <nlohmann/json.hpp>

#include "data/number_text.hpp"
#include "report/estimate.hpp"
#include "report/json.hpp"
#include "report/notices.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

Json technology_used(const Point& point) {
  Json values = Json::object();
  for (const TechnologyKey& key : technology_keys()) {
    const auto found = point.tech_file.values.find(key.name);
    if (found == point.tech_file.values.end()) continue;
    values[found->first] = {{"value", found->second.value},
                            {"unit", key.unit},
                            {"kind", kKindNames[static_cast<int>(found->second.kind)]}};
  }
  return {{"name", point.tech_file.name},
          {"description", point.tech_file.description},
          {"values", values}};
}

Json activity_counts(const Design& design, const Outcome& outcome) {
  const Activity& activity = outcome.activity;
  Json stages = Json::array();
  for (int stage = 0; stage < activity.stage_count; ++stage) {
    Json& counts = stages.emplace_back();
    for (const Counter& counter : sorter_of(design).counters(design))
      counts[counter.name] = activity.stages[stage][counter.index];
  }
  return {{"trials", outcome.trials},
          {"cycles", activity.cycles},
          {"numbers", activity.numbers},
          {"rows_stored", activity.rows_stored},
          {"stages", stages}};
}

Json accuracy_figures(const Accuracy& accuracy, const DeviceOptions& device) {
  Json json{{"trials", device.trials}, {"bit_error_rate", accuracy.bit_error_rate}};
  for (const auto& [name, interval] : {std::pair{"misplaced_fraction", accuracy.misplaced_fraction},
                                       {"kendall_tau", accuracy.kendall_tau},
                                       {"recall", accuracy.recall},
                                       {"cycles", accuracy.cycles}}) {
    json[name] = interval.value;
    json[std::string(name) + "_ci95"] = {interval.low, interval.high};
  }
  return json;
}

Json uncertainty_figures(const Uncertainty& uncertainty, const std::vector<Metric>& shown) {
  const Band& band = uncertainty.contenders.front().band;
  Json sensitivities = Json::array();
  for (const Sensitivity& one : uncertainty.sensitivities) {
    sensitivities.push_back(
        {{"key", one.key}, {"fom_at_low", one.at_low}, {"fom_at_high", one.at_high}});
  }
  return {{"samples", uncertainty.samples},
          {"p5", metrics_json(band.low, shown)},
          {"p95", metrics_json(band.high, shown)},
          {"sensitivities", sensitivities}};
}

Json check_json(Check check) {
  return check == Check::None ? Json() : Json(kCheckNames.at(static_cast<int>(check)));
}

Json evidence_json(const Evidence& evidence) {
  Json json{{"parts", Json::array()},
            {"area_share", evidence.area},
            {"energy_share", evidence.energy},
            {"period_share", evidence.period},
            {"unchecked", Json::array()}};
  for (const Check check : evidence.checked) json["parts"].push_back(check_json(check));
  for (const CheckGap& gap : evidence.unchecked)
    json["unchecked"].push_back({{"part", check_json(gap.kind.check)}, {"why", gap_text(gap)}});
  return json;
}

/// JSON has no infinity, so that is text.
Json number_json(std::uint64_t stored, NumberFormat format) {
  const std::string text = number_text(stored, format);
  const Json number = Json::parse(text, nullptr, false);
  return number.is_discarded() ? Json(text) : number;
}

/// The sorts of a job one after another, each counting rows and cycles afresh.
Json output_rows(const std::vector<Output>& outputs, const Numbers& first) {
  Json json{{"rows", Json::array()}, {"cycles", Json::array()}};
  for (std::size_t at = 0; at < first.pops.size(); ++at)
    json["values"].push_back(number_json(first.stored[outputs[0].rows[at]], first.format));
  for (const Output& output : outputs) {
    for (const auto row : output.rows) json["rows"].push_back(row);
    for (const auto cycle : output.cycles) json["cycles"].push_back(cycle);
  }
  return json;
}

}  // namespace

std::string estimate_json(const Estimate& estimate) {
  const Point& point = estimate.point;
  Json json = heading_json(point.config, point.tech_file.name, sentences(estimate.warnings));
  json["tech"] = technology_used(point);
  add_input(json, point.loaded.reading);
  json["rows"] = point.geometry.rows;
  json["metrics"] = metrics_json(estimate.metrics, estimate.shown);
  json["spread"] = {{"trials", estimate.outcome.trials},
                    {"cycles_stddev", estimate.outcome.cycles_stddev},
                    {"cycles_min", estimate.outcome.cycles_range[0]},
                    {"cycles_max", estimate.outcome.cycles_range[1]}};
  json["activity"] = activity_counts(point.geometry.design, estimate.outcome);
  for (const ComponentShare& part : estimate.breakdown.components) {
    json["components"].push_back({{"name", part.name},
                                  {"area_mm2", part.area_mm2},
                                  {"power_mw", part.power_mw},
                                  {"leakage_mw", part.leakage_mw},
                                  {"dynamic_power_mw", part.power_mw - part.leakage_mw},
                                  {"check", check_json(part.check)}});
  }
  for (const DelayShare& step : estimate.breakdown.critical_path) {
    json["critical_path"].push_back({{"name", step.name}, {"delay_ns", step.delay_ns}});
  }
  json["checked"] = evidence_json(estimate.evidence);
  if (point.loaded.quantisation)
    json["quantisation"] = quantisation_json(*point.loaded.quantisation);
  if (point.config.device.has_errors())
    json["accuracy"] = accuracy_figures(estimate.outcome.accuracy, point.config.device);
  if (estimate.uncertainty)
    json["uncertainty"] = uncertainty_figures(*estimate.uncertainty, estimate.shown);
  if (!estimate.outputs.empty())
    json["output"] = output_rows(estimate.outputs, point.loaded.sorts.at(0));
  return json_text(json);
}

}  // namespace sortscape
