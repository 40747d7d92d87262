#include "report/estimate.hpp"

#include <ostream>

#include "cli/command.hpp"

namespace sortscape {
namespace {

int run_estimate(const Call& call) {
  const bool json = call.wants_json();
  const Engine engine =
      call.choice("engine", {"fast", "step"}) == "step" ? Engine::Step : Engine::Fast;
  const Estimate estimate =
      evaluate(load_point(call.operands[0], overrides_of(call)), {engine, call.has("show-output")});
  call.out << (json ? estimate_json(estimate) : estimate_text(estimate));
  call.warn(estimate.warnings);
  return 0;
}

}  // namespace

Command estimate_command() {
  return {
      "estimate",
      {"CONFIG"},
      "Simulate and price one design",
      {set_option(),
       format_option(),
       {"engine", "fast|step", "the linear-time engine (default), or the one that steps registers"},
       {"show-output", "", "list each output's row and cycle"},
       uncertainty_option()},
      "estimate configs/bit-slice.toml\nestimate configs/tns.toml --set design.k=8 --format json",
      run_estimate};
}

}  // namespace sortscape
