#include <fmt/format.h>
#include <fmt/ranges.h>

#include "config/config.hpp"
#include "data/number_text.hpp"
#include "report/estimate.hpp"
#include "report/json.hpp"
#include "report/notices.hpp"
#include "report/table.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kSensitivitiesShown = 6;

std::string percent_of(double part, double whole) {
  return fmt::format("{:.1f}%", 100 * part / whole);
}

std::string from_to(double low, double high) {
  return fmt::format("{} to {}", significant(low), significant(high));
}

/// What is known of how far a metric may be off.
std::string remark_on(const Estimate& estimate, Metric metric) {
  const auto confidence = [](const Interval& interval) {
    return "95%, over trials and device ranges: " + from_to(interval.low, interval.high);
  };
  const Accuracy& accuracy = estimate.outcome.accuracy;
  if (metric == Metric::MisplacedFraction) return confidence(accuracy.misplaced_fraction);
  if (metric == Metric::KendallTau) return confidence(accuracy.kendall_tau);
  if (metric == Metric::Recall) return confidence(accuracy.recall);
  if (metric == Metric::ExpectedBitErrors && !estimate.uncertainty)
    return sorts_correctly(estimate.metrics) ? "expected to sort correctly" : "expected to err";
  if (metric == Metric::Lifetime) return duration_text(estimate.metrics[metric]) + " at full rate";
  if (metric == Metric::ProgramTime && estimate.metrics[metric] > 0) {
    if (estimate.point.geometry.is_queue()) return "of the pushes; it is part of the figures above";
    return fmt::format("{:.3g} times the sort's latency, and not in the figures above",
                       estimate.metrics[metric] / estimate.metrics[Metric::Latency]);
  }
  if (metric == Metric::TotalLatency) return job_label(estimate.point.config);
  if (metric == Metric::Cycles && estimate.outcome.trials > 1) {
    return fmt::format("mean of {} trials; deviation {}, from {}", estimate.outcome.trials,
                       significant(estimate.outcome.cycles_stddev),
                       from_to(estimate.outcome.cycles_range[0], estimate.outcome.cycles_range[1]));
  }
  if (!estimate.uncertainty) return "";
  const Band& band = estimate.uncertainty->contenders.front().band;
  return band.low[metric] == band.high[metric]
             ? ""
             : "5-95%: " + from_to(band.low[metric], band.high[metric]);
}

std::string metrics_section(const Estimate& estimate) {
  std::vector<TableRow> rows;
  for (const Metric metric : estimate.shown) {
    rows.push_back({std::string(info(metric).label), significant(estimate.metrics[metric]),
                    std::string(info(metric).unit), remark_on(estimate, metric)});
  }
  return text_table(rows, "lrll");
}

std::string components_section(const Estimate& estimate) {
  std::vector<TableRow> rows{{"Component", "Area (mm²)", "", "Power (mW)", "", "of it, leakage"}};
  for (const ComponentShare& part : estimate.breakdown.components) {
    rows.push_back(
        {part.name, significant(part.area_mm2),
         percent_of(part.area_mm2, estimate.metrics[Metric::Area]), significant(part.power_mw),
         percent_of(part.power_mw, estimate.metrics[Metric::Power]), significant(part.leakage_mw)});
  }
  return text_table(rows, "lrrrrr");
}

std::string path_section(const Estimate& estimate) {
  const double period_ns = 1e3 / estimate.metrics[Metric::Frequency];
  std::vector<TableRow> rows{{"Critical path", "Delay (ns)", ""}};
  for (const DelayShare& step : estimate.breakdown.critical_path) {
    rows.push_back(
        {step.name, fmt::format("{:.3f}", step.delay_ns), percent_of(step.delay_ns, period_ns)});
  }
  rows.push_back({"period", fmt::format("{:.3f}", period_ns), ""});
  return text_table(rows, "lrr");
}

std::string evidence_section(const Evidence& evidence) {
  std::vector<std::string_view> parts;
  for (const Check check : evidence.checked)
    parts.push_back(kCheckNames.at(static_cast<int>(check)));
  std::string text =
      parts.empty()
          ? "\n  No part of this estimate was checked in this technology and at this size.\n"
          : fmt::format(
                "\n  Checked parts ({}) give {:.0f}% of the area, {:.0f}% of the energy and "
                "{:.0f}% of the period.\n",
                fmt::join(parts, ", "), 100 * evidence.area, 100 * evidence.energy,
                100 * evidence.period);
  for (const CheckGap& gap : evidence.unchecked) {
    text += fmt::format("  Unchecked {}: {}.\n", kCheckNames.at(static_cast<int>(gap.kind.check)),
                        gap_text(gap));
  }
  return text;
}

std::string output_section(const Numbers& numbers, const Output& output) {
  std::vector<TableRow> rows{{"Cycle", numbers.is_queue() ? "Push" : "Row", "Value"}};
  for (std::size_t i = 0; i < output.rows.size(); ++i) {
    rows.push_back({std::to_string(output.cycles[i]), std::to_string(output.rows[i]),
                    number_text(numbers.stored[output.rows[i]], numbers.format)});
  }
  return text_table(rows, "rrr");
}

}  // namespace

std::string sensitivity_text(const Uncertainty& uncertainty) {
  const std::string_view metric = info(uncertainty.metric).label;
  std::vector<TableRow> rows{
      {"Technology value", fmt::format("{} at its low end", metric), "at its high end"}};
  for (const Sensitivity& one : uncertainty.sensitivities) {
    if (rows.size() <= kSensitivitiesShown)
      rows.push_back({one.key, significant(one.at_low), significant(one.at_high)});
  }
  return text_table(rows, "lrr");
}

std::string estimate_text(const Estimate& estimate) {
  const Point& point = estimate.point;
  std::string text =
      fmt::format("{} on {}, technology {}\n{}\n{}\n{}\n{}", design_label(point.geometry.design),
                  workload_label(point.config.workload, point.geometry.rows), point.tech_file.name,
                  input_text(point.loaded.reading), metrics_section(estimate),
                  components_section(estimate), path_section(estimate));
  text += evidence_section(estimate.evidence);
  if (const auto& rounding = point.loaded.quantisation) {
    text += fmt::format("\n  Quantised with scale {}: largest error {}, root mean square {}\n",
                        significant(rounding->scale), significant(rounding->max_error),
                        significant(rounding->rms_error));
  }
  if (estimate.uncertainty) text += "\n" + sensitivity_text(*estimate.uncertainty);
  for (std::size_t sort = 0; sort < estimate.outputs.size(); ++sort) {
    text += "\n" + output_section(point.loaded.sorts[sort], estimate.outputs[sort]);
  }
  return text;
}

}  // namespace sortscape
