// Writes report.json. Every later release must read schema 1: add fields, and change none.
#include <algorithm>
#include <functional>
#include <nlohmann/json.hpp>

#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"

namespace sortscape {
namespace storing {
namespace {

using Json = nlohmann::json;

/// What `convert` makes of each item, as a JSON array.
template <typename Items, typename Convert>
Json each(const Items& items, Convert convert) {
  Json::array_t list;
  list.reserve(items.size());
  for (const auto& item : items) list.emplace_back(std::invoke(convert, item));
  return list;
}

/// The place of `item` in `list`, which gains it if it is new.
std::size_t intern(Json& list, Json item) {
  const std::size_t place = std::find(list.begin(), list.end(), item) - list.begin();
  if (place == list.size()) list.push_back(std::move(item));
  return place;
}

Json name_of(Metric metric) { return info(metric).name; }

/// What many points or groups share is stored once, in a list that they index.
class Writer {
 public:
  explicit Writer(const Digest& digest) : digest_(digest) {}

  Json document() {
    Json out{{"schema", kReportSchema},
             {"title", digest_.title},
             {"version", digest_.version},
             {"metrics", each(digest_.metrics, name_of)},
             {"rank_by", name_of(digest_.rank_by)},
             {"pareto", each(digest_.pareto, name_of)},
             {"design_keys", digest_.design_keys},
             {"swept_keys", digest_.swept_keys},
             {"constraints", digest_.constraints},
             {"points", digest_.points},
             {"feasible", digest_.feasible},
             {"equivalent", digest_.equivalent},
             {"rejected", each(digest_.rejected, [](const auto& item) { return Json(item); })},
             {"group_count", digest_.group_count},
             {"summaries", each(digest_.summaries, summary)},
             {"display", display()}};
    out["groups"] = each(digest_.groups, [&](const DigestGroup& item) { return group(item); });
    out["layouts"] = std::move(layouts_);
    out["soft_values"] = std::move(soft_values_);
    return out;
  }

 private:
  /// Wording and colours for the page. They follow from the rest, and are not read back.
  Json display() const {
    const auto metric = [](Metric item) {
      return Json{{"title", reading::titled(item)},
                  {"label", info(item).label},
                  {"unit", info(item).unit},
                  {"higher_is_better", info(item).higher_is_better}};
    };
    const auto family = [](const reading::Family& item) {
      return Json{{"name", item.name}, {"colour", item.colour}, {"baseline", item.is_baseline()}};
    };
    const auto sentences = [&](const DigestGroup& item) {
      return Json{{"answer", reading::answer(digest_, item)},
                  {"coverage", reading::coverage(item)}};
    };
    return {{"metrics", each(digest_.metrics, metric)},
            {"plot_metrics", each(reading::plot_metrics(digest_), name_of)},
            {"table_metrics", each(reading::table_metrics(digest_), name_of)},
            {"families", each(reading::kFamilies, family)},
            {"groups", each(digest_.groups, sentences)},
            {"census", reading::census(digest_)}};
  }

  Json values(const Metrics& metrics) const {
    return each(digest_.metrics, [&](Metric metric) { return metrics[metric]; });
  }

  std::size_t layout(const Breakdown& breakdown) {
    const auto same_name = [](const auto& a, const auto& b) { return a.name == b.name; };
    const auto found = std::find_if(seen_.begin(), seen_.end(), [&](const Breakdown* seen) {
      return std::ranges::equal(seen->components, breakdown.components, same_name) &&
             std::ranges::equal(seen->critical_path, breakdown.critical_path, same_name);
    });
    if (found != seen_.end()) return found - seen_.begin();
    seen_.push_back(&breakdown);
    layouts_.push_back({{"components", each(breakdown.components, &ComponentShare::name)},
                        {"critical_path", each(breakdown.critical_path, &DelayShare::name)}});
    return seen_.size() - 1;
  }

