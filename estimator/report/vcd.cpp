#include "report/vcd.hpp"

#include <fmt/format.h>

#include <bit>
#include <limits>

#include "data/number_text.hpp"

namespace sortscape {
namespace {

/// A mask is written out whole at each change, so the file would grow as rows^2.
constexpr std::int64_t kMostRowsWithMasks = 1024;
constexpr std::uint64_t kTicksPerCycle = 10;

/// Letters only: some readers take a '$' or a '#' for the start of a command.
std::string vcd_code(std::size_t index) {
  return {static_cast<char>('a' + index / 26), static_cast<char>('a' + index % 26)};
}

}  // namespace

bool VcdWriter::has_masks() const { return run_.numbers.rows() <= kMostRowsWithMasks; }

std::size_t VcdWriter::listed_rows() const { return has_masks() ? run_.numbers.rows() : 1; }

void VcdWriter::declare(const std::string& text) {
  if (last_cycle_ == 0) declarations_ += text + " $end\n";
}

void VcdWriter::signal(const char* name, int width, const std::string& value, const char* type) {
  const std::string code = vcd_code(next_signal_);
  if (next_signal_ == values_.size()) {
    const bool is_bus = width > 1 && std::string_view(type) == "wire";
    declare(fmt::format("$var {} {} {} {}{}", type, width, code, name,
                        is_bus ? fmt::format(" [{}:0]", width - 1) : ""));
    values_.emplace_back();
  }
  std::string& held = values_[next_signal_++];
  if (held == value) return;
  held = value;
  changes_ += (width == 1 ? value.substr(1) : value + " ") + code + "\n";
}

void VcdWriter::number(const char* name, std::uint64_t most, std::uint64_t value, bool known) {
  signal(name, static_cast<int>(std::bit_width(most | 1)),
         known ? fmt::format("b{:b}", value) : "bx");
}

void VcdWriter::flag(const char* name, bool value) { number(name, 1, value ? 1 : 0); }

void VcdWriter::rows(const char* name, const RowList& list) {
  if (!has_masks()) return;
  std::string bits(list.lowest.empty() ? 1 : list.lowest.back() + 1, '0');
  for (const std::uint32_t row : list.lowest) bits[bits.size() - 1 - row] = '1';
  signal(name, static_cast<int>(run_.numbers.rows()), "b" + bits);
}

void VcdWriter::add_stage(int stage, const StageCycle& did) {
  const TnsDesign& design = run_.design;
  const std::int64_t all_rows = run_.numbers.rows();
  const int columns = design.stage_digits(stage, key_bits(run_.numbers.format, run_.numbers.order));
  const DigitRead read = did.read.value_or(DigitRead{});
  const LifoEntry top = did.lifo.empty() ? LifoEntry{} : did.lifo.back();
  declare(fmt::format("$scope module stage{}", stage + 1));
  flag("busy", did.busy);
  flag("start", did.took_group);
  flag("restart", did.restarted && !did.took_group);
  if (design.read_ahead) flag("fetch", did.fetched);
  flag("reload", did.reloaded.has_value());
  flag("redundant", did.redundant);
  flag("read", did.read.has_value());
  number("column", columns - 1, read.column, did.read.has_value());
  number("digit", low_bits(design.bits_per_digit), read.digit, did.read.has_value());
  flag("exclude", read.excluded);
  flag("record", did.recorded);
  flag("drop", did.dropped);
  flag("pop", did.redundant || did.popped_on_reload || did.spent_pops > 0);
  flag("output", did.output.count > 0);
  number("valid_count", all_rows, did.valid.count);
  rows("valid", did.valid);
  number("lifo_size", design.k, did.lifo.size());
  number("lifo_top_column", columns, top.column, !did.lifo.empty());
  rows("lifo_top_rows", top.rows);
  if (stage + 1 < design.stages()) {
    flag("fifo_wait", did.waited);
    number("fifo_size", all_rows, did.fifo);
  }
  declare("$upscope");
}

void VcdWriter::add(std::uint64_t cycle, const std::vector<StageCycle>& stages) {
  const Numbers& numbers = run_.numbers;
  const bool outputs = stages.back().output.count > 0;
  const std::uint32_t row = outputs ? stages.back().output.lowest.front() : 0;
  changes_ += fmt::format("#{}\n", kTicksPerCycle * cycle);
  next_signal_ = 0;
  flag("clock", true);
  number("cycle", std::numeric_limits<std::uint32_t>::max(), cycle);
  flag("out_valid", outputs);
  number("out_row", numbers.rows() - 1, row, outputs);
  number("out_bits", low_bits(numbers.format.bits), numbers.stored[row], outputs);
  // A real cannot be unknown, so this one holds its value between outputs.
  if (outputs) last_value_ = to_double(numbers.stored[row], numbers.format);
  signal("out_value", 64, fmt::format("r{}", last_value_), "real");
  for (int stage = 0; stage < std::ssize(stages); ++stage) add_stage(stage, stages[stage]);

  changes_ += fmt::format("#{}\n", kTicksPerCycle * cycle + kTicksPerCycle / 2);
  next_signal_ = 0;
  flag("clock", false);
  last_cycle_ = cycle;
}

std::string VcdWriter::finish() const {
  return fmt::format(
      "$version Sortscape $end\n"
      "$comment Cycle T begins at T ns, whatever the design's clock. $end\n"
      "$timescale 100ps $end\n"
      "$scope module sorter $end\n{}$upscope $end\n$enddefinitions $end\n{}#{}\n",
      declarations_, changes_, kTicksPerCycle * (last_cycle_ + 1));
}

}  // namespace sortscape
