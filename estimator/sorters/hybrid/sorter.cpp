#include <fmt/core.h>

#include "sorters/common/checked.hpp"
#include "sorters/hybrid/hybrid.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape {
namespace {

constexpr std::array<std::int64_t, 9> kBlockRows{16, 32, 64, 128, 256, 512, 1024, 2048, 4096};

/// The first limit of TNS that the largest or the smallest block breaks, and that block.
std::pair<const Limit*, Geometry> check_blocks(const Geometry& geometry, const Technology* tech) {
  Geometry block = hybrid::block_geometry(geometry);
  if (const Limit* limit = hybrid::block_sorter().check(block, tech)) return {limit, block};
  block.rows = hybrid::blocks_of(geometry.design, geometry.rows).smallest();
  return {hybrid::block_sorter().check(block, tech), block};
}

std::string explain_block(const Geometry& geometry, const Technology* technology) {
  const auto [limit, block] = check_blocks(geometry, technology);
  return fmt::format("in a block of {} rows (design.block_rows): {}", block.rows,
                     limit->explain(block, technology));
}

constexpr Limit kBlockSize{"a block that TNS cannot build at its size", "design.block_rows",
                           explain_block};

Sorter::About about_hybrid() {
  static const std::vector<SlottedKey> keys = [] {
    const auto own = hybrid::key_set().all();
    std::vector<SlottedKey> all(own.begin(), own.end());
    all.insert(all.end(), tns_keys().all().begin(), tns_keys().all().end());
    return all;
  }();
  Sorter::About about{.name = "hybrid",
                      .title = "hybrid",
                      .keys = keys,
                      .components = {kPartNames.begin(), kPartNames.end()},
                      .families = {"hybrid"},
                      .limits = tns_limits(),
                      .rtl = &hybrid::rtl()};
  about.components.insert(about.components.end(),
                          {"word ports", "merge tree", "wires between blocks"});
  about.limits.push_back(&kBlockSize);
  return about;
}

class HybridSorter final : public Sorter {
 public:
  HybridSorter() : Sorter(about_hybrid()) {}

  void reset_idle(Design& design, int key_bits) const override {
    hybrid::block_sorter().reset_idle(design, key_bits);
  }

  /// A limit that holds at every size keeps its own name.
  const Limit* check(const Geometry& geometry, const Technology* technology) const override {
    Geometry unsized = hybrid::block_geometry(geometry);
    unsized.rows = 0;
    if (const Limit* limit = hybrid::block_sorter().check(unsized, technology)) return limit;
    return check_blocks(geometry, technology).first != nullptr ? &kBlockSize : nullptr;
  }

  Activity simulate(const Design& design, const Prepared& prepared, Output* output) const override {
    return hybrid::simulate_fast(design, prepared, output);
  }

  Activity step(const Design& design, const Numbers& numbers, Output* output) const override {
    return hybrid::step(design, numbers, output);
  }

  int stages(const Design& design) const override { return hybrid::block_sorter().stages(design); }

  std::vector<Counter> counters(const Design& design) const override {
    std::vector<Counter> all = hybrid::block_sorter().counters(design);
    all.push_back({"block_cycles", hybrid::kBlockCycles});
    all.push_back({"tree_moves", hybrid::kTreeMoves});
    return all;
  }

  void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
             Bill& bill) const override {
    hybrid::price(geometry, activity, tech, bill);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    hybrid::price_logic(geometry, activity, logic, bill);
  }

  IoTraits intake(const Design& design) const override {
    return {.cell_bits = hybrid::block_sorter().intake(design).cell_bits};
  }

  Programming price_loading(const Geometry& geometry, const Activity& activity,
                            const Technology& tech) const override {
    return hybrid::block_sorter().price_loading(geometry, activity, tech);
  }

  int cells_per_number(const Geometry& geometry) const override {
    return hybrid::block_sorter().cells_per_number(geometry);
  }

  std::vector<int> cell_widths(const Geometry& geometry) const override {
    return hybrid::block_sorter().cell_widths(geometry);
  }

  double misread(const Geometry& geometry, const Technology& tech) const override {
    return hybrid::block_sorter().misread(hybrid::block_geometry(geometry), tech);
  }

  double wrong_bits(const Geometry& geometry, const Technology& tech) const override {
    return hybrid::block_sorter().wrong_bits(hybrid::block_geometry(geometry), tech);
  }

  int cell_layout(const Design& design) const override {
    return hybrid::block_sorter().cell_layout(design);
  }

  Warnings warnings(const Geometry& geometry, const Activity& activity,
                    const Technology* technology) const override {
    Warnings all = hybrid::block_sorter().warnings(hybrid::block_geometry(geometry),
                                                   hybrid::block_activity(activity), technology);
    const int blocks = hybrid::blocks_of(geometry.design, geometry.rows).count;
    const Warnings own = extrapolation_warnings({{"blocks", blocks, 1, 16}});
    all.insert(all.end(), own.begin(), own.end());
    return all;
  }
};

}  // namespace

const KeySet<hybrid::Keys>& hybrid::key_set() {
  static const KeySet<Keys> keys({
      design_key<&Keys::block_rows>({.name = "block_rows",
                                     .help = "the most rows in one TNS block",
                                     .label = "block={}",
                                     .min = 2,
                                     .max = kMaxNumbers,
                                     .searched = kBlockRows}),
  });
  return keys;
}

const Sorter& hybrid_sorter() {
  static const HybridSorter sorter;
  return sorter;
}

}  // namespace sortscape
