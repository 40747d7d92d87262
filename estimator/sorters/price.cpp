#include "sorters/price.hpp"

#include <algorithm>
#include <utility>

#include "sorters/errors.hpp"
#include "sorters/keys.hpp"

namespace sortscape {
namespace {

constexpr double kMm2PerUm2 = 1e-6;

double leakage_mw(const Cost& cost) { return cost.leakage_nw * 1e-6; }

/// fJ / ns is µW.
double dynamic_mw(const Cost& cost, double time_ns) { return cost.energy_fj / time_ns * 1e-3; }

template <Metric... kMembers>
constexpr MetricSet kSetOf = (... | (1ULL << static_cast<int>(kMembers)));

}  // namespace

SORTSCAPE_PER_POINT Quote price(const Geometry& geometry, const Activity& activity,
                                const Technology& technology) {
  Quote quote;
  if (sets_refused_key(geometry.design)) {
    quote.hardware.limit = &kRefusedKey;
  } else {
    const Sorter& sorter = sorter_of(geometry.design);
    quote.bill.used = sorter.about.components.size();
    sorter.price(geometry, activity, technology, quote);
    quote.bill.scale(technology.factor);
  }
  return quote;
}

std::vector<CircuitSizes> circuit_sizes(const Geometry& geometry, const Activity& activity) {
  const Sorter& sorter = sorter_of(geometry.design);
  std::vector<CircuitSizes> circuits = sorter.sizes(geometry, activity);
  circuits.front().kind.sorter = sorter.about.name;
  return circuits;
}

void add_rates(Metrics& m, double numbers) {
  using enum Metric;
  m[CyclesPerNumber] = m[Cycles] / numbers;
  m[Throughput] = numbers / m[Latency];
  m[AreaEfficiency] = m[Throughput] * 1e-3 / m[Area];
  m[EnergyEfficiency] = numbers / m[Energy];
  m[Fom] = m[Throughput] * m[AreaEfficiency] * m[EnergyEfficiency];
}

void add_total_fom(Metrics& m, double numbers) {
  using enum Metric;
  const double throughput = numbers / m[TotalLatency];
  m[TotalFom] = throughput * (throughput * 1e-3 / m[TotalArea]) * (numbers / m[TotalEnergy]);
}

Pricing::Pricing(const Geometry& geometry, const Outcome& outcome, const Technology& technology,
                 const DeviceOptions& device)
    : geometry_(geometry),
      outcome_(outcome),
      technology_(technology),
      device_(device),
      quote_(price(geometry, outcome.activity, technology)),
      total_(quote_.bill.total()) {
  using enum Metric;
  if (limit() != nullptr) return;
  const double period_ns = quote_.bill.period_ns();
  const auto trials = static_cast<double>(outcome.trials);
  const auto all_cycles = static_cast<double>(outcome.activity.cycles);
  Metrics& m = metrics_;
  m[Cycles] = all_cycles / trials;
  m[Frequency] = 1e3 / period_ns;
  m[Latency] = m[Cycles] * period_ns * 1e-3;
  m[Area] = total_.area_um2 * kMm2PerUm2;
  m[Leakage] = leakage_mw(total_);
  m[DynamicPower] = dynamic_mw(total_, all_cycles * period_ns);
  m[Power] = m[DynamicPower] + m[Leakage];
  m[Energy] = m[Power] * m[Latency];
  m[CellsPerNumber] = quote_.hardware.memory.cells_per_number;
  add_rates(m, static_cast<double>(outcome.activity.numbers) / trials);
}

void Pricing::add_job(Metrics& m, std::int64_t sorts_per_write) const {
  using enum Metric;
  const auto trials = static_cast<double>(outcome_.trials);
  const auto sorts = static_cast<double>(std::max<std::int64_t>(1, sorts_per_write));
  const JobCost job = price_job(geometry_, outcome_.activity, technology_, quote_, sorts);
  const double more_us = job.time_ns * 1e-3 / trials;
  // A sorter that keeps its numbers without power is off while it is written.
  const double waiting_nw = quote_.hardware.memory.non_volatile ? 0 : total_.leakage_nw;
  m[TotalLatency] = m[Latency] + more_us;
  m[TotalArea] = m[Area] + job.cost.area_um2 * kMm2PerUm2;
  m[TotalEnergy] = m[Energy] + 1e-6 * (job.cost.energy_fj / trials + waiting_nw * more_us +
                                       job.cost.leakage_nw * m[TotalLatency]);
  add_total_fom(m, static_cast<double>(outcome_.activity.numbers) / trials);
  m[ProgramTime] = quote_.loading.time_us / trials;
  m[ProgramEnergy] = quote_.loading.energy_nj / trials;
  if (sorts_per_write == 0) return;
  m[AmortizedLatency] = m[Latency] + m[ProgramTime] / sorts;
  m[AmortizedEnergy] = m[Energy] + m[ProgramEnergy] / sorts;
}

void Pricing::add_errors() {
  using enum Metric;
  Metrics& m = metrics_;
  const int bits = geometry_.format.bits;
  m[BitErrorRate] =
      device_.bit_error_rate
          ? *device_.bit_error_rate
          : StoredCells(geometry_, quote_.hardware.memory).wrong_bits(technology_) / bits;
  m[ExpectedBitErrors] = m[BitErrorRate] * bits *
                         static_cast<double>(outcome_.activity.rows_stored) /
                         static_cast<double>(outcome_.trials);
  m[MisplacedFraction] = outcome_.accuracy.misplaced_fraction.value;
  m[KendallTau] = outcome_.accuracy.kendall_tau.value;
  m[Recall] = outcome_.accuracy.recall.value;
}

const Metrics& Pricing::metrics(MetricSet wanted) {
  using enum Metric;
  constexpr MetricSet kOfJob = kSetOf<ProgramTime, ProgramEnergy, AmortizedLatency, AmortizedEnergy,
                                      TotalLatency, TotalEnergy, TotalArea, TotalFom>;
  constexpr MetricSet kOfErrors =
      kSetOf<BitErrorRate, ExpectedBitErrors, MisplacedFraction, KendallTau, Recall>;
  if ((wanted & kOfJob).any() && !std::exchange(has_job_, true))
    add_job(metrics_, device_.sorts_per_write);
  if ((wanted & kOfErrors).any() && !std::exchange(has_errors_, true)) add_errors();
  return metrics_;
}

bool Pricing::sorts_correctly() {
  return sortscape::sorts_correctly(metrics(kSetOf<Metric::ExpectedBitErrors>));
}

Metrics Pricing::with_sorts_per_write(std::int64_t sorts) const {
  Metrics other = metrics_;
  add_job(other, sorts);
  return other;
}

Breakdown Pricing::breakdown() const {
  const Bill& bill = quote_.bill;
  const double time_ns = static_cast<double>(outcome_.activity.cycles) * bill.period_ns();
  Breakdown breakdown;
  const Cost* cost = bill.parts.data();
  for (const Component& component : sorter_of(geometry_.design).about.components) {
    const ComponentShare share{std::string(component.name), cost->area_um2 * kMm2PerUm2,
                               dynamic_mw(*cost, time_ns) + leakage_mw(*cost), component.check,
                               leakage_mw(*cost)};
    if (share.area_mm2 > 0 || share.power_mw > 0) breakdown.components.push_back(share);
    ++cost;
  }
  for (const PathStep& step : bill.critical_path())
    breakdown.critical_path.push_back({step.name, step.delay_ns});
  return breakdown;
}

Metrics measure(const Geometry& geometry, const Outcome& outcome, const Technology& technology,
                const DeviceOptions& device) {
  return Pricing(geometry, outcome, technology, device).metrics();
}

}  // namespace sortscape
