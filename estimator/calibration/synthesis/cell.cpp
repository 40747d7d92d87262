#include "calibration/synthesis/cell.hpp"

#include <algorithm>

namespace sortscape {
namespace {

/// The two points of an axis that are nearest to `at`, and how far it is from the first towards the
/// second.
struct Between {
  std::size_t low;
  std::size_t high;
  double share;
};

Between between(const std::vector<double>& points, double at) {
  if (points.size() == 1) return {0, 0, 0};
  std::size_t high = 1;
  while (high + 1 < points.size() && points[high] < at) ++high;
  return {high - 1, high, (at - points[high - 1]) / (points[high] - points[high - 1])};
}

double mean_of_arcs(const std::vector<CellArc>& arcs, CellTable CellArc::*rise,
                    CellTable CellArc::*fall, double slew_ns, double load_ff) {
  double sum = 0;
  for (const CellArc& arc : arcs)
    sum += (arc.*rise).at(slew_ns, load_ff) + (arc.*fall).at(slew_ns, load_ff);
  return arcs.empty() ? 0 : sum / static_cast<double>(2 * arcs.size());
}

}  // namespace

double CellTable::at(double slew_ns, double load_ff) const {
  if (values.empty()) return 0;
  const Between row = between(slews, slew_ns);
  const Between column = between(loads, load_ff);
  const auto along = [&](std::size_t index) {
    const double* line = &values[index * loads.size()];
    return line[column.low] + column.share * (line[column.high] - line[column.low]);
  };
  const double low = along(row.low);
  return low + row.share * (along(row.high) - low);
}

void CellTable::raise_to(const CellTable& other) {
  if (other.values.empty()) return;
  if (values.size() < other.values.size()) {
    const CellTable coarser = std::move(*this);
    *this = other;
    raise_to(coarser);
    return;
  }
  const bool same_axes = slews == other.slews && loads == other.loads;
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] =
        std::max(values[i], same_axes ? other.values[i]
                                      : other.at(slews[i / loads.size()], loads[i % loads.size()]));
  }
}

double CellPin::delay_ns(double slew_ns, double load_ff) const {
  return mean_of_arcs(arcs, &CellArc::rise_ns, &CellArc::fall_ns, slew_ns, load_ff);
}

double CellPin::slew_ns(double input_slew_ns, double load_ff) const {
  return std::max(0.0, mean_of_arcs(arcs, &CellArc::rise_slew_ns, &CellArc::fall_slew_ns,
                                    input_slew_ns, load_ff));
}

double CellPin::energy_fj(double slew_ns, double load_ff) const {
  double sum = 0;
  for (const CellTable& table : energies) sum += table.at(slew_ns, load_ff);
  return sum;
}

}  // namespace sortscape
