// Tree node skipping, and the two searches that it improves on.
#include <algorithm>

#include "model/bill_memo.hpp"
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
                      .summary = "one array that is searched digit by digit",
                      .keys = tns_keys().all(),
                      .components = {kTnsComponents.begin(), kTnsComponents.end()},
                      .families = {name},
                      .limits = tns_limits(),
                      .rtl = &rtl};
  if (search == SearchRule::Tns) {
    about.title = "TNS";
    about.families = {"basic TNS",   "multi-bank",         "bit-slice",
                      "multi-level", "pseudo multi-level", "bit-slice + multi-level"};
    // Both work ahead of the outputs, on numbers that a push would change.
    about.queue = {fast_tns_queue, step_tns_queue, {"slices", "read_ahead"}};
  } else {
    about.refused_keys = {"slices", "bits_per_digit", "lifo_policy", "group_rows", "read_ahead"};
  }
  return about;
}

SORTSCAPE_PER_POINT void quote_tns(const Geometry& whole, const Activity& activity,
                                   const Technology& tech, Quote& quote) {
  const TnsGeometry geometry = tns_geometry(whole);
  new (&quote.hardware) Hardware(describe_tns(geometry, &tech));  // a copy would stall
  if (quote.hardware.limit != nullptr) return;
  price_search(geometry, activity, tech, quote.bill, quote.memo);
  const ArrayPorts ports = price_ports(geometry, 1, 0, activity, tech, quote);
  quote.word_port = ports.word_port;
  quote.loading_part = static_cast<int>(Part::WritePath);
  quote.bill[Part::WritePath] += ports.write_path;
  quote.bill[Part::WritePath] += ports.word_port;
  // All but the array is idle while that is written.
  quote.idle[0] = {kSearchParts & ~part_bits(Part::Array),
                   {.busy_cycles = static_cast<double>(activity.cycles)}};
  if (geometry.is_queue)
    quote.idle[0].blocks.wakeups = quote.idle[0].blocks.waits =
        static_cast<double>(activity.rows_stored);
}

class TnsSorter final : public Sorter {
 public:
  explicit TnsSorter(SearchRule search) : Sorter(about_search(search)), search_(search) {}

  void reset_idle(Design& design, int key_bits) const override {
    if (TnsDesign keys = tns_design(design); !keys.has_resistive_cells()) {
      keys.cells = Cells::Pseudo;
      tns_keys().write(keys, design);
    }
    tns_keys().reset_idle(design, key_bits, {search_});
  }

  /// Slices and wide digits name a design whatever its banks.
  int family(const Design& design) const override {
    if (search_ != SearchRule::Tns) return 0;
    const TnsDesign keys = tns_design(design);
    if (keys.stages() > 1) return keys.bits_per_digit > 1 ? 5 : 2;
    if (keys.bits_per_digit > 1) return keys.reads_binary_cells() ? 4 : 3;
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
    all.reserve(kStageCounters.size());
    for (const auto& [name, help] : kStageCounters)
      all.push_back({name, static_cast<int>(all.size()), help});
    if (!tns_design(design).grouped()) all.resize(kUngroupedCounters);
    return all;
  }

  double bits_read(const Geometry& geometry, const Activity& activity) const override {
    return bits_sensed(tns_geometry(geometry), activity);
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
          {.use = MemoryUse::Searched,
           .cells = geometry.cells(),
           .cells_per_number = geometry.cells_per_number(),

           .rows_read = geometry.rows_per_bank(),
           .fields = design.slices,
           .layout = design.cells == Cells::Pseudo ? 1 : 0},
          {.has_values = false}};
}

void price_search(const TnsGeometry& geometry, const Activity& activity, const Technology& tech,
                  Bill& bill, BillMemo* memo) {
  const TnsDesign& design = geometry.design;
  if (design.read_ahead) return price_read_ahead(geometry, activity, tech, bill);
  add_digit_read(geometry, activity, tech, bill);
  const auto add_logic = [&] { add_tns_logic(geometry, activity, tech.logic, bill); };
  if (memo == nullptr || design.grouped() || geometry.is_queue) {
    add_logic();
  } else {
    // Of the keys that leave the counts alone, only these reach the logic.
    const int key = 4 * design.banks + (design.clock_gating ? 2 : 0) + (design.row_gating ? 1 : 0);
    constexpr int kFirst = static_cast<int>(Part::StatusRegisters);
    static_assert(kFirst + BillMemo::kParts == static_cast<int>(Part::MacroOverheads));
    memo->add(key, kFirst, bill, add_logic);
  }
  add_floor_plan(geometry, activity, tech, bill);
}

ArrayPorts price_ports(const TnsGeometry& geometry, double arrays, double words_read,
                       const Activity& activity, const Technology& tech, Quote& quote) {
  const TnsDesign& design = geometry.design;
  const Memory& memory = quote.hardware.memory;
  const int lanes = design.reads_binary_cells() ? design.bits_per_digit : 1;
  const ArrayPorts ports = price_array_ports(
      {.cells = memory.cells,
       .write_words = design.has_resistive_cells() ? design.write_words : 0,
       .count = arrays,
       .rows = static_cast<double>(geometry.rows),
       .banks = static_cast<double>(design.banks),
       .cells_per_word = static_cast<double>(memory.cells_per_number),
       .bit_lines = static_cast<double>(std::min(memory.cells_per_number, design.stages() * lanes)),
       .read_stages = geometry.read_stages,
       .clock_divider = static_cast<double>(geometry.clock_divider),
       .words_read = words_read,
       .words_written = static_cast<double>(activity.rows_stored),
       .one_by_one = geometry.is_queue},
      quote.bill, static_cast<double>(activity.cycles), tech);
  quote.loading = ports.loading;
  return ports;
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
