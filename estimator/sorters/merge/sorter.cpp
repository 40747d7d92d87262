#include <fmt/format.h>

#include "sorters/common/logic_bill.hpp"
#include "sorters/common/word.hpp"
#include "sorters/common/word_rtl.hpp"
#include "sorters/merge/merge.hpp"

namespace sortscape {
namespace {

constexpr std::array<std::int64_t, 4> kMergeWays{2, 4, 8, 16};

std::string explain_ways(const Geometry& geometry, const Technology*) {
  return fmt::format("{} ways; expected 2, 4, 8 or 16",
                     merge::key_set().read(geometry.design).ways);
}

constexpr Limit kWays{"merge ways not a power of two", "design.ways", explain_ways};

class MergeSorter final : public Sorter {
 public:
  MergeSorter()
      : Sorter({.name = "merge",
                .title = "merge",
                .summary = "a merge sort between two buffers",
                .keys = merge::key_set().all(),
                .components = {{"merge logic", Check::Logic},
                               {"SRAM", Check::Sram},
                               {"merge tree", Check::Logic},
                               {"clock and wires"}},
                .families = {"merge"},
                .limits = {&kWays},
                .once_refused_keys = {"slices", "bits_per_digit", "lifo_policy"},
                .rtl = &merge::rtl()}) {}

  Hardware describe(const Geometry& geometry, const Technology*) const override {
    const auto ways = static_cast<unsigned>(merge::key_set().read(geometry.design).ways);
    return {std::has_single_bit(ways) ? nullptr : &kWays,
            {.cells_per_number = 2 * Word(geometry).bits}};
  }

  Activity simulate(const Design& design, const Prepared& prepared, Output* output) const override {
    return merge::simulate_fast(merge::key_set().read(design), prepared, output);
  }

  Activity step(const Design& design, const Numbers& numbers, Output* output) const override {
    return merge::step(merge::key_set().read(design), numbers, output);
  }

  std::vector<Counter> counters(const Design& design) const override {
    using namespace merge;
    std::vector<Counter> all{{"comparisons", kComparisons, "moves with two or more live runs"},
                             {"reads", kReads, "words read from SRAM"},
                             {"writes", kWrites, "words written to SRAM"},
                             {"outputs", kOutputs, "numbers output"},
                             // The released names of comparisons and writes.
                             {"searches", kComparisons},
                             {"records", kWrites}};
    constexpr int kAlwaysZero = 1;  // released fields that mean nothing for this sorter
    for (const char* name :
         {"rows_loaded", "rows_sensed", "levels_read", "ones_read", "all_levels_read",
          "all_ones_read", "reloads", "redundant_cycles", "fifo_peak"}) {
      all.push_back({name, kAlwaysZero});
    }
    if (key_set().read(design).numbers_per_cycle > 1)
      all.push_back({"tree_moves", kTreeMoves, "words moved in the merge tree"});
    return all;
  }

  double bits_read(const Geometry& geometry, const Activity& activity) const override {
    return static_cast<double>(activity.stages[0][merge::kReads]) * Word(geometry).bits;
  }

  void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
             Quote& quote) const override {
    quote.hardware = describe(geometry, &tech);
    if (quote.hardware.limit != nullptr) return;
    merge::price(geometry, activity, tech, quote);
    // One number per cycle goes into SRAM.
    Activity load{.cycles = activity.rows_stored, .rows_stored = activity.rows_stored};
    load.stages[0][merge::kWrites] = load.cycles;
    quote.loading = price_loading(merge::price, geometry, load, tech);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    merge::price_logic(geometry, activity, logic, bill);
  }

  std::vector<CircuitSizes> sizes(const Geometry& geometry, const Activity&) const override {
    const merge::Keys keys = merge::key_set().read(geometry.design);
    return {{.sizes = {{"rows", geometry.rows},
                       {"ways", keys.ways},
                       {"numbers_per_cycle", keys.numbers_per_cycle}}},
            sram_sizes(keys.shares(geometry.rows).largest(), Word(geometry).bits)};
  }
};

}  // namespace

const KeySet<merge::Keys>& merge::key_set() {
  static const KeySet<Keys> keys{
      design_key<&Keys::ways>({.name = "ways",
                               .help = "runs that one merge joins: 2, 4, 8 or 16",
                               .label = "ways={}",
                               .min = 2,
                               .max = 16,
                               .searched = kMergeWays}),
      design_key<&Keys::numbers_per_cycle>(
          {.name = "numbers_per_cycle",
           .help = "mergers that work side by side, in all passes but the last",
           .label = "x{}",
           .min = 1,
           .max = 64,
           .searched = kPowersOfTwoTo64}),
      design_key<&Keys::sram_banks>(kSramBanksKey),
      design_key<&Keys::clock_gating>(kClockGatingKey),
  };
  return keys;
}

const Sorter& merge_sorter() {
  static const MergeSorter sorter;
  return sorter;
}

}  // namespace sortscape

namespace sortscape::merge {
namespace {

StreamCircuit describe(const SortRun& run) {
  const Keys keys = key_set().read(run.geometry.design);
  const Word word(run.geometry);
  const Shares shares = keys.shares(run.geometry.rows);
  return {.folder = "merge",
          .modules = {"merger"},
          .common_modules = {"less_than", "merge_tree"},
          .word = word,
          .clock_gating = keys.clock_gating,
          .memories = 2 * shares.count,
          .memory_words = shares.largest(),
          .loading_cycles = shares.rows,
          .flip_flops = std::int64_t{4} * shares.count * (keys.ways + 1) * word.bits,
          .parameters = {{"WAYS", keys.ways}, {"MERGERS", shares.count}}};
}

}  // namespace

const Rtl& rtl() {
  static const StreamRtl verilog(describe);
  return verilog;
}

}  // namespace sortscape::merge
