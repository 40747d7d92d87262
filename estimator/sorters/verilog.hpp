#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "model/design.hpp"
#include "model/numbers.hpp"
#include "sorters/harness.hpp"
#include "sorters/simulate.hpp"

namespace sortscape {

/// One sort on one design, with what the simulator says of it.
struct SortRun {
  Geometry geometry{};
  Numbers numbers{};
  Activity activity{};
  Output output{};
};

/// Takes a design that fits the numbers. An InputError if its sorter has no Verilog.
SortRun run_sort(const Design& design, const Numbers& numbers,
                 OutputKind output = OutputKind::Either);

/// Texts by file name.
using TextFiles = std::map<std::string, std::string>;

/// The synthesisable modules. The top one is `sorter`, with this design as its default parameters.
TextFiles circuit_files(const SortRun& run);

/// The behavioural memories, the testbench, the numbers and the outputs to expect.
TextFiles testbench_files(const SortRun& run);

/// The same surroundings, for a gate simulation on `nets`.
std::unique_ptr<Harness> make_harness(const SortRun& run, Nets& nets);

/// About how many flip-flops the synthesisable modules have.
std::int64_t flip_flops_of(const SortRun& run);

void write_files(const std::filesystem::path& folder, const TextFiles& files);

/// A sorter's Verilog. See verilog.hpp for what each function gives.
class Rtl {
 public:
  virtual ~Rtl() = default;

  virtual TextFiles circuit_files(const SortRun& run) const = 0;
  virtual TextFiles testbench_files(const SortRun& run) const = 0;
  virtual std::unique_ptr<Harness> make_harness(const SortRun& run, Nets& nets) const = 0;
  virtual std::int64_t flip_flops(const SortRun& run) const = 0;
};

/// The text of a module whose parameters, one per line, have these values as their defaults.
std::string with_defaults(std::string_view module,
                          const std::map<std::string, std::string>& parameters);

}  // namespace sortscape
