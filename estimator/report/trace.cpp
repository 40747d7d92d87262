#include "report/trace.hpp"

#include <fmt/format.h>

#include <array>
#include <ostream>

#include "data/number_text.hpp"
#include "sorters/common/word.hpp"

namespace sortscape {
namespace {

/// Columns are aligned a page at a time, so that a long run is printed as it goes.
constexpr std::size_t kTracePageLines = 1000;

struct TraceColumn {
  const char* heading;
  char alignment;
  bool only_if_sliced = false;
};

constexpr std::array<TraceColumn, 9> kTraceColumns{{{"cycle", 'r'},
                                                    {"stage", 'r', true},
                                                    {"column", 'r'},
                                                    {"read", 'l'},
                                                    {"valid rows", 'l'},
                                                    {"action", 'l'},
                                                    {"output", 'l'},
                                                    {"FIFO", 'r', true},
                                                    {"LIFO", 'l'}}};

}  // namespace

TracePrinter::TracePrinter(const ShownRun& run, std::ostream& out) : run_(run), out_(out) {}

std::string TracePrinter::rows_text(const RowList& rows) const {
  if (rows.count > rows.lowest.size()) return counted(rows.count, "row");
  const Shares banks{static_cast<int>(run_.numbers.rows()), run_.design.banks};
  const std::vector<std::uint32_t>& list = rows.lowest;
  const auto begins_bank = [&](std::size_t at) {
    return banks.share_of(list[at]) != banks.share_of(list[at - 1]);
  };
  std::string text;
  for (std::size_t first = 0, end = 0; first < list.size(); first = end) {
    ++end;
    while (end < list.size() && list[end] == list[end - 1] + 1 && !begins_bank(end)) ++end;
    if (first > 0) text += begins_bank(first) ? '|' : ',';
    text += std::to_string(list[first]);
    if (end - first > 1) text += fmt::format("{}{}", end - first > 2 ? '-' : ',', list[end - 1]);
  }
  return text;
}

std::string TracePrinter::lifo_text(const std::vector<LifoEntry>& lifo) const {
  std::string text;
  for (const LifoEntry& entry : lifo) {
    text +=
        fmt::format("{{{}}}@{}{} ", rows_text(entry.rows), entry.column, entry.spent ? "*" : "");
  }
  return text;
}

TableRow TracePrinter::line(std::uint64_t cycle, int stage, const StageCycle& did) const {
  const bool is_last = stage + 1 == run_.design.stages();
  std::string output;
  if (did.output.count > 0 && is_last) {
    const std::uint32_t row = did.output.lowest.front();
    output =
        fmt::format("{} (row {})", number_text(run_.numbers.stored[row], run_.numbers.format), row);
  } else if (did.output.count > 0) {
    output = fmt::format("{{{}}}", rows_text(did.output));
  }
  return {
      std::to_string(cycle),
      std::to_string(stage + 1),
      did.read ? std::to_string(did.read->column) : "",
      did.read ? fmt::format("{} {}", did.read->excluded ? "keep" : "all", did.read->digit) : "",
      rows_text(did.valid),
      action_words(did),
      output,
      is_last ? "" : std::to_string(did.fifo),
      lifo_text(did.lifo)};
}

void TracePrinter::add(std::uint64_t cycle, const std::vector<StageCycle>& stages) {
  if (page_.size() >= kTracePageLines) print_page();
  for (int stage = 0; stage < std::ssize(stages); ++stage) {
    if (stages[stage].busy) page_.push_back(line(cycle, stage, stages[stage]));
  }
}

void TracePrinter::print_page() {
  std::vector<TableRow> table(page_.size() + 1);
  std::string alignment;
  for (std::size_t index = 0; index < kTraceColumns.size(); ++index) {
    const TraceColumn& column = kTraceColumns[index];
    if (column.only_if_sliced && run_.design.stages() == 1) continue;
    alignment += column.alignment;
    table[0].emplace_back(column.heading);
    for (std::size_t at = 0; at < page_.size(); ++at) table[at + 1].push_back(page_[at][index]);
  }
  out_ << run_.title << "\n\n" << text_table(table, alignment, "") << '\n';
  page_.clear();
}

void TracePrinter::finish(const TnsActivity& activity) {
  print_page();
  out_ << fmt::format("Cycles 1 to {}: {}\n", activity.cycles, counted(activity.numbers, "output"));
  for (int stage = 0; stage < activity.stage_count; ++stage) {
    const StageActivity& counts = activity.stages[stage];
    if (activity.stage_count > 1) out_ << fmt::format("stage {}: ", stage + 1);
    out_ << fmt::format("{}, {}, {}, {}\n", counted(counts.reads, "digit read"),
                        counted(counts.records, "record"), counted(counts.reloads, "reload"),
                        counted(counts.redundant_cycles, "redundant cycle"));
  }
  out_ << "LIFO entries are {rows}@column, the top last; * is spent."
       << (run_.design.banks > 1 ? " | parts the banks.\n" : "\n");
}

}  // namespace sortscape
