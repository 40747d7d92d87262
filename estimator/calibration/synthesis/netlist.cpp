#include "calibration/synthesis/netlist.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>

#include "model/error.hpp"

namespace sortscape {
namespace {

/// Removes the text up to `separator` from `rest`, and returns it.
std::string_view next_piece(std::string_view& rest, char separator) {
  const std::string_view piece = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(rest.size(), piece.size() + 1));
  return piece;
}

class BlifReader {
 public:
  explicit BlifReader(const CellLibrary& library) {
    for (const Cell& cell : library.cells) cells_[cell.name] = &cell;
  }

  Netlist read(std::string_view blif) {
    std::string_view outputs;
    while (!blif.empty()) {
      std::string_view line = next_piece(blif, '\n');
      const std::string_view keyword = next_piece(line, ' ');
      if (keyword == ".inputs") {
        add_ports(line, netlist_.inputs);
      } else if (keyword == ".outputs") {
        outputs = line;
      } else if (keyword == ".gate") {
        add_instance(line);
      } else if (keyword == ".conn") {  // gives an output port its net
        const int source = net(next_piece(line, ' '));
        nets_[line] = source;
      } else if (keyword == ".names" || keyword == ".latch" || keyword == ".subckt") {
        throw std::runtime_error("Yosys could not map this to the library: " + quote(line));
      }
    }
    add_ports(outputs, netlist_.outputs);
    return std::move(netlist_);
  }

 private:
  int net(std::string_view name) {
    const auto [entry, is_new] = nets_.try_emplace(name, netlist_.nets);
    if (is_new) ++netlist_.nets;
    return entry->second;
  }

  void add_ports(std::string_view names, std::unordered_map<std::string, int>& ports) {
    while (!names.empty()) {
      const std::string_view name = next_piece(names, ' ');
      ports.emplace(name, net(name));
    }
  }

  void add_instance(std::string_view line) {
    const std::string_view type = next_piece(line, ' ');
    const auto found = cells_.find(type);
    if (found == cells_.end()) {
      throw std::runtime_error("Yosys could not map this to the library: " + quote(type));
    }
    const Cell& cell = *found->second;
    Instance instance{&cell, std::vector(cell.inputs.size(), Netlist::kUnused),
                      std::vector(cell.outputs.size(), Netlist::kUnused)};
    while (!line.empty()) {
      std::string_view connection = next_piece(line, ' ');
      const std::string_view pin = next_piece(connection, '=');
      for (std::size_t i = 0; i < cell.inputs.size(); ++i) {
        if (cell.inputs[i].name == pin) instance.inputs[i] = net(connection);
      }
      for (std::size_t i = 0; i < cell.outputs.size(); ++i) {
        if (cell.outputs[i].name == pin) instance.outputs[i] = net(connection);
      }
    }
    // An output that drives nothing still toggles.
    for (int& output : instance.outputs) {
      if (output == Netlist::kUnused) output = netlist_.nets++;
    }
    netlist_.instances.push_back(std::move(instance));
  }

  Netlist netlist_;
  std::unordered_map<std::string_view, const Cell*> cells_;
  std::unordered_map<std::string_view, int> nets_{
      {"$false", Netlist::kZero}, {"$undef", Netlist::kZero}, {"$true", Netlist::kOne}};
};

std::string instance_connections(const Instance& instance) {
  const Cell& cell = *instance.cell;
  std::vector<std::string> connections;
  const auto connect = [&](const CellPin& pin, int net) {
    if (net > Netlist::kUnused) connections.push_back(fmt::format(".{}(n{})", pin.name, net));
    if (net < Netlist::kUnused) connections.push_back(fmt::format(".{}(1'b{})", pin.name, net));
  };
  for (std::size_t i = 0; i < cell.inputs.size(); ++i) {
    if (cell.is_clocked() && i == Cell::kClock) {
      connections.push_back(fmt::format(".{}(clock)", cell.inputs[i].name));
    } else {
      connect(cell.inputs[i], instance.inputs[i]);
    }
  }
  for (std::size_t i = 0; i < cell.outputs.size(); ++i)
    connect(cell.outputs[i], instance.outputs[i]);
  return fmt::format("{}", fmt::join(connections, ", "));
}

}  // namespace

double Netlist::area_um2() const {
  double sum = 0;
  for (const Instance& instance : instances) sum += instance.cell->area_um2;
  return sum;
}

double Netlist::leakage_nw() const {
  double sum = 0;
  for (const Instance& instance : instances) sum += instance.cell->leakage_nw;
  return sum;
}

Netlist read_blif(std::string_view blif, const CellLibrary& library) {
  return BlifReader(library).read(blif);
}

std::string netlist_verilog(const Netlist& netlist) {
  std::vector<std::string_view> kinds(netlist.nets, "wire");
  for (const auto& [name, net] : netlist.outputs) kinds[net] = "output";
  for (const auto& [name, net] : netlist.inputs) kinds[net] = "input";
  std::vector<int> ports;
  std::string body;
  for (int net = Netlist::kUnused + 1; net < netlist.nets; ++net) {
    if (kinds[net] != "wire") ports.push_back(net);
    body += fmt::format("  {} n{};\n", kinds[net], net);
  }
  int count = 0;
  for (const Instance& instance : netlist.instances) {
    body += fmt::format("  {} u{} ({});\n", instance.cell->name, count++,
                        instance_connections(instance));
  }
  return fmt::format("module sorter (clock, n{});\n  input clock;\n{}endmodule\n",
                     fmt::join(ports, ", n"), body);
}

}  // namespace sortscape
