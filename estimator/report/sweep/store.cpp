// Writes report.json. Every later release must read schema 1: add fields, and change none.
#include <fmt/compile.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <nlohmann/json.hpp>

#include "report/notices.hpp"
#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"
#include "report/sweep/verdict.hpp"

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

/// What many points or groups share is stored once, in a list that they index. The points, which
/// are nearly all of the file, go straight to text: a tree of them takes three times as long.
class Writer {
 public:
  explicit Writer(const SweepSummary& summary) : summary_(summary) {}

  StoredSummary document() && {
    std::size_t points = 0;
    for (const SummaryGroup& item : summary_.groups) points += item.points.size();
    text_.reserve(1500 * points);
    text_ += fmt::format(R"({{"schema":{})", kReportSchema);
    put_list("groups", summary_.groups, [&](const SummaryGroup& item) { put_group(item); });
    put_members_and_close(sweep());
    return {std::move(text_), exact_};
  }

 private:
  std::string dump(const Json& json) {
    try {
      return json.dump();
    } catch (const Json::type_error&) {
      exact_ = false;
      return json.dump(-1, ' ', false, Json::error_handler_t::replace);
    }
  }

  void put_members_and_close(const Json& object) { text_.append(",").append(dump(object), 1); }

  void put_number(double value) {
    std::array<char, 32> digits{};
    if (std::isfinite(value)) {
      text_.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{}"), value + 0.0));
    } else {
      text_ += "null";
    }
  }

  /// Adds a member to the open object, which has one already.
  template <typename Items, typename Put>
  void put_list(std::string_view key, const Items& items, Put put) {
    text_.append(",\"").append(key).append("\":[");
    for (const auto& item : items) {
      if (text_.back() != '[') text_ += ',';
      put(item);
    }
    text_ += ']';
  }

  template <typename Items, typename Get>
  void put_numbers(std::string_view key, const Items& items, Get get) {
    put_list(key, items, [&](const auto& item) { put_number(std::invoke(get, item)); });
  }

  Json sweep() const {
    return {{"title", summary_.title},
            {"version", summary_.version},
            {"metrics", each(summary_.metrics, name_of)},
            {"rank_by", name_of(summary_.rank_by)},
            {"pareto", each(summary_.pareto, name_of)},
            {"design_keys", summary_.design_keys},
            {"swept_keys", summary_.swept_keys},
            {"constraints", summary_.constraints},
            {"points", summary_.points},
            {"feasible", summary_.feasible},
            {"equivalent", summary_.equivalent},
            {"rejected", each(summary_.rejected, [](const auto& item) { return Json(item); })},
            {"group_count", summary_.group_count},
            {"summaries", each(summary_.summaries, means)},
            {"maps", each(summary_.maps, map_json)},
            {"layouts", layouts_},
            {"soft_values", assumed_values_},
            {"display", display()}};
  }

  /// Wording and colours for the page. Only the names of the families are read back.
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
    const auto caution_words = [&](const auto& item) {
      return item.caution ? caution_text(*item.caution, summary_.rank_by) : "";
    };
    const auto sentences = [&](const SummaryGroup& item) {
      return Json{{"answer", reading::answer(summary_, item)},
                  {"coverage", reading::coverage(item)},
                  {"caution", caution_words(item)}};
    };
    const WinnerMap* map = searched_map(summary_);
    return {{"metrics", each(summary_.metrics, metric)},
            {"plot_metrics", each(reading::plot_metrics(summary_), name_of)},
            {"table_metrics", each(reading::table_metrics(summary_), name_of)},
            {"families", each(reading::families(), family)},
            {"groups", each(summary_.groups, sentences)},
            {"summary_cautions", each(summary_.summaries, caution_words)},
            {"census", reading::census(summary_)},
            {"verdict", map != nullptr ? verdict_sentences(*map) : std::vector<std::string>{}}};
  }

  Json values(const Metrics& metrics) const {
    return each(summary_.metrics, [&](Metric metric) { return metrics[metric]; });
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

  void put_accuracy(const Accuracy& item) {
    const auto put_interval = [&](std::string_view key, const Interval& of) {
      put_numbers(key, std::array{of.value, of.low, of.high}, std::identity());
    };
    text_ += R"(,"accuracy":{"bit_error_rate":)";
    put_number(item.bit_error_rate);
    put_interval("misplaced_fraction", item.misplaced_fraction);
    put_interval("kendall_tau", item.kendall_tau);
    put_interval("recall", item.recall);
    put_interval("cycles", item.cycles);
    text_ += '}';
  }

  void put_point(const SummaryPoint& item) {
    text_ +=
        fmt::format(R"({{"rank":{},"on_front":{},"label":{},"family":{},"settings":{},"layout":{})",
                    item.rank, item.on_front, dump(item.label), reading::family_of(item),
                    dump(item.settings), layout(item.breakdown));
    put_numbers("metrics", summary_.metrics, [&](Metric metric) { return item.metrics[metric]; });
    put_numbers("area_mm2", item.breakdown.components, &ComponentShare::area_mm2);
    put_numbers("power_mw", item.breakdown.components, &ComponentShare::power_mw);
    put_numbers("delay_ns", item.breakdown.critical_path, &DelayShare::delay_ns);
    if (item.accuracy) put_accuracy(*item.accuracy);
    text_ += '}';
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

  static Json assumed_value(const AssumedValue& item) {
    return {{"key", item.key}, {"value", item.value}, {"kind", item.kind}, {"source", item.source}};
  }

  static Json caution(const Caution& item) {
    return {{"why", sentence(item.why)},
            {"best_correct", item.best_correct},
            {"its_score", item.its_score}};
  }

  static Json means(const MeanRanking& item) {
    Json out{{"hardware", item.hardware},
             {"technology", item.technology},
             {"workloads", item.workloads},
             {"designs", each(item.designs, [](const auto& design) { return Json(design); })}};
    if (item.caution) out["caution"] = caution(*item.caution);
    return out;
  }

  void put_group(const SummaryGroup& item) {
    text_ += R"({"workload":)" + dump(item.workload);
    put_list("points", item.points, [&](const SummaryPoint& of) { put_point(of); });
    Json out{{"technology", item.technology},
             {"config", item.config},
             {"feasible", item.feasible},
             {"front_size", item.front_size},
             {"limits", sentence(item.limits)},
             {"warnings", sentences(item.warnings)},
             {"published", each(item.published, published)}};
    out["effects"] = each(item.effects, [&](const Effect& of) { return effect(of); });
    out["soft_values"] = each(item.assumed_values, [&](const AssumedValue& of) {
      return intern(assumed_values_, assumed_value(of));
    });
    if (item.caution) out["caution"] = caution(*item.caution);
    if (!item.notes.empty()) out["notes"] = sentences(item.notes);
    if (item.lead) out["lead"] = *item.lead;
    if (item.uncertainty) out["uncertainty"] = uncertainty(*item.uncertainty);
    put_members_and_close(out);
  }

  const SweepSummary& summary_;
  std::string text_;
  bool exact_ = true;
  std::vector<const Breakdown*> seen_;  ///< one for each of `layouts_`
  Json layouts_ = Json::array();
  Json assumed_values_ = Json::array();
};

}  // namespace
}  // namespace storing

StoredSummary store_summary(const SweepSummary& summary) {
  return storing::Writer(summary).document();
}

}  // namespace sortscape
