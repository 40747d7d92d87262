#include <fmt/core.h>

#include <ostream>

#include "cli/command.hpp"
#include "explore/labels.hpp"
#include "explore/point.hpp"
#include "sorters/verilog.hpp"

namespace sortscape {
namespace {

int run_rtl(const Call& call) {
  const Point point = load_point(call.operands[0], call.all("set"));
  const Config& config = point.config;
  const SortRun run = config.locating(
      [&] { return run_sort(config.design, single_sort(point), point.geometry.output); });
  call.warn(point.warnings);
  call.warn(one_sort_warnings(config));
  const std::string folder = call.text("out");
  write_files(folder, circuit_files(run));
  write_files(folder, testbench_files(run));
  call.out << fmt::format(
      "Wrote {} for {} to {}\n"
      "The top module is in sorter.v. Its testbench expects {} outputs in {} cycles; in that "
      "folder:\n"
      "  iverilog -g2012 *.v && vvp a.out\n",
      design_label(config.design), workload_label(config.workload, run.geometry.rows), folder,
      run.activity.numbers, run.activity.cycles);
  return 0;
}

}  // namespace

Command rtl_command() {
  return {"rtl",
          {"CONFIG"},
          "Write a design's Verilog, with a self-checking testbench",
          {{"out", "DIR", "the folder to write", true}, set_option()},
          "rtl configs/tns.toml --set workload.count=64 --out verilog",
          run_rtl};
}

}  // namespace sortscape