  Json point(const DigestPoint& item) {
    Json out;
    out["rank"] = item.rank;
    out["on_front"] = item.on_front;
    out["label"] = item.label;
    out["family"] = reading::family_of(digest_, item);
    out["settings"] = item.settings;
    out["metrics"] = values(item.metrics);
    out["layout"] = layout(item.breakdown);
    out["area_mm2"] = each(item.breakdown.components, &ComponentShare::area_mm2);
    out["power_mw"] = each(item.breakdown.components, &ComponentShare::power_mw);
    out["delay_ns"] = each(item.breakdown.critical_path, &DelayShare::delay_ns);
    if (item.accuracy) {
      const auto interval = [](const Interval& of) {
        return Json::array_t{of.value, of.low, of.high};
      };
      Json& accuracy = out["accuracy"];
      accuracy["bit_error_rate"] = item.accuracy->bit_error_rate;
      accuracy["misplaced_fraction"] = interval(item.accuracy->misplaced_fraction);
      accuracy["kendall_tau"] = interval(item.accuracy->kendall_tau);
      accuracy["recall"] = interval(item.accuracy->recall);
      accuracy["cycles"] = interval(item.accuracy->cycles);
    }
    return out;
  }

  Json effect(const Effect& item) const {
    return {{"key", item.key},
            {"values", item.values},
            {"metrics", each(item.metrics, [&](const Metrics& at) { return values(at); })}};
  }

  Json uncertainty(const Uncertainty& item) const {
    const auto contender = [&](const Contender& of) {
      return Json{{"label", of.label},
                  {"nominal", values(of.nominal)},
                  {"low", values(of.band.low)},
                  {"high", values(of.band.high)},
                  {"first_share", of.first_share}};
    };
    const auto sensitivity = [](const Sensitivity& of) {
      return Json{{"key", of.key}, {"at_low", of.at_low}, {"at_high", of.at_high}};
    };
    return {{"samples", item.samples},
            {"metric", name_of(item.metric)},
            {"contenders", each(item.contenders, contender)},
            {"sensitivities", each(item.sensitivities, sensitivity)}};
  }

  static Json published(const PublishedPoint& item) {
    Json metrics = Json::object();
    for (const auto& [metric, value] : item.metrics)
      metrics[std::string(info(metric).name)] = value;
    return {{"label", item.label}, {"metrics", metrics}};
  }

  static Json soft_value(const SoftValue& item) {
    return {{"key", item.key}, {"value", item.value}, {"kind", item.kind}, {"source", item.source}};
  }

  static Json summary(const DigestSummary& item) {
    return {{"hardware", item.hardware},
            {"technology", item.technology},
            {"workloads", item.workloads},
            {"designs", each(item.designs, [](const auto& design) { return Json(design); })}};
  }

  Json group(const DigestGroup& item) {
    Json out{{"workload", item.workload},     {"technology", item.technology},
             {"config", item.config},         {"feasible", item.feasible},
             {"front_size", item.front_size}, {"limits", item.limits},
             {"warnings", item.warnings},     {"published", each(item.published, published)}};
    out["points"] = each(item.points, [&](const DigestPoint& of) { return point(of); });
    out["effects"] = each(item.effects, [&](const Effect& of) { return effect(of); });
    out["soft_values"] = each(item.soft_values, [&](const SoftValue& of) {
      return intern(soft_values_, soft_value(of));
    });
    if (item.lead) out["lead"] = *item.lead;
    if (item.uncertainty) out["uncertainty"] = uncertainty(*item.uncertainty);
    return out;
  }

  const Digest& digest_;
  std::vector<const Breakdown*> seen_;  ///< one for each of `layouts_`
  Json layouts_ = Json::array();
  Json soft_values_ = Json::array();
};

}  // namespace
}  // namespace storing

StoredDigest store_digest(const Digest& digest) {
  const storing::Json document = storing::Writer(digest).document();
  try {
    return {document.dump()};
  } catch (const storing::Json::type_error&) {
    return {document.dump(-1, ' ', false, storing::Json::error_handler_t::replace), false};
  }
}

}  // namespace sortscape
