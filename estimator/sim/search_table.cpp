#include "sim/search_table.hpp"

#include <algorithm>

namespace sortscape {
namespace {

// Small, because a sweep keeps an engine for each data set and trial. One design's tables take
// about 24 bytes a row, so that the last one used is kept at any size.
constexpr std::size_t kCacheBytes = std::size_t{2} << 20;
constexpr std::size_t kCacheBytesPerRow = 40;

void reserve_searches(const ReadCounter& counter, SearchTable& table) {
  std::size_t later_searches = 0;
  std::size_t groups = 0;
  bool begins_group = true;
  for (std::uint32_t position = 1; position <= counter.position(); ++position) {
    const int split = counter.split_before(position);
    const bool joined = split != ReadCounter::kNewGroup;
    later_searches += joined && split < counter.columns();
    groups += joined && begins_group;
    begins_group = !joined;
  }
  table.searches.reserve(groups + later_searches);
  table.restart_extras.reserve(later_searches);
}

}  // namespace

SearchTable::SearchTable(const Sorted& sorted, const Digits& digits) : array(sorted, digits) {
  ReadCounter counter(sorted, digits);
  reserve_searches(counter, *this);
  StageActivity counts;
  int split = 0;
  do {
    split = counter.split_before(counter.position());
    if (split == counter.columns()) continue;
    const int restart_end = counter.finish(0);
    const Sensed restart = counter.sensed_before(restart_end);
    Search search{};
    search.survivors = counter.survivors();
    search.restart_reads = restart_end;
    search.restart_records = counter.branches_before(restart_end);
    ++counts.searches;
    if (split == ReadCounter::kNewGroup) {
      array.add_reads(0, restart_end, counts);
      restart.add_to(counts);
      counts.records += search.restart_records;
      if (search.survivors > 1 || search.restart_records > 0) searches.push_back(search);
      continue;
    }
    const int from = digits.recorded_column(split);
    const int to = counter.finish(from);
    const Sensed reload = counter.sensed_before(to) - counter.sensed_before(from);
    search.reload_column = from;
    search.reload_reads = to - from;
    search.reload_records = search.restart_records - counter.branches_before(from);
    array.add_reads(from, to, counts);
    reload.add_to(counts);
    counts.records += search.reload_records;
    searches.push_back(search);
    restart_extras.push_back(restart - reload);
  } while (counter.step_back(split));
  counts.reloads = restart_extras.size();
  counts.outputs = counts.searches;
  unbounded = counts;
}

std::size_t SearchTable::bytes() const {
  return sizeof(*this) + searches.size() * sizeof(Search) + restart_extras.size() * sizeof(Sensed);
}

std::shared_ptr<const SearchTable> SearchTableCache::get(const Sorted& sorted,
                                                         const Digits& digits) {
  std::unique_lock lock(mutex_);
  auto entry = entries_.find(digits);
  if (entry == entries_.end()) {
    // Threads that want the same table at once each build it, rather than wait.
    lock.unlock();
    auto table = std::make_shared<const SearchTable>(sorted, digits);
    lock.lock();
    const std::size_t budget = std::max(kCacheBytes, kCacheBytesPerRow * sorted.size());
    trim(budget - std::min(budget, table->bytes()));
    bool added = false;
    std::tie(entry, added) = entries_.try_emplace(digits, Entry{table, 0});
    if (added) bytes_ += table->bytes();
  }
  entry->second.last_use = ++uses_;
  return entry->second.table;
}

void SearchTableCache::trim(std::size_t budget) {
  while (bytes_ > budget) {
    const auto oldest = std::min_element(
        entries_.begin(), entries_.end(),
        [](const auto& a, const auto& b) { return a.second.last_use < b.second.last_use; });
    bytes_ -= oldest->second.table->bytes();
    entries_.erase(oldest);
  }
}

}  // namespace sortscape
