#include <fmt/format.h>

#include "sorters/hybrid/hybrid.hpp"
#include "sorters/tns/design.hpp"

namespace sortscape {
namespace {

std::string explain_block(const Geometry& geometry, const Technology* technology) {
  Geometry block = hybrid::block_geometry(geometry);
  if (check_design(block, technology) == nullptr)
    block.rows = blocks_of(geometry.design, geometry.rows).smallest();
  return fmt::format("in a block of {} rows (design.block_rows): {}", block.rows,
                     check_design(block, technology)->explain(block, technology));
}

constexpr Limit kBlockSize{"a block that TNS cannot build at its size", "design.block_rows",
                           explain_block};

Sorter::About about_hybrid() {
  std::vector<SlottedKey> keys = block_keys().all();
  add_all(keys, tns_keys().all());
  Sorter::About about{.name = "hybrid",
                      .title = "hybrid",
                      .summary = "a merge tree over blocks that each search their digits in place",
                      .keys = keys,
                      .components = {kTnsComponents.begin(), kTnsComponents.end()},
                      .families = {"hybrid"},
                      .limits = tns_limits(),
                      .rtl = &hybrid::rtl()};
  about.components.insert(
      about.components.end(),
      {{"word ports", Check::Logic}, {"merge tree", Check::Logic}, {"wires between blocks"}});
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
  Hardware describe(const Geometry& geometry, const Technology* technology) const override {
    TnsGeometry block = hybrid::searched_block(geometry);
    Hardware hardware = describe_tns(block, technology);
    hardware.io.has_values = true;
    block.rows = blocks_of(geometry.design, geometry.rows).smallest();
    if (hardware.limit == nullptr && check_tns(block, technology) == nullptr) return hardware;
    block.rows = 0;
    const Limit* at_every_size = check_tns(block, technology);
    hardware.limit = at_every_size != nullptr ? at_every_size : &kBlockSize;
    return hardware;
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
    add_all(all, kBlockCounters);
    return all;
  }

  double bits_read(const Geometry& geometry, const Activity& activity) const override {
    const Activity in_blocks = hybrid::block_activity(activity);
    return hybrid::block_sorter().bits_read(hybrid::block_geometry(geometry), in_blocks) +
           static_cast<double>(in_blocks.numbers) * geometry.format.bits;
  }

  void price(const Geometry& geometry, const Activity& activity, const Technology& tech,
             Quote& quote) const override {
    quote.hardware = describe(geometry, &tech);
    if (quote.hardware.limit == nullptr) hybrid::price(geometry, activity, tech, quote);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    hybrid::price_logic(geometry, activity, logic, bill);
  }

  std::vector<CircuitSizes> sizes(const Geometry& geometry,
                                  const Activity& activity) const override {
    CircuitSizes logic =
        tns_sizes(tns_geometry(hybrid::block_geometry(geometry)), hybrid::block_activity(activity));
    logic.sizes.front().first = "block_rows";

    return {logic};
  }
};

}  // namespace

const Sorter& hybrid_sorter() {
  static const HybridSorter sorter;
  return sorter;
}

}  // namespace sortscape
