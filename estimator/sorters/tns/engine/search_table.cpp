#include "sorters/tns/engine/search_table.hpp"

#include <algorithm>
#include <tuple>

#include "sorters/sorted.hpp"

namespace sortscape {
namespace {

// Small, because a sweep keeps an engine for each data set and trial. One design's tables take
// about 24 bytes per row, so that the last one used is kept at any size.
constexpr std::size_t kCacheBytes = std::size_t{2} << 20;
constexpr std::size_t kCacheBytesPerRow = 40;

void make_room_for_searches(const ReadCounter& counter, SearchTable& table) {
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
  table.searches = large_vector<Search>(groups + later_searches);
  table.restart_extras = large_vector<RestartExtra>(later_searches);
}

}  // namespace

SearchTable::SearchTable(const Sorted& sorted, const Digits& digits) : array(sorted, digits) {
  ReadCounter counter(sorted, digits);
  make_room_for_searches(counter, *this);
  auto next_search = searches.rbegin();
  auto next_extra = restart_extras.rbegin();
  StageActivity counts;
  int split = 0;
  do {
    split = counter.split_before(counter.position());
    if (split == counter.columns()) continue;
    const std::uint8_t restart_reads = counter.reads_to_finish();
    const std::uint8_t restart_records = counter.branches_before(restart_reads);
    const Sensed restart = counter.sensed_before(restart_reads);
    ++counts.searches;
    if (split == ReadCounter::kNewGroup) {
      array.add_reads(0, restart_reads, counts);
      restart.add_to(counts);
      counts.rows_loaded += counter.valid_at(0);
      counts.records += restart_records;
      if (counter.survivors() == 1 && restart_records == 0) continue;
      *next_search++ = {counter.survivors(), 0, 0, 0, restart_reads, restart_records};
      continue;
    }
    const std::uint8_t from = digits.recorded_column(split);
    // A row that is already alone is still read once.
    const int to = std::max<int>(restart_reads, from + (from < counter.columns()));
    const std::uint32_t reads = to - from;
    const std::uint8_t records = restart_records - counter.branches_before(from);
    const Sensed reload = counter.sensed_before(to) - counter.sensed_before(from);
    array.add_reads(from, to, counts);
    reload.add_to(counts);
    counts.rows_loaded += counter.valid_at(from);
    counts.records += records;
    *next_search++ = {counter.survivors(), reads, from, records, restart_reads, restart_records};
    const Sensed extra = restart - reload;
    *next_extra++ = {static_cast<std::int64_t>(extra.levels),
                     counter.valid_at(0) - counter.valid_at(from),
                     static_cast<std::int32_t>(extra.rows), static_cast<std::int32_t>(extra.ones)};
  } while (counter.step_back(split));
  counts.reloads = restart_extras.size();
  counts.outputs = counts.searches;
  unbounded = counts;
}

std::size_t SearchTable::bytes() const {
  return sizeof(*this) + searches.size() * sizeof(Search) +
         restart_extras.size() * sizeof(RestartExtra);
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
