// Tree node skipping, and the two searches that it improves on.
#include <algorithm>

#include "circuits/cell_array.hpp"
#include "sorters/sorted.hpp"
#include "sorters/sorter.hpp"
#include "sorters/tns/components.hpp"
#include "sorters/tns/design.hpp"
#include "sorters/tns/engine/fast.hpp"
#include "sorters/tns/engine/observer.hpp"
#include "sorters/tns/verilog.hpp"

namespace sortscape {
namespace {

Sorter::About about_search(SearchRule search) {
  static const TnsRtl rtl;
  const std::string_view name = kSearchNames[static_cast<int>(search)];
  Sorter::About about{.name = name,
                      .title = name,
                      .keys = tns_keys().all(),
                      .components = {kTnsComponents.begin(), kTnsComponents.end()},
                      .families = {name},
                      .limits = tns_limits(),
                      .rtl = &rtl};
  if (search == SearchRule::Tns) {
    about.title = "TNS";
    about.families = {"basic TNS",   "multi-bank",         "bit-slice",
                      "multi-level", "pseudo multi-level", "bit-slice + multi-level"};
  } else {
    about.refused_keys = {"slices", "bits_per_digit", "lifo_policy", "group_rows", "read_ahead"};
  }
  return about;
}

SORTSCAPE_PER_POINT void quote_tns(const Geometry& whole, const Activity& activity,
                                   const Technology& tech, Quote& quote) {
  const TnsGeometry geometry = tns_geometry(whole);
  new (&quote.hardware) Hardware(describe_tns(geometry, &tech));  // a copy would stall
  if (quote.hardware.limit == nullptr) price_tns(geometry, activity, tech, quote);
}

class TnsSorter final : public Sorter {
 public:
  explicit TnsSorter(SearchRule search) : Sorter(about_search(search)), search_(search) {}

  void reset_idle(Design& design, int key_bits) const override {
    tns_keys().reset_idle(design, key_bits, {search_});
  }

  /// Slices and wide digits name a design whatever its banks.
  int family(const Design& design) const override {
    if (search_ != SearchRule::Tns) return 0;
    const TnsDesign keys = tns_design(design);
    if (keys.stages() > 1) return keys.bits_per_digit > 1 ? 5 : 2;
    if (keys.bits_per_digit > 1) return keys.cells == Cells::Pseudo ? 4 : 3;
    return keys.banks > 1 ? 1 : 0;
  }

  Hardware describe(const Geometry& geometry, const Technology* technology) const override {
    return describe_tns(tns_geometry(geometry), technology);
  }

  Activity simulate(const Design& design, const Prepared& prepared, Output* output) const override {
    return simulate_fast(prepared.sorted, tns_design(design), prepared.cache<SearchTableCache>(),
                         output != nullptr ? output->cycles.data() : nullptr);
  }

  Activity step(const Design& design, const Numbers& numbers, Output* output) const override {
    return step_tns(tns_design(design), numbers, output);
  }

  int stages(const Design& design) const override { return tns_design(design).stages(); }

  std::vector<Counter> counters(const Design& design) const override {
    std::vector<Counter> all;
    all.reserve(kStageCounterNames.size());
    for (const char* name : kStageCounterNames) all.push_back({name, static_cast<int>(all.size())});
    if (!tns_design(design).grouped()) all.resize(kUngroupedCounters);
    return all;
  }

  void price(const Geometry& whole, const Activity& activity, const Technology& tech,
             Quote& quote) const override {
    quote_tns(whole, activity, tech, quote);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    add_tns_logic(tns_geometry(geometry), activity, logic, bill);
  }

  std::vector<CircuitSizes> sizes(const Geometry& geometry,
                                  const Activity& activity) const override {
    return {tns_sizes(tns_geometry(geometry), activity)};
  }

 private:
  SearchRule search_;
};

template <SearchRule kSearch>
const Sorter& sorter_with() {
  static const TnsSorter sorter(kSearch);
  return sorter;
}

}  // namespace

Hardware describe_tns(const TnsGeometry& geometry, const Technology* technology) {
  const TnsDesign& design = geometry.design;
  return {check_tns(geometry, technology),
          {.searched_in_place = true,
           .non_volatile = true,
           .prone_to_errors = true,
           .cells_per_number = geometry.cells_per_number(),
           .cell_bits = design.bits_per_cell(),
           .rows_read = geometry.rows_per_bank(),
           .fields = design.slices,
           .layout = design.cells == Cells::Pseudo ? 1 : 0},
          {.has_values = false}};
}

void price_tns(const TnsGeometry& geometry, const Activity& activity, const Technology& tech,
               Quote& quote) {
  const Memory& memory = quote.hardware.memory;
  quote.loading = program_cells(static_cast<double>(activity.rows_stored) * memory.cells_per_number,
                                memory.cell_bits, tech);
  if (geometry.design.read_ahead) return price_read_ahead(geometry, activity, tech, quote.bill);
  add_digit_read(geometry, activity, tech, quote.bill);
  add_tns_logic(geometry, activity, tech.logic, quote.bill);
  add_floor_plan(geometry, activity, tech, quote.bill);
}

CircuitSizes tns_sizes(const TnsGeometry& geometry, const Activity& activity) {
  const TnsDesign& design = geometry.design;
  int slots = 0;
  for (int stage = 0; stage < design.stages(); ++stage)
    slots = std::max(slots, geometry.fifo_slots(stage, activity));
  CircuitSizes logic{.sizes = {{"rows", geometry.rows},
                               {"k", design.search == SearchRule::BitTraversal ? 0 : design.k},
                               {"bits_per_digit", design.bits_per_digit},
                               {"slices", design.stages()},
                               {"fifo_depth", slots}}};
  if (design.grouped()) {
    logic.kind.with.emplace_back("group_rows");
    logic.sizes.emplace_back("group_rows", std::min(design.group_rows, geometry.rows));
  } else {
    logic.sizes.emplace_back("banks", design.banks);
  }
  if (design.read_ahead) logic.kind.with.emplace_back("read_ahead");
  return logic;
}

const Sorter& tns_sorter() { return sorter_with<SearchRule::Tns>(); }
const Sorter& bit_traversal_sorter() { return sorter_with<SearchRule::BitTraversal>(); }
const Sorter& column_skip_sorter() { return sorter_with<SearchRule::ColumnSkip>(); }

}  // namespace sortscape
