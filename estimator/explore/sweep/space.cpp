#include "explore/sweep/space.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "explore/feasibility.hpp"

namespace sortscape {
namespace {

/// Calls `visit` with the base design under each combination of the axes of these keys.
template <typename Visit>
void for_each_combination(const Sweep& sweep, const std::vector<std::string>& keys, Visit visit) {
  Product product;
  for (const std::string& key : keys) {
    if (const Axis* axis = sweep.axis("design." + key)) product.add(*axis);
  }
  Config config{.design = sweep.base.design};
  for (std::uint64_t index = 0, size = product.size(); index < size; ++index) {
    product.apply(config, index);
    visit(config.design);
  }
}

auto core_of(const Design& design) {
  return std::tuple{design.algorithm, design.k, design.bits_per_digit, design.lifo_policy};
}

template <typename Item, typename Test>
std::uint64_t position_in(const std::vector<Item>& items, Test test) {
  return static_cast<std::uint64_t>(std::find_if(items.begin(), items.end(), test) - items.begin());
}

int common_key_bits(const Sweep& sweep) {
  const bool swept =
      sweep.axis("workload.format") != nullptr || sweep.axis("workload.order") != nullptr;
  return swept ? 0 : key_bits(sweep.base.workload.format, sweep.base.workload.order);
}

}  // namespace

std::uint64_t Product::stride(std::size_t axis) const {
  std::uint64_t product = 1;
  for (std::size_t later = axis + 1; later < axes_.size(); ++later) product *= axes_[later].size();
  return product;
}

std::uint64_t Product::size() const { return axes_.empty() ? 1 : stride(0) * axes_.front().size(); }

void Product::apply(Config& config, std::uint64_t index) const {
  for (std::size_t axis = 0; axis < axes_.size(); ++axis)
    axes_[axis].apply(config, digit(index, axis));
}

DesignSpace::DesignSpace(const Sweep& sweep) : key_bits_(common_key_bits(sweep)) {
  std::set<decltype(core_of({}))> seen;
  for_each_combination(sweep, {"algorithm", "bits_per_digit", "lifo_policy", "k"},
                       [&](const Design& design) {
                         if (seen.insert(core_of(reduce(design))).second) cores_.push_back(design);
                       });
  for_each_combination(sweep, {"slices"}, [&](const Design& design) {
    const Slices slices = reduce(design).slices;
    if (design.stages() > 1) {
      cut_.push_back(slices);
    } else if (std::count(whole_.begin(), whole_.end(), slices) == 0) {
      whole_.push_back(slices);
    }
  });
  for_each_combination(sweep, {"fifo_depth"},
                       [&](const Design& design) { depths_.push_back(design.fifo_depth); });
  for_each_combination(sweep, {"cells", "adc", "row_gating", "clock_gating"},
                       [&](const Design& design) { variants_.push_back(design); });
  for_each_combination(sweep, {"banks"},
                       [&](const Design& design) { banks_.push_back(design.banks); });
}

int DesignSpace::most_stages() const {
  int most = 1;
  for (const Slices& slices : cut_) most = std::max(most, slices.size());
  return most;
}

Design DesignSpace::spelled(std::uint64_t behaviour, std::uint64_t variant,
                            std::uint64_t bank) const {
  Design design = variants_[variant];
  std::tie(design.algorithm, design.k, design.bits_per_digit, design.lifo_policy) =
      core_of(cores_[behaviour % cores_.size()]);
  const std::uint64_t layout = behaviour / cores_.size();
  const bool is_cut = layout >= whole_.size();
  design.slices = is_cut ? cut_[(layout - whole_.size()) / depths_.size()] : whole_[layout];
  design.fifo_depth = depths_[is_cut ? (layout - whole_.size()) % depths_.size() : 0];
  design.banks = banks_[bank];
  return design;
}

Design DesignSpace::spelled_design(std::uint64_t number) const {
  return spelled(number / per_behaviour(), number / banks_.size() % variants(),
                 number % banks_.size());
}

Design DesignSpace::reduce(const Design& design) const { return canonical(design, key_bits_); }

std::uint64_t DesignSpace::distinct_banks(std::uint64_t behaviour, std::uint64_t variant) const {
  const Design first = reduce(spelled(behaviour, variant));
  for (std::uint64_t earlier = 0; earlier < variant; ++earlier) {
    if (reduce(spelled(behaviour, earlier)) == first) return 0;
  }
  return reduce(spelled(behaviour, variant, banks_.size() - 1)) == first ? 1 : banks_.size();
}

std::uint64_t DesignSpace::behaviour_of(const Design& design) const {
  const Design wanted = reduce(design);
  const auto same_slices = [&](const Slices& slices) { return slices == wanted.slices; };
  const std::uint64_t core = position_in(
      cores_, [&](const Design& one) { return core_of(reduce(one)) == core_of(wanted); });
  const std::uint64_t depth =
      position_in(depths_, [&](int one) { return one == wanted.fifo_depth; });
  const std::uint64_t layout =
      wanted.stages() == 1
          ? position_in(whole_, same_slices)
          : whole_.size() + position_in(cut_, same_slices) * depths_.size() + depth;
  return layout * cores_.size() + core;
}

}  // namespace sortscape
