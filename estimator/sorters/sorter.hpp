#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "circuits/power_gating.hpp"
#include "model/activity.hpp"
#include "model/bill.hpp"
#include "model/checks.hpp"
#include "model/design.hpp"
#include "model/error.hpp"
#include "model/memory.hpp"
#include "model/numbers.hpp"
#include "sorters/key.hpp"

namespace sortscape {

class BillMemo;
class Prepared;
class Rtl;
struct LogicTechnology;
struct Output;
struct Technology;

/// One reason why a design cannot be built.
struct Limit {
  std::string_view reason;  ///< as a sweep counts it
  std::string_view key;     ///< the config key to change
  /// The reason with its numbers and a remedy. It gets what `Sorter::describe` got.
  std::string (*explain)(const Geometry&, const Technology*);
};

/// The name of one of a stage's Counts.
struct Counter {
  const char* name;
  int index;
  const char* help = "";  ///< empty for a released name that has no meaning of its own
};

constexpr Counter input_flips(int index) {
  return {"input_flips", index, "bits that change from one input to the next"};
}
constexpr Counter output_flips(int index) {
  return {"output_flips", index, "bits that change from one output to the next"};
}

/// How a sorter takes its numbers in and gives them out.
struct IoTraits {
  bool streams = false;    ///< its cycles include the input, of which it keeps no copy
  bool has_values = true;  ///< it can output values, not only row numbers
};

/// What a sort does with the memory that its numbers lie in.
enum class MemoryUse : std::uint8_t {
  Copied,    ///< it takes them into a memory of its own
  Scanned,   ///< it reads their words where they lie
  Searched,  ///< it reads columns, and moves no word
};

/// The memory in which a sorter holds its numbers.
struct Memory {
  MemoryUse use = MemoryUse::Copied;
  CellUse cells{CellKind::Sram};
  int cells_per_number = 0;
  int rows_read = 1;  ///< that share a line in one read
  Slices fields{};    ///< the parts of a key that share no cell; empty if it is one part
  /// 0 or 1. Designs of one cycle behaviour and one layout have cells of the same widths.
  int layout = 0;
};

/// What a design is, whatever numbers it sorts.
struct Hardware {
  const Limit* limit = nullptr;  ///< the first that it breaks
  Memory memory{};
  IoTraits io{};
};

/// Components that make up idle blocks.
struct IdleParts {
  std::uint32_t parts = 0;  ///< one bit for each
  IdleBlocks blocks{};
};

template <typename... Part>
constexpr std::uint32_t part_bits(Part... part) {
  return (... | (1U << static_cast<int>(part)));
}

/// A sorter's whole answer for one point. A design that breaks a limit has an empty bill.
struct Quote {
  BillMemo* memo = nullptr;  ///< what the sorter may reuse while it fills the rest
  Hardware hardware{};
  Bill bill;
  Programming loading{};            ///< at its memory's own pace; nothing for a sorter that streams
  int loading_part = 0;             ///< the component that pays for it in a queue
  Cost word_port{};                 ///< what a searched array has of one already
  std::array<IdleParts, 3> idle{};  ///< what design.power_gating would switch

  double waiting_ns = 0;  ///< for the writes of a queue, and for blocks to wake

  // What power gating makes of the run.
  double saved_in_loading_nw = 0;  ///< beyond what the bill's leakage saves
  Programming waking{};            ///< after one loading

  double time_ns(const Activity& activity) const {
    return static_cast<double>(activity.cycles) * bill.period_ns() + waiting_ns;
  }
};

struct Component {
  std::string_view name;  ///< empty for a searched array, whose cells name it
  /// Logic covers what `Sorter::price_logic` gives of any component, and no wire that is added to
  /// it. The other checks cover the rest.
  Check check = Check::None;
};

/// A sorter as a priority queue. It takes one operation per cycle at most, in their order. Its
/// engines are as those of a sort; an output's row is the index of its push.
struct QueueMode {
  using Engine = Activity (*)(const Design&, const Numbers&, Output*);

