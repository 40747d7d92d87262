#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "model/numbers.hpp"
#include "sorters/tns/counts.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape {

/// A set of rows, of which a large one lists only the lowest.
struct RowList {
  std::uint32_t count = 0;
  std::vector<std::uint32_t> lowest{};
};

struct LifoEntry {
  RowList rows{};  ///< as recorded
  int column = 0;
  bool spent = false;
};

struct DigitRead {
  int column = 0;
  unsigned digit = 0;  ///< stored by the rows that were kept
  bool excluded = false;
};

/// What one stage did in one cycle, in the order of the members, and the state that it left.
struct StageCycle {
  bool busy = false;
  bool took_group = false;
  bool redundant = false;
  bool restarted = false;         ///< began a search at column 0 with all unsorted rows
  bool fetched = false;           ///< that cycle only filled the rows' held digits
  std::optional<int> reloaded{};  ///< began a search from the top entry, at this column
  bool popped_on_reload = false;
  std::optional<DigitRead> read{};  ///< none past the last column, or while repeats leave
  bool dropped = false;             ///< the oldest entry of a full LIFO
  bool recorded = false;
  bool waited = false;  ///< for a slot in the FIFO
  RowList output{};     ///< a group, or one row in the last stage
  bool repeat = false;  ///< the output is not its search's first
  int spent_pops = 0;   ///< spent entries popped at no cost

  RowList valid{};                ///< after the exclusion and before the output
  std::vector<LifoEntry> lifo{};  ///< the top last
  std::size_t fifo = 0;           ///< groups that wait for the next stage
};

struct Observer {
  std::size_t listed_rows = 1;  ///< the most that a RowList names
  /// Gets every cycle, from 1, and ends the run early by returning false.
  std::function<bool(std::uint64_t cycle, const std::vector<StageCycle>& stages)> on_cycle{};
};

struct Output;

/// The step engine. It appends to `output` unless that is null.
TnsActivity step_tns(const TnsDesign& design, const Numbers& numbers, Output* output);

Activity step_tns_queue(const Design& whole, const Numbers& numbers, Output* output);

/// The keys of a design whose digit reads can be observed; an InputError for any other.
TnsDesign observable(const Design& design);

/// Runs the step engine under an observer.
TnsActivity observe(const TnsDesign& design, const Numbers& numbers, const Observer& observer);

}  // namespace sortscape
