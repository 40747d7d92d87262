#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace sortscape {

/// The Pareto front of a stream of points, where less is better in every objective. Points that
/// tie in every objective all stay. Memory follows the front, and a k-d tree of it keeps the time
/// near n log n even when every point is on it.
class Front {
 public:
  explicit Front(std::size_t objectives) : objectives_(objectives) {}

  void add(std::uint64_t id, const double* costs);

  /// The points that no other dominates, in no particular order.
  const std::vector<std::uint64_t>& ids();

 private:
  static constexpr std::size_t kNone = SIZE_MAX;

  const double* point(std::size_t index) const { return &costs_[index * objectives_]; }
  bool dominates(const double* a, const double* b) const;
  std::size_t find_dominator(std::size_t begin, std::size_t end, const double* costs) const;
  void build(std::vector<std::size_t>& order, std::size_t begin, std::size_t end, std::size_t axis);
  void index(std::vector<std::size_t> order);
  void reduce();

  std::size_t objectives_;
  std::vector<std::uint64_t> ids_;
  std::vector<double> costs_;
  std::size_t indexed_ = 0;      ///< this many leading points are the tree, each root in the middle
  std::vector<double> corners_;  ///< for each root, the least of each objective below it
  std::size_t last_dominator_ = kNone;
};

}  // namespace sortscape
