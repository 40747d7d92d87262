#include "sorters/tns/verilog.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <vector>

#include "io/shipped.hpp"
#include "sorters/common/queue_client.hpp"
#include "sorters/common/word.hpp"
#include "sorters/common/word_rtl.hpp"
#include "sorters/harness.hpp"
#include "sorters/tns/geometry.hpp"

namespace sortscape {
namespace {

constexpr std::array kSharedModules{"min_check",     "output_encoder", "slice_fifo",
                                    "register_file", "word_register",  "one_hot_mux",
                                    "clock_gate"};
constexpr std::array kBankModules{
    "stage",      "bank", "state_controller",      "status_registers", "number_exclusion",
    "load_check", "lifo", "cross_array_processor", "cross_array_or"};
constexpr std::array kGroupModules{"group_controller", "row_group", "group_exclusion",
                                   "group_minimum", "priority_mux"};

/// How the logic must treat the stored bits. A float orders like sign and magnitude.
int encoding_code(const TnsGeometry& geometry) {
  const Encoding encoding = geometry.format.encoding;
  if (encoding == Encoding::Unsigned || geometry.order == Order::Magnitude) return 0;
  return encoding == Encoding::TwosComplement ? 1 : 2;
}

template <typename Value>
std::string each_stage(const TnsDesign& design, Value value) {
  std::vector<int> values;
  for (int stage = design.stages() - 1; stage >= 0; --stage) values.push_back(value(stage));
  return fmt::format("{{32'd{}}}", fmt::join(values, ", 32'd"));
}

std::map<std::string, std::string> module_parameters(const SortRun& run) {
  using std::to_string;
  const TnsGeometry geometry = logic_geometry(run);
  const TnsDesign& design = geometry.design;
  return {
      {"ROWS", to_string(geometry.rows)},
      {"BANKS", to_string(design.banks)},
      {"K", to_string(design.search == SearchRule::BitTraversal ? 0 : design.k)},
      {"ALGORITHM", to_string(static_cast<int>(design.search))},
      {"POLICY", to_string(static_cast<int>(design.lifo_policy))},
      {"ENCODING", to_string(encoding_code(geometry))},
      {"DESCENDING", geometry.order == Order::Descending ? "1" : "0"},
      {"DIGIT_BITS", to_string(design.bits_per_digit)},
      {"CLOCK_GATING", design.clock_gating ? "1" : "0"},
      {"ROW_GATING", design.row_gating ? "1" : "0"},
      {"STAGES", to_string(design.stages())},
      {"SLICE_BITS", each_stage(design, [&](int stage) { return geometry.stage_bits(stage); })},
      {"FIFO_SLOTS",
       each_stage(design, [&](int stage) { return geometry.fifo_slots(stage, run.activity); })},
      {"BITS", to_string(geometry.format.bits)},
      {"KEY_BITS", to_string(run.geometry.key_bits())},
      {"OUTPUTS", to_string(run.output.rows.size())},
  };
}

std::string module_with_defaults(const std::string& file, const SortRun& run) {
  return with_defaults(asset("sorters/tns/" + file), module_parameters(run));
}

}  // namespace

TnsGeometry logic_geometry(const SortRun& run) {
  TnsGeometry geometry = tns_geometry(run.geometry);
  if (geometry.design.grouped()) geometry.design.banks = 1;
  return geometry;
}

TextFiles TnsRtl::circuit_files(const SortRun& run) const {
  const bool is_queue = run.geometry.is_queue();
  TextFiles files{{"sorter.v", module_with_defaults(is_queue ? "queue.v" : "sorter.v", run)}};
  const auto add = [&](const auto& names) {
    for (const auto& name : names) {
      const std::string file = fmt::format("{}.v", name);
      files[file] = asset("sorters/tns/" + file);
    }
  };
  add(kSharedModules);
  if (is_queue) {
    files.erase("slice_fifo.v");
    if (!tns_design(run.geometry.design).grouped()) files.erase("register_file.v");
    add(std::array{"entry_file", "push_check"});
    add_modules(files, "common", {"less_than"});
    Geometry bare = run.geometry;
    bare.output = OutputKind::Either;
    Parameters of_key = word_parameters(run, Word(bare));
    of_key["CARRIES_SIGN"] = "0";
    of_key["WORD_BITS"] = of_key["KEY_BITS"];
    files["word_encoder.v"] = word_modules(of_key).at("word_encoder.v");
  }
  const TnsDesign design = tns_design(run.geometry.design);
  if (design.grouped()) {
    add(kGroupModules);
    files["stage.v"] = with_defaults(asset("sorters/tns/grouped_stage.v"),
                                     {{"GROUP_ROWS", std::to_string(design.group_rows)},
                                      {"READ_AHEAD", design.read_ahead ? "1" : "0"}});
  } else {
    add(kBankModules);
  }
  return files;
}

TextFiles TnsRtl::testbench_files(const SortRun& run) const {
  std::string expected;
  const std::vector<std::uint32_t> rows = named_rows(run);
  for (std::size_t i = 0; i < rows.size(); ++i)
    expected += fmt::format("{:x} {:x}\n", rows[i], run.output.cycles[i]);
  return {{"testbench.v", module_with_defaults("testbench.v", run)},
          {"memristor_array.v", std::string(asset("sorters/tns/memristor_array.v"))},
          {"numbers.hex", fmt::format("{:x}\n", fmt::join(run.numbers.stored, "\n"))},
          {"expected.hex", expected}};
}

std::int64_t TnsRtl::flip_flops(const SortRun& run) const {
  const TnsGeometry geometry = tns_geometry(run.geometry);
  const TnsDesign& design = geometry.design;
  std::int64_t words = 0;
  for (int stage = 0; stage < design.stages(); ++stage) {
    words += 2 + design.k + geometry.fifo_slots(stage, run.activity);
    if (design.read_ahead) words += design.bits_per_digit;
  }
  return words * run.geometry.rows;
}

// The memristor array around the synthesised logic, as in testbench.v.

namespace {

class ArrayHarness final : public Harness {
 public:
  ArrayHarness(const SortRun& run, Nets& nets)
      : run_(run),
        geometry_(logic_geometry(run)),
        nets_(nets),
        out_valid_(nets.outputs.at("out_valid")),
        digits_(Nets::bus(nets.inputs, "digits")),
        column_(Nets::bus(nets.outputs, "column")),
        sense_(Nets::bus(nets.outputs, "sense")),
        out_bank_(Nets::bus(nets.outputs, "out_bank")),
        out_row_(Nets::bus(nets.outputs, "out_row")) {}

