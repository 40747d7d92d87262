#include "sorters/common/logic_bill.hpp"
#include "sorters/common/word.hpp"
#include "sorters/common/word_rtl.hpp"
#include "sorters/radix/radix.hpp"

namespace sortscape {
namespace {

class RadixSorter final : public Sorter {
 public:
  RadixSorter()
      : Sorter({.name = "radix",
                .title = "radix",
                .summary = "a radix sort, lowest digit first",
                .keys = radix::key_set().all(),
                .components = {{"radix logic", Check::Logic},
                               {"counters", Check::Logic},
                               {"SRAM", Check::Sram},
                               {"clock and wires"}},
                .families = {"radix"},
                .rtl = &radix::rtl()}) {}

  Hardware describe(const Geometry& geometry, const Technology*) const override {
    return {.memory = {.cells_per_number = 2 * Word(geometry).bits}};
  }

  Activity simulate(const Design& design, const Prepared& prepared, Output* output) const override {
    return radix::simulate_fast(radix::key_set().read(design), prepared, output);
  }

  Activity step(const Design& design, const Numbers& numbers, Output* output) const override {
    return radix::step(radix::key_set().read(design), numbers, output);
  }

  std::vector<Counter> counters(const Design&) const override {
    using namespace radix;
    return {{"passes", kPasses, "passes over the numbers"},
            {"reads", kReads, "words read from SRAM"},
            {"writes", kWrites, "words written to SRAM"},
            {"digits_counted", kCounted, "digits tallied"},
            input_flips(kInputFlips),
            output_flips(kOutputFlips)};
  }

  double bits_read(const Geometry& geometry, const Activity& activity) const override {
    return static_cast<double>(activity.stages[0][radix::kReads]) * Word(geometry).bits;
  }

  void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
             Quote& quote) const override {
    quote.hardware = describe(geometry, &tech);
    radix::price(geometry, activity, tech, quote);
    // One number per cycle goes into SRAM, and its lowest digit is counted.
    Activity load{.cycles = activity.rows_stored + 1, .rows_stored = activity.rows_stored};
    load.stages[0][radix::kWrites] = activity.rows_stored;
    load.stages[0][radix::kInputFlips] = activity.stages[0][radix::kInputFlips];
    quote.loading = price_loading(radix::price, geometry, load, tech);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    LogicBill counted(geometry, activity, logic, bill);
    radix::add_logic(geometry, counted);
  }

  std::vector<CircuitSizes> sizes(const Geometry& geometry, const Activity&) const override {
    const int digit_bits = radix::key_set().read(geometry.design).digit_bits(geometry.key_bits());
    return {{.sizes = {{"rows", geometry.rows}, {"radix_bits", digit_bits}}},
            sram_sizes(geometry.rows, Word(geometry).bits)};
  }
};

}  // namespace

const KeySet<radix::Keys>& radix::key_set() {
  static const KeySet<Keys> keys{
      design_key<&Keys::radix_bits>({.name = "radix_bits",
                                     .help = "bits of the key that one pass sorts on",
                                     .label = "bits={}",
                                     .min = 1,
                                     .max = 12}),
      design_key<&Keys::sram_banks>(kSramBanksKey),
      design_key<&Keys::clock_gating>(kClockGatingKey),
  };
  return keys;
}

const Sorter& radix_sorter() {
  static const RadixSorter sorter;
  return sorter;
}

}  // namespace sortscape

namespace sortscape::radix {
namespace {

StreamCircuit describe(const SortRun& run) {
  const Keys keys = key_set().read(run.geometry.design);
  const Word word(run.geometry);
  return {.folder = "radix",
          .modules = {"counter_file"},
          .word = word,
          .clock_gating = keys.clock_gating,
          .memories = 2,
          .memory_words = run.geometry.rows,
          .loading_cycles = run.geometry.rows + 1,
          .flip_flops = 2 * keys.buckets(word.key_bits) * word.row_bits + word.bits,
          .parameters = {{"DIGIT_BITS", keys.digit_bits(word.key_bits)}}};
}

}  // namespace

const Rtl& rtl() {
  static const StreamRtl verilog(describe);
  return verilog;
}

}  // namespace sortscape::radix
