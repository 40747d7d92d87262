#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/activity.hpp"
#include "model/bill.hpp"
#include "model/design.hpp"
#include "model/error.hpp"
#include "model/numbers.hpp"
#include "sorters/key.hpp"

namespace sortscape {

class Prepared;
class Rtl;
struct LogicTechnology;
struct Output;
struct Technology;

/// One reason why a design cannot be built.
struct Limit {
  std::string_view reason;  ///< as a sweep counts it
  std::string_view key;     ///< the config key to change
  /// The reason with its numbers and a remedy. It gets what `Sorter::check` got.
  std::string (*explain)(const Geometry&, const Technology*);
};

/// The name of one of a stage's Counts.
struct Counter {
  const char* name;
  int index;
};

/// How a sorter takes its numbers in and gives them out, from which `price_job` adds what a job
/// asks beyond that.
struct IoTraits {
  int cell_bits = 0;          ///< of the memristors that it sorts in; 0 if it has none
  bool streams = false;       ///< its cycles include the input, of which it keeps no copy
  bool has_values = true;     ///< it can output values, not only row numbers
  int numbers_per_cycle = 1;  ///< of input, unless it sorts in memristors
};

/// All that the rest of the program knows of a sorter. The functions that take a Geometry and
/// return no string or vector run for each point of a sweep, and must not allocate.
class Sorter {
 public:
  struct About {
    std::string_view name;             ///< the value of design.algorithm
    std::string_view title;            ///< the start of a design's label
    std::span<const SlottedKey> keys;  ///< in the order of the label; other keys have no effect
    std::vector<std::string_view> components;  ///< in the order of Bill::parts
    std::vector<std::string_view> families;    ///< groups of its designs, for a plot's legend
    std::vector<const Limit*> limits{};
    std::vector<std::string_view> refused_keys{};  ///< these must keep their defaults
    const Rtl* rtl = nullptr;
  };

  explicit Sorter(About facts) : about(std::move(facts)) {}
  virtual ~Sorter() = default;

  const About about;

  /// Resets those of its own keys that have no effect. `key_bits` is 0 if it is not known.
  virtual void reset_idle(Design& design, int key_bits) const = 0;

  /// An index into `About::families`.
  virtual int family(const Design&) const { return 0; }

  /// The first limit that the design breaks, or null. It leaves out the limits on size while
  /// `Geometry::rows` is 0, and those of the technology if that is null.
  virtual const Limit* check(const Geometry&, const Technology*) const { return nullptr; }

  // Two engines that return the same counts, and fill `output` unless it is null. `simulate` is
  // fast; `step` holds the hardware's own state.
  virtual Activity simulate(const Design&, const Prepared&, Output* output) const = 0;
  virtual Activity step(const Design&, const Numbers&, Output* output) const = 0;

  /// The names of the counts of each stage. Only a layout may give a design more stages than one.
  virtual int stages(const Design&) const { return 1; }
  virtual std::vector<Counter> counters(const Design&) const = 0;

  /// Every component and timing path, before the technology's factors.
  virtual void price(const Geometry&, const Activity&, const Technology&, Bill&) const = 0;

  /// Only what its Verilog holds: no memory macros and no long wires.
  virtual void price_logic(const Geometry&, const Activity&, const LogicTechnology&,
                           Bill&) const = 0;

  virtual IoTraits intake(const Design&) const { return {}; }

  /// Taking the numbers in before the first cycle: nothing for a sorter that streams.
  virtual Programming price_loading(const Geometry&, const Activity&, const Technology&) const = 0;

  /// Memory cells that one number takes.
  virtual int cells_per_number(const Geometry&) const = 0;

  /// The bits of each memristor that stores a number, most significant first; empty if it has none.
  /// By default there are none, or the binary cells of the array in which the numbers are resident.
  virtual std::vector<int> cell_widths(const Geometry&) const;

  /// The chance that the read path alone takes one of those cells for a neighbouring level.
  virtual double misread(const Geometry&, const Technology&) const;

  /// The expected wrong bits in one stored number, from its cells and the read path. For cells of
  /// several bits the default allocates.
  virtual double wrong_bits(const Geometry&, const Technology&) const;

  /// Which of two ways of laying bits into cells a design has. Among the designs of one cycle
  /// behaviour, this alone may change `cell_widths`.
  virtual int cell_layout(const Design&) const { return 0; }

  /// Where the model is extrapolated or unchecked. With a null technology, those of the logic.
  virtual Warnings warnings(const Geometry&, const Activity&, const Technology*) const = 0;
};

/// Every sorter. The first is the default.
const std::vector<const Sorter*>& sorters();

inline const Sorter& sorter_of(const Design& design) { return *sorters()[design.algorithm]; }

/// The index of a sorter that exists.
int algorithm_named(std::string_view name);

/// The limit of a sorter that has `Sorter::About::refused_keys`.
extern const Limit kRefusedKey;

/// The limits of all sorters, each once. Shards count rejected points in this order.
const std::vector<const Limit*>& all_limits();

/// Why a design cannot be built, or null. See `Sorter::check` for what it leaves out.
const Limit* check_design(const Geometry& geometry, const Technology* technology);

}  // namespace sortscape