  std::vector<int> driven() const override { return digits_; }

  void drive() override {
    const TnsDesign& design = geometry_.design;
    for (int stage = design.stages() - 1, low = 0; stage >= 0; --stage) {
      for (int bank = 0; bank < design.banks; ++bank) read_bank(stage, low, bank);
      low += geometry_.stage_bits(stage);
    }
  }

  std::optional<std::uint32_t> finish_cycle() override {
    if (nets_.values[out_valid_] == 0) return std::nullopt;
    return first_row(static_cast<int>(nets_.word(out_bank_))) + nets_.word(out_row_);
  }

 private:
  int first_row(int bank) const {
    return Shares{geometry_.rows, geometry_.design.banks}.first(bank);
  }

  /// `low` is the place of the stage's lowest bit in a stored number.
  void read_bank(int stage, int low, int bank) {
    constexpr std::size_t kColumnBits = 7;
    const TnsGeometry& geometry = geometry_;
    const TnsDesign& design = geometry.design;
    const auto column = static_cast<int>(
        nets_.word({&column_[(stage * design.banks + bank) * kColumnBits], kColumnBits}));
    const int shift = (geometry.stage_digits(stage) - 1 - column) * design.bits_per_digit;
    for (int row = first_row(bank); row < first_row(bank + 1); ++row) {
      const bool sensed = !design.row_gating || nets_.values[sense_[stage * geometry.rows + row]];
      const std::uint64_t slice =
          run_.numbers.stored[row] >> low & low_bits(geometry.stage_bits(stage));
      const std::uint64_t digit = sensed && shift >= 0 ? slice >> shift : 0;
      for (int bit = 0; bit < design.bits_per_digit; ++bit) {
        nets_.set(digits_[(stage * design.bits_per_digit + bit) * geometry.rows + row],
                  digit >> bit & 1);
      }
    }
  }

  const SortRun& run_;
  TnsGeometry geometry_;
  Nets& nets_;
  int out_valid_;
  std::vector<int> digits_, column_, sense_, out_bank_, out_row_;
};

}  // namespace

std::unique_ptr<Harness> TnsRtl::make_harness(const SortRun& run, Nets& nets) const {
  return std::make_unique<ArrayHarness>(run, nets);
}

}  // namespace sortscape
