#include "apps/network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <filesystem>

#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "data/source.hpp"
#include "model/limits.hpp"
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

/// Integer weights that fit are quantised already; the rest fill the format's range.
std::optional<double> layer_scale(const Input& input, const Workload& workload) {
  const NumberFormat format = workload.format;
  if (workload.scale || format.encoding == Encoding::Float) return workload.scale;
  const bool fits = input.format.encoding != Encoding::Float &&
                    greatest_magnitude(input) <= to_double(largest(format), format);
  return fits ? 1 : kAutoScale;
}

Layer make_layer(const Tensor& tensor, Input input, const Workload& workload,
                 const Location& where) {
  Layer layer{.name = tensor.name, .shape = tensor.shape};
  layer.weights.reserve(input.stored.size());
  for (const std::uint64_t stored : input.stored) {
    if (std::isfinite(layer.weights.emplace_back(to_double(stored, input.format)))) continue;
    throw InputError(where, fmt::format("weight {} is not finite", layer.weights.size()));
  }
  layer.quantisation = quantise(input, workload.format, layer_scale(input, workload), where)
                           .value_or(Quantisation{});
  layer.numbers = {workload.format, Order::Magnitude, std::move(input.stored),
                   pruned_count(workload.rate, std::ssize(layer.weights))};
  return layer;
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
    network.layers.push_back(make_layer({.name = name, .shape = {outputs, inputs}},
                                        std::move(input), workload, {.key = "workload.scale"}));
  }
  return network;
}

/// Biases, running statistics and boolean masks are not pruned, unless `workload.tensor` asks for
/// them.
std::vector<Tensor> select_layers(std::vector<Tensor> tensors, const Workload& workload,
                                  const std::string& file) {
  const auto is_other = [](const Tensor& tensor) {
    return !tensor.name.ends_with("weight") && (tensor.shape.size() < 2 || !tensor.format);
  };
  if (!workload.tensor.empty()) {
    tensors = select_tensors(tensors, workload.tensor, file);
  } else if (!std::all_of(tensors.begin(), tensors.end(), is_other)) {
    std::erase_if(tensors, is_other);
  }
  std::size_t total = 0;
  for (const Tensor& tensor : tensors) {
    total += tensor.format ? tensor.bytes.size() / (tensor.format->bits / 8) : 0;
  }
  if (total <= kMaxWeights) return tensors;
  throw InputError({.file = file},
                   fmt::format("has {} weights, more than the limit of {}; choose layers with "
                               "workload.tensor",
                               total, kMaxWeights));
}

Network read_network(const Workload& workload) {
  const Source source(workload.weights, "workload.weights");
  const std::string file = source.name();
  Network network;
  const std::vector<Tensor> tensors = find_tensors(source.bytes(), workload, file);
  if (tensors.empty()) {
    Workload as_reals = workload;
    as_reals.format = kDoubleFormat;
    Input input = read_numbers(source.bytes(), as_reals, file, network.warnings);
    const Tensor column{.shape = {input.stored.size()}};
    network.layers.push_back(make_layer(column, std::move(input), workload, {.file = file}));
  }
  for (const Tensor& tensor : select_layers(tensors, workload, file)) {
    network.layers.push_back(
        make_layer(tensor, read_tensor(tensor, file), workload, locate_tensor(tensor, file)));
  }
  if (std::string& name = network.layers[0].name; name.empty()) {
    name = std::filesystem::path(file).stem();
  }
  network.files.push_back(source.hash());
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
