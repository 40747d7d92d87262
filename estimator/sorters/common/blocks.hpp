// Equal blocks that hold the numbers and feed a merge tree. A block's clock stops while it waits
// for room in the tree.
#pragma once

#include <array>

#include "sorters/common/merge_tree.hpp"
#include "sorters/common/word_rtl.hpp"
#include "sorters/sorted.hpp"

namespace sortscape {

struct BlockKeys {
  int block_rows = 1024;
  int port_stages = 1;
  int clock_divider = 1;
};

const KeySet<BlockKeys>& block_keys();

/// The rows of each block.
inline Shares blocks_of(const Design& design, int rows) {
  return {rows, std::max(0, rows - 1) / block_keys().read(design).block_rows + 1};
}

/// The last counts of the first stage. `kBlockCycles` are the pulses of all blocks' clocks.
enum BlockCount { kBlockCycles = kMaxCounts - 2, kTreeMoves };
inline constexpr std::array<Counter, 2> kBlockCounters{
    {{"block_cycles", kBlockCycles, "cycles in which a block is clocked, summed"},
     {"tree_moves", kTreeMoves, "words moved in the merge tree"}}};

/// How many of the outputs each block holds.
std::vector<int> outputs_of_blocks(const Shares& blocks, const Sorted& sorted);

using TreeEngine = TreeRun (*)(std::span<const Feed>, std::size_t);

/// Gives the run of the blocks the cycles and outputs of the tree. `rows` are those of each feed.
void finish_run(TreeRun run, std::span<const std::vector<std::uint32_t>> rows, Activity& activity,
                Output* output);

/// Adds each block's clock gates and the tree to the component `part`. The tree starts a path.
/// The blocks gave it `taken` words.
MergeTree add_block_tree(const Geometry& geometry, double taken, int part, LogicBill& bill);

/// The same in a whole price, with its wires and the clock's as `wires`. Each path that the bill
/// has so far lies inside a block, and is spread over the cycles of its clock.
void join_blocks(const Geometry& geometry, double taken, int part, int wires, LogicBill& counted,
                 const Technology& tech, Quote& quote);

/// Those of `word_parameters`, and of these keys.
Parameters block_parameters(const SortRun& run);

}  // namespace sortscape
