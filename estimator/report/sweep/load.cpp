// Reads report.json.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "report/sweep/parts.hpp"
#include "report/sweep/wording.hpp"
#include "report/sweep_report.hpp"

namespace sortscape {
namespace loading {
namespace {

using Json = nlohmann::json;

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

Notice stored_sentence(const Json& text) { return text.get<std::string>(); }

Metric metric_named(const Json& name) {
  const std::optional<Metric> metric = find_metric(name.get<std::string>());
  if (!metric) throw std::invalid_argument("unknown metric " + quote(name.get<std::string>()));
  return *metric;
}

class Reader {
 public:
  explicit Reader(const Json& root)
      : root_(root), metrics_(read_each(root.at("metrics"), metric_named)) {}

  SweepSummary summary() const {
    SweepSummary out{
        .title = root_.at("title"),
        .version = root_.at("version"),
        .metrics = metrics_,
        .rank_by = listed_metric(root_.at("rank_by")),
        .pareto =
            read_each(root_.at("pareto"), [&](const Json& name) { return listed_metric(name); }),
        .design_keys = root_.at("design_keys"),
        .swept_keys = root_.at("swept_keys"),
        .constraints = root_.at("constraints"),
        .points = root_.at("points"),
        .feasible = root_.at("feasible"),
        .equivalent = root_.at("equivalent"),
        .rejected = root_.at("rejected"),
        .group_count = root_.at("group_count"),
        .groups = read_each(root_.at("groups"), [&](const Json& in) { return group(in); }),
        .summaries = read_each(root_.at("summaries"), means)};
    if (root_.contains("maps")) out.maps = read_each(root_.at("maps"), map_from_json);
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

  SummaryPoint point(const Json& in) const {
    SummaryPoint out{.rank = in.at("rank"),
                     .on_front = in.at("on_front"),
                     .label = in.at("label"),
                     .settings = in.at("settings"),
                     .metrics = values(in.at("metrics")),
                     .breakdown = breakdown(in)};
    expect(out.settings.size() == root_.at("design_keys").size(), "a setting for each design key");
    if (root_.contains("display")) {
      const Json& families = root_.at("display").at("families");
      out.family = families.at(in.at("family").get<std::size_t>()).at("name");
    } else if (!out.settings.empty()) {  // the first setting is the sorter
      out.family = reading::readable(out.settings.front());
    }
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

  AssumedValue assumed_value(const Json& place) const {
    const Json& in = root_.at("soft_values").at(place.get<std::size_t>());
    return {in.at("key"), in.at("value"), in.at("kind"), in.at("source")};
  }

  static std::optional<Caution> caution_in(const Json& owner) {
    if (!owner.contains("caution")) return std::nullopt;
    const Json& in = owner.at("caution");
    return Caution{stored_sentence(in.at("why")), in.at("best_correct"), real(in.at("its_score"))};
  }

  static MeanRanking means(const Json& in) {
    const auto design = [](const Json& of) {
      return std::pair<std::string, double>(of.at(0), real(of.at(1)));
    };
    return {in.at("hardware"), in.at("technology"), in.at("workloads"),
            read_each(in.at("designs"), design), caution_in(in)};
  }

  SummaryGroup group(const Json& in) const {
    SummaryGroup out{
        .workload = in.at("workload"),
        .technology = in.at("technology"),
        .config = in.at("config"),
        .feasible = in.at("feasible"),
        .front_size = in.at("front_size"),
        .points = read_each(in.at("points"), [&](const Json& of) { return point(of); }),
        .limits = stored_sentence(in.at("limits")),
        .effects = read_each(in.at("effects"), [&](const Json& of) { return effect(of); }),
        .published = read_each(in.at("published"), published),
        .assumed_values =
            read_each(in.at("soft_values"), [&](const Json& of) { return assumed_value(of); }),
        .warnings = read_each(in.at("warnings"), stored_sentence),
        .caution = caution_in(in)};
    expect(!out.points.empty(), "at least one point in each group");
    if (in.contains("notes")) out.notes = read_each(in.at("notes"), stored_sentence);
    if (in.contains("lead")) out.lead = real(in.at("lead"));
    if (in.contains("uncertainty")) out.uncertainty = uncertainty(in.at("uncertainty"));
    return out;
  }

  const Json& root_;
  std::vector<Metric> metrics_;
};

}  // namespace
}  // namespace loading

SweepSummary parse_summary(std::string_view json, const std::string& file) {
  const auto damaged = [&](std::string_view cause) {
    // The library's messages start with a code in brackets, and may quote the file.
    if (cause.starts_with('[')) cause.remove_prefix(cause.find(' ') + 1);
    cause = cause.substr(0, cause.find("; last read"));
    return InputError({.file = file},
                      fmt::format("is damaged ({}); run the sweep again to remake it", cause));
  };
  try {
    const loading::Json root = loading::Json::parse(json);
    if (const int schema = root.at("schema"); schema != kReportSchema) {
      throw InputError({.file = file, .key = "schema"},
                       fmt::format("expected {}, found {}; a later release may have written it",
                                   kReportSchema, schema));
    }
    return loading::Reader(root).summary();
  } catch (const loading::Json::exception& error) {
    throw damaged(error.what());
  } catch (const std::invalid_argument& error) {
    throw damaged(error.what());
  }
}

}  // namespace sortscape
