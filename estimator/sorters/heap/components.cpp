#include "circuits/macro.hpp"
#include "sorters/heap/heap.hpp"

namespace sortscape::heap {
namespace {

/// Equal memories, and their accesses in all.
struct Memories {
  double count;
  double words;
  double bits;
  double reads;
  double writes;
  bool is_stack = false;
};

Shape shape_of(const LogicBill& bill) {
  return {std::max(1, static_cast<int>(bill.count(kDepth))), bill.is_queue};
}

/// Calls `visit` for the stack, and for each level below the root. The counted steps are shared out
/// among the levels: a sift from the root passes them all, and filling visits a node twice. A queue
/// has no stack, and its steps are shared evenly.
template <typename Visit>
void each_memory(const Word& word, const LogicBill& bill, Visit visit) {
  const Shape shape = shape_of(bill);
  if (shape.nodes == 1) return;
  const double stacked = bill.outputs * (1 - 1.0 / shape.nodes);
  if (!shape.is_queue) {
    visit(Memories{1, shape.nodes - 1.0, static_cast<double>(word.result_bits()), stacked, stacked,
                   true});
  }
  const auto weight = [&](int level) {
    if (shape.is_queue) return 1.0;
    const double nodes = shape.nodes_in(level);
    return bill.count(kAccepted) * nodes / (1 << level) + 2 * nodes * bill.outputs / shape.nodes;
  };
  double total = 0;
  for (int level = 0; level < shape.levels(); ++level) total += weight(level);
  const double scale = bill.count(kSteps) / total;
  for (int level = 1; level < shape.levels(); ++level) {
    visit(Memories{shape.nodes_in(level) > 1 ? 2.0 : 1.0,
                   static_cast<double>(shape.pairs_in(level)),
                   static_cast<double>(word.bits + shape.count_bits(level)),
                   2 * scale * weight(level - 1), scale * weight(level)});
  }
}

/// The bits in which two words of the heap differ: less than two of the input do.
double key_flips(const LogicBill& bill) {
  const double input = bill.count(kInputFlips) / bill.inputs;
  return bill.outputs > bill.sorts ? (input + bill.count(kOutputFlips) / bill.outputs) / 2 : input;
}

/// The memories that are flip-flops, and the drivers of those that are macros. Returns the words of
/// the largest of the former that holds a level.
double add_memories(const Keys& keys, const Word& word, LogicBill& bill) {
  const double word_flips = key_flips(bill) + word.tag_flips();
  double largest = 0;
  each_memory(word, bill, [&](const Memories& memory) {
    if (memory.words > keys.register_words) {
      bill.add(Part::Logic, {.loads = 2.5 * memory.count * word.bits,
                             .load_toggles = 2.75 * memory.count * memory.writes * word_flips});
      return;
    }
    if (!memory.is_stack) largest = std::max(largest, memory.words);
    const double words = memory.count * memory.words;
    const double flips = word_flips * memory.bits / word.bits;
    bill.add(Part::Registers, word_registers({.words = words,
                                              .bits = memory.bits,
                                              .clock_gating = keys.clock_gating,
                                              .cycles = bill.cycles,
                                              .writes = memory.writes,
                                              .flips = memory.writes * flips,
                                              .input_flips = 3 * words * memory.writes * flips}));
    if (memory.words == 1) return;
    bill.add(Part::Registers,
             one_hot_ports(memory.count, memory.words, memory.bits, 0, memory.reads));
    bill.add(Part::Registers, decoders(memory.count, memory.words, memory.reads));
    bill.add(Part::Registers, controller(words, words, bill.cycles, memory.reads));
  });
  return largest;
}

void add_components(const Keys& keys, const Word& word, LogicBill& bill) {
  constexpr double kGatesPerNodeBit = 5.4;
  constexpr double kGatesPerLevel = 8.2;
  constexpr double kLoadsPerStepBit = 4.75;
  const Shape shape = shape_of(bill);
  const double levels = shape.levels();
  const double sifters = shape.sifters();
  // A sifter whose only level is the last compares nothing.
  const int whole_sifters = (shape.levels() + 1) / kInterval;
  const double comparing = whole_sifters;
  const double steps = bill.count(kSteps);
  const double sifts = bill.count(kAccepted) + bill.outputs;
  const double flips = key_flips(bill) + word.tag_flips();
  const double entries = sifts + (steps - sifts) / kInterval;
  const auto add = [&](const Circuit& circuit) { bill.add(Part::Logic, circuit); };
  add(word_registers({.words = sifters + 1,
                      .bits = static_cast<double>(word.bits),
                      .clock_gating = keys.clock_gating,
                      .cycles = bill.cycles,
                      .writes = entries + sifts,
                      .flips = (entries + sifts) * flips,
                      .input_flips = sifters * bill.count(kInputFlips)}));
  add(word_multiplexers(sifters - 1, word.bits, (sifters - 1) * bill.count(kInputFlips), entries));
  if (comparing > 0) {
    add(one_hot_ports(2 * comparing, (levels - 1) / comparing, word.bits, 0, 2 * steps));
    add(comparators(3 * comparing, word.bits, 0));
    add({.loads = 3 * comparing * word.bits});
    add(one_hot_ports(comparing, 3, word.bits, 0, steps));
    add(word_multiplexers(1, word.result_bits(), 2 * bill.outputs * flips, 0));
  }
  add(comparators(1, word.key_bits, bill.count(kInputFlips) + sifts * flips));
  // A port falls to zero between sifts, so a step toggles the words whatever bits they share.
  add({.gates = 1.75 * word.bits, .load_toggles = kLoadsPerStepBit * steps * word.bits});
  add(controller(levels * (sifters + 1) + 6, levels * (kGatesPerNodeBit * sifters + kGatesPerLevel),
                 bill.cycles, 6.75 * steps));
  add(counters(1, word.row_bits + 2 * levels, bill.cycles, bill.inputs + 3 * bill.outputs));
  add(key_coders(word, 1, bill.count(kInputFlips)));
}

/// queue.v. A sifter holds the node that it is at beside its word, and both change in each step.
void add_queue_components(const Keys& keys, const Word& word, LogicBill& bill) {
  const Shape shape = shape_of(bill);
  const double levels = shape.levels();
  const double sifters = shape.sifters();
  const double parents = levels - 1;
  const double comparing = std::ceil(parents / kInterval);
  const double steps = bill.count(kSteps);
  const double sifts = bill.count(kAccepted);
  const double flips = key_flips(bill) + word.tag_flips();
  const double node_bits = word.bits + levels;  // a mean over the levels
  const double held = 2 * sifters + 1;
  const auto add = [&](const Circuit& circuit) { bill.add(Part::Logic, circuit); };
  add(word_registers({.words = held,
                      .bits = node_bits,
                      .clock_gating = keys.clock_gating,
                      .cycles = bill.cycles,
                      .writes = 2 * steps + sifts,
                      .flips = (1.5 * steps + sifts) * flips,
                      .input_flips = 4 * steps * flips}));
  add(word_multiplexers(3 * sifters + 2 * comparing, node_bits, 6 * steps * flips, 3 * steps));
  if (comparing > 0)
    add(one_hot_ports(2 * comparing, parents / comparing, node_bits, 2 * steps * flips, 2 * steps));
  add(comparators(sifters + 3 * comparing, word.key_bits, 4 * steps * flips));
  add(incrementers(2 * comparing, levels / 2, steps));
  add(controller(levels + 4, 10 * levels, bill.cycles, 2 * steps));
  add(key_coders(word, 1, bill.count(kInputFlips)));
}

/// From the children's words to the write of the winner, and the address of the next read. Across
/// libraries, the delay of these gates goes with that of a tree, so they are counted in that unit.
void add_sift_steps(const Keys& keys, const Word& word, LogicBill& bill) {
  const int parent_levels = std::min(kInterval, shape_of(bill).levels() - 1);
  if (parent_levels > 0) bill.add_step("children", {.tree = 6.5 + doublings(parent_levels) / 2});
  bill.add_step("comparators", comparator_depth(bill.is_queue ? word.key_bits : word.bits));
  // A queue's sifter first chooses a side, and only then whether that child rises.
  if (bill.is_queue && parent_levels > 0)
    bill.add_step("side", {.tree = 3 + select_tree(word.bits)});
  bill.add_step("select", {.tree = 2 * hold_gates(keys.clock_gating) + select_tree(word.bits)});
}

}  // namespace

void add_logic(const Geometry& geometry, LogicBill& bill) {
  const Keys keys = key_set().read(geometry.design);
  const Word word = word_of(geometry);
  (bill.is_queue ? add_queue_components : add_components)(keys, word, bill);
  const double words = std::max(1.0, add_memories(keys, word, bill));
  bill.add_step("flip-flop", {.flops = 1});
  if (shape_of(bill).nodes > 1) {
    // A memory of one word has no select of its own, only that of its level.
    bill.add_step("register read", {.tree = 3.8 + (words > 1 ? select_tree(word.bits) : 0)});
  }
  add_sift_steps(keys, word, bill);
  bill.add_step("register write", {.tree = doublings(words) / 3});
}

/// A level is read and compared in one cycle.
void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
           Quote& quote) {
  Bill& bill = quote.bill;
  const Keys keys = key_set().read(geometry.design);
  const Word word = word_of(geometry);
  LogicBill counted(geometry, activity, tech.logic, bill);
  add_logic(geometry, counted);
  const double sifter_um2 = bill[Part::Logic].area_um2 / shape_of(counted).sifters();
  bill[Part::Wires] += word_bus(word, sifter_um2, 1, 3 * counted.count(kSteps), tech, bill);

  double macros = 0;
  double cells_nw = 0;
  double cycle_ns = 0;
  double level_ns = 0;
  each_memory(word, counted, [&](const Memories& memory) {
    if (memory.words <= keys.register_words) return;
    Macro macro = own_sram(geometry, memory.count, memory.words, memory.bits, keys.sram_banks);
    macro.reads = memory.reads;
    macro.writes = memory.writes;
    const MacroCost sram = price_macro(macro, tech);
    cells_nw += sram.cells.leakage_nw;
    bill[Part::Sram] += sram.cost;
    macros += memory.count;
    cycle_ns = std::max(cycle_ns, sram.cycle_ns);
    if (!memory.is_stack) level_ns = std::max(level_ns, sram.access_ns);
  });
  if (macros > 0) add_sram_path(cycle_ns, tech, bill);
  if (level_ns > 0) {
    add_sram_path(level_ns, tech, bill);
    add_sift_steps(keys, word, counted);
  }
  // The input reaches every sifter, while the heap fills.
  Bill off_path;
  bill[Part::Wires] +=
      word_bus(word, bill.total().area_um2, 1, counted.count(kAccepted), tech, off_path);
  bill[Part::Wires] += clock_wire(counted, macros, bill, tech);
  // Only the root works on a number that it turns down. One that it accepts waits for the rest.
  const double sifts = counted.count(kAccepted) + counted.outputs;
  if (const double late = counted.count(kAccepted) - counted.outputs;
      late > 0 && !counted.is_queue) {
    quote.idle[0] = {part_bits(Part::Registers, Part::Sram),
                     {.busy_cycles = counted.count(kSteps) + sifts,
                      .wakeups = late,
                      .waits = late,
                      .cells_nw = cells_nw}};
  }
}

double bits_read(const Geometry& geometry, const Activity& activity) {
  const int register_words = key_set().read(geometry.design).register_words;
  const LogicTechnology any;
  Bill unused;
  double bits = 0;
  each_memory(word_of(geometry), LogicBill(geometry, activity, any, unused),
              [&](const Memories& memory) {
                if (memory.words > register_words) bits += memory.reads * memory.bits;
              });
  return bits;
}

std::vector<CircuitSizes> sizes(const Geometry& geometry, const Activity& activity) {
  const Keys keys = key_set().read(geometry.design);
  const LogicTechnology any;
  Bill unused;
  const LogicBill counted(geometry, activity, any, unused);
  std::vector<CircuitSizes> circuits{
      {.sizes = {{"depth", counted.count(kDepth)}, {"register_words", keys.register_words}}}};
  each_memory(word_of(geometry), counted, [&](const Memories& memory) {
    if (memory.words > keys.register_words)
      circuits.push_back(sram_sizes(memory.words, memory.bits));
  });
  return circuits;
}

}  // namespace sortscape::heap
