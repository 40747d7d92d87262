#include "calibration/synthesis/netlist.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace sortscape {
namespace {

/// The gates, each after those that drive it.
std::vector<const Instance*> gates_in_order(const Netlist& netlist) {
  std::vector<const Instance*> unplaced(netlist.nets), order;
  for (const Instance& instance : netlist.instances) {
    if (instance.cell->is_clocked()) continue;
    for (const int net : instance.outputs) unplaced[net] = &instance;
  }
  const auto place = [&](const auto& self, int net) -> void {
    const Instance* gate = unplaced[net];
    if (gate == nullptr) return;
    for (const int output : gate->outputs) unplaced[output] = nullptr;
    for (const int input : gate->inputs) self(self, input);
    order.push_back(gate);
  };
  for (int net = Netlist::kUnused + 1; net < netlist.nets; ++net) place(place, net);
  return order;
}

/// The netlist inside its sorter's harness.
class GateSimulator {
 public:
  GateSimulator(const Netlist& netlist, const SortRun& run)
      : run_(run),
        reset_(netlist.inputs.at("reset")),
        nets_{netlist.inputs, netlist.outputs, std::vector<std::uint8_t>(netlist.nets),
              std::vector<std::uint64_t>(netlist.nets)},
        harness_(make_harness(run, nets_)) {
    nets_.values[Netlist::kOne] = 1;
    add_gates(netlist);
    add_flops(netlist);
  }

  std::vector<std::uint64_t> sort() {
    nets_.set(reset_, true);
    settle();
    tick();
    nets_.set(reset_, false);
    for (std::uint64_t left = harness_->loading_cycles(); left > 0; --left) {
      settle();
      harness_->finish_cycle();
      tick();
    }
    std::fill(nets_.toggles.begin(), nets_.toggles.end(), 0);
    std::size_t done = 0;
    for (std::uint64_t cycle = 1; cycle <= run_.activity.cycles; ++cycle) {
      harness_->begin_cycle();
      settle();
      const std::optional<std::uint32_t> row = harness_->finish_cycle();
      const bool due = done < run_.output.cycles.size() && run_.output.cycles[done] == cycle;
      if (row.has_value() != due || (due && row != run_.output.rows[done++])) {
        throw std::runtime_error(
            fmt::format("the synthesised netlist differs from the simulator in cycle {}", cycle));
      }
      tick();
    }
    return nets_.toggles;
  }

 private:
  struct Gate {
    std::uint64_t truth;
    int output;
    std::array<int, 6> inputs{};  ///< the unused ones are Netlist::kZero
  };

  struct Flop {
    const Instance* instance;
    const bool* pulses = nullptr;  ///< of its clock
    bool stored = false;
  };

  struct Clock {
    int enable = Netlist::kOne;
    const Clock* source = nullptr;  ///< null for the root
    bool pulses = false;            ///< in this cycle
  };

  /// The array is read in mid-cycle, so the gates that depend on it are kept apart.
  void add_gates(const Netlist& netlist) {
    std::vector<bool> late(netlist.nets);
    for (const int net : harness_->driven()) late[net] = true;
    for (const Instance* instance : gates_in_order(netlist)) {
      const std::vector<int>& inputs = instance->inputs;
      const bool is_late =
          std::any_of(inputs.begin(), inputs.end(), [&](int net) { return late[net]; });
      for (std::size_t i = 0; i < instance->outputs.size(); ++i) {
        Gate gate{instance->cell->outputs[i].truth, instance->outputs[i]};
        std::copy(inputs.begin(), inputs.end(), gate.inputs.begin());
        late[gate.output] = is_late;
        (is_late ? after_read_ : before_read_).push_back(gate);
      }
    }
  }

