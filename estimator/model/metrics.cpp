#include "model/metrics.hpp"

namespace sortscape {

std::vector<Metric> metrics_of(bool with_sorts_per_write, bool with_errors) {
  std::vector<Metric> metrics;
  for (std::size_t i = 0; i < kMetrics.size(); ++i) {
    const Needs needs = kMetrics[i].needs;
    if (needs == Needs::Nothing || (needs == Needs::Errors ? with_errors : with_sorts_per_write)) {
      metrics.push_back(static_cast<Metric>(i));
    }
  }
  return metrics;
}

}  // namespace sortscape
