#include "sorters/common/logic_bill.hpp"
#include "sorters/common/word_rtl.hpp"
#include "sorters/systolic/systolic.hpp"

namespace sortscape {
namespace {

class SystolicSorter final : public Sorter {
 public:
  SystolicSorter()
      : Sorter({.name = "systolic",
                .title = "systolic",
                .summary = "a systolic array, which compares each number with all that it holds",
                .keys = systolic::key_set().all(),
                .components = {{"cells", Check::Logic},
                               {"comparators", Check::Logic},
                               {"input and output", Check::Logic},
                               {"clock and wires"}},
                .families = {"systolic"},
                .rtl = &systolic::rtl(),
                .queue = {systolic::simulate_queue, systolic::step_queue, {"prefilter"}}}) {}

  Hardware describe(const Geometry& geometry, const Technology*) const override {
    return {.memory = {.cells_per_number = Word(geometry).bits}, .io = {.streams = true}};
  }

  Activity simulate(const Design&, const Prepared& prepared, Output* output) const override {
    return systolic::simulate_fast(prepared, output);
  }

  Activity step(const Design&, const Numbers& numbers, Output* output) const override {
    return systolic::step(numbers, output);
  }

  std::vector<Counter> counters(const Design&) const override {
    using namespace systolic;
    return {{"candidates", kCandidates, "numbers that pass the prefilter"},
            {"cell_writes", kCellWrites, "words written into a stage"},
            {"depth", kDepth, "its stages"},
            input_flips(kInputFlips),
            output_flips(kOutputFlips)};
  }

  void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
             Quote& quote) const override {
    quote.hardware = describe(geometry, &tech);
    systolic::price(geometry, activity, tech, quote);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    LogicBill counted(geometry, activity, logic, bill);
    systolic::add_logic(geometry, counted);
  }

  std::vector<CircuitSizes> sizes(const Geometry&, const Activity& activity) const override {
    return {{.sizes = {{"depth", activity.stages[0][systolic::kDepth]}}}};
  }
};

}  // namespace

const KeySet<systolic::Keys>& systolic::key_set() {
  static const KeySet<Keys> keys{
      design_key<&Keys::prefilter>(
          {.name = "prefilter",
           .help = "a number that cannot enter the queue is not sent to its cells",
           .tier = Tier::Variant,
           .label = "unfiltered"}),
      design_key<&Keys::clock_gating>(kClockGatingKey),
  };
  return keys;
}

const Sorter& systolic_sorter() {
  static const SystolicSorter sorter;
  return sorter;
}

}  // namespace sortscape

namespace sortscape::systolic {
namespace {

StreamCircuit describe(const SortRun& run) {
  const Keys keys = key_set().read(run.geometry.design);
  const Word word(run.geometry);
  const int depth = static_cast<int>(run.activity.stages[0][kDepth]);
  return {.folder = "systolic",
          .modules = {},
          .common_modules = {"less_than"},
          .word = word,
          .clock_gating = keys.clock_gating,
          .flip_flops = std::int64_t{depth} * word.bits,
          .parameters = {{"DEPTH", depth}, {"PREFILTER", keys.filters(depth, run.geometry.rows)}}};
}

}  // namespace

const Rtl& rtl() {
  static const StreamRtl verilog(describe);
  return verilog;
}

}  // namespace sortscape::systolic
