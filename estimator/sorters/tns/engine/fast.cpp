#include "sorters/tns/engine/fast.hpp"

#include <algorithm>
#include <vector>

namespace sortscape {
namespace {

/// The rows up to `end` that a reload resumes with at `column`.
struct SkipEntry {
  std::uint32_t end;
  int column;
};

/// The deepest `k` branches on the way to `position`, the deepest last. The scan covers the rows
/// that these entries will serve, so a whole sort scans each row once.
void record_branches(const ReadCounter& counter, std::uint32_t position, std::uint32_t rows,
                     std::size_t k, std::vector<SkipEntry>& lifo) {
  int deepest = counter.columns();
  for (std::uint32_t next = position + 1; next < rows; ++next) {
    const int split = counter.split_before(next);
    if (split >= deepest) continue;
    if (!lifo.empty()) lifo.back().end = next;
    if (lifo.size() == k) break;
    lifo.push_back({rows, split + 1});
    deepest = split;
  }
  std::reverse(lifo.begin(), lifo.end());
}

}  // namespace

void fast_bts(const Sorted& sorted, TnsActivity& activity, std::uint64_t* output_cycles) {
  const std::uint64_t columns = sorted.key_bits;
  const Spans spans(sorted.outputs, Span{.to = static_cast<std::uint8_t>(columns)});
  count_searches(sorted, {.bits = sorted.key_bits}, spans, activity.stages[0]);
  activity.cycles = columns * sorted.outputs;
  if (output_cycles == nullptr) return;
  for (std::uint32_t at = 0; at < sorted.outputs; ++at) output_cycles[at] = columns * (at + 1);
}

void fast_column_skip(const Sorted& sorted, int k, TnsActivity& activity,
                      std::uint64_t* output_cycles) {
  const Digits digits{.bits = sorted.key_bits};
  const ReadCounter counter(sorted, digits);
  const int columns = digits.columns();
  StageActivity& counts = activity.stages[0];
  Spans spans(sorted.outputs);
  std::vector<SkipEntry> lifo;
  for (std::uint32_t position = 0; position < sorted.outputs; ++position) {
    if (counter.split_before(position) == columns) {
      ++activity.cycles;
    } else {
      if (!lifo.empty() && lifo.back().end == position) lifo.pop_back();
      const bool reloads = !lifo.empty();
      const int from = reloads ? lifo.back().column : 0;
      if (!reloads) record_branches(counter, position, sorted.size(), k, lifo);
      spans[position] = Span{static_cast<std::uint8_t>(from), static_cast<std::uint8_t>(columns),
                             !reloads && k > 0};
      counts.reloads += reloads;
      activity.cycles += std::max(1, columns - from);
    }
    if (output_cycles != nullptr) output_cycles[position] = activity.cycles;
  }
  count_searches(sorted, digits, spans, counts);
}

TnsActivity simulate_fast(const Sorted& sorted, const TnsDesign& design, SearchTableCache& cache,
                          std::uint64_t* output_cycles) {
  TnsActivity activity{
      .numbers = sorted.outputs, .rows_stored = sorted.size(), .stage_count = design.stages()};
  switch (design.search) {
    case SearchRule::Tns:
      fast_tns(sorted, design, cache, activity, output_cycles);
      break;
    case SearchRule::BitTraversal:
      fast_bts(sorted, activity, output_cycles);
      break;
    case SearchRule::ColumnSkip:
      fast_column_skip(sorted, design.k, activity, output_cycles);
      break;
  }
  activity.stages[activity.stage_count - 1].outputs = sorted.outputs;
  return activity;
}

}  // namespace sortscape
