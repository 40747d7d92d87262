#pragma once

#include <vector>

namespace sortscape {

struct WeightedRead {
  double usiemens = 0;
  double weight = 0;
};
using ReadSample = std::vector<WeightedRead>;

double total_weight(const ReadSample& sample);
double sample_mean(const ReadSample& sample);

/// Sorts the reads and joins equal ones.
void condense(ReadSample& sample);

/// The quantiles at log-odds from -`reach` to `reach`. A converter's code stands for all values
/// within half its `step_usiemens`. Where reads run out, each tail goes on exponentially, with the
/// mean excess of the outermost reads as its scale.
std::vector<double> sample_quantiles(const ReadSample& sample, double step_usiemens, int reach);

}  // namespace sortscape
