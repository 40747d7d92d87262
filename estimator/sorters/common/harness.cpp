// The numbers and the SRAM macros around the synthesised logic, as in testbench.v.
#include <limits>

#include "sorters/common/word_rtl.hpp"

namespace sortscape {
namespace {

class StreamHarness final : public Harness {
 public:
  StreamHarness(const SortRun& run, const StreamCircuit& circuit, Nets& nets)
      : numbers_(run.numbers.stored),
        loading_cycles_(circuit.loading_cycles),
        nets_(nets),
        results_(run, nets),
        in_ready_(nets.outputs.at("in_ready")),
        in_number_(run.geometry.is_queue() ? std::vector<int>{}
                                           : Nets::bus(nets.inputs, "in_number")),
        srams_(nets) {}

  std::uint64_t loading_cycles() const override { return loading_cycles_; }

  std::vector<int> driven() const override {
    std::vector<int> nets = in_number_;
    add_all(nets, srams_.driven());
    return nets;
  }

  void drive() override {
    for (std::size_t bit = 0; bit < in_number_.size(); ++bit)
      nets_.set(in_number_[bit], numbers_[next_] >> bit & 1);
    srams_.drive();
  }

  std::optional<std::uint32_t> finish_cycle() override {
    if (nets_.values[in_ready_] != 0 && next_ + 1 < numbers_.size()) ++next_;
    srams_.finish_cycle();
    return results_.read();
  }

 private:
  const std::vector<std::uint64_t>& numbers_;
  std::uint64_t loading_cycles_;

  Nets& nets_;
  ResultReader results_;
  int in_ready_;
  std::vector<int> in_number_;
  SramPorts srams_;
  std::size_t next_ = 0;
};

}  // namespace

SramPorts::SramPorts(Nets& nets)
    : nets_(nets),
      enable_(Nets::bus(nets.outputs, "memory_enable")),
      write_(Nets::bus(nets.outputs, "memory_write")),
      address_(Nets::bus(nets.outputs, "memory_address")),
      in_(Nets::bus(nets.outputs, "memory_in")),
      out_(Nets::bus(nets.inputs, "memory_out")),
      cells_(enable_.empty() ? 0 : out_.size() << address_.size() / enable_.size()),
      read_(out_.size()) {}

void SramPorts::drive() {
  for (std::size_t bit = 0; bit < out_.size(); ++bit) nets_.set(out_[bit], read_[bit]);
}

void SramPorts::finish_cycle() {
  for (std::size_t memory = 0; memory < enable_.size(); ++memory) {
    if (nets_.values[enable_[memory]] == 0) continue;
    const std::size_t address_bits = address_.size() / enable_.size();
    const std::size_t word_bits = out_.size() / enable_.size();
    const std::size_t address = nets_.word({&address_[memory * address_bits], address_bits});
    for (std::size_t bit = memory * word_bits; bit < (memory + 1) * word_bits; ++bit) {
      auto cell = cells_[address * out_.size() + bit];
      if (nets_.values[write_[memory]] != 0) {
        cell = nets_.values[in_[bit]] != 0;
      } else {
        read_[bit] = cell;
      }
    }
  }
}

ResultReader::ResultReader(const SortRun& run, const Nets& nets)
    : run_(run),
      nets_(nets),
      valid_(nets.outputs.at("out_valid")),
      result_(Nets::bus(nets.outputs, "out_result")) {}

std::optional<std::uint32_t> ResultReader::read() {
  if (nets_.values[valid_] == 0) return std::nullopt;
  const std::uint64_t result = nets_.word(result_);
  if (run_.geometry.output == OutputKind::Rows) return result;
  const std::uint32_t due = run_.output.rows.at(done_++);
  return run_.numbers.stored[due] == result ? due : std::numeric_limits<std::uint32_t>::max();
}

std::unique_ptr<Harness> StreamRtl::make_harness(const SortRun& run, Nets& nets) const {
  return std::make_unique<StreamHarness>(run, describe_(run), nets);
}

}  // namespace sortscape
