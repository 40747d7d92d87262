#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace sortscape {

enum class Metric : std::uint8_t {
  Cycles,
  CyclesPerNumber,
  Frequency,
  Latency,
  Throughput,
  Area,
  Power,
  Energy,
  AreaEfficiency,
  EnergyEfficiency,
  Fom,
  CellsPerNumber,
  ProgramTime,
  ProgramEnergy,
  AmortizedLatency,
  AmortizedEnergy,
  BitErrorRate,
  MisplacedFraction,
  KendallTau,
  Recall,
  TotalLatency,
  TotalEnergy,
  TotalArea,
  TotalFom,
  ExpectedBitErrors,
  Leakage,
  DynamicPower,
  ProgramArea,
  BitsRead,
  Lifetime,  ///< infinite where nothing wears
};

/// What a config must ask for to have a metric.
enum class Needs : std::uint8_t { Nothing, SortsPerWrite, Errors };

struct MetricInfo {
  std::string_view name;
  std::string_view label;
  std::string_view unit;
  bool higher_is_better;
  std::string_view help;
  Needs needs = Needs::Nothing;
};

/// In the order of the enumerators.
inline constexpr std::array kMetrics{
    MetricInfo{"cycles", "Cycles", "", false, "of the sort, as a mean over the trials"},
    MetricInfo{"cycles_per_number", "Cycles per number", "", false, "over the numbers output"},
    MetricInfo{"frequency_mhz", "Clock", "MHz", true, "from the longest path"},
    MetricInfo{"latency_us", "Latency", "µs", false, "of the sort alone"},
    MetricInfo{"throughput_per_us", "Throughput", "numbers/µs", true,
               "numbers output, over that latency"},
    MetricInfo{"area_mm2", "Area", "mm²", false, "of the sorter and its memory"},
    MetricInfo{"power_mw", "Power", "mW", false, "while it sorts"},
    MetricInfo{"energy_nj", "Energy", "nJ", false, "of the sort alone"},
    MetricInfo{"area_efficiency", "Area efficiency", "numbers/ns/mm²", true,
               "throughput over area"},
    MetricInfo{"energy_efficiency", "Energy efficiency", "numbers/nJ", true,
               "numbers output, over energy"},
    MetricInfo{"fom", "FoM", "", true,
               "the figure of merit: throughput x area efficiency x energy efficiency"},
    MetricInfo{"cells_per_number", "Cells per number", "", false,
               "memory cells that one number takes"},
    MetricInfo{"program_time_us", "Programming time", "µs", false, "of writing the numbers"},
    MetricInfo{"program_energy_nj", "Programming energy", "nJ", false, "of writing the numbers"},
    MetricInfo{"amortized_latency_us", "Latency with programming", "µs", false,
               "the sort and its share of the writing", Needs::SortsPerWrite},
    MetricInfo{"amortized_energy_nj", "Energy with programming", "nJ", false,
               "the sort and its share of the writing", Needs::SortsPerWrite},
    MetricInfo{"bit_error_rate", "Bit error rate", "", false,
               "the share of stored bits that are misread", Needs::Errors},
    MetricInfo{"misplaced_fraction", "Misplaced fraction", "", false,
               "the share of output positions that hold another value than the true sort's",
               Needs::Errors},
    MetricInfo{"kendall_tau", "Kendall tau", "", true,
               "ordered less inverted pairs of outputs, over all pairs", Needs::Errors},
    MetricInfo{"recall", "Recall", "", true,
               "the share of outputs that belong among the true first ones", Needs::Errors},
    MetricInfo{"total_latency_us", "End-to-end latency", "µs", false,
               "of the sort and all that the job adds"},
    MetricInfo{"total_energy_nj", "End-to-end energy", "nJ", false,
               "of the sort and all that the job adds"},
    MetricInfo{"total_area_mm2", "End-to-end area", "mm²", false,
               "of the sorter and all that the job adds"},
    MetricInfo{"total_fom", "End-to-end FoM", "", true, "the FoM of those three"},
    MetricInfo{"expected_bit_errors", "Expected bit errors", "", false,
               "stored bits that are expected to be misread in one job"},
    MetricInfo{"leakage_mw", "Leakage power", "mW", false, "the static part of the power"},
    MetricInfo{"dynamic_power_mw", "Dynamic power", "mW", false,
               "the rest of the power, with the clock"},
    MetricInfo{"program_area_mm2", "Write supply area", "mm²", false,
               "the charge pump that writes memristors"},
    MetricInfo{"bits_read", "Bits read", "", false,
               "bits sensed in memories, and bits that a sort copies in"},
    MetricInfo{"lifetime_s", "Lifetime", "s", true,
               "until the most written cell wears out, at full rate; absent where nothing wears"},
};

constexpr const MetricInfo& info(Metric metric) { return kMetrics[static_cast<int>(metric)]; }

constexpr std::optional<Metric> find_metric(std::string_view name) {
  for (std::size_t i = 0; i < kMetrics.size(); ++i) {
    if (kMetrics[i].name == name) return static_cast<Metric>(i);
  }
  return std::nullopt;
}

/// For a metric of the sort's time or energy alone, the one that counts the whole job.
constexpr std::optional<Metric> end_to_end(Metric metric) {
  using enum Metric;
  if (metric == Fom || metric == AreaEfficiency) return TotalFom;
  if (metric == Latency || metric == Throughput) return TotalLatency;
  if (metric == Energy || metric == EnergyEfficiency) return TotalEnergy;
  return std::nullopt;
}

struct Metrics {
  std::array<double, kMetrics.size()> values{};

  double& operator[](Metric metric) { return values[static_cast<int>(metric)]; }
  double operator[](Metric metric) const { return values[static_cast<int>(metric)]; }
  bool has(Metric metric) const {
    return metric != Metric::Lifetime || std::isfinite((*this)[metric]);
  }
};

/// With no more expected bit errors than this, at least 99 sorts in 100 meet no error at all.
inline constexpr double kMostBitErrorsOfCorrectSort = 0.01;

/// Whether a design is expected to sort correctly.
inline bool sorts_correctly(const Metrics& metrics) {
  return metrics[Metric::ExpectedBitErrors] <= kMostBitErrorsOfCorrectSort;
}

/// The metrics that mean something under these options.
inline std::vector<Metric> metrics_of(bool with_sorts_per_write, bool with_errors) {
  std::vector<Metric> metrics;
  for (std::size_t i = 0; i < kMetrics.size(); ++i) {
    const Needs needs = kMetrics[i].needs;
    if (needs == Needs::Nothing || (needs == Needs::Errors ? with_errors : with_sorts_per_write)) {
      metrics.push_back(static_cast<Metric>(i));
    }
  }
  return metrics;
}

/// A metric turned so that less is better.
inline double as_cost(Metric metric, double value) {
  return info(metric).higher_is_better ? -value : value;
}

inline std::array<double, kMetrics.size()> as_costs(const std::vector<Metric>& objectives,
                                                    const Metrics& metrics) {
  std::array<double, kMetrics.size()> costs;  // the rest is left unset, to save time
  for (std::size_t i = 0; i < objectives.size(); ++i)
    costs[i] = as_cost(objectives[i], metrics[objectives[i]]);
  return costs;
}

}  // namespace sortscape
