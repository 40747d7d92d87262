#include <cmath>

#include "circuits/cell_array.hpp"
#include "circuits/gates.hpp"
#include "sorters/common/merge_tree.hpp"
#include "sorters/hybrid/hybrid.hpp"

namespace sortscape::hybrid {
namespace {

/// One block with the work of all has their energy, but not yet their area and leakage.
void repeat_blocks(Bill& bill, double blocks) {
  for (Cost& part : bill.parts) {
    part.area_um2 *= blocks;
    part.leakage_nw *= blocks;
  }
}

/// block_outlet.v for each block, and the tree, which starts a path of its own.
MergeTree add_joining_logic(const Geometry& geometry, const Activity& in_blocks,
                            LogicBill& counted) {
  const Shares blocks = blocks_of(geometry.design, geometry.rows);
  const double count = blocks.count;
  const double row_bits = address_bits(blocks.largest());
  const auto block_cycles = static_cast<double>(in_blocks.cycles);
  const MergeTree tree{.feeds = count,
                       .word = Word(geometry),
                       .clock_gating = true,
                       .taken = static_cast<double>(in_blocks.numbers),
                       .moves = counted.count(kTreeMoves)};
  const double own_cycles = block_cycles / count;
  counted.add(Part::WordPorts, controller(count * (row_bits + 2), count * row_bits, own_cycles,
                                          tree.taken * row_bits / 2));
  counted.add(Part::WordPorts, counters(count, row_bits, own_cycles, tree.taken));
  counted.add(
      Part::WordPorts,
      {.control = count, .clock_gates = count, .clock_gate_clocks = count * counted.cycles});
  counted.add(Part::WordPorts, key_coders(tree.word, count, tree.taken * tree.word.key_bits / 2));
  counted.begin_path();
  add_merge_tree(tree, static_cast<int>(Part::Tree), counted);
  return tree;
}

}  // namespace

void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                 Bill& bill) {
  const Activity in_blocks = block_activity(activity);
  block_sorter().price_logic(block_geometry(geometry), in_blocks, logic, bill);
  repeat_blocks(bill, blocks_of(geometry.design, geometry.rows).count);
  LogicBill counted(geometry, activity, logic, bill);
  add_joining_logic(geometry, in_blocks, counted);
}

void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
           Quote& quote) {
  const TnsGeometry block = tns_geometry(block_geometry(geometry));
  const Activity in_blocks = block_activity(activity);
  const Memory& memory = quote.hardware.memory;
  Bill& bill = quote.bill;
  price_tns(block, in_blocks, tech, quote);

  const WordPortCost port = price_word_port({.words = static_cast<double>(block.rows),
                                             .cells_per_word = memory.cells_per_number,
                                             .cell_bits = memory.cell_bits,
                                             .words_read = static_cast<double>(in_blocks.numbers)},
                                            tech);
  bill[Part::WordPorts] += port.cost;
  bill.begin_path();
  bill.add_step("flip-flop", tech.logic.flop_delay_ns);
  bill.add_step("word read", port.read_ns);
  repeat_blocks(bill, blocks_of(geometry.design, geometry.rows).count);

  LogicBill counted(geometry, activity, tech.logic, bill);
  const MergeTree tree = add_joining_logic(geometry, in_blocks, counted);
  const double area_um2 = bill.total().area_um2;
  bill[Part::Wires] += merge_tree_wires(tree, area_um2, tech, bill);
  // The clock runs without a stop along the same H-tree, up to each block's gate.
  const double tree_um = h_tree_um(std::sqrt(area_um2), tree.feeds);
  bill[Part::Wires] += repeated_wire(tech.logic, tree_um, 2 * counted.cycles);
}

}  // namespace sortscape::hybrid
