#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <memory>
#include <vector>

#include "sorters/tns/engine/fast.hpp"
#include "sorters/tns/engine/read_counter.hpp"

namespace sortscape {
namespace {

/// A row costs at most 64 reads and 64 pops, so 2^24 of them stay below 2^32 cycles.
using Cycle = std::uint32_t;
constexpr Cycle kNever = std::numeric_limits<Cycle>::max();

/// Restarts read their table too seldom for the processor to see the pattern.
constexpr std::ptrdiff_t kPrefetchAhead = 48;

/// As much of a LIFO as the cycles depend on: its size, and which entries are spent together.
class LifoShape {
 public:
  explicit LifoShape(const TnsDesign& design)
      : k_(design.k), pops_on_reload_(design.lifo_policy == LifoPolicy::PopOnReload) {}

  bool empty() const { return size_ == 0; }

  void restart(unsigned records) {
    size_ = std::min(k_, records);
    ends_with_next_ = 0;
  }

  /// Plays a search that reloads, and pops the entries that it leaves spent. Returns their count.
  unsigned reload(unsigned records) {
    if (pops_on_reload_) {
      size_ = std::min(k_, size_ - 1 + records);
      return 0;
    }
    // The first record holds the rest of the reloaded entry, so those two end together. A search
    // that excludes nothing outputs all of that rest. Masks, as a branch could not be predicted.
    const unsigned together = std::countr_one(ends_with_next_) + 1;
    const unsigned spent = std::min(size_, together) & -static_cast<unsigned>(records == 0);
    const std::uint64_t first_record = std::uint64_t{1} << records >> 1;
    ends_with_next_ = (ends_with_next_ << records | first_record) >> (spent % 64);
    size_ = std::min(k_, size_ + records) - spent;
    return spent;
  }

 private:
  unsigned k_;
  bool pops_on_reload_;
  unsigned size_ = 0;
  std::uint64_t ends_with_next_ = 0;  ///< a bit for each entry, the top one lowest
};

/// A FIFO as the cycles in which its latest groups were taken.
class FifoTiming {
 public:
  void reset(int depth) {
    depth_ = depth == kAutoFifoDepth ? kNever : depth;
    taken_.assign(16, 0);
  }

  std::uint32_t peak() const { return peak_; }

  /// The cycle in which a group that is ready in cycle `ready` goes in.
  Cycle push(Cycle ready) {
    const Cycle slot_free = taken_[(pushed_ - peak_) & mask_];
    if (peak_ == depth_ || slot_free <= ready) return std::max(ready, slot_free);
    if (++peak_ > taken_.size()) grow();
    return ready;
  }

  /// The group just pushed leaves in `cycle`.
  void take(Cycle cycle) { taken_[pushed_++ & mask_] = cycle; }

 private:
  void grow() {
    const std::size_t size = taken_.size();
    taken_.resize(2 * size);
    std::copy_n(taken_.begin(), size, taken_.begin() + size);
    mask_ = 2 * size - 1;
  }

  std::vector<Cycle> taken_;  ///< a ring
  std::uint32_t mask_ = 15;
  std::uint32_t pushed_ = 0;
  std::uint32_t peak_ = 1;
  std::uint32_t depth_ = 0;
};

/// Times the stages group by group, depth first: all that a search waits for comes before it in
/// that order.
///
/// A whole sort takes its counts from the tables, and corrects them at each restart. A sort that
/// `take` cuts short (`kCut`) stops the earlier stages in mid-search, so it notes the columns that
/// each search has read by then, and counts those. So does a sort with row groups, whose counts
/// are in no table.
template <bool kCut>
class TimedPipeline {
 public:
  TimedPipeline(const Sorted& sorted, const TnsDesign& design, SearchTableCache& cache,
                TnsActivity& activity, std::uint64_t* output_cycles)
      : sorted_(sorted),
        design_(design),
        activity_(activity),
        output_cycles_(output_cycles),
        last_(&stages_[design.stages() - 1]) {
    for (int s = 0; s < design.stages(); ++s) {
      Stage& stage = stages_[s];
      stage.table = cache.get(sorted, Digits::of(design, s, sorted.key_bits));
      stage.search = stage.table->searches.data();
      stage.extra = stage.table->restart_extras.data();
      stage.counts = &activity.stages[s];
      if (!kCut) *stage.counts = stage.table->unbounded;
      if (&stage != last_) stage.fifo.reset(design.fifo_depth);
    }
  }

  void run() {
    sort_group(stages_.data(), 0, sorted_.size());
    activity_.cycles = kCut ? end_ : last_->cycle;
    for (int s = 0; s < design_.stages(); ++s) {
      const Stage& stage = stages_[s];
      if (kCut) {
        const Digits digits = Digits::of(design_, s, sorted_.key_bits);
        count_searches(sorted_, digits, stage.spans, *stage.counts);
        if (design_.grouped()) {
          count_groups(sorted_, digits, stage.spans, design_.group_rows, &stage == last_,
                       *stage.counts);
        }
      } else if (&stage != last_) {
        stage.counts->fifo_peak = stage.fifo.peak();
      }
      if (design_.k == 0) stage.counts->records = stage.counts->groups_written = 0;
    }
  }

 private:
  struct Stage {
    std::shared_ptr<const SearchTable> table;
    const Search* search = nullptr;  ///< the next to play
    const RestartExtra* extra = nullptr;
    StageActivity* counts = nullptr;
    Cycle cycle = 0;  ///< the last in which it was busy
    FifoTiming fifo;  ///< to the next stage
    Spans spans;
  };

