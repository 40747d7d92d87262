// One line per sorter: the function that its folder defines. New ones go last, because stored
// shards number the designs and the limits in this order.
#define SORTSCAPE_SORTERS(X) \
  X(tns_sorter)              \
  X(bit_traversal_sorter)    \
  X(column_skip_sorter)      \
  X(merge_sorter)            \
  X(radix_sorter)            \
  X(heap_sorter)             \
  X(systolic_sorter)         \
  X(hybrid_sorter)           \
  X(scan_sorter)
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "sorters/keys.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {

#define SORTSCAPE_DECLARE(function) const Sorter& function();
SORTSCAPE_SORTERS(SORTSCAPE_DECLARE)

const std::vector<const Sorter*>& sorters() {
#define SORTSCAPE_CALL(function) &function(),
  static const std::vector<const Sorter*> all{SORTSCAPE_SORTERS(SORTSCAPE_CALL)};
  return all;
}

int algorithm_named(std::string_view name) {
  const auto found =
      std::ranges::find(sorters(), name, [](const Sorter* sorter) { return sorter->about.name; });
  if (found == sorters().end()) throw std::logic_error("no sorter " + std::string(name));
  return static_cast<int>(found - sorters().begin());
}

namespace {

std::string defaults_text(const std::vector<std::string_view>& keys) {
  std::vector<std::string> needs;
  for (const std::string_view name : keys) {
    const SlottedKey& key = design_key_named(name);
    std::string value;
    append_csv_value(value, key, key.initial);
    if (key.type == KeyType::Choice) value = fmt::format("\"{}\"", value);
    needs.push_back(key.type == KeyType::Widths ? "one slice"
                                                : fmt::format("{} = {}", name, value));
  }
  return fmt::format("{}", fmt::join(needs, ", "));
}

std::string explain_refused_key(const Geometry& geometry, const Technology*) {
  const Sorter::About& about = sorter_of(geometry.design).about;
  return fmt::format("{} is defined for {}", about.name, defaults_text(about.refused_keys));
}

std::string explain_no_queue(const Geometry& geometry, const Technology*) {
  const Sorter::About& about = sorter_of(geometry.design).about;
  if (about.queue.simulate != nullptr)
    return fmt::format("as a queue, {} is defined for {}", about.name,
                       defaults_text(about.queue.refused_keys));
  std::vector<std::string_view> names;
  for (const Sorter* sorter : sorters()) {
    if (sorter->about.queue.simulate != nullptr) names.push_back(sorter->about.name);
  }
  return fmt::format("{} cannot be a queue; expected one of {}", about.name,
                     fmt::join(names, ", "));
}

}  // namespace

const Limit kNoQueue{"cannot be a queue", "design.algorithm", explain_no_queue};

const Limit kRefusedKey{"baseline with slices, wide digits or a LIFO policy", "design.algorithm",
                        explain_refused_key};

const std::vector<const Limit*>& all_limits() {
  static const std::vector<const Limit*> all = [] {
    std::vector<const Limit*> limits{&kRefusedKey};
    for (const Sorter* sorter : sorters()) {
      for (const Limit* limit : sorter->about.limits) {
        if (std::ranges::count(limits, limit) == 0) limits.push_back(limit);
      }
    }
    limits.insert(limits.end(), {&kPeakCurrent, &kNoQueue});  // after those of release 1.1
    return limits;
  }();
  return all;
}

const Limit* refusal_of(const Geometry& geometry) {
  const Design& design = geometry.design;
  if (geometry.is_queue()) {
    const QueueMode& queue = sorter_of(design).about.queue;
    const auto moved = [&](std::string_view name) {
      return is_moved(design_key_named(name), design);
    };
    if (queue.simulate == nullptr || std::ranges::any_of(queue.refused_keys, moved))
      return &kNoQueue;
  }
  return sets_refused_key(design) ? &kRefusedKey : nullptr;
}

const Limit* check_design(const Geometry& geometry, const Technology* technology) {
  if (const Limit* limit = refusal_of(geometry)) return limit;
  return sorter_of(geometry.design).describe(geometry, technology).limit;
}

}  // namespace sortscape
