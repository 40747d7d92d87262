#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

namespace sortscape {

/// The nets of a simulated netlist, and how often each has changed.
struct Nets {
  using Ports = std::unordered_map<std::string, int>;

  const Ports& inputs;
  const Ports& outputs;
  std::vector<std::uint8_t> values;
  std::vector<std::uint64_t> toggles;

  /// The nets of a port, lowest bit first.
  static std::vector<int> bus(const Ports& ports, const std::string& name) {
    if (ports.contains(name)) return {ports.at(name)};
    std::vector<int> nets;
    while (true) {
      const auto bit = ports.find(name + "[" + std::to_string(nets.size()) + "]");
      if (bit == ports.end()) return nets;
      nets.push_back(bit->second);
    }
  }

  void set(int net, bool value) {
    toggles[net] += values[net] != value;
    values[net] = value;
  }

  std::uint64_t word(std::span<const int> nets) const {
    std::uint64_t value = 0;
    for (std::size_t bit = 0; bit < nets.size(); ++bit)
      value |= std::uint64_t{values[nets[bit]]} << bit;
    return value;
  }
};

/// What a sorter's testbench puts around its logic, for the simulation of its synthesised gates.
class Harness {
 public:
  virtual ~Harness() = default;

  /// The inputs that `drive` sets.
  virtual std::vector<int> driven() const = 0;

  /// Cycles between the reset and cycle 1, such as those that load the numbers. They are run like
  /// any other, but their outputs and their energy do not count.
  virtual std::uint64_t loading_cycles() const { return 0; }

  /// Called first in each cycle from cycle 1 on, for inputs that come straight from a flip-flop.
  virtual void begin_cycle() {}

  /// Called in each cycle, once the outputs that depend on no driven input have settled.
  virtual void drive() = 0;

  /// Called before each clock edge, with all nets settled: the row that leaves, if any.
  virtual std::optional<std::uint32_t> finish_cycle() = 0;
};

}  // namespace sortscape
