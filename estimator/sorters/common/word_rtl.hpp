#pragma once

// The Verilog of the sorters that move whole words.

#include <string_view>
#include <vector>

#include "sorters/common/word.hpp"
#include "sorters/verilog.hpp"

namespace sortscape {

using Parameters = std::map<std::string, std::string>;

/// The parameters that follow from the format, the job and the run.
Parameters word_parameters(const SortRun& run, const Word& word);

/// Adds modules from the assets of a folder of sorters/, as they are.
void add_modules(TextFiles& files, std::string_view folder, const std::vector<std::string>& names);

/// The coders of a word, its register and its multiplexer.
TextFiles word_modules(const Parameters& parameters);

/// The numbers, the outputs to expect, and the module that checks them.
TextFiles check_files(const SortRun& run, const Parameters& parameters);

/// Turns the results that a netlist puts out into rows.
class ResultReader {
 public:
  ResultReader(const SortRun& run, const Nets& nets);

  /// For a number, the row that is due if it holds that number, or else one that does not exist.
  std::optional<std::uint32_t> read();

 private:
  const SortRun& run_;
  const Nets& nets_;
  int valid_;
  std::vector<int> result_;
  std::size_t done_ = 0;
};

/// The macros at a netlist's `memory_` ports, as in sram.v. Its functions are those of a Harness.
class SramPorts {
 public:
  explicit SramPorts(Nets& nets);

  const std::vector<int>& driven() const { return out_; }
  void drive();
  void finish_cycle();

 private:
  Nets& nets_;
  std::vector<int> enable_, write_, address_, in_, out_;
  std::vector<bool> cells_, read_;
};

/// What tells one sorter with a stream of numbers and SRAM ports from another.
struct StreamCircuit {
  std::string_view folder;
  std::string_view top = "sorter";   ///< the asset that becomes sorter.v
  std::vector<std::string> modules;  ///< beside it
  std::vector<std::string> common_modules{};
  Word word;
  bool clock_gating;
  int memories = 0;
  int memory_words = 1;  ///< of the largest
  int memory_bits = 0;   ///< of a word in them, if that is more than the sorter's
  int loading_cycles = 0;
  std::int64_t flip_flops;
  std::map<std::string, int> parameters;
};

class StreamRtl final : public Rtl {
 public:
  explicit StreamRtl(StreamCircuit (*describe)(const SortRun&)) : describe_(describe) {}

  TextFiles circuit_files(const SortRun& run) const override;
  TextFiles testbench_files(const SortRun& run) const override;
  std::unique_ptr<Harness> make_harness(const SortRun& run, Nets& nets) const override;
  std::int64_t flip_flops(const SortRun& run) const override { return describe_(run).flip_flops; }

 private:
  StreamCircuit (*describe_)(const SortRun&);
};

}  // namespace sortscape
