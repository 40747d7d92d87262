#include "calibration/synthesis/synthesis.hpp"

#include <fmt/format.h>

#include <cctype>
#include <sstream>

#include "calibration/synthesis/netlist.hpp"
#include "calibration/synthesis/tools.hpp"
#include "io/files.hpp"
#include "io/shipped.hpp"
#include "sorters/price.hpp"

namespace sortscape {
namespace {

/// Yosys needs about 40 kB of memory for each.
constexpr std::int64_t kMaxSynthesisFlops = 300'000;

/// Raise it when a change to this folder's code changes the figures: stored runs are then remade.
constexpr const char* kFlowVersion = "2";

/// All but the library, which brings its own clock_gate.v.
TextFiles synthesis_inputs(const SortRun& run) {
  TextFiles files = circuit_files(run);
  files.erase("clock_gate.v");
  std::string modules = "clock_gate.v";
  for (const auto& [name, text] : files) modules += " " + name;
  for (const std::string script : {"synthesis.ys", "mapping.abc", "timing.tcl"}) {
    files[script] = asset("calibration/synthesis/" + script);
  }
  constexpr std::string_view kMark = "@FILES@";
  std::string& script = files["synthesis.ys"];
  script.replace(script.find(kMark), kMark.size(), modules);
  return files;
}

double timed_period_ns(const std::filesystem::path& folder) {
  const std::string report =
      run_tool(kOpenSta, {"-no_init", "-no_splash", "-exit", "timing.tcl"}, folder);
  const std::string label = "\nperiod_ns ";
  const std::size_t found = report.find(label);
  if (found == std::string::npos) {
    throw std::runtime_error("OpenSTA found no timing path; it printed:\n" + report.substr(0, 800));
  }
  return std::stod(report.substr(found + label.size()));
}

LogicFigures logic_figures(const Cost& cost, double period_ns, const Activity& activity) {
  const double switching_pj = cost.energy_fj * 1e-3 / static_cast<double>(activity.cycles);
  return {cost.area_um2, period_ns, switching_pj + cost.leakage_nw * period_ns * 1e-6};
}

/// Each net of netlist.vg, and its toggles per cycle.
std::string toggles_text(const std::vector<std::uint64_t>& toggles, std::uint64_t cycles) {
  std::string text;
  for (std::size_t net = Netlist::kUnused + 1; net < toggles.size(); ++net) {
    text += fmt::format("n{} {:.6g}\n", net,
                        static_cast<double>(toggles[net]) / static_cast<double>(cycles));
  }
  return text;
}

LogicFigures run_flow(const SortRun& run, const CellLibrary& library,
                      const std::filesystem::path& folder) {
  run_tool(kYosys, {"-s", "synthesis.ys"}, folder);
  const Netlist netlist = read_blif(read_file(folder / "netlist.blif"), library);
  write_file(folder / "netlist.vg", netlist_verilog(netlist));
  const std::vector<std::uint64_t> toggles = count_toggles(netlist, run);
  write_file(folder / "toggles.txt", toggles_text(toggles, run.activity.cycles));
  write_file(folder / "hash.txt", synthesis_hash(run) + "\n");
  const Cost cost{netlist.area_um2(), netlist.leakage_nw(),
                  switching_energy_fj(netlist, toggles, library)};
  return logic_figures(cost, timed_period_ns(folder), run.activity);
}

/// Without comments and white space.
std::string bare_code(const std::string& text) {
  std::string code;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with('#')) code += line.substr(0, line.find("//"));
  }
  std::erase_if(code, [](unsigned char letter) { return std::isspace(letter); });
  return code;
}

}  // namespace

LogicFigures estimate_logic(const SortRun& run, const LogicTechnology& logic) {
  Bill bill;
  sorter_of(run.geometry.design).price_logic(run.geometry, run.activity, logic, bill);
  return logic_figures(bill.total(), bill.period_ns(), run.activity);
}

void refuse_huge_design(const SortRun& run) {
  const std::int64_t flops = flip_flops_of(run);
  if (flops <= kMaxSynthesisFlops) return;
  throw InputError(fmt::format(
      "this design has about {} flip-flops, and synthesis takes at most {}; lower the rows, "
      "design.k or design.fifo_depth",
      flops, kMaxSynthesisFlops));
}

Synthesizer::Synthesizer(const CellLibrary& library)
    : library_(library), files_(library_files(library)) {
  require_tools({kYosys, kOpenSta});
}

LogicFigures Synthesizer::operator()(const SortRun& run, const std::filesystem::path& keep) const {
  refuse_huge_design(run);
  if (!keep.empty()) write_files(keep, synthesis_inputs(run));  // a bad folder shows at once
  // Yosys puts paths into its scripts unquoted, so it must see none of the user's.
  const TemporaryFolder folder;
  write_files(folder.path(), synthesis_inputs(run));
  write_files(folder.path(), files_);
  const auto keep_files = [&] {
    if (!keep.empty())
      std::filesystem::copy(folder.path(), keep,
                            std::filesystem::copy_options::overwrite_existing |
                                std::filesystem::copy_options::recursive);
  };
  try {
    const LogicFigures figures = run_flow(run, library_, folder.path());
    keep_files();
    return figures;
  } catch (const std::runtime_error&) {
    keep_files();
    throw;
  }
}

std::string synthesis_hash(const SortRun& run) {
  std::string all = kFlowVersion;
  for (const TextFiles& files : {synthesis_inputs(run), testbench_files(run)}) {
    for (const auto& [name, text] : files) all += name.ends_with(".hex") ? text : bare_code(text);
  }
  return hash_text(all);
}

std::string synthesis_tools() {
  const TemporaryFolder folder;
  const auto version = [&](const Tool& tool, const char* option) {
    const std::string printed = run_tool(tool, {option}, folder.path());
    return printed.substr(0, printed.find('\n'));
  };
  return fmt::format("{}, OpenSTA {}", version(kYosys, "-V"), version(kOpenSta, "-version"));
}

}  // namespace sortscape
