#include <ostream>

#include "cli/command.hpp"
#include "report/jobs.hpp"

namespace sortscape {
namespace {

int run_compare(const Call& call) {
  const bool json = call.wants_json();
  const Comparison comparison =
      compare_sorters(read_config(call.operands[0], call.all("set")), call.has("host"));
  call.warn(comparison.warnings);
  call.out << (json ? comparison_json(comparison) : comparison_text(comparison));
  return 0;
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .operands = {"CONFIG"},
          .summary = "Price a design beside bts, column-skip and a merge sorter",
          .options = {{"host", "", "also time std::sort on this machine"},
                      set_option(),
                      format_option()},
          .example = "compare configs/dijkstra.toml --host",
          .run = run_compare};
}

}  // namespace sortscape
