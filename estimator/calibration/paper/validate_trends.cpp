// The paper's trends, each turned into comparisons that can fail. None is fitted.
#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "calibration/paper/validate.hpp"

namespace sortscape {
namespace {

using enum Metric;

/// One metric over a few labelled designs or data sets.
struct TrendSeries {
  std::vector<std::string> labels{};
  std::vector<double> values{};

  void add(const std::string& label, double value) {
    labels.push_back(label);
    values.push_back(value);
  }

  TrendFinding finding(const std::string& claim, bool holds) const {
    std::string text;
    for (std::size_t i = 0; i < values.size(); ++i) {
      text += fmt::format(fmt::runtime(values[i] < 1000 ? "{}{}: {:.4g}" : "{}{}: {:.0f}"),
                          i == 0 ? "" : ", ", labels[i], values[i]);
    }
    return {claim, text, holds};
  }

  template <typename Step>
  TrendFinding each_step(const std::string& claim, Step step) const {
    return finding(
        claim, std::adjacent_find(values.begin(), values.end(), std::not_fn(step)) == values.end());
  }
  TrendFinding rises(const std::string& claim) const { return each_step(claim, std::less{}); }
  TrendFinding falls(const std::string& claim) const { return each_step(claim, std::greater{}); }

  TrendFinding peaks_at(const std::string& label, const std::string& claim) const {
    return finding(
        claim, labels[std::max_element(values.begin(), values.end()) - values.begin()] == label);
  }
};

/// A whole-number member of TnsDesign, and the values to give it.
struct TrendAxis {
  const char* name;
  int TnsDesign::*member;
  std::vector<int> values;
};

const PaperData kEightBitData{.bits = 8, .count = 256};
const TrendAxis kDepthAxis{"k", &TnsDesign::k, {1, 2, 4, 8}};
const TrendAxis kBankAxis{"banks", &TnsDesign::banks, {1, 2, 8, 32}};

TrendSeries along(PaperBench& bench, Metric metric, TnsDesign design, const TrendAxis& axis,
                  const PaperData& data = {}) {
  TrendSeries series;
  for (const int value : axis.values) {
    design.*axis.member = value;
    series.add(fmt::format("{}={}", axis.name, value), bench.run(design, data)[metric]);
  }
  return series;
}

TrendSeries along_rows(PaperBench& bench, Metric metric) {
  TrendSeries series;
  for (const int count : {64, 256, 1024})
    series.add(fmt::format("N={}", count), bench.run(kPaperBasic, {.count = count})[metric]);
  return series;
}

/// Throughput with the key cut after a quarter, a half and three quarters of its bits.
TrendSeries along_cuts(PaperBench& bench, int k, const PaperData& data) {
  TrendSeries series;
  for (int upper = data.bits / 4; upper < data.bits; upper += data.bits / 4) {
    const int lower = data.bits - upper;
    series.add(fmt::format("{}+{}", upper, lower),
               bench.run({.k = k, .slices = {upper, lower}}, data)[Throughput]);
  }
  return series;
}

TrendFinding ratio_within(const std::string& claim, double ratio, double low, double high) {
  return {fmt::format("{} ({} to {} x)", claim, low, high), fmt::format("{:.3g} x", ratio),
          ratio >= low && ratio <= high};
}

PaperTrend depth_trend(PaperBench& bench) {
  return {"Basic TNS against k and N",
          {along(bench, CyclesPerNumber, {}, kDepthAxis).falls("cycles fall with k"),
           along(bench, Frequency, {}, kDepthAxis).falls("clock falls with k"),
           along_rows(bench, Frequency).falls("clock falls with N")}};
}

PaperTrend clustered_trend(PaperBench& bench) {
  PaperTrend trend{"Clustered data needs a higher k", {}};
  for (const int k : {1, 2, 4}) {
    TrendSeries cycles;
    for (const char* data : {"random", "clustered"})
      cycles.add(data, bench.run({.k = k}, {.distribution = data})[CyclesPerNumber]);
    trend.findings.push_back(cycles.rises(fmt::format("more cycles at k={}", k)));
  }
  return trend;
}

PaperTrend efficiency_trend(PaperBench& bench) {
  const TrendAxis large_k{"k", &TnsDesign::k, {4, 8, 16}};
  return {
      "Efficiency of basic TNS",
      {along_rows(bench, AreaEfficiency).falls("area efficiency falls with N"),
       along_rows(bench, EnergyEfficiency).falls("energy efficiency falls with N"),
       along(bench, AreaEfficiency, {}, large_k).falls("area efficiency falls with large k"),
       along(bench, EnergyEfficiency, {}, large_k).falls("energy efficiency falls with large k")}};
}

PaperTrend bank_clock_trend(PaperBench& bench) {
  TrendSeries cycles;
  for (const int banks : kBankAxis.values) {
    cycles.add(fmt::format("banks={}", banks),
               PaperBench::stepped_cycles({.k = kPaperMultiBank.k, .banks = banks}));
  }
  const TrendSeries ends =
      along(bench, Frequency, kPaperMultiBank, {"banks", &TnsDesign::banks, {1, 2, 32, 64}});
  const std::vector<double>& mhz = ends.values;
  return {"Banks and the clock",
          {cycles.each_step("cycles stay the same", std::equal_to{}),
           along(bench, Frequency, kPaperMultiBank, kBankAxis).rises("clock rises"),
           ends.finding("32 to 64 gains less than 1 to 2", mhz[3] - mhz[2] < mhz[1] - mhz[0])}};
}

PaperTrend bank_efficiency_trend(PaperBench& bench) {
  return {"Banks and efficiency (256 x 8 bit)",
          {along(bench, AreaEfficiency, kPaperBasic, kBankAxis, kEightBitData)
               .peaks_at("banks=2", "2 banks have the best area efficiency"),
           along(bench, EnergyEfficiency, kPaperBasic, kBankAxis, kEightBitData)
               .peaks_at("banks=1", "1 bank has the best energy efficiency")}};
}

PaperTrend narrow_slice_trend(PaperBench& bench) {
  const TrendSeries cuts = along_cuts(bench, kPaperBasic.k, kEightBitData);
  const double gain = cuts.values.back() / bench.run(kPaperBasic, kEightBitData)[Throughput];
  return {"Slices of 8 bits (256 numbers)",
          {cuts.peaks_at("6+2", "6+2 is fastest"),
           ratio_within("nearly twice basic TNS", gain, 1.6, 2.2)}};
}

PaperTrend wide_slice_trend(PaperBench& bench) {
  const auto fastest = [&](const char* cut, const char* data) {
    return along_cuts(bench, kPaperBitSlice.k, {.distribution = data})
        .peaks_at(cut, fmt::format("{} is fastest on {} data", cut, data));
  };
  return {"Slices of 32 bits",
          {fastest("8+24", "random"), fastest("8+24", "normal"), fastest("24+8", "clustered")}};
}

PaperTrend slice_depth_trend(PaperBench& bench) {
  const auto gain = [&](const Slices& slices) {
    return bench.run({.k = 4, .slices = slices})[Throughput] /
           bench.run({.k = 1, .slices = slices})[Throughput];
  };
  const TrendSeries gains{{"no slices", "8+24"}, {gain({}), gain({8, 24})}};
  return {"k matters less with slices", {gains.falls("smaller speed-up from k=1 to k=4")}};
}

PaperTrend fifo_trend(PaperBench& bench) {
  const double ratio = bench.run(kPaperBitSlice)[EnergyEfficiency] /
                       bench.run({.k = kPaperBitSlice.k})[EnergyEfficiency];
  return {"FIFOs that never wait", {ratio_within("far lower energy efficiency", ratio, 0, 0.5)}};
}

PaperTrend digit_trend(PaperBench& bench) {
  const TrendAxis widths{"b", &TnsDesign::bits_per_digit, {1, 2, 4}};
  return {"Wider digits",
          {along(bench, Frequency, kPaperMultiLevel, widths).falls("clock falls"),
           along(bench, Throughput, kPaperMultiLevel, widths).rises("throughput rises")}};
}

PaperTrend redundancy_trend(PaperBench& bench) {
  const TrendAxis depths{"k", &TnsDesign::k, {1, 2, 4}};
  const TnsDesign ideal{.bits_per_digit = 4, .lifo_policy = LifoPolicy::Ideal};
  return {"Redundant cycles at b=4",
          {along(bench, CyclesPerNumber, kPaperMultiLevel, depths).rises("cycles rise with k"),
           along(bench, CyclesPerNumber, ideal, depths)
               .each_step("but not under the ideal policy", std::greater_equal{})}};
}

PaperTrend ranking_trend(PaperBench& bench) {
  const auto best = [&](const char* winner, Metric metric, const char* what) {
    const TrendSeries designs{
        {"basic", "multi-bank", "bit-slice", "multi-level"},
        {bench.run(kPaperBasic)[metric], bench.run(kPaperMultiBank)[metric],
         bench.run(kPaperBitSlice)[metric], bench.run(kPaperMultiLevel)[metric]}};
    return designs.peaks_at(winner, fmt::format("{} leads in {}", winner, what));
  };
  return {"The best of the paper's designs",
          {best("bit-slice", Throughput, "throughput"),
           best("multi-level", AreaEfficiency, "area efficiency"),
           best("multi-level", EnergyEfficiency, "energy efficiency"),
           best("multi-level", Fom, "FoM")}};
}

}  // namespace

std::vector<PaperTrend> paper_trends(PaperBench& bench) {
  return {depth_trend(bench),      clustered_trend(bench),       efficiency_trend(bench),
          bank_clock_trend(bench), bank_efficiency_trend(bench), narrow_slice_trend(bench),
          wide_slice_trend(bench), slice_depth_trend(bench),     fifo_trend(bench),
          digit_trend(bench),      redundancy_trend(bench),      ranking_trend(bench)};
}

}  // namespace sortscape
