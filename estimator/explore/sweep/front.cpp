#include "explore/sweep/front.hpp"

#include <algorithm>
#include <numeric>

namespace sortscape {

bool Front::dominates(const double* a, const double* b) const {
  bool better = false;
  for (std::size_t i = 0; i < objectives_; ++i) {
    if (a[i] > b[i]) return false;
    better = better || a[i] < b[i];
  }
  return better;
}

std::size_t Front::find_dominator(std::size_t begin, std::size_t end, const double* costs) const {
  if (begin == end) return kNone;
  const std::size_t root = (begin + end) / 2;
  if (!dominates(&corners_[root * objectives_], costs)) return kNone;
  if (dominates(point(root), costs)) return root;
  const std::size_t found = find_dominator(begin, root, costs);
  return found != kNone ? found : find_dominator(root + 1, end, costs);
}

void Front::add(std::uint64_t id, const double* costs) {
  // Neighbours in a sweep are alike, so what beat the last point usually beats this one.
  if (last_dominator_ != kNone && dominates(point(last_dominator_), costs)) return;
  last_dominator_ = find_dominator(0, indexed_, costs);
  if (last_dominator_ != kNone) return;
  last_dominator_ = ids_.size();
  ids_.push_back(id);
  costs_.insert(costs_.end(), costs, costs + objectives_);
  if (ids_.size() > 4 * indexed_ + 64) reduce();
}

void Front::build(std::vector<std::size_t>& order, std::size_t begin, std::size_t end,
                  std::size_t axis) {
  if (begin == end) return;
  const std::size_t root = (begin + end) / 2;
  std::nth_element(order.data() + begin, order.data() + root, order.data() + end,
                   [&](std::size_t a, std::size_t b) { return point(a)[axis] < point(b)[axis]; });
  double* corner = &corners_[root * objectives_];
  std::copy_n(point(order[root]), objectives_, corner);
  for (const auto& [from, to] : {std::pair{begin, root}, {root + 1, end}}) {
    if (from == to) continue;
    build(order, from, to, (axis + 1) % objectives_);
    const double* below = &corners_[(from + to) / 2 * objectives_];
    for (std::size_t i = 0; i < objectives_; ++i) corner[i] = std::min(corner[i], below[i]);
  }
}

/// Keeps the points of `order`, laid out as the tree.
void Front::index(std::vector<std::size_t> order) {
  corners_.resize(order.size() * objectives_);
  build(order, 0, order.size(), 0);
  std::vector<std::uint64_t> ids;
  std::vector<double> costs;
  ids.reserve(order.size());
  costs.reserve(corners_.size());
  for (const std::size_t kept : order) {
    ids.push_back(ids_[kept]);
    costs.insert(costs.end(), point(kept), point(kept) + objectives_);
  }
  ids_ = std::move(ids);
  costs_ = std::move(costs);
  indexed_ = ids_.size();
  last_dominator_ = kNone;
}

void Front::reduce() {
  std::vector<std::size_t> all(ids_.size());
  std::iota(all.begin(), all.end(), std::size_t{0});
  index(all);
  std::erase_if(all, [&](std::size_t i) { return find_dominator(0, indexed_, point(i)) != kNone; });
  if (all.size() < indexed_) index(std::move(all));
}

const std::vector<std::uint64_t>& Front::ids() {
  if (ids_.size() > indexed_) reduce();
  return ids_;
}

}  // namespace sortscape
