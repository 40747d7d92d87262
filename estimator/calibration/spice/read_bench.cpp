// A bank in ngspice: a row for each level, transistor by transistor.
// The bank's other rows are resistors and capacitors along the select line, all at the top level.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <sstream>
#include <stdexcept>

#include "calibration/spice/bench.hpp"
#include "calibration/spice/ngspice.hpp"

namespace sortscape {
namespace {

class BankDeck {
 public:
  BankDeck(const Bench& bench, const ReadCircuit& circuit, const ReadCycle& cycle)
      : bench_(bench), circuit_(circuit) {
    const double comparators =
        circuit.steps > 1 ? 1 : static_cast<double>(circuit.levels_usiemens.size() - 1);
    const auto line = [&](const Transistor& device, double copies) {
      return transistor_line(bench.process, bench.cards, device, copies);
    };
    netlist = bench.cards.includes +
              latch_subcircuit(bench.process, bench.cards, "latch", circuit.size) +
              ".subckt row cell bit word precharge\n" +
              line({"access", "cell", "word", "bit", false, 2, false}, 1) +
              line({"precharge", "bit", "precharge", "0", false, 1, false},
                   std::sqrt(comparators * circuit.size)) +
              fmt::format("cline bit 0 {}f\n.ends\n", circuit.other_cells_ff);
    netlist += fmt::format("vdd vdd 0 {}\nvread near 0 {}\n", circuit.supply_v, circuit.read_v);
    netlist += cycle.pulse("sample", circuit.supply_v, cycle.edge, cycle.fire) +
               cycle.pulse("precharge", circuit.supply_v, cycle.edge, cycle.start) +
               cycle.pulse("word", circuit.supply_v, cycle.start - cycle.edge, cycle.fire);
    // A cell's resistance includes its access transistor's, which this one shows.
    netlist += line({"probe", "probe", "vdd", "probed", false, 2, false}, 1) +
               fmt::format("vprobe probe probed 0.01\nvprobed probed 0 {}\n", circuit.read_v / 4);
    commands = "op\nlet access = -0.01 / i(vprobe)\n";
    add_select_line();
  }

  /// The cell and the bit line `name`, fed from a node of the select line.
  void add_row(const std::string& name, const char* select, double usiemens) {
    netlist += fmt::format("r{0} {1} cell_{0} {2}\nx{0} cell_{0} {0} word precharge row\n", name,
                           select, 1e6 / usiemens);
    commands += fmt::format("alter r{} = abs({} - access)\n", name, 1e6 / usiemens);
  }

  /// A converter in at most three latches: the comparator `<line>_at` of one threshold, and in a
  /// flash ADC those under and over it.
  void add_lumped_converter(const std::string& line, std::size_t gap) {
    const std::span<const double> thresholds = circuit_.thresholds_v;
    add_load(line + "_at", line, thresholds.subspan(gap, 1));
    if (circuit_.steps > 1) return;
    add_load(line + "_under", line, thresholds.first(gap));
    add_load(line + "_over", line, thresholds.subspan(gap + 1));
  }

  /// Comparators that only load a bit line, lumped into one at the mean of their thresholds.
  void add_load(const std::string& name, const std::string& bit_line,
                std::span<const double> thresholds_v) {
    if (thresholds_v.empty()) return;
    const auto count = static_cast<double>(thresholds_v.size());
    netlist +=
        latch_subcircuit(bench_.process, bench_.cards, "load_" + name, count * circuit_.size);
    netlist += fmt::format(
        "v{0} mean_{0} 0 {2}\nx{0} {1} mean_{0} sample vdd below_{0} above_{0} load_{0}\n", name,
        bit_line, std::accumulate(thresholds_v.begin(), thresholds_v.end(), 0.0) / count);
  }

  void add_comparator(const std::string& name, const std::string& bit_line,
                      const std::string& reference) {
    netlist += fmt::format(
        "x{0} {1} {2} sample vdd below_{0} above_{0} latch\ncbelow_{0} below_{0} 0 {3}f\n"
        "cabove_{0} above_{0} 0 {3}f\n",
        name, bit_line, reference, bench_.load_ff);
  }

  std::string netlist;
  std::string commands;

 private:
  /// Half of it, since it is driven from the middle. `far` is a copy of its end.
  void add_select_line() {
    const int half = std::max(circuit_.rows / 2, 1);
    const int sections = std::min(half, 16);
    const double rows = static_cast<double>(half) / sections;
    const double siemens = rows * circuit_.levels_usiemens.back() * 1e-6;
    for (int i = 0; i < sections; ++i) {
      netlist += fmt::format(
          "rline{0} {1} line{0} {2}\ncrows{0} rows{0} 0 {3}f\nrrows{0} rows{0} 0 1e12\n"
          "bcells{0} line{0} rows{0} i = v(line{0}, rows{0}) * v(word) * {4}\n"
          "bclear{0} rows{0} 0 i = v(rows{0}) * v(precharge) * {5}\n",
          i, i == 0 ? "near" : fmt::format("line{}", i - 1),
          circuit_.line_ohm * (i == 0 ? (rows + 1) / 2 : rows), rows * circuit_.expected_ff,
          siemens / circuit_.supply_v,
          rows * circuit_.expected_ff * 1e-6 / bench_.gate_ns / circuit_.supply_v);
    }
    netlist += fmt::format("efar far_end 0 line{} 0 1\nvfar far_end far 0\n", sections - 1);
  }

