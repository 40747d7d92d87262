#pragma once

// Each function adds some components, and their steps of the timing path, to the bill.

#include <algorithm>
#include <array>
#include <string_view>

#include "model/bill.hpp"
#include "model/technology.hpp"
#include "sorters/tns/geometry.hpp"

namespace sortscape {

enum class Part : std::uint8_t {
  Array,
  DigitSelector,
  DigitProcessor,
  StatusRegisters,
  Lifo,
  NumberExclusion,
  MinCheck,
  LoadCheck,
  OutputEncoder,
  CrossArrayProcessor,
  SliceFifos,
  Clock,
  MacroOverheads,
  WritePath,
};

inline constexpr std::array<Component, 14> kTnsComponents{{{"", Check::ReadPath},
                                                           {"digit selector"},
                                                           {"digit processor", Check::ReadPath},
                                                           {"status registers", Check::Logic},
                                                           {"LIFO", Check::Logic},
                                                           {"number exclusion", Check::Logic},
                                                           {"min check", Check::Logic},
                                                           {"load check", Check::Logic},
                                                           {"output encoder", Check::Logic},
                                                           {"cross-array processor", Check::Logic},
                                                           {"slice FIFOs", Check::Logic},
                                                           {"clock", Check::Logic},
                                                           {"macro overheads"},
                                                           {"write path"}}};

/// All parts of a search.
inline constexpr std::uint32_t kSearchParts = part_bits(Part::WritePath) - 1;

/// The last row group may be short.
inline int row_groups(const TnsGeometry& geometry) {
  return (geometry.rows - 1) / geometry.design.group_rows + 1;
}

/// Row groups that hold a valid row, summed over a stage's cycles. The cycles that fetch digits or
/// wait for a FIFO have no count of their own; a fetch is taken to find its rows scattered.
inline double active_groups(const TnsGeometry& geometry, const StageActivity& counts) {
  const std::uint64_t restarts = counts.searches - counts.reloads;
  const std::uint64_t fetching = std::min(counts.rows_restarted, restarts * row_groups(geometry));
  return static_cast<double>(counts.groups_read + counts.groups_repeating +
                             (geometry.design.read_ahead ? fetching : 0));
}

/// The array of each slice, with its digit selector and digit processor.
void add_digit_read(const TnsGeometry& geometry, const Activity& activity, const Technology& tech,
                    Bill& bill);

/// The bits of the cells that those reads sense.
double bits_sensed(const TnsGeometry& geometry, const Activity& activity);

/// The digital periphery, which is what the Verilog holds.
void add_tns_logic(const TnsGeometry& geometry, const Activity& activity,
                   const LogicTechnology& logic, Bill& bill);

/// Only the steps of that periphery that lead from a clock edge to the valid rows and the column.
void add_valid_rows_steps(const TnsGeometry& geometry, const Activity& activity,
                          const LogicTechnology& logic, Bill& bill);

/// Call this last: the wires are as long as the bill's area makes them. Returns the delay of one
/// trip from the farthest row to the centre and back.
double add_floor_plan(const TnsGeometry& geometry, const Activity& activity, const Technology& tech,
                      Bill& bill);

/// All of the above for a design with `read_ahead`, whose read and logic are two timing paths.
void price_read_ahead(const TnsGeometry& geometry, const Activity& activity, const Technology& tech,
                      Bill& bill);

// What the hybrid shares with TNS. Only a design that breaks no limit can be priced.
Hardware describe_tns(const TnsGeometry& geometry, const Technology* technology);
void price_search(const TnsGeometry& geometry, const Activity& activity, const Technology& tech,
                  Bill& bill, BillMemo* memo = nullptr);
/// The ports of so many equal arrays, beside the rest of the bill. Sets the quote's loading.
ArrayPorts price_ports(const TnsGeometry& geometry, double arrays, double words_read,
                       const Activity& activity, const Technology& tech, Quote& quote);
CircuitSizes tns_sizes(const TnsGeometry& geometry, const Activity& activity);

}  // namespace sortscape
