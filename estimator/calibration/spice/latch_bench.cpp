#include <fmt/format.h>

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <sstream>

#include "calibration/spice/bench.hpp"
#include "calibration/spice/ngspice.hpp"
#include "model/error.hpp"
#include "model/random.hpp"

namespace sortscape {
namespace {

constexpr int kOffsetSamples = 20;
constexpr int kBisections = 8;
constexpr double kSearchedDeviations = 6;

std::string lone_latch(const Bench& bench, const ReadCycle& cycle, double size, double supply_v,
                       bool mismatch) {
  return bench.cards.includes +
         latch_subcircuit(bench.process, bench.cards, "latch", size, mismatch) +
         fmt::format(
             "vdd vdd 0 {0}\nxl in ref sample vdd below above latch\ncbelow below 0 {1}f\n"
             "cabove above 0 {1}f\n",
             supply_v, bench.load_ff) +
         cycle.pulse("sample", supply_v, cycle.edge, cycle.fire);
}

/// Normal draws, one row per sample, turned so that their own covariance is exactly the identity.
/// A few samples then have no sampling error as far as the offset is linear in the thresholds.
Eigen::MatrixXd whitened_draws(int seed) {
  Random random(seed);
  Eigen::MatrixXd draws(kOffsetSamples, kLatch.size());
  for (double& draw : draws.reshaped()) draw = random.normal();
  const Eigen::MatrixXd covariance = draws.transpose().lazyProduct(draws) / kOffsetSamples;
  const Eigen::LLT<Eigen::MatrixXd> factor(covariance);
  for (int sample = 0; sample < kOffsetSamples; ++sample) {
    const Eigen::VectorXd draw = draws.row(sample).transpose();
    draws.row(sample) = factor.matrixL().solve(draw).transpose();
  }
  return draws;
}

}  // namespace

ReadCycle::ReadCycle(const Bench& bench, double charging_ns, double expected_ns)
    : edge(bench.gate_ns),
      start(20 * edge + expected_ns / 2),
      fire(start + charging_ns),
      end(fire + 50 * edge) {}

std::string ReadCycle::pulse(const char* name, double volts, double from, double to) const {
  return fmt::format("v{0} {0} 0 pulse(0 {1} {2:.9g}n {3:.9g}n {3:.9g}n {4:.9g}n {5:.9g}n)\n", name,
                     volts, from - edge / 2, edge, to - from - edge, end);
}

/// The first cycle only leaves the latch as a decision does.
LatchRun run_latch(const Bench& bench, LatchRun run) {
  const ReadCycle cycle(bench, 10 * bench.gate_ns);
  const double input_v = run.reference_v + run.swing_v;
  const double last = cycle.end - cycle.edge;
  const Waveforms waves =
      run_transient(lone_latch(bench, cycle, run.size, run.supply_v, false) +
                        cycle.pulse("in", input_v, cycle.start, last) +
                        fmt::format("vref ref 0 {}\n", run.reference_v),
                    "", 2 * cycle.end, {"v(below,above)", "i(vdd)", "i(vsample)", "i(vin)"});
  const double begin = cycle.end;
  const double ramp = begin + cycle.start - cycle.edge;
  const double sampled = begin + cycle.fire - cycle.edge;
  run.delay_ns =
      waves.falls("v(below,above)", -kDecidedShare * run.supply_v, sampled) - (begin + cycle.fire);
  if (!std::isfinite(run.delay_ns)) {
    throw InputError(fmt::format(
        "the latch does not decide rightly within {:.3g} ns at {:.3g} V; check --nmos, --pmos, "
        "--supply and --length, and that --base is a technology of about this speed",
        cycle.end - cycle.fire, run.supply_v));
  }
  run.input_ff = waves.charge_fc("i(vin)", ramp, sampled) / input_v;
  run.energy_fj = run.supply_v * (waves.charge_fc("i(vdd)", begin, 2 * cycle.end) +
                                  waves.charge_fc("i(vsample)", begin, ramp));
  return run;
}

double run_offset(const Bench& bench, double size, double supply_v, double reference_v, int seed) {
  ReadCycle cycle(bench, 0);
  cycle.fire = 10 * cycle.edge;
  const double decided = cycle.fire + 15 * cycle.edge;
  double pair_v = 0;
  for (const Transistor& device : kLatch) {
    if (device.widths > 1)
      pair_v = std::max(pair_v, std::sqrt(2) * threshold_deviation_v(bench.process, device, size));
  }
  const Eigen::MatrixXd draws = whitened_draws(seed);
  // These are made before any run, so that they outlive each.
  std::string commands = "let trial = 0\nlet reach = 0\n";
  for (int sample = 0; sample < kOffsetSamples; ++sample) {
    for (int i = 0; const Transistor& device : kLatch) {
      commands +=
          fmt::format("alter v.xl.v{} = {:.6g}\n", device.name,
                      draws(sample, i++) * threshold_deviation_v(bench.process, device, size));
    }
    commands += fmt::format(
        "let trial = 0\nlet reach = {:.6g}\nrepeat {}\nalter vin = trial\ntran {:.6g}n {:.6g}n\n"
        "let lead = v(xl.a) - v(xl.b)\nlet reach = reach / 2\nif lead[length(lead) - 1] > 0\n"
        "let trial = trial - reach\nelse\nlet trial = trial + reach\nend\ndestroy all\nend\n"
        "echo $&trial >> result\n",
        kSearchedDeviations * pair_v, kBisections, cycle.edge / 2, decided);
  }
  std::istringstream offsets(
      run_ngspice(lone_latch(bench, cycle, size, supply_v, true) +
                      fmt::format("vref ref 0 {}\nvin in ref 0\n", reference_v),
                  commands));
  double squares = 0;
  for (int sample = 0; sample < kOffsetSamples; ++sample) {
    double offset = 0;
    if (!(offsets >> offset)) throw std::runtime_error("ngspice gave too few offsets");
    squares += offset * offset;
  }
  return std::sqrt(squares / kOffsetSamples);
}

}  // namespace sortscape
