#include <ostream>

#include "cli/command.hpp"
#include "report/estimate.hpp"

namespace sortscape {
namespace {

int run_compare(const Call& call) {
  const bool json = call.wants_json();
  ComparisonOptions options{.with_host = call.has("host")};
  for (const std::string& file : call.all("against")) options.others.push_back(read_config(file));
  for (const std::string& name : call.all("by")) {
    options.tune_for = find_metric(name);
    if (!options.tune_for || info(*options.tune_for).needs != Needs::Nothing) {
      throw InputError(
          {.key = "--by"},
          "expected a metric of the cost, such as fom or total_energy_nj; found " + quote(name));
    }
  }
  const Comparison comparison =
      compare_sorters(read_config(call.operands[0], overrides_of(call)), options);
  call.warn(comparison.warnings);
  call.out << (json ? comparison_json(comparison) : comparison_text(comparison));
  return 0;
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .operands = {"CONFIG"},
          .summary = "Price a design beside every sorter, each tuned for the workload",
          .options = {{.name = "against",
                       .value = "CONFIG",
                       .help = "add the design of this config; repeatable",
                       .repeatable = true},
                      {"by", "METRIC", "tune the rivals for this metric"},
                      {"host", "", "also time std::sort on this machine"},
                      uncertainty_option(),
                      set_option(),
                      format_option()},
          .example = "compare configs/bit-slice.toml --against configs/multi-level.toml --host",
          .run = run_compare};
}

}  // namespace sortscape
