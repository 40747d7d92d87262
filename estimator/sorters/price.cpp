#include "sorters/price.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "sorters/errors.hpp"
#include "sorters/keys.hpp"
#include "sorters/shared_keys.hpp"

namespace sortscape {
namespace {

constexpr double kMm2PerUm2 = 1e-6;

double leakage_mw(const Cost& cost) { return cost.leakage_nw * 1e-6; }

/// fJ / ns is µW.
double dynamic_mw(const Cost& cost, double time_ns) { return cost.energy_fj / time_ns * 1e-3; }

template <Metric... kMembers>
constexpr MetricSet kSetOf = (... | (1ULL << static_cast<int>(kMembers)));

/// A queue's writes lie between its pops. Each has a cycle, and the clock stops until it is done.
[[gnu::noinline]] void add_writes(const Geometry& geometry, const Activity& activity,
                                  const Technology& tech, Quote& quote) {
  if (quote.hardware.limit != nullptr || quote.hardware.io.streams) return;
  const Programming writes = whole_loading(geometry, activity, tech, quote);
  quote.bill[quote.loading_part] += {writes.supply_um2, 0, writes.energy_nj * 1e6};
  quote.waiting_ns =
      std::max(0.0, writes.time_us * 1e3 -
                        static_cast<double>(activity.rows_stored) * quote.bill.period_ns());
}

/// Puts switches on the quote's idle parts, and takes off the leakage that they save.
[[gnu::noinline]] void gate_idle_parts(const Activity& activity, const Technology& tech,
                                       Quote& quote) {
  Bill& bill = quote.bill;
  if (std::ranges::all_of(quote.idle, [](const IdleParts& idle) { return idle.parts == 0; }))
    return;
  bill.scale({.delay = 1 + tech.gating.delay});
  const double cycles = static_cast<double>(activity.cycles) + quote.waiting_ns / bill.period_ns();
  for (const IdleParts& idle : quote.idle) {
    if (idle.parts == 0) continue;
    const auto is_gated = [&](std::size_t part) { return (idle.parts >> part & 1) != 0; };
    Cost cost;
    for (std::size_t part = 0; part < bill.used; ++part) {
      if (is_gated(part)) cost += bill[part];
    }
    const GatedBlocks gated = gate_power(idle.blocks, cost, cycles, bill.period_ns(), tech);
    for (std::size_t part = 0; part < bill.used && cost.leakage_nw > 0; ++part) {
      if (is_gated(part)) bill[part].leakage_nw *= gated.leakage_nw / cost.leakage_nw;
    }
    bill[bill.used - 1] += gated.switches;
    quote.waiting_ns += gated.waiting_ns;
    quote.saved_in_loading_nw += gated.leakage_nw - gated.loading_nw;
    quote.waking = {tech.gating.wake_ns * 1e-3, quote.waking.energy_nj + gated.rewake_fj * 1e-6};
  }
}

}  // namespace

SORTSCAPE_PER_POINT Quote price(const Geometry& geometry, const Activity& activity,
                                const Technology& technology, BillMemo* memo) {
  Quote quote;
  quote.memo = memo;
  quote.hardware.limit = refusal_of(geometry);
  if (quote.hardware.limit == nullptr) {
    const Sorter& sorter = sorter_of(geometry.design);
    quote.bill.used = sorter.about.components.size();
    sorter.price(geometry, activity, technology, quote);
    if (technology.factor.any()) quote.bill.scale(technology.factor);
    if (geometry.is_queue()) add_writes(geometry, activity, technology, quote);
    static const SlottedKey& gating = design_key_named("power_gating");
    if (gating.of(geometry.design) != 0) gate_idle_parts(activity, technology, quote);
  }
  return quote;
}

std::vector<CircuitSizes> circuit_sizes(const Geometry& geometry, const Activity& activity) {
  const Sorter& sorter = sorter_of(geometry.design);
  std::vector<CircuitSizes> circuits = sorter.sizes(geometry, activity);
  if (geometry.is_queue()) circuits.front().kind.with.emplace_back("pushes and pops");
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
                 const DeviceOptions& device, BillMemo* memo)
    : geometry_(geometry),
      outcome_(outcome),
      technology_(technology),
      device_(device),
      quote_(price(geometry, outcome.activity, technology, memo)),
      total_(quote_.bill.total()) {
  using enum Metric;
  if (limit() != nullptr) return;
  const double period_ns = quote_.bill.period_ns();
  const auto trials = static_cast<double>(outcome.trials);
  const auto all_cycles = static_cast<double>(outcome.activity.cycles);
  const double time_ns = all_cycles * period_ns + quote_.waiting_ns;
  Metrics& m = metrics_;
  m[Cycles] = all_cycles / trials;
  m[Frequency] = 1e3 / period_ns;
  m[Latency] = (m[Cycles] * period_ns + quote_.waiting_ns / trials) * 1e-3;
  m[Area] = total_.area_um2 * kMm2PerUm2;
  m[Leakage] = leakage_mw(total_);
  m[DynamicPower] = dynamic_mw(total_, time_ns);
  m[Power] = m[DynamicPower] + m[Leakage];
  m[Energy] = m[Power] * m[Latency];
  m[CellsPerNumber] = quote_.hardware.memory.cells_per_number;
  add_rates(m, static_cast<double>(outcome.activity.numbers) / trials);
}

void Pricing::add_job() {
  using enum Metric;
  Metrics& m = metrics_;
  const Activity& activity = outcome_.activity;
  const Memory& memory = quote_.hardware.memory;
  const auto trials = static_cast<double>(outcome_.trials);
  const auto sorts = static_cast<double>(std::max<std::int64_t>(1, device_.sorts_per_write));
  const bool repeats = sorts > 1 && memory.use == MemoryUse::Copied;
  const JobCost job = price_job(geometry_, activity, technology_, quote_, repeats ? 1 : sorts);
  const double more_us = job.time_ns * 1e-3 / trials;
  m[TotalLatency] = m[Latency] + more_us;
  m[TotalArea] = m[Area] + job.cost.area_um2 * kMm2PerUm2;
  m[TotalEnergy] = m[Energy] + 1e-6 * (job.cost.energy_fj / trials + total_.leakage_nw * more_us +
                                       job.cost.leakage_nw * m[TotalLatency]);
  m[ProgramTime] = job.loading.time_us / trials;
  m[ProgramEnergy] = job.loading.energy_nj / trials;
  m[ProgramArea] = job.loading.supply_um2 * kMm2PerUm2;
  if (device_.sorts_per_write > 0) {
    m[AmortizedLatency] = m[Latency] + m[ProgramTime] / (repeats ? 1 : sorts);
    m[AmortizedEnergy] = m[Energy] + m[ProgramEnergy] / (repeats ? 1 : sorts);
  }
  if (repeats) {
    const Programming again = price_repeat(geometry_, activity, technology_, quote_);
    const double own_nj = again.energy_nj + 1e-6 * total_.leakage_nw * again.time_us;
    const double whole_nj = own_nj + 1e-6 * job.cost.leakage_nw * again.time_us;
    for (const auto& [metric, later] : {std::pair{TotalLatency, again.time_us},
                                        {AmortizedLatency, again.time_us},
                                        {TotalEnergy, whole_nj},
                                        {AmortizedEnergy, own_nj}})
      m[metric] = (m[metric] + (sorts - 1) * later / trials) / sorts;
  }
  add_total_fom(m, static_cast<double>(activity.numbers) / trials);

  // The rows are used in rotation, which goes on when the job repeats. So they wear alike.
  const bool wears = memory.cells.is_resistive() && geometry_.source != Source::Resident;
  const double writes_per_row =
      static_cast<double>(activity.rows_stored) / trials / sorts / geometry_.rows;
  m[Lifetime] =
      wears ? technology_.device.endurance / writes_per_row * m[TotalLatency] * 1e-6 : HUGE_VAL;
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

/// A sorter that copies the numbers reads each once more, and values come out of a searched array
/// through a port.
double Pricing::bits_read() const {
  const Activity& activity = outcome_.activity;
  const auto& [limit, memory, io] = quote_.hardware;
  const bool reads_values = geometry_.output == OutputKind::Values && !io.has_values;
  const auto words = static_cast<double>(
      (memory.use == MemoryUse::Copied && !geometry_.is_queue() ? activity.rows_stored : 0) +
      (reads_values ? activity.numbers : 0));
  return (sorter_of(geometry_.design).bits_read(geometry_, activity) +
          words * geometry_.format.bits) /
         static_cast<double>(outcome_.trials);
}

const Metrics& Pricing::metrics(MetricSet wanted) {
  using enum Metric;
  constexpr MetricSet kOfJob =
      kSetOf<ProgramTime, ProgramEnergy, ProgramArea, AmortizedLatency, AmortizedEnergy,
             TotalLatency, TotalEnergy, TotalArea, TotalFom, Lifetime>;
  constexpr MetricSet kOfErrors =
      kSetOf<BitErrorRate, ExpectedBitErrors, MisplacedFraction, KendallTau, Recall>;
  if ((wanted & kOfJob).any() && !std::exchange(has_job_, true)) add_job();
  if ((wanted & kOfErrors).any() && !std::exchange(has_errors_, true)) add_errors();
  if (wanted[static_cast<int>(BitsRead)]) metrics_[BitsRead] = bits_read();
  return metrics_;
}

bool Pricing::sorts_correctly() {
  return sortscape::sorts_correctly(metrics(kSetOf<Metric::ExpectedBitErrors>));
}

Breakdown Pricing::breakdown() const {
  const Bill& bill = quote_.bill;
  const double time_ns = quote_.time_ns(outcome_.activity);
  Breakdown breakdown;
  const Cost* cost = bill.parts.data();
  for (const Component& component : sorter_of(geometry_.design).about.components) {
    const std::string_view array = quote_.hardware.memory.cells.array_name();
    const ComponentShare share{
        std::string(component.name.empty() ? array : component.name), cost->area_um2 * kMm2PerUm2,
        dynamic_mw(*cost, time_ns) + leakage_mw(*cost), component.check, leakage_mw(*cost)};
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
