#include <algorithm>
#include <cmath>

#include "circuits/gates.hpp"
#include "circuits/macro.hpp"
#include "circuits/write_path.hpp"
#include "sorters/common/word.hpp"
#include "sorters/price.hpp"
#include "sorters/shared_keys.hpp"

namespace sortscape {
namespace {

/// A sorter with its run, as a memory that serves it sees them. All is without the technology's
/// factors.
class JobPorts {
 public:
  JobPorts(const Geometry& geometry, const Activity& activity, const Technology& tech,
           const Quote& quote)
      : geometry_(geometry),
        tech_(tech),
        quote_(quote),
        keys_(shared_keys().read(geometry.design)),
        inputs_(static_cast<double>(activity.rows_stored)),
        outputs_(static_cast<double>(activity.numbers)),
        sorts_(inputs_ / geometry.rows),
        period_ns_(quote.bill.period_ns() / tech.factor.delay),
        sort_ns_(quote.time_ns(activity) / tech.factor.delay),
        sorter_(quote.bill.total().scaled({1 / tech.factor.area, 1 / tech.factor.energy})) {}

  /// The sorter's own array gets a port, which works one output behind the sort. That takes two-way
  /// cells, and a port that writes words can also read them.
  JobCost read_values_out() const {
    const Memory& memory = quote_.hardware.memory;
    CellUse cells = memory.cells;
    cells.two_way = true;
    const ChosenPort port =
        choose_port({.cells = cells,
                     .words = static_cast<double>(geometry_.rows),
                     .cells_per_word = static_cast<double>(memory.cells_per_number),
                     .reads = outputs_,
                     .is_written = false},
                    {sorter_, sort_ns_, outputs_, sort_ns_, sorts_}, {.stages = true}, tech_);
    const double grown =
        1 - tech_.derived.layout(memory.cells).area_um2 / tech_.derived.layout(cells).area_um2;
    const Cost own = port.without_cells();
    return {{std::max(0.0, own.area_um2 - quote_.word_port.area_um2) +
                 grown * port.priced.cells.area_um2,
             std::max(0.0, own.leakage_nw - quote_.word_port.leakage_nw), own.energy_fj},
            port.added_ns};
  }

  /// The resident array, in binary cells. It is read while the sorter loads, or else while it
  /// sorts.
  JobCost read_array_in() const {
    const double bits = geometry_.format.bits;
    const double loading_ns = quote_.hardware.io.streams ? 0 : inputs_ * period_ns_;
    Cost drivers;
    if (keys_.resident_cells().is_resistive())
      drivers = write_drivers(std::min(bits, tech_.array.parallel_writes), tech_);
    Cost rest = sorter_;
    rest += drivers;
    JobCost job = feed(
        {.cells = keys_.resident_cells(),
         .words = static_cast<double>(geometry_.rows),
         .cells_per_word = bits,
         .reads = inputs_},
        {rest, sort_ns_ + loading_ns, inputs_, loading_ns > 0 ? loading_ns : sort_ns_, sorts_});
    job.cost += drivers;
    return job;
  }

 private:
  /// A memory whose words are taken in order, so that one bank works at a time.
  JobCost feed(const Macro& macro, const Served& served) const {
    const ChosenPort port = choose_port(macro, served, {.stages = true, .width = true}, tech_);
    JobCost job{port.priced.cost, port.added_ns};
    if (!keys_.power_gating) return job;
    const double banks = port.priced.shape.banks;
    const GatedBlocks gated = gate_power({.count = banks,
                                          .busy_cycles = served.words,
                                          .wakeups = banks * served.words / macro.words,
                                          .cells_nw = port.priced.cells.leakage_nw},
                                         job.cost.scaled(tech_.factor), served.time_ns / period_ns_,
                                         period_ns_ * tech_.factor.delay, tech_);
    if (gated.switches.energy_fj == 0) return job;  // it would never sleep
    job.cost.leakage_nw = gated.leakage_nw / tech_.factor.energy;
    job.cost += gated.switches.scaled({1 / tech_.factor.area, 1 / tech_.factor.energy});
    job.time_ns += gated.waiting_ns / tech_.factor.delay;
    return job;
  }

  const Geometry& geometry_;
  const Technology& tech_;
  const Quote& quote_;
  SharedKeys keys_;
  double inputs_;
  double outputs_;
  double sorts_;
  double period_ns_;
  double sort_ns_;
  Cost sorter_;
};

}  // namespace

/// No sorter takes more than one number per cycle, and a bus carries each to its middle.
Programming whole_loading(const Geometry& geometry, const Activity& activity,
                          const Technology& tech, const Quote& quote) {
  if (quote.hardware.io.streams) return {};
  const auto inputs = static_cast<double>(activity.rows_stored);
  const double sorts = inputs / geometry.rows;
  const double bus_um = geometry.format.bits * std::sqrt(quote.bill.total().area_um2) / 2;
  const double bus_fj =
      repeated_wire(tech.logic, bus_um, inputs * tech.array.wire_activity).energy_fj;
  return {
      std::max(quote.loading.time_us, inputs * quote.bill.period_ns() * 1e-3) +
          sorts * quote.waking.time_us,
      quote.loading.energy_nj + bus_fj * tech.factor.energy * 1e-6 + sorts * quote.waking.energy_nj,
      quote.loading.supply_um2};
}

Programming price_repeat(const Geometry& geometry, const Activity& activity, const Technology& tech,
                         const Quote& quote) {
  const auto outputs = static_cast<double>(activity.numbers);
  const double share = outputs / static_cast<double>(activity.rows_stored);
  const MacroCost held =
      price_macro({.cells = shared_keys().read(geometry.design).sram_cells(),
                   .words = std::ceil(share * geometry.rows),
                   .cells_per_word = static_cast<double>(Word(geometry).result_bits())},
                  tech);
  return {outputs * quote.bill.period_ns() * 1e-3,
          outputs * held.read_fj * tech.factor.energy * 1e-6};
}

JobCost price_job(const Geometry& geometry, const Activity& activity, const Technology& tech,
                  const Quote& quote, double sorts_per_write) {
  const auto& [limit, memory, io] = quote.hardware;
  const bool resident = geometry.source == Source::Resident;
  const auto ports = [&] { return JobPorts(geometry, activity, tech, quote); };

  JobCost job;
  const bool in_place = memory.use != MemoryUse::Copied;
  if (in_place) {
    if (geometry.output == OutputKind::Values && !io.has_values) job = ports().read_values_out();
  } else if (resident) {
    job = ports().read_array_in();
  }
  job = {job.cost.scaled(tech.factor), job.time_ns * tech.factor.delay,
         whole_loading(geometry, activity, tech, quote)};

  // Resident numbers were programmed whichever sorter is built, and a queue's pushes are in its
  // bill.
  const double share = (resident && in_place) || geometry.is_queue() ? 0 : 1 / sorts_per_write;
  if (share > 0) job.cost.area_um2 += job.loading.supply_um2;
  job.time_ns += share * job.loading.time_us * 1e3;
  job.cost.energy_fj +=
      share * (job.loading.energy_nj * 1e6 - quote.saved_in_loading_nw * job.loading.time_us);
  return job;
}

}  // namespace sortscape
