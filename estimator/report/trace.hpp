#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

#include "report/table.hpp"
#include "report/tree.hpp"

namespace sortscape {

/// Prints a run as a table, a line for each busy stage in each cycle.
class TracePrinter {
 public:
  TracePrinter(const ShownRun& run, std::ostream& out);

  void add(std::uint64_t cycle, const std::vector<StageCycle>& stages);

  /// Prints the lines still held, and the totals of the cycles that were run.
  void finish(const TnsActivity& activity);

 private:
  TableRow line(std::uint64_t cycle, int stage, const StageCycle& did) const;
  std::string rows_text(const RowList& rows) const;
  std::string lifo_text(const std::vector<LifoEntry>& lifo) const;
  void print_page();

  const ShownRun& run_;
  std::ostream& out_;
  std::vector<TableRow> page_;
};

}  // namespace sortscape
