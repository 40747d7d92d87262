#pragma once

#include <cstdint>
#include <vector>

namespace sortscape {

/// How far outputs are from the true sort, as counts that add up over several sorts.
struct Disorder {
  std::uint64_t outputs = 0;
  std::uint64_t misplaced = 0;  ///< positions that hold another key than the true sort's
  std::uint64_t recalled = 0;   ///< outputs that the true sort outputs too, in any position
  std::uint64_t pairs = 0;      ///< of outputs whose keys differ
  std::uint64_t inversions = 0;

  /// `output` has the true keys of the rows in the order they left; `truth` at least as many keys
  /// of the true sort.
  void add(std::vector<std::uint64_t> output, const std::vector<std::uint64_t>& truth);

  double misplaced_fraction() const;
  double kendall_tau() const;
  double recall() const;
};

}  // namespace sortscape
