#include "sorters/shared_keys.hpp"

#include <algorithm>

#include "sorters/sorter.hpp"

namespace sortscape {

const KeySet<SharedKeys>& shared_keys() {
  static const KeySet<SharedKeys> keys{
      design_key<&SharedKeys::memory>(kMemoryKey),
      design_key<&SharedKeys::comparator>(kComparatorKey),
      design_key<&SharedKeys::power_gating>(
          {.name = "power_gating",
           .help = "idle blocks are powered down, for the price of switches and of waking them",
           .tier = Tier::Variant,
           .label = "gated-power"})};
  return keys;
}

bool is_set_by_job(const DesignKey& key, const Geometry& geometry) {
  if (geometry.is_queue() &&
      std::ranges::count(sorter_of(geometry.design).about.queue.refused_keys, key.name) > 0)
    return true;
  return key.name == kMemoryKey.name &&
         (geometry.source == Source::Resident ||
          memory_use(geometry.design.algorithm) == MemoryUse::Copied);
}

Sorter::About Sorter::completed(About facts) {
  for (const SlottedKey& key : shared_keys().all()) {
    if (std::ranges::count(facts.keys, key.slot, &SlottedKey::slot) == 0) facts.keys.push_back(key);
  }
  facts.components.push_back({"power switches"});
  return facts;
}

}  // namespace sortscape