  /// A cell whose output is a clock is a gating cell, or the flip-flop that stands in for one.
  void add_flops(const Netlist& netlist) {
    for (const Instance& instance : netlist.instances) {
      if (instance.cell->is_clocked()) clocks_[instance.inputs[Cell::kClock]] = {};
    }
    for (const Instance& instance : netlist.instances) {
      if (!instance.cell->is_clocked()) continue;
      const auto gated = std::find_if(instance.outputs.begin(), instance.outputs.end(),
                                      [&](int net) { return clocks_.contains(net); });
      if (gated == instance.outputs.end()) {
        flops_.push_back({&instance});
      } else {
        clocks_[*gated] = {instance.inputs[Cell::kData], &clocks_[instance.inputs[Cell::kClock]]};
      }
    }
    for (Flop& flop : flops_) flop.pulses = &clocks_[flop.instance->inputs[Cell::kClock]].pulses;
  }

  void evaluate(const std::vector<Gate>& gates) {
    for (const Gate& gate : gates) {
      nets_.set(gate.output, gate.truth >> nets_.word(gate.inputs) & 1);
    }
  }

  void settle() {
    evaluate(before_read_);
    harness_->drive();
    evaluate(after_read_);
  }

  void tick() {
    for (auto& [net, clock] : clocks_) {
      clock.pulses = true;
      for (const Clock* at = &clock; at != nullptr; at = at->source)
        clock.pulses = clock.pulses && nets_.values[at->enable] != 0;
      nets_.toggles[net] += clock.pulses ? 2 : 0;
    }
    for (Flop& flop : flops_) {
      if (*flop.pulses) flop.stored = nets_.values[flop.instance->inputs[Cell::kData]];
    }
    for (const Flop& flop : flops_) {
      const Instance& instance = *flop.instance;
      for (std::size_t i = 0; i < instance.outputs.size(); ++i) {
        nets_.set(instance.outputs[i], instance.cell->outputs[i].truth >> flop.stored & 1);
      }
    }
  }

  const SortRun& run_;
  int reset_;
  Nets nets_;
  std::unique_ptr<Harness> harness_;
  std::vector<Gate> before_read_, after_read_;
  std::vector<Flop> flops_;
  std::unordered_map<int, Clock> clocks_;  ///< by net
};

}  // namespace

std::vector<std::uint64_t> count_toggles(const Netlist& netlist, const SortRun& run) {
  return GateSimulator(netlist, run).sort();
}

double switching_energy_fj(const Netlist& netlist, const std::vector<std::uint64_t>& toggles,
                           const CellLibrary& library) {
  std::vector<double> load(netlist.nets), slew(netlist.nets);
  std::vector<const Instance*> order;
  for (const Instance& instance : netlist.instances) {
    if (instance.cell->is_clocked()) order.push_back(&instance);
    for (std::size_t i = 0; i < instance.inputs.size(); ++i) {
      // Clocks are ideal: their pins are charged below, but slow no driver.
      if (instance.cell->is_clocked() && i == Cell::kClock) continue;
      load[instance.inputs[i]] += instance.cell->inputs[i].capacitance_ff;
    }
  }
  for (const Instance* gate : gates_in_order(netlist)) order.push_back(gate);

  double energy = 0;
  for (const Instance* instance : order) {
    double input_slew = 0;
    if (!instance->cell->is_clocked()) {
      for (const int net : instance->inputs) input_slew += slew[net] / instance->inputs.size();
    }
    for (std::size_t i = 0; i < instance->outputs.size(); ++i) {
      const CellPin& pin = instance->cell->outputs[i];
      const int net = instance->outputs[i];
      slew[net] = pin.slew_ns(input_slew, load[net]);
      energy += toggles[net] * pin.energy_fj(input_slew, load[net]);
    }
  }
  for (const Instance* instance : order) {
    for (std::size_t i = 0; i < instance->inputs.size(); ++i) {
      const CellPin& pin = instance->cell->inputs[i];
      const int net = instance->inputs[i];
      const bool is_clock = instance->cell->is_clocked() && i == Cell::kClock;
      energy += toggles[net] * (pin.energy_fj(is_clock ? 0 : slew[net], 0) +
                                library.toggle_fj(pin.capacitance_ff));
    }
  }
  return energy;
}

}  // namespace sortscape
