// TNS blocks that feed a merge tree. A block puts out a row, and its word port reads that row's
// value in the next `port_stages` cycles. It has the `BlockKeys`, and all the keys of TNS.
#pragma once

#include "sorters/common/blocks.hpp"
#include "sorters/sorted.hpp"
#include "sorters/sorter.hpp"
#include "sorters/tns/components.hpp"
#include "sorters/verilog.hpp"

namespace sortscape::hybrid {

inline Design block_design(Design design) {
  static const int tns = algorithm_named("tns");
  design.algorithm = tns;
  return design;
}

inline const Sorter& block_sorter() { return sorter_of(block_design({})); }

/// The largest block.
inline Geometry block_geometry(Geometry geometry) {
  geometry.rows = blocks_of(geometry.design, geometry.rows).largest();
  geometry.design = block_design(geometry.design);
  return geometry;
}

/// The same, with its word port.
inline TnsGeometry searched_block(const Geometry& geometry) {
  TnsGeometry block = tns_geometry(block_geometry(geometry));
  const BlockKeys keys = block_keys().read(geometry.design);
  block.read_stages = keys.port_stages;
  block.clock_divider = keys.clock_divider;
  return block;
}

/// The counts of each stage are TNS's, summed over the blocks.
static_assert(kStageCounters.size() <= kBlockCycles);

/// What all blocks did, as if one had done it.
inline Activity block_activity(Activity activity) {
  activity.cycles = activity.stages[0][kBlockCycles];
  activity.numbers = stage_counts(activity, activity.stage_count - 1).outputs;
  return activity;
}

/// These follow the components of TNS.
enum class Part : std::uint8_t { WordPorts = kTnsComponents.size(), Tree, Wires };

Activity simulate_fast(const Design& design, const Prepared& prepared, Output* output);
Activity step(const Design& design, const Numbers& numbers, Output* output);

/// Takes a Quote with its hardware, which breaks no limit.
void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
           Quote& quote);
void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                 Bill& bill);

const Rtl& rtl();

/// One block as a TNS sorter of its own, with the FIFOs that all blocks have.
SortRun block_run(const SortRun& run, int block);

/// The arrays and the word ports around the synthesised logic, as in testbench.v.
std::unique_ptr<Harness> make_blocks_harness(const SortRun& run, Nets& nets);

}  // namespace sortscape::hybrid
