#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <vector>

#include "model/activity.hpp"
#include "sim/read_counter.hpp"

namespace sortscape {

/// One TNS search, in the only two ways it can begin. If the LIFO still holds the branch that
/// parted its rows from the previous output, it reloads that. If not, every older entry was dropped
/// too, and it restarts from column 0.
struct Search {
  std::uint64_t survivors : 29;
  std::uint64_t restart_reads : 7;
  std::uint64_t restart_records : 7;
  std::uint64_t reload_column : 7;
  std::uint64_t reload_reads : 7;
  std::uint64_t reload_records : 7;
};

/// All about one stage that k, the LIFO policy and the FIFO depth do not change. The lists run
/// from the last search to the first.
struct SearchTable {
  SearchTable(const Sorted& sorted, const Digits& digits);

  std::size_t bytes() const;

  ArrayContents array;
  StageActivity unbounded{};       ///< of a whole sort, with a LIFO that never drops an entry
  std::vector<Search> searches{};  ///< but for those of groups of one row
  /// What a restart senses less what a reload does, for each search but a group's first. A restart
  /// never senses fewer rows, but may sense fewer ones: those two differences are signed.
  std::vector<Sensed> restart_extras{};
};

/// Builds tables on demand, on any thread, and keeps the most recently used.
class SearchTableCache {
 public:
  std::shared_ptr<const SearchTable> get(const Sorted& sorted, const Digits& digits);

 private:
  struct Entry {
    std::shared_ptr<const SearchTable> table;
    std::uint64_t last_use;
  };

  void trim(std::size_t budget);

  std::mutex mutex_;
  std::map<Digits, Entry> entries_;
  std::size_t bytes_ = 0;
  std::uint64_t uses_ = 0;
};

}  // namespace sortscape
