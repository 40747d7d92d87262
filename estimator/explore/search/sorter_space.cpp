#include "explore/search/sorter_space.hpp"

#include <algorithm>
#include <set>
#include <string>

#include "sorters/keys.hpp"
#include "sorters/shared_keys.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

/// Each design with each value of a key.
std::vector<Design> multiply(const std::vector<Design>& designs, const SlottedKey& key,
                             const std::vector<std::int64_t>& values) {
  std::vector<Design> product;
  product.reserve(designs.size() * values.size());
  for (const Design& design : designs) {
    for (const std::int64_t value : values) key.set(product.emplace_back(design), value);
  }
  return product;
}

bool is_named_by(const Limit& limit, const DesignKey& key) {
  return limit.key.substr(limit.key.find('.') + 1) == key.name;
}

}  // namespace

Allowed pinned_keys(const Config& written) {
  Allowed allowed;
  for (const SlottedKey* key : all_design_keys()) {
    if (written.given.contains(dotted(*key))) allowed[key->name] = {key->of(written.design)};
  }
  return allowed;
}

SorterSpace::SorterSpace(const Point& point, int algorithm, const Allowed& allowed)
    : point_(point), algorithm_(algorithm) {
  const Sorter::About& about = sorters()[algorithm]->about;
  for (const SlottedKey* key : all_design_keys()) {
    Geometry job = point.geometry;
    job.design.algorithm = algorithm;
    std::vector<std::int64_t> listed;
    if (const auto found = allowed.find(key->name); found != allowed.end()) {
      listed = found->second;
    } else if (is_set_by_job(*key, job)) {
      listed = {job.source == Source::Resident ? key->of(job.design) : key->initial};
    }
    const bool is_bound = !listed.empty();
    const KeyValues values(*key, point.geometry, listed);
    if (is_bound) bound_.push_back(values);
    if (values.count() > 1 && std::ranges::count(about.keys, key->slot, &SlottedKey::slot) > 0 &&
        std::ranges::count(about.refused_keys, key->name) == 0) {
      keys_.push_back(values);
    }
  }
}

double SorterSpace::combinations(bool only_behaviours) const {
  double product = 1;
  for (const KeyValues& values : keys_) {
    if (!only_behaviours || values.key().changes_cycles()) product *= values.count();
  }
  return product;
}

std::vector<Design> SorterSpace::all() const {
  std::vector<Design> designs{Design{}};
  for (const KeyValues& values : keys_) designs = multiply(designs, values.key(), values.all());
  for (Design& design : designs) design = admit(design);
  return designs;
}

Design SorterSpace::admit(Design design) const {
  design.algorithm = algorithm_;
  for (const std::vector<KeyValues>* keys : {&bound_, &keys_}) {
    for (const KeyValues& values : *keys) {
      if (!values.has(values.key().of(design))) values.key().set(design, values.steps().front());
    }
  }
  return canonical(design, point_.geometry.key_bits());
}

Design SorterSpace::moved(Design design, const SlottedKey& key, std::int64_t value) const {
  key.set(design, value);
  return admit(design);
}

const Limit* SorterSpace::limit_of(const Design& design) const {
  Geometry geometry = point_.geometry;
  geometry.design = design;
  return check_design(geometry, &point_.technology);
}

/// Moves this key, as little as will do, so that no limit is broken, or at least not this one.
std::optional<Design> SorterSpace::repair_key(const Design& design, const Limit& limit,
                                              const KeyValues& values) const {
  const SlottedKey& key = values.key();
  std::vector<std::int64_t> steps = values.steps();
  if (key.type == KeyType::Integer) {
    // Most keys have nothing to do with the limit, which their two ends show.
    const auto still_breaks = [&](std::int64_t value) {
      return limit_of(moved(design, key, value)) == &limit;
    };
    if (!is_named_by(limit, key) && still_breaks(steps.front()) && still_breaks(steps.back()))
      return std::nullopt;
    std::ranges::stable_sort(steps, {},
                             [&](std::int64_t value) { return std::abs(value - key.of(design)); });
  }
  std::optional<Design> partly;
  for (const std::int64_t value : steps) {
    const Design other = moved(design, key, value);
    const Limit* broken = limit_of(other);
    if (broken == nullptr) return other;
    if (broken != &limit && !partly) partly = other;
  }
  return partly;
}