  /// Sorts the `rows` from position `first` on, in this stage and the later ones.
  void sort_group(Stage* stage, std::uint32_t first, std::uint32_t rows) {
    if (rows == 1) return pass_row(stage, first);
    const unsigned free_pops = design_.lifo_policy == LifoPolicy::Ideal ? kMaxK : 1;
    LifoShape lifo(design_);
    Cycle cycle = stage->cycle;
    unsigned redundant = 0;
    std::uint32_t all_redundant = 0;
    const Search* next = stage->search;
    const RestartExtra* extra = stage->extra;
    const RestartExtra* extras_end = std::to_address(stage->table->restart_extras.end());
    for (std::uint32_t position = first; position < first + rows;) {
      const Search search = *next++;
      __builtin_prefetch(extra + std::min(kPrefetchAhead, extras_end - extra));
      if (kCut && cycle >= end_ && stage == stages_.data()) break;
      all_redundant += kCut ? cycles_left(cycle, redundant) : redundant;
      cycle += redundant;
      if (lifo.empty()) {
        if (!kCut && position != first) count_restart(*stage, search, *extra);
        note_search(*stage, position, cycle, 0, search.restart_reads, false);
        cycle += fetch_cycles() + search.restart_reads;
        lifo.restart(search.restart_records);
        redundant = 0;
      } else {
        note_search(*stage, position, cycle, search.reload_column, search.reload_reads, true);
        cycle += search.reload_reads + (search.reload_reads == 0);
        redundant = std::max(lifo.reload(search.reload_records), free_pops) - free_pops;
      }
      if (stage == last_) {
        cycle = output(position, search.survivors, cycle);
      } else {
        cycle = hand_on(stage, cycle);
        sort_group(stage + 1, position, search.survivors);
      }
      extra += position != first;
      position += search.survivors;
    }
    stage->search = next;
    stage->extra = extra;
    stage->cycle = cycle;
    stage->counts->redundant_cycles += all_redundant;
  }

  /// A group of one row takes one read in each stage.
  void pass_row(Stage* stage, std::uint32_t position) {
    for (;; ++stage) {
      note_search(*stage, position, stage->cycle, 0, 1, false);
      if (stage == last_) break;
      stage->cycle = hand_on(stage, stage->cycle + fetch_cycles() + 1);
    }
    stage->cycle = output(position, 1, stage->cycle + fetch_cycles() + 1);
  }

  /// Passes a group to the next stage, and returns the cycle in which it was pushed.
  Cycle hand_on(Stage* stage, Cycle ready) {
    const Cycle pushed = stage->fifo.push(ready);
    Stage& next = stage[1];
    next.cycle = std::max(next.cycle, pushed);
    stage->fifo.take(next.cycle + 1);
    if (kCut && pushed <= end_) {
      ++stage->counts->outputs;
      stage->counts->fifo_peak = stage->fifo.peak();
    }
    return pushed;
  }

  /// Outputs `rows` from `cycle` on, and returns the cycle of the last.
  Cycle output(std::uint32_t first, std::uint32_t rows, Cycle cycle) {
    const std::uint32_t wanted = sorted_.outputs;
    if (kCut && first < wanted && wanted <= first + rows) end_ = cycle + (wanted - 1 - first);
    if (output_cycles_ != nullptr) {
      for (std::uint32_t at = first; at < std::min(wanted, first + rows); ++at) {
        output_cycles_[at] = cycle + (at - first);
      }
    }
    return cycle + rows - 1;
  }

  /// Replaces the reload that the table counted. Unsigned sums may wrap on the way.
  static void count_restart(Stage& stage, Search search, RestartExtra extra) {
    StageActivity& counts = *stage.counts;
    stage.table->array.add_reads(0, search.restart_reads, counts);
    stage.table->array.add_reads(search.reload_column + search.reload_reads, search.reload_column,
                                 counts);
    counts.rows_sensed += extra.rows_sensed;
    counts.rows_loaded += extra.rows_loaded;
    counts.levels_read += extra.levels_read;
    counts.ones_read += extra.ones_read;
    counts.records += search.restart_records - search.reload_records;
    --counts.reloads;
  }

  /// What a restart spends before its first read.
  Cycle fetch_cycles() const { return kCut && design_.read_ahead ? 1 : 0; }

  /// How many of the `cycles` after `cycle` are part of the run.
  Cycle cycles_left(Cycle cycle, Cycle cycles) const {
    return std::min(cycles, end_ - std::min(end_, cycle));
  }

  /// Notes a search that begins after `cycle`.
  void note_search(Stage& stage, std::uint32_t position, Cycle cycle, int from, int reads,
                   bool reloads) {
    if (!kCut || cycle >= end_) return;
    stage.counts->reloads += reloads;
    stage.spans.resize(position);
    const Cycle done = cycles_left(cycle + (reloads ? 0 : fetch_cycles()), reads);
    stage.spans.push_back(Span{static_cast<std::uint8_t>(from),
                               static_cast<std::uint8_t>(from + done), true, reloads});
  }

  const Sorted& sorted_;
  const TnsDesign& design_;
  TnsActivity& activity_;
  std::uint64_t* output_cycles_;
  std::array<Stage, kMaxSlices> stages_;
  Stage* last_;
  Cycle end_ = kNever;  ///< the cycle of the last output wanted, once it is known
};

}  // namespace

void fast_tns(const Sorted& sorted, const TnsDesign& design, SearchTableCache& cache,
              TnsActivity& activity, std::uint64_t* output_cycles) {
  if (sorted.outputs < sorted.size() || design.grouped()) {
    TimedPipeline<true>(sorted, design, cache, activity, output_cycles).run();
  } else {
    TimedPipeline<false>(sorted, design, cache, activity, output_cycles).run();
  }
}

}  // namespace sortscape