  const Bench& bench_;
  const ReadCircuit& circuit_;
};

/// The sampling switches inject more charge into the floating bit line than into the reference.
/// That offset is the same in every row, so a bank trims it out of its references. This finds how
/// far each must move, by bisection with the bit line at its threshold.
std::vector<double> find_trims(const Bench& bench, const ReadCircuit& circuit) {
  constexpr int kTrimBisections = 10;
  const ReadCycle cycle(bench, 10 * bench.gate_ns, circuit.expected_ns);
  BankDeck deck(bench, circuit, cycle);
  deck.netlist += cycle.pulse("force", 1, cycle.start, cycle.fire - 2 * cycle.edge);
  std::string start = fmt::format("let reach = {}\n", circuit.supply_v / 8);
  std::string set, judge, print;
  for (std::size_t gap = 0; gap < circuit.thresholds_v.size(); ++gap) {
    const std::string line = fmt::format("bit{}", gap);
    deck.add_row(line, "0", 1e-3);
    deck.add_lumped_converter(line, gap);
    deck.netlist +=
        fmt::format("bforce{0} {0} 0 i = (v({0}) - {1}) * v(force) * {2}\n", line,
                    circuit.thresholds_v[gap], 4e-6 * circuit.expected_ff / bench.gate_ns);
    start += fmt::format("let trim{} = 0\n", gap);
    set += fmt::format("alter v{}_at = {} + trim{}\n", line, circuit.thresholds_v[gap], gap);
    judge += fmt::format(
        "let lead = v(x{0}_at.a) - v(x{0}_at.b)\n"
        "let trim{1} = trim{1} + reach * (2 * (lead[length(lead) - 1] gt 0) - 1)\n",
        line, gap);
    print += fmt::format("echo $&trim{} >> result\n", gap);
  }
  std::istringstream found(run_ngspice(
      deck.netlist,
      fmt::format(
          "{}repeat {}\n{}tran {:.6g}n {:.6g}n\nlet reach = reach / 2\n{}destroy all\nend\n{}",
          start, kTrimBisections, set, cycle.end / 50, cycle.end + cycle.fire + 5 * cycle.edge,
          judge, print)));
  std::vector<double> trims(circuit.thresholds_v.size());
  for (double& trim : trims) {
    if (!(found >> trim)) throw std::runtime_error("ngspice gave too few trims");
  }
  return trims;
}

/// Lets the lines charge for long, and finds when the narrowest gap has opened far enough. It moves
/// each threshold to midway between its two lines at that time.
ReadMeasurement time_bit_line(const Bench& bench, ReadCircuit& circuit) {
  constexpr int kLooks = 2000;
  const ReadCycle cycle(bench, 2.5 * circuit.expected_ns + 5 * bench.gate_ns, circuit.expected_ns);
  BankDeck deck(bench, circuit, cycle);
  const std::span<const double> thresholds = circuit.thresholds_v;
  std::vector<std::string> lines;  // the lower and the upper one of each gap
  for (std::size_t gap = 0; gap < thresholds.size(); ++gap) {
    for (const std::size_t upper : {0, 1}) {
      const std::string line = fmt::format("bit{}_{}", gap, upper);
      deck.add_row(line, upper == 1 ? "far" : "near", circuit.levels_usiemens[gap + upper]);
      deck.add_lumped_converter(line, gap);
      lines.push_back(fmt::format("v({})", line));
    }
  }
  const Waveforms waves =
      run_transient(deck.netlist, deck.commands, cycle.end + cycle.fire - cycle.edge, lines);
  const auto volts = [&](std::size_t line, double time) {
    return waves.at(lines[line], cycle.end + cycle.start + time);
  };
  ReadMeasurement best;
  for (int look = 1; look <= kLooks && best.swing_v < circuit.swing_v; ++look) {
    const double time = (cycle.fire - cycle.edge - cycle.start) * look / kLooks;
    double swing_v = HUGE_VAL;
    for (std::size_t low = 0; low < lines.size(); low += 2)
      swing_v = std::min(swing_v, (volts(low + 1, time) - volts(low, time)) / 2);
    if (swing_v > best.swing_v) best = {.bit_line_ns = time, .swing_v = swing_v};
  }
  if (best.swing_v == 0) throw std::runtime_error("in ngspice, two levels cannot be told apart");
  for (std::size_t gap = 0; gap < thresholds.size(); ++gap) {
    circuit.thresholds_v[gap] =
        (volts(2 * gap, best.bit_line_ns) + volts(2 * gap + 1, best.bit_line_ns)) / 2;
  }
  return best;
}

struct Decision {
  std::string comparator;
  int cycle;
  bool is_above;
};

/// A SAR converter's register is left out: the reference follows the right search for the level.
void add_converter(BankDeck& deck, const ReadCircuit& circuit, const ReadCycle& cycle, int level,
                   std::vector<Decision>& decisions) {
  const std::string bit_line = fmt::format("bit{}", level);
  const auto thresholds = static_cast<int>(circuit.thresholds_v.size());
  if (circuit.steps == 1) {
    for (int i = 0; i < thresholds; ++i) {
      decisions.push_back({fmt::format("c{}_{}", level, i), 1, level > i});
      deck.add_comparator(decisions.back().comparator, bit_line, fmt::format("reference{}", i));
    }
    return;
  }
  std::string chosen;
  for (int step = 0; step < circuit.steps; ++step) {
    const int bit = 1 << (circuit.steps - 1 - step);
    const int threshold = (level & ~(2 * bit - 1)) + bit - 1;
    decisions.push_back({fmt::format("c{}", level), step + 1, level > threshold});
    // The reference changes while the latch holds the decision before.
    const double from = (step + 1) * cycle.end - 2 * cycle.edge;
    chosen += fmt::format(" {0:.9g}n {2} {1:.9g}n {2}", step == 0 ? 0 : from,
                          from + cycle.end - cycle.edge, circuit.thresholds_v[threshold]);
  }
  deck.netlist += fmt::format("vchosen{0} chosen{0} drawn pwl({1})\n", level, chosen);
  deck.add_comparator(decisions.back().comparator, bit_line, fmt::format("chosen{}", level));
}

/// Reads every level at once, in the farthest row. The first cycle is not counted.
void convert_levels(const Bench& bench, const ReadCircuit& circuit, ReadMeasurement& result) {
  const ReadCycle cycle(bench, std::max(result.bit_line_ns, bench.gate_ns), circuit.expected_ns);
  BankDeck deck(bench, circuit, cycle);
  const auto levels = static_cast<int>(circuit.levels_usiemens.size());
  // All that the references give returns through one source, which measures it.
  deck.netlist += "vdrawn drawn 0 0\n";
  for (int i = 0; i + 1 < levels; ++i)
    deck.netlist +=
        fmt::format("vreference{0} reference{0} drawn {1}\n", i, circuit.thresholds_v[i]);
  std::vector<Decision> decisions;
  for (int level = 0; level < levels; ++level) {
    deck.add_row(fmt::format("bit{}", level), "far", circuit.levels_usiemens[level]);
    add_converter(deck, circuit, cycle, level, decisions);
  }
  std::vector<std::string> signals{"i(vdd)", "i(vsample)", "i(vprecharge)", "i(vdrawn)", "i(vfar)"};
  for (const Decision& decision : decisions) {
    if (decision.cycle > 1) continue;
    signals.push_back(fmt::format("v(below_{0},above_{0})", decision.comparator));
    signals.push_back(fmt::format("v(above_{0},below_{0})", decision.comparator));
  }
  const Waveforms waves =
      run_transient(deck.netlist, deck.commands, (circuit.steps + 1) * cycle.end, signals);
  for (const auto& [comparator, number, is_above] : decisions) {
    const double fire = number * cycle.end + cycle.fire;
    const std::string output = is_above ? fmt::format("v(below_{0},above_{0})", comparator)
                                        : fmt::format("v(above_{0},below_{0})", comparator);
    const double decided_v = -kDecidedShare * circuit.supply_v;
    if (waves.at(output, (number + 1) * cycle.end) > decided_v) {
      ++result.wrong_decisions;
    } else {
      result.decision_ns =
          std::max(result.decision_ns, waves.falls(output, decided_v, fire) - fire);
    }
  }
  for (int step = 1; step <= circuit.steps; ++step) {
    const auto charge = [&](const char* source, double from, double to) {
      return waves.charge_fc(source, step * cycle.end + from, step * cycle.end + to) / levels;
    };
    // What the supply gives while the line charges is leakage, which is priced apart.
    const double settled = 18 * cycle.edge;
    const double sampled = cycle.fire - cycle.edge;
    result.energy_fj +=
        circuit.supply_v * (charge("i(vdd)", 0, settled) + charge("i(vdd)", sampled, cycle.end) +
                            charge("i(vsample)", 0, settled) + charge("i(vprecharge)", 0, settled) +
                            std::max(charge("i(vdrawn)", 0, sampled), 0.0)) -
        circuit.read_v * charge("i(vfar)", 0, cycle.end);
  }
}

}  // namespace

ReadMeasurement run_read(const Bench& bench, ReadCircuit circuit) {
  const std::vector<double> trims = find_trims(bench, circuit);
  const auto trim = [&] {
    for (std::size_t i = 0; i < trims.size(); ++i) circuit.thresholds_v[i] += trims[i];
  };
  // A latch's capacitance depends a little on its reference, so the lines are timed with the trims.
  trim();
  ReadMeasurement result = time_bit_line(bench, circuit);
  trim();
  convert_levels(bench, circuit, result);
  return result;
}

}  // namespace sortscape
