#include <fmt/format.h>

#include "sorters/scan/scan.hpp"

namespace sortscape {
namespace {

std::string explain_lanes(const Geometry& geometry, const Technology*) {
  return fmt::format("{} words per cycle; expected a power of two",
                     scan::key_set().read(geometry.design).words_per_cycle);
}

constexpr Limit kLanes{"words per cycle not a power of two", "design.words_per_cycle",
                       explain_lanes};

std::string explain_leaves(const Geometry& geometry, const Technology*) {
  return fmt::format("leaves of {} rows; expected a power of two, or \"none\"",
                     scan::key_set().read(geometry.design).leaf_rows);
}

constexpr Limit kLeaves{"leaves not a power of two", "design.leaf_rows", explain_leaves};

const Limit* broken_limit(const scan::Keys& keys) {
  if (keys.leaf_rows > 0)
    return std::has_single_bit(static_cast<unsigned>(keys.leaf_rows)) ? nullptr : &kLeaves;
  return std::has_single_bit(static_cast<unsigned>(keys.words_per_cycle)) ? nullptr : &kLanes;
}

bool has_queue(const scan::Keys& keys, int) { return keys.leaf_rows == 0; }

bool has_comparator_tree(const scan::Keys& keys, int) {
  return keys.queue_depth == 1 && keys.words_per_cycle > 1;
}

Sorter::About about_scan() {
  std::vector<SlottedKey> keys = block_keys().all();
  add_all(keys, scan::key_set().all());
  return {.name = "scan",
          .title = "scan",
          .summary = "a merge tree over blocks that each read their words in place",
          .keys = keys,
          .components = {{""},
                         {"lanes", Check::Logic},
                         {"queues", Check::Logic},
                         {"tournament SRAM", Check::Sram},
                         {"merge tree", Check::Logic},
                         {"clock and wires"}},
          .families = {"scan", "tournament"},
          .limits = {&kLanes, &kLeaves},
          .rtl = &scan::rtl()};
}

class ScanSorter final : public Sorter {
 public:
  ScanSorter() : Sorter(about_scan()) {}

  void reset_idle(Design& design, int key_bits) const override {
    scan::key_set().reset_idle(design, key_bits);
    if (family(design) == 0) return;
    BlockKeys keys = block_keys().read(design);
    keys.port_stages = 1;
    block_keys().write(keys, design);
  }

  int family(const Design& design) const override {
    return scan::key_set().read(design).leaf_rows > 0 ? 1 : 0;
  }

  Hardware describe(const Geometry& geometry, const Technology*) const override {
    return {broken_limit(scan::key_set().read(geometry.design)),
            {.use = MemoryUse::Scanned,
             .cells = shared_keys().read(geometry.design).resident_cells(),
             .cells_per_number = geometry.format.bits}};
  }

  Activity simulate(const Design& design, const Prepared& prepared, Output* output) const override {
    return scan::simulate_fast(design, prepared, output);
  }

  Activity step(const Design& design, const Numbers& numbers, Output* output) const override {
    return scan::step(design, numbers, output);
  }

  std::vector<Counter> counters(const Design&) const override {
    using namespace scan;
    std::vector<Counter> all{
        {"scans", kScans, "scans of a block or a leaf"},
        {"lines_read", kLinesRead, "lines read from the array"},
        {"candidates", kCandidates, "words sent to a queue of two or more"},
        {"cell_writes", kCellWrites, "words written into a stage of that queue"},
        {"words_given", kWordsGiven, "words that the blocks give to the tree"},
        {"owed", kOwed, "the most words that one block can give"},
        input_flips(kInputFlips),
        output_flips(kOutputFlips),
        {"matches", kMatches, "matches played in a tournament"}};
    add_all(all, kBlockCounters);
    return all;
  }

  double bits_read(const Geometry& geometry, const Activity& activity) const override {
    return static_cast<double>(activity.stages[0][scan::kLinesRead]) *
           scan::block_of(geometry, activity).lanes * geometry.format.bits;
  }

  void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
             Quote& quote) const override {
    quote.hardware = describe(geometry, &tech);
    if (quote.hardware.limit == nullptr) scan::price(geometry, activity, tech, quote);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    scan::price_logic(geometry, activity, logic, bill);
  }

  std::vector<CircuitSizes> sizes(const Geometry& geometry,
                                  const Activity& activity) const override {
    const scan::Block block = scan::block_of(geometry, activity);
    CircuitSizes logic{.sizes = {{"block_rows", block.rows}}};
    if (block.leaf_rows > 0) {
      logic.kind.with.emplace_back("leaf_rows");
      return {logic, sram_sizes(block.leaves(), block.node_bits(Word(geometry)))};
    }
    logic.sizes.emplace_back("words_per_cycle", block.lanes);
    if (block.filters()) {
      logic.sizes.emplace_back("queue_depth", block.depth);
    } else {
      logic.kind.with.emplace_back("tree_levels");
    }
    return {logic};
  }
};

}  // namespace

const KeySet<scan::Keys>& scan::key_set() {
  static constexpr auto kDepths =
      std::to_array<std::int64_t>({1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 128});
  static constexpr auto kWidths =
      std::to_array<std::int64_t>({1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024});
  static constexpr auto kLeafRows = std::to_array<std::int64_t>({0, 2, 4, 8, 16, 32});
  static const KeySet<Keys> keys{
      design_key<&Keys::leaf_rows>(
          {.name = "leaf_rows",
           .help =
               "a block keeps a tournament in SRAM, and scans only one leaf of so many rows again",
           .label = "leaves={}",
           .names_architecture = true,
           .min = 0,
           .max = 1024,
           .zero = "none",
           .searched = kLeafRows}),
      design_key<&Keys::queue_depth, has_queue>(
          {.name = "queue_depth",
           .help = "words that a block keeps of one scan; at 1, a comparator tree finds the least",
           .label = "queue={}",
           .min = 1,
           .max = 1024,
           .searched = kDepths}),
      design_key<&Keys::words_per_cycle, has_queue>(
          {.name = "words_per_cycle",
           .help = "words that a block reads at once: a power of two",
           .label = "x{}",
           .min = 1,
           .max = 1024,
           .searched = kWidths}),
      design_key<&Keys::tree_levels, has_comparator_tree>(
          {.name = "tree_levels",
           .help = "levels of a comparator tree that one cycle passes",
           .label = "levels={}",
           .min = 1,
           .max = 8}),
  };
  return keys;
}

const Sorter& scan_sorter() {
  static const ScanSorter sorter;
  return sorter;
}

}  // namespace sortscape
