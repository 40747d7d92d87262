#include "report/csv.hpp"

#include <fmt/compile.h>

#include <algorithm>

#include "io/parallel.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kRowsPerTask = 256;

void append_design(std::string& line, const Design& design) {
  line += sorter_of(design).about.name;
  for (const SlottedKey* key : all_design_keys())
    append_csv_value(line += ',', *key, key->of(design));
}

/// With the fewest digits that read back as the same number.
void append_figure(fmt::memory_buffer& line, double figure) {
  fmt::format_to(fmt::appender(line), FMT_COMPILE(",{}"), figure);
}

std::string csv_quoted(std::string_view text) {
  if (text.find_first_of(",\"\r\n") == std::string_view::npos) return std::string(text);
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + "\"";
}

/// A key has a column if it is swept, or in effect at the first or the last point.
std::vector<const Key*> group_columns(const Plan& plan) {
  const Config first = plan.config(0, 0);
  const Config last = plan.config(plan.workloads().size() - 1, plan.technologies().size() - 1);
  std::vector<const Key*> keys;
  for (const Key& key : config_keys()) {
    if (key.is_design() || key.role == Role::Analysis) continue;
    const bool in_effect = key.name != "workload.values" &&
                           !(key.in_effect(first).absent() && key.in_effect(last).absent());
    if (in_effect || plan.sweep().axis(key.name) != nullptr) keys.push_back(&key);
  }
  return keys;
}

/// Metrics that follow Recall get the last columns, so that all others keep their places.
std::vector<Metric> csv_metrics(const Plan& plan, bool appended) {
  std::vector<Metric> metrics = plan.sweep().metrics();
  std::erase_if(metrics, [&](Metric metric) { return (metric > Metric::Recall) != appended; });
  return metrics;
}

}  // namespace

std::string csv_text(std::string_view text) {
  const bool is_formula = text.find_first_of("=+-@\t\r") == 0;
  return csv_quoted((is_formula ? "'" : "") + std::string(text));
}

CsvWriter::CsvWriter(const Plan& plan, const std::filesystem::path& folder)
    : group_keys_(group_columns(plan)),
      metrics_(csv_metrics(plan, false)),
      appended_metrics_(csv_metrics(plan, true)),
      with_errors_(plan.sweep().has_errors()),
      results_(folder / "results.csv", DiskFile::Mode::Write),
      pareto_(folder / "pareto.csv", DiskFile::Mode::Write) {
  results_.append(header());
  pareto_.append(header());
}

std::string CsvWriter::header() const {
  std::string line = "rank,pareto,";
  for (const Key* key : group_keys_) line += key->name + ",";
  for (const Key& key : design_keys()) line += key.name + ",";
  line.pop_back();
  for (const Metric metric : metrics_) line += fmt::format(",{}", info(metric).name);
  line += ",cycles_stddev";
  for (const Metric metric : {Metric::MisplacedFraction, Metric::KendallTau, Metric::Recall}) {
    if (with_errors_) line += fmt::format(",{0}_low,{0}_high", info(metric).name);
  }
  for (const Metric metric : appended_metrics_) line += fmt::format(",{}", info(metric).name);
  return line + "\n";
}

CsvWriter::Lines CsvWriter::format(const GroupResults& results, const std::string& group_fields,
                                   std::span<const Placed> rows) const {
  Lines lines;
  fmt::memory_buffer line;
  std::string design;
  for (const Placed& row : rows) {
    const Result result = results.at(row.design);
    line.clear();
    if (row.rank > 0) fmt::format_to(fmt::appender(line), FMT_COMPILE("{}"), row.rank);
    fmt::format_to(fmt::appender(line), FMT_COMPILE(",{},{}"), row.on_front, group_fields);
    design.clear();
    append_design(design, result.geometry.design);
    line.append(design);
    for (const Metric metric : metrics_) append_figure(line, result.metrics[metric]);
    append_figure(line, result.outcome.cycles_stddev);
    if (with_errors_) {
      const Accuracy& accuracy = result.outcome.accuracy;
      for (const Interval& interval :
           {accuracy.misplaced_fraction, accuracy.kendall_tau, accuracy.recall}) {
        append_figure(line, interval.low);
        append_figure(line, interval.high);
      }
    }
    for (const Metric metric : appended_metrics_) {
      if (result.metrics.has(metric)) {
        append_figure(line, result.metrics[metric]);
      } else {
        line.push_back(',');
      }
    }
    line.push_back('\n');
    lines.all.append(line.data(), line.size());
    if (row.on_front) lines.front.append(line.data(), line.size());
  }
  return lines;
}

void CsvWriter::add(const GroupResults& results, std::span<const Placed> rows) {
  const Config config = results.plan().config(results.workload(), results.technology());
  std::string group_fields;
  for (const Key* key : group_keys_) {
    const Value value = key->in_effect(config);
    if (!value.absent())
      group_fields += value.as<std::string>() != nullptr ? csv_text(plain_text(value))
                                                         : csv_quoted(toml_text(value));
    group_fields += ',';
  }
  run_in_order([&]() -> Task {
    if (rows.empty()) return {};
    const auto some = rows.first(std::min(kRowsPerTask, rows.size()));
    rows = rows.subspan(some.size());
    return [&, some] {
      return [&, lines = format(results, group_fields, some)] {
        results_.append(lines.all);
        pareto_.append(lines.front);
      };
    };
  });
}

}  // namespace sortscape
