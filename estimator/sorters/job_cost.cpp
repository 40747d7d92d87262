#include "sorters/price.hpp"

#include <algorithm>
#include <cmath>

#include "circuits/cell_array.hpp"
#include "circuits/sram.hpp"

namespace sortscape {
namespace {

/// How many words a memory must give at once to keep up with the sorter.
double words_to_keep_up(double access_ns, double period_ns, int rows) {
  return std::min<double>(rows, std::ceil(access_ns / period_ns));
}

/// The sorter's own array gets a port, which works one output behind the sort.
JobCost read_values_out(const Geometry& geometry, const Activity& activity, const Technology& tech,
                        const Memory& memory, double period_ns) {
  const auto outputs = static_cast<double>(activity.numbers);
  const WordPortCost port = price_word_port({.words = static_cast<double>(geometry.rows),
                                             .cells_per_word = memory.cells_per_number,
                                             .cell_bits = memory.cell_bits,
                                             .words_read = outputs},
                                            tech);
  const double sorts = static_cast<double>(activity.rows_stored) / geometry.rows;
  const double sort_ns = static_cast<double>(activity.cycles) * period_ns;
  return {port.cost, std::max(sorts * port.read_ns, outputs * port.read_ns - sort_ns)};
}

/// The resident array, in binary cells, with a port that is wide enough to keep up.
JobCost read_array_in(const Geometry& geometry, const Activity& activity, const Technology& tech,
                      double period_ns) {
  WordPort port{.words = static_cast<double>(geometry.rows),
                .cells_per_word = geometry.format.bits,
                .words_read = static_cast<double>(activity.rows_stored)};
  port.words_per_read = static_cast<int>(
      words_to_keep_up(price_word_port(port, tech).read_ns, period_ns, geometry.rows));
  WordPortCost priced = price_word_port(port, tech);
  priced.cost.area_um2 += priced.cells_um2;
  return {priced.cost, port.words_read / geometry.rows * priced.read_ns};
}

/// SRAM that holds a stream for its later sorts, in words that are wide enough to keep up.
JobCost hold_stream(const Geometry& geometry, const Activity& activity, const Technology& tech,
                    double period_ns, double sorts_per_write) {
  const auto buffer = [&](double width) {
    const double accesses = static_cast<double>(activity.rows_stored) / width;
    return price_sram({.words = std::ceil(geometry.rows / width),
                       .bits = width * geometry.format.bits,
                       .reads = accesses * (1 - 1 / sorts_per_write),
                       .writes = accesses / sorts_per_write},
                      tech);
  };
  return {buffer(words_to_keep_up(buffer(1).cycle_ns, period_ns, geometry.rows)).cost};
}

}  // namespace

JobCost price_job(const Geometry& geometry, const Activity& activity, const Technology& tech,
                  const Quote& quote, double sorts_per_write) {
  const auto& [limit, memory, io] = quote.hardware;
  const double plain_ns = quote.bill.period_ns() / tech.factor.delay;
  const bool resident = geometry.source == Source::Resident;

  JobCost job;
  if (memory.non_volatile) {
    if (geometry.output == OutputKind::Values && !io.has_values)
      job = read_values_out(geometry, activity, tech, memory, plain_ns);
  } else if (resident) {
    job = read_array_in(geometry, activity, tech, plain_ns);
    const double reads_per_sort = io.streams ? 1 : 1 / sorts_per_write;
    job.cost.energy_fj *= reads_per_sort;
    job.time_ns *= reads_per_sort;
  } else if (io.streams && sorts_per_write > 1) {
    job = hold_stream(geometry, activity, tech, plain_ns, sorts_per_write);
  }
  job = {job.cost.scaled(tech.factor), job.time_ns * tech.factor.delay};

  // Resident numbers were programmed whichever sorter is built. A sorter that has its own memory
  // loads them for its first sort only.
  const double share = resident && memory.non_volatile ? 0 : 1 / sorts_per_write;
  job.time_ns += share * quote.loading.time_us * 1e3;
  job.cost.energy_fj += share * quote.loading.energy_nj * 1e6;
  return job;
}

}  // namespace sortscape
