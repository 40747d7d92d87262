#include "api/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <boost/program_options.hpp>

#include <algorithm>

#include "api/shards.hpp"
#include "report/graphviz.hpp"

namespace sortscape::api {
namespace {

namespace po = boost::program_options;

template <typename Number>
Number parse_option(const std::string& option, const std::string& text, Number min, Number max,
                    const char* expected) {
  const std::optional<Number> value = read_whole_text<Number>(text);
  if (value && *value >= min && *value <= max) return *value;
  throw InputError({.key = "--" + option}, fmt::format("expected {} from {} to {}, found {}",
                                                       expected, min, max, quote(text)));
}

std::vector<po::option> tokenize(const OptionTable& table, const std::vector<std::string>& words) {
  po::options_description known;
  std::vector<std::string> names{"--help"};
  for (const Option& option : table) {
    names.push_back("--" + option.name);
    if (option.value.empty()) {
      known.add_options()(option.name.c_str(), "");
    } else {
      known.add_options()(option.name.c_str(), po::value<std::string>(), "");
    }
  }
  // An abbreviation would stop working once a later release adds a similar option.
  const int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(known).style(style).run().options;
  } catch (const po::unknown_option& error) {
    throw InputError(fmt::format("unknown option {}; the nearest valid one is {}",
                                 quote(error.get_option_name()),
                                 nearest(error.get_option_name(), names)));
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
}

Option shard_option() {
  return {"shard", "I/N", "do part I (from 0) of N; Slurm and mpirun set it themselves"};
}

Option uncertainty_option() {
  return {"uncertainty", "", "add 5-95% intervals; short for --set uncertainty.samples=256"};
}

}  // namespace

std::string as_written(const Option& option) {
  return "--" + option.name + (option.value.empty() ? "" : " " + option.value);
}

NamedOptions::NamedOptions(const OptionTable& table, const std::vector<std::string>& words) {
  for (const po::option& token : tokenize(table, words)) {
    (token.position_key >= 0 ? operands : values_[token.string_key])
        .push_back(token.value.empty() ? "" : token.value.front());
  }
  for (const Option& option : table) {
    const std::vector<std::string> given = all(option.name);
    if (option.required && given.empty()) throw InputError("missing " + as_written(option));
    if (!option.repeatable && given.size() > 1)
      throw InputError("--" + option.name + " is given twice");
    if (!option.value.empty() && std::ranges::count(given, "") > 0)
      throw InputError("--" + option.name + " is empty; expected " + option.value);
  }
}

std::string NamedOptions::text(const std::string& option, const std::string& fallback) const {
  return has(option) ? values_.at(option).back() : fallback;
}

std::vector<std::string> NamedOptions::all(const std::string& option) const {
  return has(option) ? values_.at(option) : std::vector<std::string>{};
}

std::int64_t NamedOptions::integer(const std::string& option, std::int64_t min, std::int64_t max,
                                   std::int64_t fallback) const {
  return has(option) ? parse_option(option, text(option), min, max, "a whole number") : fallback;
}

double NamedOptions::real(const std::string& option, double min, double max,
                          double fallback) const {
  return has(option) ? parse_option(option, text(option), min, max, "a number") : fallback;
}

std::string NamedOptions::choice(const std::string& option,
                                 const std::vector<std::string>& choices) const {
  std::string value = text(option, choices.front());
  if (std::find(choices.begin(), choices.end(), value) != choices.end()) return value;
  throw InputError({.key = "--" + option},
                   fmt::format("expected {}, found {}", fmt::join(choices, " or "), quote(value)));
}

ConfigInput NamedOptions::changed(ConfigInput input) const {
  std::vector<std::string> overrides = all("set");
  if (has("uncertainty")) overrides.insert(overrides.begin(), "uncertainty.samples=256");
  input.overrides.insert(input.overrides.begin(), overrides.begin(), overrides.end());
  return input;
}

Option set_option() {
  return {"set", "KEY=VALUE", "override a config key; repeatable", false, true};
}

Option threads_option() { return {"threads", "N", "threads to use (default: one per core)"}; }

OptionTable estimate_table() {
  return {
      set_option(),
      {"engine", "fast|step", "the linear-time engine (default), or the one that steps registers"},
      {"show-output", "", "list each output's row and cycle"},
      uncertainty_option()};
}

EvaluateOptions estimate_options(const NamedOptions& given) {
  return {given.choice("engine", {"fast", "step"}) == "step" ? Engine::Step : Engine::Fast,
          given.has("show-output")};
}

OptionTable compare_table() {
  return {{"against", "CONFIG", "add the design of this config; repeatable", false, true},
          {"by", "METRIC", "tune the rivals for this metric"},
          {"host", "", "also time std::sort on this machine"},
          uncertainty_option(),
          set_option()};
}

CompareOptions compare_options(const NamedOptions& given) {
  const std::optional<Metric> metric = find_metric(given.text("by"));
  if (given.has("by") && (!metric || info(*metric).needs != Needs::Nothing)) {
    throw InputError({.key = "--by"},
                     "expected a metric of the cost, such as fom or total_energy_nj; found " +
                         quote(given.text("by")));
  }
  return {given.all("against"), given.has("host"), metric};
}

OptionTable prune_table() {
  return {
      {"weights", "FILE", "a safetensors, ONNX, .npz or .npy file, in place of the config's"},
      {"rate", "P", "the share of each layer to prune, from 0 to 1"},
      {"out", "WEIGHTS",
       "write the weights as the array holds them: .safetensors, .npz, .npy or .onnx"},
      {"mapping", "CELLS", "store each weight in these cells, with their errors: 8x1, 4x2, 2+3+3"},
      {"masks", "FILE", "write the masks to this .safetensors file"},
      {"mappings", "", "compare 8 x 1, 4 x 2 and 2 + 3 + 3 bits per cell under bit errors"},
      {"bank-rows", "N", "a bank for each N weights, up to design.banks (default 1024)"},
      set_option()};
}

PruneOptions prune_options(const NamedOptions& given) {
  return {
      {.bank_rows = given.integer("bank-rows", 1, kMaxNumbers, PruningOptions{}.bank_rows),
       .compare_mappings = given.has("mappings"),
       .mapping = given.has("mapping") ? parse_mapping(given.text("mapping")) : std::vector<int>{},
       .out = given.text("out")},
      given.text("weights"),
      given.has("rate") ? std::optional(given.real("rate", 0, 1, 0)) : std::nullopt,
      given.text("masks")};
}

OptionTable sweep_table() {
  return {set_option(),
          threads_option(),
          {"dry-run", "", "check the input and count the points; write nothing"},
          {"resume", "", "continue the interrupted run in DIR"},
          shard_option(),
          uncertainty_option()};
}

SweepOptions sweep_options(const NamedOptions& given, const OutFolder& out) {
  return {
      out, given.threads(), given.has("dry-run"), given.has("resume"),
      given.has("shard") ? std::optional(Share{parse_shard(given.text("shard"))}) : std::nullopt};
}

OptionTable optimize_table() {
  return {set_option(),
          {"tech", "NAME", "the technology, in place of the config's; for bare data, rram-45nm"},
          {"seed", "N", "the seed of the search (default 1)"},
          {"effort", "X", "scales the most work that it may do, from 0.01 to 100 (default 1)"},
          threads_option(),
          {"resume", "", "continue the interrupted map in DIR"},
          shard_option(),
          uncertainty_option()};
}

OptimizeOptions optimize_options(const NamedOptions& given, const OutFolder& out) {
  return {sweep_options(given, out),
          {static_cast<std::uint64_t>(given.integer("seed", 0, INT64_MAX, 1)),
           given.real("effort", 0.01, 100, 1)},
          given.text("tech")};
}

OptionTable tree_table() {
  return {{"cycle", "T", "show the state after cycle T, counted from 1"},
          {"limit", "N",
           fmt::format("draw the first N outputs (default {}, at most {})", TreeOptions{}.limit,
                       kMostTreeOutputs)},
          set_option()};
}

TreeOptions tree_options(const NamedOptions& given, const std::string& file) {
  TreeOptions options{picture_format(file),
                      given.integer("limit", 1, kMostTreeOutputs, TreeOptions{}.limit)};
  if (given.has("cycle")) options.cycle = given.integer("cycle", 1, kLastCycle, 0);
  return options;
}

}  // namespace sortscape::api
