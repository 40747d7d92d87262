#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <deque>
#include <vector>

#include "sorters/tns/counts.hpp"
#include "sorters/tns/engine/digits.hpp"
#include "sorters/tns/engine/observer.hpp"

namespace sortscape {

/// Row sets on their way to the next stage, as row numbers: masks would take rows^2 bits.
using GroupFifo = std::deque<std::vector<std::uint32_t>>;

/// One sorter: its slice of the array, and the registers of each bank.
class StepStage {
 public:
  /// The RowLists that `step` returns are left empty if `listed_rows` is 0.
  StepStage(const TnsDesign& design, const Numbers& numbers, int stage, std::size_t listed_rows);

  /// One cycle. The last stage pushes one row at a time, and never waits.
  StageCycle step(GroupFifo& in, GroupFifo& out);

  /// A queue's cycle in which a number is written to a free row. Each pop is a `step` or several.
  void push(std::uint32_t row, std::uint64_t stored, std::uint64_t key);

  std::vector<LifoEntry> lifo() const;
  const StageActivity& counts() const { return counts_; }

 private:
  using Mask = boost::dynamic_bitset<std::uint64_t>;
  enum class Phase : std::uint8_t { Idle, Start, Read, Output, Repeat };

  /// One bit of every row of a bank.
  struct BitLine {
    Mask stored;
    Mask key;  ///< the hardware gets this by flipping the read result that it excludes
    std::uint64_t ones = 0;
  };

  struct Bank {
    std::uint32_t first_row = 0;
    std::vector<BitLine> lines{};  ///< the slice's lowest bit first
    Mask unsorted{};
    Mask valid{};
    Mask kept{};  ///< wires, not a register
    std::vector<Mask> lifo{};
  };

  /// Of a LIFO entry; the same in every bank.
  struct Columns {
    int branch;  ///< whose read made the entry
    int resume;
  };

  /// The cross-array processor: a check signal ORed over the banks.
  template <class Check>
  bool any_bank(Check check) const;
  template <class Select>
  RowList list(Select mask_of) const;
  /// Row groups that hold a valid row; 0 in a design without them.
  std::uint64_t active_groups() const;
  bool spent(std::size_t index) const;
  bool top_is_spent() const;
  bool search_is_over() const;

  void take_group(GroupFifo& in, StageCycle& did);
  void start_search(StageCycle& did);
  void read_digit(StageCycle& did);
  bool read_bit(int bit, int place, DigitRead& read);
  void record(StageCycle& did);
  void pop();
  void output(GroupFifo& out, StageCycle& did);
  void end_search(StageCycle& did);

  TnsDesign design_;
  Digits digits_;
  bool is_last_;
  std::size_t listed_rows_;
  std::vector<Bank> banks_;
  std::vector<Columns> lifo_columns_;
  bool is_queue_;
  std::uint64_t path_ = 0;  ///< the key bits that the latest read of each column kept
  Phase phase_;
  int column_ = 0;
  bool recording_ = false;
  StageActivity counts_;
};

}  // namespace sortscape
