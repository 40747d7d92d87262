#include "explore/sweep/space.hpp"

#include <algorithm>
#include <set>

namespace sortscape {
namespace {

/// Calls `visit` with the base design under each combination of the axes of one tier.
template <typename Visit>
void for_each_combination(const Sweep& sweep, Tier tier, Visit visit) {
  Product product;
  const auto add = [&](std::string_view key) {
    if (const Axis* axis = sweep.axis("design." + std::string(key))) product.add(*axis);
  };
  if (tier == Tier::Core) add("algorithm");
  for (const SlottedKey* key : keys_of_tier(tier)) add(key->name);
  Config config{.design = sweep.base.design};
  for (std::uint64_t index = 0, size = product.size(); index < size; ++index) {
    product.apply(config, index);
    visit(config.design);
  }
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

void DesignSpace::Combinations::add(const Design& design) {
  for (const SlottedKey* key : keys_) values_.push_back(design.slots[key->slot]);
}

std::uint64_t DesignSpace::Combinations::index_of(const Design& design) const {
  Design candidate = design;
  for (std::uint64_t index = 0; index < size(); ++index) {
    apply(candidate, index);
    if (candidate == design) return index;
  }
  return size();
}

DesignSpace::DesignSpace(const Sweep& sweep, Numbering numbering)
    : numbering_(numbering), key_bits_(common_key_bits(sweep)) {
  std::set<Design> seen;
  for_each_combination(sweep, Tier::Core, [&](const Design& design) {
    if (seen.insert(core_of(design)).second) cores_.push_back(design);
  });
  // The default sorter has every layout, so it is the one to try them on.
  const std::vector<const SlottedKey*> details = keys_of_tier(Tier::LayoutDetail);
  for_each_combination(sweep, Tier::Layout, [&](Design design) {
    design.algorithm = 0;
    for (const SlottedKey* key : details) key->set(design, key->max);
    design = reduce(design);
    const auto matters = [&](const SlottedKey* key) { return key->of(design) == key->max; };
    if (std::ranges::any_of(details, matters)) {
      detailed_.add(design);
    } else if (plain_.index_of(design) == plain_.size()) {
      plain_.add(design);
    }
  });
  for_each_combination(sweep, Tier::LayoutDetail, [&](const Design& one) { details_.add(one); });
  for_each_combination(sweep, Tier::Variant, [&](const Design& one) { variants_.add(one); });
  for_each_combination(sweep, Tier::Size, [&](const Design& one) { sizes_.add(one); });
}

std::vector<const SlottedKey*> DesignSpace::numbered_idle_keys(const Design& design) const {
  std::vector<const SlottedKey*> keys;
  if (numbering_ == Numbering::Current) return keys;
  for (const std::string_view name : sorter_of(design).about.once_refused_keys)
    keys.push_back(&design_key_named(name));
  return keys;
}

Design DesignSpace::core_of(const Design& design) const {
  Design core = reduce(design);
  for (const SlottedKey* key : numbered_idle_keys(design)) key->set(core, key->of(design));
  for (const SlottedKey* key : all_design_keys()) {
    if (key->tier != Tier::Core) key->set(core, key->initial);
  }
  return core;
}

int DesignSpace::most_stages() const {
  int most = 1;
  for (std::uint64_t layout = 0; layout < detailed_.size(); ++layout) {
    Design design;
    detailed_.apply(design, layout);
    most = std::max(most, sorter_of(design).stages(design));
  }
  return most;
}

int DesignSpace::most_counts() const {
  int most = 0;
  for (const Design& core : cores_) {
    for (const Counter& counter : sorter_of(core).counters(reduce(core)))
      most = std::max(most, counter.index + 1);
  }
  return most;
}

Design DesignSpace::as_written(std::uint64_t behaviour, std::uint64_t variant,
                               std::uint64_t size) const {
  Design design = cores_[behaviour % cores_.size()];
  const std::uint64_t layout = behaviour / cores_.size();
  if (layout < plain_.size()) {
    plain_.apply(design, layout);
    details_.apply(design, 0);
  } else {
    detailed_.apply(design, (layout - plain_.size()) / details_.size());
    details_.apply(design, (layout - plain_.size()) % details_.size());
  }
  variants_.apply(design, variant);
  sizes_.apply(design, size);
  return design;
}

Design DesignSpace::written_design(std::uint64_t number) const {
  return as_written(number / per_behaviour(), number / sizes() % variants(), number % sizes());
}

Design DesignSpace::reduce(const Design& design) const { return canonical(design, key_bits_); }

bool DesignSpace::repeats(std::uint64_t behaviour) const {
  const Design design = as_written(behaviour);
  const auto was_refused = [&](const SlottedKey* key) { return is_moved(*key, design); };
  return std::ranges::any_of(numbered_idle_keys(design), was_refused) ||
         (behaviour >= cores_.size() &&
          reduce(design) == reduce(as_written(behaviour % cores_.size())));
}

void DesignSpace::list_variants(std::uint64_t behaviour, std::vector<Variant>& variants) const {
  variants.clear();
  const bool is_repeat = repeats(behaviour);
  Design design = as_written(behaviour);
  for (std::uint64_t variant = 0; variant < variants_.size(); ++variant) {
    variants_.apply(design, variant);
    const Design first = reduce(design);
    const auto is_same = [&](const Variant& earlier) {
      return earlier.distinct_sizes > 0 && earlier.design == first;
    };
    std::uint64_t distinct = 0;
    if (!is_repeat && std::ranges::none_of(variants, is_same)) {
      Design last = first;
      sizes_.apply(last, sizes() - 1);
      distinct = reduce(last) == first ? 1 : sizes();
    }
    variants.push_back({first, distinct});
  }
}

std::optional<std::uint64_t> DesignSpace::behaviour_of(const Design& design) const {
  const Design wanted = reduce(design);
  const auto found =
      std::ranges::find(cores_, core_of(wanted), [&](const Design& core) { return core_of(core); });
  const auto core = static_cast<std::uint64_t>(found - cores_.begin());
  if (found == cores_.end() || repeats(core)) return std::nullopt;
  Design in_first_layout = wanted;
  (plain_.size() > 0 ? plain_ : detailed_).apply(in_first_layout, 0);
  details_.apply(in_first_layout, 0);
  if (reduce(in_first_layout) == wanted) return core;
  std::uint64_t layout = plain_.index_of(wanted);
  if (layout == plain_.size())
    layout += detailed_.index_of(wanted) * details_.size() + details_.index_of(wanted);
  return layout * cores_.size() + core;
}

}  // namespace sortscape
