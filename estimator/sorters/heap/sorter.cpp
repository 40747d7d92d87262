#include "sorters/common/logic_bill.hpp"
#include "sorters/common/word.hpp"
#include "sorters/common/word_rtl.hpp"
#include "sorters/heap/heap.hpp"

namespace sortscape {
namespace {

class HeapSorter final : public Sorter {
 public:
  HeapSorter()
      : Sorter({.name = "heap",
                .title = "heap",
                .summary = "a pipelined binary heap",
                .keys = heap::key_set().all(),
                .components = {{"heap logic", Check::Logic},
                               {"registers", Check::Logic},
                               {"SRAM", Check::Sram},
                               {"clock and wires"}},
                .families = {"heap"},
                .rtl = &heap::rtl(),
                .queue = {heap::simulate_queue, heap::step_queue}}) {}

  Hardware describe(const Geometry& geometry, const Technology*) const override {
    return {.memory = {.cells_per_number =
                           (geometry.is_queue() ? 1 : 2) * heap::word_of(geometry).bits},
            .io = {.streams = true}};
  }

  Activity simulate(const Design&, const Prepared& prepared, Output* output) const override {
    return heap::simulate_fast(prepared, output);
  }

  Activity step(const Design&, const Numbers& numbers, Output* output) const override {
    return heap::step(numbers, output);
  }

  std::vector<Counter> counters(const Design&) const override {
    using namespace heap;
    return {{"accepted", kAccepted, "numbers that enter the heap; in a queue, sifts"},
            {"sift_steps", kSteps, "levels visited, with ties broken by row"},
            {"depth", kDepth, "the most numbers that it holds"},
            input_flips(kInputFlips),
            output_flips(kOutputFlips)};
  }

  double bits_read(const Geometry& geometry, const Activity& activity) const override {
    return heap::bits_read(geometry, activity);
  }

  void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
             Quote& quote) const override {
    quote.hardware = describe(geometry, &tech);
    heap::price(geometry, activity, tech, quote);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    LogicBill counted(geometry, activity, logic, bill);
    heap::add_logic(geometry, counted);
  }

  std::vector<CircuitSizes> sizes(const Geometry& geometry,
                                  const Activity& activity) const override {
    return heap::sizes(geometry, activity);
  }
};

}  // namespace

const KeySet<heap::Keys>& heap::key_set() {
  static const KeySet<Keys> keys{
      design_key<&Keys::register_words>(
          {.name = "register_words",
           .help =
               "a memory of the heap with at most so many words is made of flip-flops, not SRAM",
           .tier = Tier::Variant,
           .label = "registers={}",
           .max = 64,
           .searched = kPowersOfTwoTo64}),
      design_key<&Keys::sram_banks>(kSramBanksKey),
      design_key<&Keys::clock_gating>(kClockGatingKey),
  };
  return keys;
}

const Sorter& heap_sorter() {
  static const HeapSorter sorter;
  return sorter;
}

}  // namespace sortscape

namespace sortscape::heap {
namespace {

StreamCircuit describe(const SortRun& run) {
  const Keys keys = key_set().read(run.geometry.design);
  const Word word = word_of(run.geometry);
  const Shape shape{static_cast<int>(run.activity.stages[0][kDepth]), run.geometry.is_queue()};
  const int in_registers = std::min(2 * shape.nodes, 5 * keys.register_words);
  return {.folder = "heap",
          .top = shape.is_queue ? "queue" : "sorter",
          .modules = {shape.is_queue ? "queue_sifter" : "sifter", "heap_memory"},
          .common_modules = {"less_than"},
          .word = word,
          .clock_gating = keys.clock_gating,
          .memories = 2 * shape.levels() - 1,
          .memory_words = shape.nodes,
          .memory_bits = word.bits + (shape.is_queue ? 2 * shape.levels() : 0),
          .flip_flops = std::int64_t{in_registers + shape.sifters()} * word.bits,
          .parameters = {{"DEPTH", shape.nodes}, {"REGISTER_WORDS", keys.register_words}}};
}

}  // namespace

const Rtl& rtl() {
  static const StreamRtl verilog(describe);
  return verilog;
}

}  // namespace sortscape::heap
