#include "explore/sweep/screen_sweep.hpp"

#include "explore/feasibility.hpp"
#include "explore/sweep/bank_runs.hpp"

namespace sortscape {

Tally screen_sweep(const Plan& plan) {
  Tally tally;
  const std::uint64_t workloads = plan.workloads().size();
  for (std::uint64_t technology = 0; technology < plan.technologies().size(); ++technology) {
    const Plan::Process process = plan.process(technology);
    for_each_bank_run(
        plan.designs(), {}, 0, pieces_a_technology(plan, {}), [&](const BankRun& run) {
          for (std::uint64_t workload = 0; workload < workloads; ++workload) {
            Geometry geometry = plan.shape(workload);
            geometry.design = run.design;
            for (std::uint64_t bank = run.begin; bank < run.end; ++bank) {
              set_banks(geometry, plan.designs(), bank);
              ++tally.counts[static_cast<std::size_t>(check_design(geometry, process.technology))];
            }
          }
        });
  }
  return tally;
}

}  // namespace sortscape