/// Tries the key that the limit names, and if that fails, each other one. No key moves twice.
bool SorterSpace::repair(std::vector<Design>& designs, const Design& design, const Limit& limit,
                         SlotSet held, int moves) const {
  for (const bool named : {true, false}) {
    std::vector<std::pair<Design, int>> unfinished;
    const std::size_t before = designs.size();
    for (const KeyValues& values : keys_) {
      const SlottedKey& key = values.key();
      if (held[key.slot] || is_named_by(limit, key) != named) continue;
      const std::optional<Design> other = repair_key(design, limit, values);
      if (other && limit_of(*other) == nullptr) {
        designs.push_back(*other);
      } else if (other && moves > 1) {
        unfinished.emplace_back(*other, key.slot);
      }
    }
    if (designs.size() > before) return true;
    for (const auto& [other, slot] : unfinished) {
      if (repair(designs, other, *limit_of(other), SlotSet(held).set(slot), moves - 1)) return true;
    }
  }
  return false;
}

void SorterSpace::add(std::vector<Design>& designs, const Design& design, SlotSet held) const {
  constexpr int kMostRepairMoves = 3;
  designs.push_back(design);
  if (const Limit* limit = limit_of(design))
    repair(designs, design, *limit, held, kMostRepairMoves);
}

bool SorterSpace::has_effect(const Design& design, const KeyValues& values) const {
  const SlottedKey& key = values.key();
  const std::vector<std::int64_t>& steps = values.steps();
  return moved(design, key, key.of(design) == steps.back() ? steps.front() : steps.back()) !=
         design;
}

// A key without effect has lost its value. Where a move gives it an effect, the default may hide
// the gain, so its other values are tried too.
void SorterSpace::add_moves(std::vector<Design>& designs, const Design& from,
                            const KeyValues& values, Reach reach) const {
  std::vector<const KeyValues*> idle;
  for (const KeyValues& other : keys_) {
    const SlottedKey& key = other.key();
    const bool may_wake = key.matters != nullptr && !key.changes_cycles();
    if (may_wake && values.key().tier != Tier::Size && !has_effect(from, other))
      idle.push_back(&other);
  }
  for (const std::int64_t value : values.around(values.key().of(from), reach)) {
    const Design design = moved(from, values.key(), value);
    if (design == from) continue;
    // A wrong size is not repaired: that would only lead to another of these moves.
    if (values.key().tier == Tier::Size) {
      designs.push_back(design);
      continue;
    }
    const SlotSet held = SlotSet().set(values.key().slot);
    add(designs, design, held);
    for (const KeyValues* woken : idle) {
      for (const std::int64_t other : woken->around(woken->key().of(design), Reach::Near)) {
        const Design both = moved(design, woken->key(), other);
        if (both != design) designs.push_back(both);
      }
    }
  }
}

std::vector<Design> SorterSpace::architectures(const Design& from) const {
  std::vector<Design> product{from};
  for (const KeyValues& values : keys_) {
    if (values.key().names_architecture) product = multiply(product, values.key(), values.steps());
  }
  std::set<Design> distinct;
  for (const Design& design : product) distinct.insert(admit(design));
  std::vector<Design> designs;
  for (const Design& design : distinct) add(designs, design);
  return designs;
}

Design SorterSpace::breed(const Design& one, const Design& other, Random& random) const {
  Design child = one;
  for (const KeyValues& values : keys_) {
    if (random.below(2) == 0) values.key().set(child, values.key().of(other));
  }
  for (std::uint64_t moves = keys_.empty() ? 0 : 1 + random.below(2); moves > 0; --moves) {
    const KeyValues& values = keys_[random.below(keys_.size())];
    const std::vector<std::int64_t> around =
        values.around(values.key().of(child), random.below(2) == 0 ? Reach::Near : Reach::Far);
    if (!around.empty()) values.key().set(child, around[random.below(around.size())]);
  }
  return admit(child);
}

}  // namespace sortscape
