// The calls that show one sort: as a tree, cycle by cycle, as Verilog, or synthesised.
#pragma once

#include <limits>
#include <ostream>

#include "api/answer.hpp"
#include "calibration/synthesis/synthesis.hpp"
#include "config/config.hpp"

namespace sortscape::api {

inline constexpr std::int64_t kLastCycle = std::numeric_limits<std::uint32_t>::max();
inline constexpr std::int64_t kMostTreeOutputs = 512;

struct TreeOptions {
  std::string format = "svg";  ///< or "dot", "png", "pdf"
  std::int64_t limit = 64;     ///< of the outputs drawn
  std::optional<std::uint64_t> cycle{};
};
/// The bytes of the picture.
Answer<std::string> tree(const ConfigInput& input, const TreeOptions& options,
                         const Monitor& monitor = {});

struct TraceOptions {
  std::ostream* table = nullptr;  ///< gets the lines as they come, since there may be millions
  bool table_progress = true;
  std::int64_t from = 1;
  std::int64_t to = kLastCycle;
  std::int64_t listed_rows = 8;
  std::string vcd{};  ///< a file to write the waveform to
};
/// The counts of the cycles that were run.
Answer<Activity> trace(const ConfigInput& input, const TraceOptions& options,
                       const Monitor& monitor = {});

/// One sort on one design, as its Verilog holds it.
struct CircuitRun {
  Config config{};
  TechnologyFile technology{};
  SortRun run{};
};

struct Verilog : CircuitRun {
  TextFiles files{};  ///< with the testbench
};
Answer<Verilog> rtl(const ConfigInput& input, const Monitor& monitor = {});

/// A standard-cell library.
struct LibraryInput {
  std::vector<std::string> files{};
  std::vector<std::string> dont_use{};
  int threads = 1;     ///< synthesis runs at a time
  bool probes = true;  ///< synthesise a few designs, where the library has no coefficients yet
};

struct Synthesis : CircuitRun {
  std::string library{};
  LogicComparison comparison{};
  Warnings warnings{};  ///< of the design, without those of the library's files
};
/// Unless `keep` is empty, the scripts, the netlist and the logs go to that folder.
Answer<Synthesis> synth(const ConfigInput& input, const LibraryInput& library,
                        const std::string& keep, const Monitor& monitor = {});

}  // namespace sortscape::api
