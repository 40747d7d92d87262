#include "sorters/verilog.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/files.hpp"
#include "sorters/sorter.hpp"

namespace sortscape {
namespace {

const Rtl& rtl_of(const Design& design) {
  if (const Rtl* rtl = sorter_of(design).about.rtl) return *rtl;
  std::vector<std::string_view> names;
  for (const Sorter* sorter : sorters()) {
    if (sorter->about.rtl != nullptr) names.push_back(sorter->about.name);
  }
  throw InputError({.key = "design.algorithm"},
                   fmt::format("the {} sorter has no Verilog; expected one of {}",
                               sorter_of(design).about.name, fmt::join(names, ", ")));
}

}  // namespace

SortRun run_sort(const Design& design, const Numbers& numbers, OutputKind output) {
  rtl_of(design);
  SortRun run{
      .geometry = {design, numbers.format, numbers.order, static_cast<int>(numbers.rows()), output},
      .numbers = numbers};
  run.activity = FastEngine(numbers).simulate(design, &run.output);
  return run;
}

TextFiles circuit_files(const SortRun& run) {
  return rtl_of(run.geometry.design).circuit_files(run);
}

TextFiles testbench_files(const SortRun& run) {
  return rtl_of(run.geometry.design).testbench_files(run);
}

std::unique_ptr<Harness> make_harness(const SortRun& run, Nets& nets) {
  return rtl_of(run.geometry.design).make_harness(run, nets);
}

std::int64_t flip_flops_of(const SortRun& run) {
  return rtl_of(run.geometry.design).flip_flops(run);
}

std::string with_defaults(std::string_view module,
                          const std::map<std::string, std::string>& parameters) {
  std::string text(module);
  for (const auto& [name, value] : parameters) {
    const std::string assignment = " " + name + " = ";
    const std::size_t found = text.find(assignment);
    if (found == std::string::npos) continue;
    const std::size_t start = found + assignment.size();
    text.replace(start, text.find_first_of(",\n", start) - start, value);
  }
  return text;
}

void write_files(const std::filesystem::path& folder, const TextFiles& files) {
  for (const auto& [name, text] : files) write_file(folder / name, text);
}

}  // namespace sortscape
