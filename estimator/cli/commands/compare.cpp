#include <ostream>

#include "cli/command.hpp"
#include "report/comparison.hpp"

namespace sortscape {
namespace {

int run_compare(const Call& call) {
  const bool json = call.wants_json();
  std::vector<Config> others;
  for (const std::string& file : call.all("against")) others.push_back(read_config(file));
  const Comparison comparison =
      compare_sorters(read_config(call.operands[0], overrides_of(call)), others, call.has("host"));
  call.warn(comparison.warnings);
  call.out << (json ? comparison_json(comparison) : comparison_text(comparison));
  return 0;
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .operands = {"CONFIG"},
          .summary = "Price a design beside bts, column-skip and a merge sorter",
          .options = {{.name = "against",
                       .value = "CONFIG",
                       .help = "add the design of this config; repeatable",
                       .repeatable = true},
                      {"host", "", "also time std::sort on this machine"},
                      uncertainty_option(),
                      set_option(),
                      format_option()},
          .example = "compare configs/bit-slice.toml --against configs/multi-level.toml --host",
          .run = run_compare};
}

}  // namespace sortscape
