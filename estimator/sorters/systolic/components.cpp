#include "sorters/systolic/systolic.hpp"

namespace sortscape::systolic {
namespace {

bool has_filter(const Geometry& geometry, const LogicBill& bill) {
  return key_set()
      .read(geometry.design)
      .filters(static_cast<int>(bill.count(kDepth)), geometry.rows);
}

/// The numbers that go to the cells.
double broadcasts(const Geometry& geometry, const LogicBill& bill) {
  return has_filter(geometry, bill) ? bill.count(kCandidates) : bill.inputs;
}

}  // namespace

/// Across libraries, the energy of the cells' gates goes with that of a load, and their delay with
/// that of a tree. So they are counted in those units.
void add_logic(const Geometry& geometry, LogicBill& bill) {
  constexpr double kGatesPerCell = 2.9;
  constexpr double kCellInputsPerFlip = 3.5;  // with the multiplexer, and the buffers before it
  const bool clock_gating = key_set().read(geometry.design).clock_gating;
  const Word word(geometry);
  const double bits = word.bits;
  const double cells = std::max(1.0, bill.count(kDepth));
  const double sent = broadcasts(geometry, bill);
  const double writes = bill.count(kCellWrites);
  // A row number counts up, and a cell takes the place of its neighbour in sorted order.
  const double sent_key_flips = sent * bill.count(kInputFlips) / bill.inputs;
  const double sent_flips =
      sent_key_flips + sent * std::min(geometry.is_queue() ? bits : 2, word.tag_flips());
  const double gaps = bill.outputs - (geometry.is_queue() ? 1 : bill.sorts);
  const double neighbour_flips =
      gaps >= 1 ? bill.count(kOutputFlips) / gaps : bill.count(kInputFlips) / bill.inputs;
  const double flips = writes * (neighbour_flips + word.tag_flips());

  bill.add(Part::Cells, word_registers({.words = cells,
                                        .bits = bits,
                                        .clock_gating = clock_gating,
                                        .cycles = bill.cycles,
                                        .writes = writes,
                                        .flips = flips,
                                        .input_flips = kCellInputsPerFlip * cells * sent_flips}));
  bill.add(Part::Cells, word_multiplexers(cells - 1, bits, 0, 1.4 * writes));
  bill.add(Part::Cells, {.loads = cells * (bits + word.key_bits)});
  bill.add(Part::Cells, controller(cells, kGatesPerCell * cells, bill.cycles, 2 * bill.outputs));
  bill.add(Part::Comparators, comparators(cells, word.key_bits, 0));
  bill.add(Part::Comparators, {.load_toggles = 1.1 * (cells * sent_key_flips + flips)});

  const auto add = [&](const Circuit& circuit) { bill.add(Part::Ports, circuit); };
  if (has_filter(geometry, bill)) add(comparators(1, word.key_bits, bill.count(kInputFlips)));
  add(word_registers({.words = 1,
                      .bits = bits,
                      .clock_gating = clock_gating,
                      .cycles = bill.cycles,
                      .writes = sent,
                      .flips = sent_flips,
                      .input_flips = bill.count(kInputFlips)}));
  const double result_bits = word.result_bits();
  add(one_hot_ports(1, cells, result_bits, bill.outputs * result_bits / 2, bill.outputs));
  add(counters(1, word.row_bits + 4, bill.cycles, bill.inputs));
  add(key_coders(word, 1, bill.count(kInputFlips)));

  bill.add_step("flip-flop", {.flops = 1});
  bill.add_step("broadcast", {.tree = 0.75 * doublings(2 * cells)});
  bill.add_step("comparators", comparator_depth(word.key_bits));
  // A comparator's answer steers the multiplexers that hold its word, and those of the next cell.
  const double steered = bits * ((clock_gating ? 0 : 1) + (cells > 1 ? 1 : 0));
  bill.add_step("shift", {.tree = 1.4 + hold_gates(clock_gating) + 0.9 * doublings(1 + steered)});
}

void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
           Quote& quote) {
  Bill& bill = quote.bill;
  LogicBill counted(geometry, activity, tech.logic, bill);
  add_logic(geometry, counted);
  bill[Part::Wires] += word_bus(Word(geometry), counted.area_um2(), counted.count(kDepth),
                                broadcasts(geometry, counted), tech, bill);
  bill[Part::Wires] += clock_wire(counted, 0, bill, tech);
  if (!has_filter(geometry, counted)) return;
  // The last stage feeds the filter. A number that passes it waits for the others.
  const double stages = counted.count(kDepth);
  const double late = counted.count(kCandidates) - counted.outputs;
  quote.idle[0] = {part_bits(Part::Cells, Part::Comparators),
                   {.count = stages,
                    .busy_cycles = counted.cycles +
                                   (stages - 1) * (counted.count(kCandidates) + counted.outputs),
                    .wakeups = (stages - 1) * late,
                    .waits = late}};
}

}  // namespace sortscape::systolic
