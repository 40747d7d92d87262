// Tree node skipping, and the two searches that it improves on.
#include "sorters/sorter.hpp"

#include "circuits/cell_array.hpp"
#include "device/confusion.hpp"
#include "device/line.hpp"
#include "sorters/sorted.hpp"
#include "sorters/tns/components.hpp"
#include "sorters/tns/design.hpp"
#include "sorters/tns/engine/fast.hpp"
#include "sorters/tns/engine/observer.hpp"
#include "sorters/tns/verilog.hpp"
#include "sorters/tns/warnings.hpp"

namespace sortscape {
namespace {

Sorter::About about_search(SearchRule search) {
  static const TnsRtl rtl;
  const std::string_view name = kSearchNames[static_cast<int>(search)];
  Sorter::About about{.name = name,
                      .title = name,
                      .keys = tns_keys().all(),
                      .components = {kPartNames.begin(), kPartNames.end()},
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

  const Limit* check(const Geometry& geometry, const Technology* technology) const override {
    return check_tns(tns_geometry(geometry), technology);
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
             Bill& bill) const override {
    const TnsGeometry geometry = tns_geometry(whole);
    if (geometry.design.read_ahead) return price_read_ahead(geometry, activity, tech, bill);
    add_digit_read(geometry, activity, tech, bill);
    add_tns_logic(geometry, activity, tech.logic, bill);
    add_floor_plan(geometry, activity, tech, bill);
  }

  void price_logic(const Geometry& geometry, const Activity& activity, const LogicTechnology& logic,
                   Bill& bill) const override {
    add_tns_logic(tns_geometry(geometry), activity, logic, bill);
  }

  IoTraits intake(const Design& design) const override {
    return {.cell_bits = tns_design(design).bits_per_cell(), .has_values = false};
  }

  Programming price_loading(const Geometry& whole, const Activity& activity,
                            const Technology& tech) const override {
    const TnsGeometry geometry = tns_geometry(whole);
    return program_cells(static_cast<double>(activity.rows_stored) * geometry.cells_per_number(),
                         geometry.design.bits_per_cell(), tech);
  }

  int cells_per_number(const Geometry& geometry) const override {
    return tns_geometry(geometry).cells_per_number();
  }

  std::vector<int> cell_widths(const Geometry& geometry) const override {
    return tns_geometry(geometry).cell_widths();
  }

  double misread(const Geometry& whole, const Technology& tech) const override {
    const TnsGeometry geometry = tns_geometry(whole);
    return read_path_misread(tech, geometry.design.bits_per_cell(), geometry.rows_per_bank());
  }

  double wrong_bits(const Geometry& whole, const Technology& tech) const override {
    const double chance = misread(whole, tech);
    double sum = 0;
    tns_geometry(whole).for_each_cell_run([&](int bits, int cells) {
      sum += cells * with_misread_bits(tech.derived.cells[bits].wrong_bits, bits, chance);
    });
    return sum;
  }

  int cell_layout(const Design& design) const override {
    return tns_design(design).cells == Cells::Pseudo ? 1 : 0;
  }

  Warnings warnings(const Geometry& geometry, const Activity& activity,
                    const Technology* technology) const override {
    return tns_warnings(tns_geometry(geometry), activity, technology);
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

const Sorter& tns_sorter() { return sorter_with<SearchRule::Tns>(); }
const Sorter& bit_traversal_sorter() { return sorter_with<SearchRule::BitTraversal>(); }
const Sorter& column_skip_sorter() { return sorter_with<SearchRule::ColumnSkip>(); }

}  // namespace sortscape
