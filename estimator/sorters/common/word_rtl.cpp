#include "sorters/common/word_rtl.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/shipped.hpp"
#include "sorters/common/queue_client.hpp"

namespace sortscape {
namespace {

std::string common_module(const std::string& file, const Parameters& parameters) {
  return with_defaults(asset("sorters/common/" + file), parameters);
}

Parameters stream_parameters(const SortRun& run, const StreamCircuit& circuit) {
  Parameters parameters = word_parameters(run, circuit.word);
  parameters["CLOCK_GATING"] = circuit.clock_gating ? "1" : "0";
  parameters["MEMORIES"] = std::to_string(circuit.memories);
  parameters["ADDRESS_BITS"] = std::to_string(address_bits(circuit.memory_words));
  parameters["LOADING_CYCLES"] = std::to_string(circuit.loading_cycles);
  for (const auto& [name, value] : circuit.parameters) parameters[name] = std::to_string(value);
  return parameters;
}

}  // namespace

Parameters word_parameters(const SortRun& run, const Word& word) {
  const Geometry& geometry = run.geometry;
  const std::map<std::string, int> values{
      {"ROWS", geometry.rows},
      {"BITS", geometry.format.bits},
      {"ENCODING", std::min(static_cast<int>(geometry.format.encoding), 2)},
      {"ORDER", static_cast<int>(geometry.order)},
      {"KEY_BITS", word.key_bits},
      {"ROW_BITS", word.row_bits},
      {"WORD_BITS", word.bits},
      {"WANTS_ROWS", word.wants_rows},
      {"CARRIES_ROW", word.carries_row},
      {"CARRIES_SIGN", word.carries_sign},
      {"RESULT_BITS", word.wants_rows ? word.row_bits : geometry.format.bits},
      {"OUTPUTS", static_cast<int>(run.output.rows.size())}};
  Parameters parameters;
  for (const auto& [name, value] : values) parameters[name] = std::to_string(value);
  return parameters;
}

void add_modules(TextFiles& files, std::string_view folder, const std::vector<std::string>& names) {
  for (const std::string& name : names)
    files[name + ".v"] = asset(fmt::format("sorters/{}/{}.v", folder, name));
}

TextFiles word_modules(const Parameters& parameters) {
  TextFiles files{{"word_encoder.v", common_module("word_encoder.v", parameters)},
                  {"word_decoder.v", common_module("word_decoder.v", parameters)}};
  add_modules(files, "tns", {"word_register", "one_hot_mux", "clock_gate"});
  return files;
}

TextFiles check_files(const SortRun& run, const Parameters& parameters) {
  const bool wants_rows = run.geometry.output == OutputKind::Rows;
  std::string expected;
  const std::vector<std::uint32_t> rows = named_rows(run);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    expected +=
        fmt::format("{:x} {:x}\n", wants_rows ? rows[i] : run.numbers.stored[run.output.rows[i]],
                    run.output.cycles[i]);
  }
  return {{"output_check.v", common_module("output_check.v", parameters)},
          {"numbers.hex", fmt::format("{:x}\n", fmt::join(run.numbers.stored, "\n"))},
          {"expected.hex", expected}};
}

TextFiles StreamRtl::circuit_files(const SortRun& run) const {
  const StreamCircuit circuit = describe_(run);
  const Parameters parameters = stream_parameters(run, circuit);
  TextFiles files = word_modules(parameters);
  files["sorter.v"] =
      with_defaults(asset(fmt::format("sorters/{}/{}.v", circuit.folder, circuit.top)), parameters);
  add_modules(files, circuit.folder, circuit.modules);
  add_modules(files, "common", circuit.common_modules);
  if (circuit.memories > 0) add_modules(files, "tns", {"register_file"});
  return files;
}

TextFiles StreamRtl::testbench_files(const SortRun& run) const {
  const StreamCircuit circuit = describe_(run);
  Parameters parameters = stream_parameters(run, circuit);
  if (circuit.memory_bits > 0) parameters["WORD_BITS"] = std::to_string(circuit.memory_bits);
  TextFiles files = check_files(run, parameters);
  files["testbench.v"] =
      (circuit.memories > 0 ? "" : "`define NO_SRAM\n") + common_module("testbench.v", parameters);
  if (circuit.memories > 0) add_modules(files, "common", {"sram"});
  return files;
}

}  // namespace sortscape
