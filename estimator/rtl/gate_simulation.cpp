#include "rtl/gate_simulation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace sortscape {
namespace {

/// The gates, each after those that drive it.
std::vector<const Instance*> gates_in_order(const Netlist& netlist) {
  std::vector<const Instance*> unplaced(netlist.nets), order;
  for (const Instance& instance : netlist.instances) {
    if (instance.cell->is_flop) continue;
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

/// The nets of a port, lowest bit first.
std::vector<int> port_nets(const std::unordered_map<std::string, int>& ports,
                           const std::string& name) {
  if (ports.contains(name)) return {ports.at(name)};
  std::vector<int> nets;
  while (true) {
    const auto bit = ports.find(fmt::format("{}[{}]", name, nets.size()));
    if (bit == ports.end()) return nets;
    nets.push_back(bit->second);
  }
}

/// The netlist with the array around it, as in testbench.v.
class GateSimulator {
 public:
  GateSimulator(const Netlist& netlist, const SortRun& run)
      : run_(run),
        reset_(netlist.inputs.at("reset")),
        out_valid_(netlist.outputs.at("out_valid")),
        digits_(port_nets(netlist.inputs, "digits")),
        column_(port_nets(netlist.outputs, "column")),
        sense_(port_nets(netlist.outputs, "sense")),
        out_bank_(port_nets(netlist.outputs, "out_bank")),
        out_row_(port_nets(netlist.outputs, "out_row")),
        values_(netlist.nets),
        toggles_(netlist.nets) {
    values_[Netlist::kOne] = 1;
    add_gates(netlist);
    add_flops(netlist);
  }

  std::vector<std::uint64_t> sort() {
    set(reset_, true);
    settle();
    tick();
    set(reset_, false);
    std::fill(toggles_.begin(), toggles_.end(), 0);
    std::size_t done = 0;
    for (std::uint64_t cycle = 1; cycle <= run_.activity.cycles; ++cycle) {
      settle();
      const bool due = run_.output.cycles.at(done) == cycle;
      if (values_[out_valid_] != due || (due && output_row() != run_.output.rows[done++])) {
        throw std::runtime_error(
            fmt::format("the synthesised netlist differs from the simulator in cycle {}", cycle));
      }
      tick();
    }
    return toggles_;
  }

 private:
  struct Gate {
    std::uint64_t truth;
    int output;
    std::array<int, 6> inputs{};  ///< the unused ones are Netlist::kZero
  };

  struct Flop {
    const Instance* instance;
    int enable = Netlist::kOne;
    bool stored = false;
  };

  /// The array is read in mid-cycle, so the gates that depend on it are kept apart.
  void add_gates(const Netlist& netlist) {
    std::vector<bool> late(netlist.nets);
    for (const int net : digits_) late[net] = true;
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

  /// A flip-flop whose output is a clock stands in for a gating cell: see clock_gate.v.
  void add_flops(const Netlist& netlist) {
    for (const Instance& instance : netlist.instances) {
      if (instance.cell->is_flop) clocks_[instance.inputs[Cell::kClock]] = Netlist::kOne;
    }
    for (const Instance& instance : netlist.instances) {
      if (!instance.cell->is_flop) continue;
      const auto gated = std::find_if(instance.outputs.begin(), instance.outputs.end(),
                                      [&](int net) { return clocks_.contains(net); });
      if (gated == instance.outputs.end()) {
        flops_.push_back({&instance});
      } else {
        clocks_[*gated] = instance.inputs[Cell::kData];
      }
    }
    for (Flop& flop : flops_) flop.enable = clocks_[flop.instance->inputs[Cell::kClock]];
  }

  void set(int net, bool value) {
    toggles_[net] += values_[net] != value;
    values_[net] = value;
  }

  unsigned word(const int* nets, std::size_t bits) const {
    unsigned value = 0;
    for (std::size_t bit = 0; bit < bits; ++bit) value |= values_[nets[bit]] << bit;
    return value;
  }

  void evaluate(const std::vector<Gate>& gates) {
    for (const Gate& gate : gates) {
      set(gate.output, gate.truth >> word(gate.inputs.data(), gate.inputs.size()) & 1);
    }
  }

  int first_row(int bank) const {
    const int rows = run_.geometry.rows, banks = run_.geometry.design.banks;
    return rows / banks * bank + std::min(bank, rows % banks);
  }

  /// `low` is the place of the stage's lowest bit in a stored number.
  void read_bank(int stage, int low, int bank) {
    constexpr int kColumnBits = 7;
    const Geometry& geometry = run_.geometry;
    const Design& design = geometry.design;
    const int column = word(&column_[(stage * design.banks + bank) * kColumnBits], kColumnBits);
    const int shift = (geometry.stage_digits(stage) - 1 - column) * design.bits_per_digit;
    for (int row = first_row(bank); row < first_row(bank + 1); ++row) {
      const bool sensed = !design.row_gating || values_[sense_[stage * geometry.rows + row]];
      const std::uint64_t slice =
          run_.numbers.stored[row] >> low & low_bits(geometry.stage_bits(stage));
      const std::uint64_t digit = sensed && shift >= 0 ? slice >> shift : 0;
      for (int bit = 0; bit < design.bits_per_digit; ++bit) {
        set(digits_[(stage * design.bits_per_digit + bit) * geometry.rows + row], digit >> bit & 1);
      }
    }
  }

  void settle() {
    evaluate(before_read_);
    const Design& design = run_.geometry.design;
    for (int stage = design.stages() - 1, low = 0; stage >= 0; --stage) {
      for (int bank = 0; bank < design.banks; ++bank) read_bank(stage, low, bank);
      low += run_.geometry.stage_bits(stage);
    }
    evaluate(after_read_);
  }

  void tick() {
    for (const auto& [net, enable] : clocks_) toggles_[net] += 2 * values_[enable];
    for (Flop& flop : flops_) {
      if (values_[flop.enable]) flop.stored = values_[flop.instance->inputs[Cell::kData]];
    }
    for (const Flop& flop : flops_) {
      const Instance& instance = *flop.instance;
      for (std::size_t i = 0; i < instance.outputs.size(); ++i) {
        set(instance.outputs[i], instance.cell->outputs[i].truth >> flop.stored & 1);
      }
    }
  }

  unsigned output_row() const {
    return first_row(word(out_bank_.data(), out_bank_.size())) +
           word(out_row_.data(), out_row_.size());
  }

  const SortRun& run_;
  int reset_;
  int out_valid_;
  std::vector<int> digits_, column_, sense_, out_bank_, out_row_;
  std::vector<Gate> before_read_, after_read_;
  std::vector<Flop> flops_;
  std::unordered_map<int, int> clocks_;  ///< each clock net, and the net that enables it
  std::vector<std::uint8_t> values_;
  std::vector<std::uint64_t> toggles_;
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
    if (instance.cell->is_flop) order.push_back(&instance);
    for (std::size_t i = 0; i < instance.inputs.size(); ++i) {
      load[instance.inputs[i]] += instance.cell->inputs[i].capacitance_ff;
    }
  }
  for (const Instance* gate : gates_in_order(netlist)) order.push_back(gate);

  double energy = 0;
  for (const Instance* instance : order) {
    double input_slew = 0;  // clocks are ideal
    if (!instance->cell->is_flop) {
      for (const int net : instance->inputs) input_slew += slew[net] / instance->inputs.size();
    }
    for (std::size_t i = 0; i < instance->outputs.size(); ++i) {
      const CellPin& pin = instance->cell->outputs[i];
      const int net = instance->outputs[i];
      if (net == Netlist::kUnused) continue;
      slew[net] = pin.slew_ns.mean(input_slew, load[net]);
      energy += toggles[net] * pin.energy_fj.mean(input_slew, load[net]);
    }
  }
  for (const Instance* instance : order) {
    for (std::size_t i = 0; i < instance->inputs.size(); ++i) {
      const CellPin& pin = instance->cell->inputs[i];
      const int net = instance->inputs[i];
      const bool is_clock = instance->cell->is_flop && i == Cell::kClock;
      energy += toggles[net] * (pin.energy_fj.mean(is_clock ? 0 : slew[net], 0) +
                                library.toggle_fj(pin.capacitance_ff));
    }
  }
  return energy;
}

}  // namespace sortscape
