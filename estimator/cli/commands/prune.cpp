#include <algorithm>
#include <filesystem>
#include <ostream>

#include "cli/command.hpp"
#include "cli/progress.hpp"
#include "config/config.hpp"
#include "io/files.hpp"
#include "io/shipped.hpp"
#include "report/jobs.hpp"

namespace sortscape {
namespace {

void refuse_overwriting(const Call& call, const std::string& option, const std::string& weights) {
  if (std::error_code absent; std::filesystem::equivalent(call.text(option), weights, absent)) {
    throw InputError({.key = "--" + option}, "would overwrite the weights; name another file");
  }
}

void check_outputs(const Call& call, const std::string& weights) {
  const std::string masks = call.text("masks");
  if (call.has("masks") && !masks.ends_with(".safetensors")) {
    throw InputError({.key = "--masks"},
                     "expected a name that ends in .safetensors, found " + quote(masks));
  }
  if (call.has("out") && call.text("out").empty()) {
    throw InputError({.key = "--out"}, "expected the name of a file");
  }
  if (call.has("masks") && call.has("out") &&
      std::filesystem::absolute(masks).lexically_normal() ==
          std::filesystem::absolute(call.text("out")).lexically_normal()) {
    throw InputError({.key = "--out"}, "is also the file of --masks; name another");
  }
  for (const char* option : {"masks", "out"}) refuse_overwriting(call, option, weights);
}

bool gives_error_rate(const Call& call) {
  const Settings settings = read_settings(find_input(call.operands[0]), call.all("set"));
  return std::any_of(settings.begin(), settings.end(), [](const Setting& setting) {
    return setting.key() == "device.bit_error_rate";
  });
}

Pruning prune_with_progress(const Call& call, const Config& config) {
  ProgressBar bar(call);
  return prune_network(
      config,
      {.bank_rows = call.integer("bank-rows", 1, kMaxNumbers, PruningOptions{}.bank_rows),
       .compare_mappings = call.has("mappings"),
       .mapping = call.has("mapping") ? parse_mapping(call.text("mapping")) : std::vector<int>{},
       .out = call.text("out"),
       .progress = std::ref(bar)});
}

int run_prune(const Call& call) {
  const bool json = call.wants_json();
  Settings options;
  if (call.has("weights")) {
    options.push_back({{.file = "--weights", .key = "workload.weights"}, {call.text("weights")}});
  }
  if (call.has("rate")) {
    options.push_back({{.file = "--rate", .key = "workload.rate"}, {call.real("rate", 0, 1, 0)}});
  }
  if (call.has("mapping") && !gives_error_rate(call)) {
    options.push_back({{.file = "--mapping", .key = "device.errors"}, {true}});
  }
  Warnings warnings;
  const Config config =
      read_job_config(call.operands[0], call.all("set"), Job::Prune, options, warnings);
  call.warn(warnings);
  check_outputs(call, config.workload.weights);
  const Pruning pruning = prune_with_progress(call, config);
  call.warn(pruning.warnings);
  if (call.has("masks")) write_file(call.text("masks"), masks_safetensors(pruning));
  if (pruning.held) write_file(pruning.out, pruning.held->bytes);
  call.out << (json ? pruning_json(pruning) : pruning_text(pruning));
  return 0;
}

}  // namespace

Command prune_command() {
  return {
      .name = "prune",
      .operands = {"CONFIG"},
      .summary = "Prune a network's smallest weights in place, layer by layer",
      .options =
          {{"weights", "FILE", "a safetensors, ONNX, .npz or .npy file, in place of the config's"},
           {"rate", "P", "the share of each layer to prune, from 0 to 1"},
           {"out", "WEIGHTS",
            "write the weights as the array holds them: .safetensors, .npz, .npy or .onnx"},
           {"mapping", "CELLS",
            "store each weight in these cells, with their errors: 8x1, 4x2, 2+3+3"},
           {"masks", "FILE", "write the masks to this .safetensors file"},
           {"mappings", "", "compare 8 x 1, 4 x 2 and 2 + 3 + 3 bits per cell under bit errors"},
           {"bank-rows", "N", "a bank for each N weights, up to design.banks (default 1024)"},
           set_option(),
           format_option()},
      .example =
          "prune configs/prune.toml --rate 0.3\nprune configs/prune.toml --mapping 2+3+3 --out "
          "pruned.npz",
      .run = run_prune};
}

}  // namespace sortscape
