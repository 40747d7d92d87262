#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "io/disk_file.hpp"

namespace sortscape {

struct Limit;

/// A priced point, kept as no more than it takes to rank it and to price it again.
struct Entry {
  double cost = 0;  ///< the ranking metric, turned so that less is better
  std::uint32_t group = 0;
  std::uint32_t design = 0;

  bool operator<(const Entry& other) const {
    return std::tie(group, cost, design) < std::tie(other.group, other.cost, other.design);
  }
};

/// The lists of a batch.
enum class List : std::uint8_t {
  Ranked,    ///< every feasible point, or with keep = "best" the batch's best of each group
  Front,     ///< those that no other of the batch dominates, its best that sorts correctly,
             ///< and its contenders for the map
  Feasible,  ///< one for each group, whose `design` is the count of its feasible points
  Means,     ///< the best geometric means, and the best that sorts correctly; `group` is the first
             ///< of the groups that they cover
};
inline constexpr std::size_t kLists = 4;

/// Counts of points: slot 0 the feasible ones, then by the limit broken, then by the constraint
/// broken.
struct Tally {
  static constexpr std::size_t kFirstConstraint = 16;
  std::array<std::uint64_t, 64> counts{};

  static std::size_t slot_of(const Limit* limit);  ///< 0 for null

  Tally& operator+=(const Tally& other);
};

struct Batch {
  std::array<std::vector<Entry>, kLists> lists{};
  Tally tally{};

  std::vector<Entry>& operator[](List list) { return lists[static_cast<int>(list)]; }

  /// Sorts the lists, and gives the bytes that a Journal stores.
  std::string encode();
};

/// The finished batches of one shard, on disk, each with a checksum.
class Journal {
 public:
  /// Keeps the batches up to the first that is cut short or damaged.
  Journal(const std::filesystem::path& path, DiskFile::Mode mode);

  void append(std::string_view encoded);
  std::uint64_t batches() const { return starts_.size(); }
  const Tally& tally() const { return tally_; }

 private:
  friend class Merger;
  void note(std::uint64_t offset, std::string_view encoded);

  DiskFile file_;
  Tally tally_;
  std::vector<std::array<std::uint64_t, kLists + 1>>
      starts_;  ///< of each list, and the batch's end
};

/// One list of all batches of all shards, in order, read through buffers of bounded total size.
class Merger {
 public:
  Merger(const std::vector<const Journal*>& journals, List list);

  /// The next entry's group.
  std::optional<std::uint32_t> group() const;

  /// The next entry, if it is of this group.
  std::optional<Entry> next(std::uint32_t group);
  /// Drops what is left of the groups before this one.
  void skip_to(std::uint32_t later) {
    while (group().value_or(later) < later) next(*group());
  }

 private:
  struct Run {
    const DiskFile* file;
    std::uint64_t offset;
    std::uint64_t end;
    std::vector<Entry> buffer{};
    std::size_t used = 0;
  };
  struct Head {
    Entry entry;
    std::size_t run;
    bool operator<(const Head& other) const { return other.entry < entry; }
  };
  void push_from(std::size_t run);

  std::vector<Run> runs_;
  std::vector<Head> heap_;
  std::uint64_t buffer_entries_ = 0;
};

inline void keep_better(std::optional<Entry>& best, const Entry& entry) {
  if (!best || entry < *best) best = entry;
}

/// Keeps the best `limit` of the entries that it is given.
class Leaders {
 public:
  explicit Leaders(std::size_t limit) : limit_(limit) {}

  void add(const Entry& entry) {
    if (cutoff_ && *cutoff_ < entry) return;
    entries_.push_back(entry);
    if (entries_.size() / 2 >= limit_) trim();
  }

  void move_to(std::vector<Entry>& list) {
    trim();
    list.insert(list.end(), entries_.begin(), entries_.end());
  }

 private:
  void trim() {
    if (entries_.size() <= limit_) return;
    std::nth_element(entries_.data(), entries_.data() + limit_, entries_.data() + entries_.size());
    cutoff_ = entries_[limit_];
    entries_.resize(limit_);
  }

  std::size_t limit_;
  std::vector<Entry> entries_;
  std::optional<Entry> cutoff_;
};

}  // namespace sortscape
