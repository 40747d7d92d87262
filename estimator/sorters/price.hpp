#pragma once

#include <bitset>
#include <vector>

#include "model/activity.hpp"
#include "model/metrics.hpp"
#include "model/technology.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

/// The sorter's answer, with the technology's factors. Allocates nothing.
Quote price(const Geometry& geometry, const Activity& activity, const Technology& technology,
            BillMemo* memo = nullptr);

/// The circuits of a design that a check could cover: its logic first.
std::vector<CircuitSizes> circuit_sizes(const Geometry& geometry, const Activity& activity);

/// What a job costs beyond its sort, for the whole Activity.
struct JobCost {
  Cost cost{};
  double time_ns = 0;
  Programming loading{};  ///< all of it, whichever share of it the job pays
};

/// Each sorter pays for what the job asks and it does not have: taking the numbers in, once per
/// `sorts_per_write`, and reading them out of a resident array.
JobCost price_job(const Geometry& geometry, const Activity& activity, const Technology& tech,
                  const Quote& quote, double sorts_per_write);

/// The whole cost of taking the numbers in, for a sorter that does not stream.
Programming whole_loading(const Geometry& geometry, const Activity& activity,
                          const Technology& tech, const Quote& quote);

/// A sorter that copies its numbers still holds its result. To give it out again takes a cycle and
/// the read of an SRAM for each output. The energy is without leakage.
Programming price_repeat(const Geometry& geometry, const Activity& activity, const Technology& tech,
                         const Quote& quote);

using MetricSet = std::bitset<kMetrics.size()>;

/// One point, priced: the one way from counts to metrics. It asks the sorter once, and works out a
/// metric only when it is wanted. Its arguments must outlive it.
class Pricing {
 public:
  Pricing(const Geometry& geometry, const Outcome& outcome, const Technology& technology,
          const DeviceOptions& device, BillMemo* memo = nullptr);

  /// Why the design cannot be built. Nothing below may be asked for unless this is null.
  const Limit* limit() const { return quote_.hardware.limit; }
  const Quote& quote() const { return quote_; }

  /// At least the `wanted` ones are set. Allocates nothing.
  const Metrics& metrics(MetricSet wanted = MetricSet().set());
  bool sorts_correctly();

  Breakdown breakdown() const;

 private:
  void add_job();
  void add_errors();
  double bits_read() const;

  const Geometry& geometry_;
  const Outcome& outcome_;
  const Technology& technology_;
  const DeviceOptions& device_;
  Quote quote_;
  Cost total_;
  Metrics metrics_;
  bool has_job_ = false;
  bool has_errors_ = false;
};

/// All metrics of a design that can be built.
Metrics measure(const Geometry& geometry, const Outcome& outcome, const Technology& technology,
                const DeviceOptions& device = {});

/// Fill in what follows from the cycles, latency, area and energy of so many outputs, and from
/// their totals.
void add_rates(Metrics& m, double numbers);
void add_total_fom(Metrics& m, double numbers);

}  // namespace sortscape