  Engine simulate = nullptr;  ///< null for a sorter that cannot be a queue
  Engine step = nullptr;
  std::vector<std::string_view> refused_keys{};  ///< these must keep their defaults
};

/// All that the rest of the program knows of a sorter. `describe` and `price` run for each point of
/// a sweep, and must not allocate.
class Sorter {
 public:
  struct About {
    std::string_view name;              ///< the value of design.algorithm
    std::string_view title;             ///< the start of a design's label
    std::string_view summary;           ///< what it is, in plain words
    std::vector<SlottedKey> keys;       ///< in the order of the label; other keys have no effect
    std::vector<Component> components;  ///< in the order of Bill::parts
    std::vector<std::string_view> families;  ///< groups of its designs, for a plot's legend
    std::vector<const Limit*> limits{};
    std::vector<std::string_view> refused_keys{};  ///< these must keep their defaults
    std::vector<std::string_view>
        once_refused_keys{};  ///< up to release 1.1, whose shards lack such designs
    const Rtl* rtl = nullptr;
    QueueMode queue{};
  };

  explicit Sorter(About facts) : about(completed(std::move(facts))) {}
  virtual ~Sorter() = default;

  const About about;

  /// Resets those of its own keys that have no effect. `key_bits` is 0 if it is not known.
  virtual void reset_idle(Design&, int /*key_bits*/) const {}

  /// An index into `About::families`.
  virtual int family(const Design&) const { return 0; }

  /// It leaves out the limits on size while `Geometry::rows` is 0, and those of the technology if
  /// that is null.
  virtual Hardware describe(const Geometry&, const Technology*) const = 0;

  // Two engines that return the same counts, and fill `output` unless it is null. `simulate` is
  // fast; `step` holds the hardware's own state.
  virtual Activity simulate(const Design&, const Prepared&, Output* output) const = 0;
  virtual Activity step(const Design&, const Numbers&, Output* output) const = 0;

  /// The names of the counts of each stage. Only a layout may give a design more stages than one.
  virtual int stages(const Design&) const { return 1; }
  virtual std::vector<Counter> counters(const Design&) const = 0;

  /// The bits that the sort senses in its memory; flip-flops do not count.
  virtual double bits_read(const Geometry&, const Activity&) const { return 0; }

  /// Fills a new Quote. The bill is without the technology's factors.
  virtual void price(const Geometry&, const Activity&, const Technology&, Quote&) const = 0;
  /// Only what its Verilog holds: no memory macros and no long wires.
  virtual void price_logic(const Geometry&, const Activity&, const LogicTechnology&,
                           Bill&) const = 0;

  /// The sizes of its logic, first, and then of each SRAM, which say whether a check covers them.
  virtual std::vector<CircuitSizes> sizes(const Geometry&, const Activity&) const = 0;

 private:
  /// With the keys that all sorters share, and their power switches as the last component.
  static About completed(About facts);
};

/// Every sorter. The first is the default.
const std::vector<const Sorter*>& sorters();

inline const Sorter& sorter_of(const Design& design) { return *sorters()[design.algorithm]; }

inline MemoryUse memory_use(int algorithm) {
  return sorters()[algorithm]->describe({{algorithm}}, nullptr).memory.use;
}

inline bool can_do_job(int algorithm, const Geometry& job) {
  return !job.is_queue() || sorters()[algorithm]->about.queue.simulate != nullptr;
}

/// The index of a sorter that exists.
int algorithm_named(std::string_view name);

/// The limit of a sorter that has `Sorter::About::refused_keys`.
extern const Limit kRefusedKey;

/// Of a design that cannot be a priority queue, on that job.
extern const Limit kNoQueue;

/// The limit that a design breaks by its keys and its job alone, or null.
const Limit* refusal_of(const Geometry& geometry);

/// Of a searched array that writes more words at once than its supply can feed.
extern const Limit kPeakCurrent;

/// The limits of all sorters, each once. Shards count rejected points in this order.
const std::vector<const Limit*>& all_limits();

/// Why a design cannot be built, or null. See `Sorter::describe` for what it leaves out.
const Limit* check_design(const Geometry& geometry, const Technology* technology);

}  // namespace sortscape
