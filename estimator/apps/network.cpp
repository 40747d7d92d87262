#include "apps/network.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "data/tensors.hpp"
#include "io/gzip.hpp"
#include "model/error.hpp"
#include "model/numbers.hpp"
#include "model/random.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kMaxWeights = 8 * kMaxNumbers;  // 2 GiB, as given and as stored

struct LayerShape {
  const char* name;
  std::uint64_t outputs;
  std::uint64_t inputs;
};

// The single-scale classifier of PointNet++ (Qi et al., 2017) for 40 classes. The second and
// third set abstractions take three coordinates beside their features. The shapes agree with
// models/pointnet2_cls_ssg.py of yanx27/Pointnet_Pointnet2_pytorch@5e31f215.
constexpr std::array<LayerShape, 12> kPointNetShapes{{
    {"sa1.conv1", 64, 3},
    {"sa1.conv2", 64, 64},
    {"sa1.conv3", 128, 64},
    {"sa2.conv1", 128, 131},
    {"sa2.conv2", 128, 128},
    {"sa2.conv3", 256, 128},
    {"sa3.conv1", 256, 259},
    {"sa3.conv2", 512, 256},
    {"sa3.conv3", 1024, 512},
    {"fc1", 512, 1024},
    {"fc2", 256, 512},
    {"fc3", 40, 256},
}};

bool holds_integers(const Tensor& tensor) {
  return tensor.format.value().encoding != Encoding::Float;
}

/// Integer weights that fit, once their zero point is taken off, are quantised already. The rest
/// fill the format's range.
std::optional<double> layer_scale(const Input& input, const Tensor& tensor,
                                  const Workload& workload) {
  const NumberFormat format = workload.format;
  if (workload.scale || format.encoding == Encoding::Float) return workload.scale;
  if (!holds_integers(tensor) || !tensor.scaling.is_uniform()) return kAutoScale;
  const double per_step = 1 / std::fabs(tensor.scaling.weight(0, 1) - tensor.scaling.weight(0, 0));
  const bool fits = std::isnormal(per_step) && std::round(greatest_magnitude(input) * per_step) <=
                                                   to_double(largest(format), format);
  return fits ? per_step : kAutoScale;
}

/// InputError unless a weight of 0 has a code.
void check_prunable(const Tensor& tensor, const Location& where) {
  std::string obstacle = tensor.obstacle;
  if (!tensor.format && tensor.container == Container::Onnx &&
      (tensor.dtype.ends_with("INT4") || tensor.dtype == "FLOAT4E2M1"))
    obstacle = "holds several weights in each byte";
  if (obstacle.empty() && !tensor.scaling.empty() && tensor.format && holds_integers(tensor)) {
    for (std::size_t at = 0; at < tensor.count() && obstacle.empty(); ++at) {
      const double zero = tensor.scaling.code(at, 0);
      if (std::isnan(zero)) continue;  // its scale is 0
      if (std::fabs(zero - std::round(zero)) > 1e-3 || !from_double(zero, *tensor.format))
        obstacle = "has no code for a weight of 0";
    }
  }
  if (obstacle.empty()) return;
  throw InputError(where, obstacle +
                              ", so it cannot be pruned; prune the model before it is "
                              "quantised, or choose other layers with workload.tensor");
}

Input read_weights(const Tensor& tensor, const std::string& file) {
  check_prunable(tensor, locate_tensor(tensor, file));
  Input input = read_tensor(tensor, file);
  if (tensor.scaling.empty()) return input;
  for (std::size_t at = 0; at < input.stored.size(); ++at) {
    input.stored[at] = std::bit_cast<std::uint64_t>(
        tensor.scaling.weight(at, to_double(input.stored[at], input.format)));
  }
  input.format = kDoubleFormat;
  return input;
}

/// Names the tensors that a user would expect among the layers. One that outweighs all layers and
/// cannot be pruned is an InputError.
void warn_of_left_out(Network& network, const std::string& file) {
  constexpr double kLargeMatrix = 4096, kLeast = 64;
  double weights = 0;
  std::vector<bool> is_layer(network.tensors.size());
  for (const Layer& layer : network.layers) {
    weights += static_cast<double>(layer.weights.size());
    is_layer[layer.tensor] = true;
  }
  std::vector<Tensor> large;
  for (std::size_t at = 0; at < is_layer.size(); ++at) {
    const Tensor& tensor = network.tensors[at];
    if (is_layer[at] || tensor.use == Use::Scale) continue;
    const double count = tensor.elements();
    const bool is_matrix =
        std::ranges::count_if(tensor.shape, [](auto size) { return size > 1; }) > 1;
    if (!tensor.obstacle.empty() && tensor.use == Use::Weight && is_matrix) {
      if (count > weights) check_prunable(tensor, locate_tensor(tensor, file));
      network.warnings.push_back(fmt::format("{} {}, so it is not pruned",
                                             locate_tensor(tensor, file).file, tensor.obstacle));
    } else if ((is_matrix && count >= kLargeMatrix) || count >= std::max(kLeast, weights / 10)) {
      large.push_back({.name = tensor.name});
    }
  }
  if (large.empty()) return;
  network.warnings.push_back(fmt::format(
      "{}: left out the large tensor{} {}, as no layer takes {} for weights; "
      "workload.tensor chooses the layers",
      file, large.size() > 1 ? "s" : "", list_tensors(large), large.size() > 1 ? "them" : "it"));
}

