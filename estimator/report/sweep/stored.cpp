// report.json, both ways. Every later release must read schema 1: add fields, and change none.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "report/sweep/parts.hpp"
#include "report/sweep/reading.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace stored {
namespace {

using Json = nlohmann::json;

constexpr int kSchema = 1;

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
    Json out{{"schema", kSchema},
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

void expect(bool holds, const char* what) {
  if (!holds) throw std::invalid_argument(fmt::format("expected {}", what));
}

/// What `convert` makes of each item of a JSON array.
template <typename Convert>
auto read_each(const Json& list, Convert convert) {
  std::vector<decltype(convert(list))> items;
  for (const Json& item : list.get_ref<const Json::array_t&>()) items.push_back(convert(item));
  return items;
}

/// JSON has null for what is not finite.
double real(const Json& value) { return value.is_null() ? NAN : value.get<double>(); }

Metric metric_named(const Json& name) {
  const std::optional<Metric> metric = find_metric(name.get<std::string>());
  if (!metric) throw std::invalid_argument("unknown metric " + quote(name.get<std::string>()));
  return *metric;
}

class Reader {
 public:
  explicit Reader(const Json& root)
      : root_(root), metrics_(read_each(root.at("metrics"), metric_named)) {}

  Digest digest() const {
    Digest out{.title = root_.at("title"),
               .version = root_.at("version"),
               .metrics = metrics_,
               .rank_by = listed_metric(root_.at("rank_by")),
               .pareto = read_each(root_.at("pareto"),
                                   [&](const Json& name) { return listed_metric(name); }),
               .design_keys = root_.at("design_keys"),
               .swept_keys = root_.at("swept_keys"),
               .constraints = root_.at("constraints"),
               .points = root_.at("points"),
               .feasible = root_.at("feasible"),
               .equivalent = root_.at("equivalent"),
               .rejected = root_.at("rejected"),
               .group_count = root_.at("group_count"),
               .groups = read_each(root_.at("groups"), [&](const Json& in) { return group(in); }),
               .summaries = read_each(root_.at("summaries"), summary)};
    expect(!out.groups.empty(), "at least one group");
    return out;
  }

 private:
  Metric listed_metric(const Json& name) const {
    const Metric metric = metric_named(name);
    expect(std::ranges::count(metrics_, metric) > 0, "only metrics that \"metrics\" lists");
    return metric;
  }

  Metrics values(const Json& in) const {
    expect(in.size() == metrics_.size(), "a value for each metric");
    Metrics out;
    for (std::size_t i = 0; i < metrics_.size(); ++i) out[metrics_[i]] = real(in.at(i));
    return out;
  }

  Breakdown breakdown(const Json& in) const {
    const Json& layout = root_.at("layouts").at(in.at("layout").get<std::size_t>());
    Breakdown out;
    for (const Json& name : layout.at("components")) {
      const std::size_t i = out.components.size();
      out.components.push_back(
          {name, real(in.at("area_mm2").at(i)), real(in.at("power_mw").at(i))});
    }
    for (const Json& name : layout.at("critical_path")) {
      out.critical_path.push_back({name, real(in.at("delay_ns").at(out.critical_path.size()))});
    }
    return out;
  }

  static Accuracy accuracy(const Json& in) {
    const auto interval = [&](const char* name) {
      return Interval{real(in.at(name).at(0)), real(in.at(name).at(1)), real(in.at(name).at(2))};
    };
    return {real(in.at("bit_error_rate")), interval("misplaced_fraction"), interval("kendall_tau"),
            interval("recall"), interval("cycles")};
  }

  DigestPoint point(const Json& in) const {
    DigestPoint out{.rank = in.at("rank"),
                    .on_front = in.at("on_front"),
                    .label = in.at("label"),
                    .settings = in.at("settings"),
                    .metrics = values(in.at("metrics")),
                    .breakdown = breakdown(in)};
    expect(out.settings.size() == root_.at("design_keys").size(), "a setting for each design key");
    if (in.contains("accuracy")) out.accuracy = accuracy(in.at("accuracy"));
    return out;
  }

  Effect effect(const Json& in) const {
    Effect out{.key = in.at("key"),
               .values = in.at("values"),
               .metrics = read_each(in.at("metrics"), [&](const Json& at) { return values(at); })};
    expect(out.values.size() == out.metrics.size(), "metrics for each value of an effect");
    return out;
  }

  Uncertainty uncertainty(const Json& in) const {
    const auto contender = [&](const Json& of) {
      return Contender{of.at("label"),
                       values(of.at("nominal")),
                       {values(of.at("low")), values(of.at("high"))},
                       real(of.at("first_share"))};
    };
    const auto sensitivity = [](const Json& of) {
      return Sensitivity{of.at("key"), real(of.at("at_low")), real(of.at("at_high"))};
    };
    return {in.at("samples"), listed_metric(in.at("metric")),
            read_each(in.at("contenders"), contender),
            read_each(in.at("sensitivities"), sensitivity)};
  }

  static PublishedPoint published(const Json& in) {
    PublishedPoint out{.label = in.at("label")};
    for (const auto& item : in.at("metrics").items()) {
      out.metrics.emplace_back(metric_named(item.key()), real(item.value()));
    }
    return out;
  }

  SoftValue soft_value(const Json& place) const {
    const Json& in = root_.at("soft_values").at(place.get<std::size_t>());
    return {in.at("key"), in.at("value"), in.at("kind"), in.at("source")};
  }

  static DigestSummary summary(const Json& in) {
    const auto design = [](const Json& of) {
      return std::pair<std::string, double>(of.at(0), real(of.at(1)));
    };
    return {in.at("hardware"), in.at("technology"), in.at("workloads"),
            read_each(in.at("designs"), design)};
  }

  DigestGroup group(const Json& in) const {
    DigestGroup out{
        .workload = in.at("workload"),
        .technology = in.at("technology"),
        .config = in.at("config"),
        .feasible = in.at("feasible"),
        .front_size = in.at("front_size"),
        .points = read_each(in.at("points"), [&](const Json& of) { return point(of); }),
        .limits = in.at("limits"),
        .effects = read_each(in.at("effects"), [&](const Json& of) { return effect(of); }),
        .published = read_each(in.at("published"), published),
        .soft_values =
            read_each(in.at("soft_values"), [&](const Json& of) { return soft_value(of); }),
        .warnings = in.at("warnings")};
    expect(!out.points.empty(), "at least one point in each group");
    if (in.contains("lead")) out.lead = real(in.at("lead"));
    if (in.contains("uncertainty")) out.uncertainty = uncertainty(in.at("uncertainty"));
    return out;
  }

  const Json& root_;
  std::vector<Metric> metrics_;
};

}  // namespace
}  // namespace stored

StoredDigest store_digest(const Digest& digest) {
  const stored::Json document = stored::Writer(digest).document();
  try {
    return {document.dump()};
  } catch (const stored::Json::type_error&) {
    return {document.dump(-1, ' ', false, stored::Json::error_handler_t::replace), false};
  }
}

Digest parse_digest(std::string_view json, const std::string& file) {
  const auto damaged = [&](std::string_view cause) {
    // The library's messages start with a code in brackets, and may quote the file.
    if (cause.starts_with('[')) cause.remove_prefix(cause.find(' ') + 1);
    cause = cause.substr(0, cause.find("; last read"));
    return InputError({.file = file},
                      fmt::format("is damaged ({}); run the sweep again to remake it", cause));
  };
  try {
    const stored::Json root = stored::Json::parse(json);
    if (const int schema = root.at("schema"); schema != stored::kSchema) {
      throw InputError({.file = file, .key = "schema"},
                       fmt::format("expected {}, found {}; a later release may have written it",
                                   stored::kSchema, schema));
    }
    return stored::Reader(root).digest();
  } catch (const stored::Json::exception& error) {
    throw damaged(error.what());
  } catch (const std::invalid_argument& error) {
    throw damaged(error.what());
  }
}

}  // namespace sortscape