/// Of the tensor at `place` in the network.
void add_layer(Network& network, std::size_t place, Input input, const Workload& workload,
               const Location& where) {
  const Tensor& tensor = network.tensors[place];
  Layer layer{.name = tensor.name, .shape = tensor.shape, .tensor = place};
  layer.keeps_codes = (holds_integers(tensor) || !tensor.scaling.empty()) && !workload.scale &&
                      8 * static_cast<int>(tensor.element_bytes()) <= workload.format.bits;
  layer.weights.reserve(input.stored.size());
  for (const std::uint64_t stored : input.stored) {
    if (std::isfinite(layer.weights.emplace_back(to_double(stored, input.format)))) continue;
    throw InputError(where, fmt::format("weight {} is not finite; if this tensor holds no weights, "
                                        "name those that do in workload.tensor",
                                        layer.weights.size()));
  }
  layer.quantisation = quantise(input, workload.format, layer_scale(input, tensor, workload), where)
                           .value_or(Quantisation{});
  layer.numbers = {workload.format, Order::Magnitude, std::move(input.stored),
                   pruned_count(workload.rate, std::ssize(layer.weights))};
  network.layers.push_back(std::move(layer));
}

/// Normal weights with the deviation that He's initialisation gives them.
Network generate_pointnet(const Workload& workload, std::int64_t trial) {
  Network network{.warnings = {"the weights are random, in PointNet++'s shapes, and not trained"}};
  Random random(workload.seed, trial);
  for (const auto& [name, outputs, inputs] : kPointNetShapes) {
    const double deviation = std::sqrt(2.0 / static_cast<double>(inputs));
    Input input{kDoubleFormat, std::vector<std::uint64_t>(outputs * inputs)};
    for (auto& weight : input.stored) {
      weight = std::bit_cast<std::uint64_t>(deviation * random.normal());
    }
    network.tensors.push_back(
        {.name = name, .format = parse_format("f32"), .shape = {outputs, inputs}});
    add_layer(network, network.layers.size(), std::move(input), workload,
              {.key = "workload.scale"});
  }
  return network;
}

std::vector<std::size_t> select_layers(const std::vector<Tensor>& tensors, const Workload& workload,
                                       const std::string& file) {
  std::vector<std::size_t> places = workload.tensor.empty()
                                        ? find_weights(tensors)
                                        : select_tensors(tensors, workload.tensor, file);
  if (places.empty()) {
    throw InputError({.file = file},
                     fmt::format("has no tensor that looks like weights; set workload.tensor to "
                                 "a pattern, or to one of {}",
                                 list_tensors(tensors)));
  }
  std::size_t total = 0;
  for (const std::size_t place : places) total += tensors[place].count();
  if (total <= kMaxWeights) return places;
  throw InputError({.file = file},
                   fmt::format("has {} weights, more than the limit of {}; choose layers with "
                               "workload.tensor",
                               total, kMaxWeights));
}

void read_layers(Network& network, const Workload& workload, const std::string& file) {
  find_named_scales(network.tensors);
  const std::vector<std::size_t> places = select_layers(network.tensors, workload, file);
  std::vector<std::string> side_files;
  for (std::size_t place = 0; place < network.tensors.size(); ++place) {
    const Tensor& tensor = network.tensors[place];
    if (!std::binary_search(places.begin(), places.end(), place)) {
      network.left_out.push_back(tensor.name);
      continue;
    }
    if (std::cmp_greater(tensor.count(), kMaxNumbers) && places.size() > 1) {
      throw InputError(locate_tensor(tensor, file),
                       fmt::format("has more than the limit of {} numbers; choose the other layers "
                                   "with a pattern in workload.tensor",
                                   kMaxNumbers));
    }
    Input input = read_weights(tensor, file);
    if (input.format.encoding == Encoding::Unsigned && !tensor.name.empty()) {
      add_new(network.warnings,
              {file + ": unsigned weights are pruned as they are stored, without a zero point"});
    }
    if (!tensor.side_file.empty()) add_new(side_files, {tensor.side_file});
    add_layer(network, place, std::move(input), workload, locate_tensor(tensor, file));
  }
  if (workload.tensor.empty()) warn_of_left_out(network, file);
  const std::string name = std::filesystem::path(file).filename();
  if (fnmatch("*-[0-9]*-of-[0-9]*.safetensors", name.c_str(), 0) == 0) {
    network.warnings.push_back(file +
                               ": is one shard of a model; name its folder or its "
                               ".index.json to prune the whole model");
  }
  for (const std::string& side : side_files) {
    network.files.push_back(DataSource(side, "workload.weights").hash());
  }
}

Network read_network(const Workload& workload) {
  const DataSource source(workload, workload.weights, "workload.weights");
  const std::string file = source.name();
  Network network{.files = {source.hash()},
                  .source = source,
                  .tensors = find_tensors(source.bytes(), workload, file)};
  Reading reading{.file = file};
  if (network.tensors.empty()) {
    Workload as_reals = workload;
    as_reals.format = kDoubleFormat;
    Input input = read_numbers(source.bytes(), as_reals, file, network.warnings);
    reading = reading_of(input, file);
    network.tensors.push_back({.format = kDoubleFormat, .shape = {input.stored.size()}});
    add_layer(network, 0, std::move(input), workload, {.file = file});
  } else {
    read_layers(network, workload, file);
    for (const Layer& layer : network.layers) reading.count += layer.numbers.rows();
  }
  network.reading = reading;
  if (Layer& layer = network.layers[0]; layer.name.empty()) {
    network.tensors[layer.tensor].name = layer.name = without_gz(file).stem();
  }
  return network;
}

}  // namespace

Network load_network(const Workload& workload, std::int64_t trial) {
  return workload.weights.empty() ? generate_pointnet(workload, trial) : read_network(workload);
}

std::int64_t pruned_count(double rate, std::int64_t count) {
  return static_cast<std::int64_t>(rate * static_cast<double>(count) * (1 + 0x1p-50));
}

}  // namespace sortscape
