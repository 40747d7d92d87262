#include "apps/held_weights.hpp"

#include <bit>
#include <cmath>
#include <filesystem>
#include <map>
#include <optional>

#include "data/number_file.hpp"

namespace sortscape {
namespace {

namespace fs = std::filesystem;

bool is_sharded(const Network& network) {
  const Tensor& first = network.tensors.at(0);
  return first.container == Container::Safetensors && !first.side_file.empty();
}

/// `out` is a folder, or the index in it.
fs::path index_path(const std::string& out, const Network& network) {
  return out.ends_with(".json") ? fs::path(out)
                                : out / fs::path(network.source.value().name()).filename();
}

/// The same shards under the same names. No type changes, so the index holds as it is.
void add_shards(HeldWeights& held, const std::vector<Tensor>& tensors, const Network& network,
                const fs::path& index) {
  std::map<std::string, std::vector<Tensor>> shards;
  for (const Tensor& tensor : tensors) shards[tensor.side_file].push_back(tensor);
  for (const auto& [shard, own] : shards) {
    held.files.emplace_back(index.parent_path() / fs::path(shard).filename(),
                            write_safetensors(own, DataSource(shard, "").bytes()));
  }
  held.files.emplace_back(index, network.source.value().bytes());
}

/// The layer's weights as the array holds them, from the bits `stored`, and with zeros at `pruned`.
std::vector<double> held_codes(const Layer& layer, const Tensor& tensor,
                               const std::vector<std::uint64_t>& stored, const Mask& mask) {
  std::vector<double> values(stored.size());
  const double greatest = greatest_weight(layer);
  for (std::size_t at = 0; at < values.size(); ++at) {
    values[at] = held_weight(layer, stored[at], greatest);
    // Codes are not rounded a second time: only an error moves them.
    if (layer.keeps_codes)
      values[at] =
          layer.weights[at] + (values[at] - held_weight(layer, layer.numbers.stored[at], greatest));
  }
  for (const std::uint32_t at : mask.pruned) values[at] = 0;
  if (tensor.scaling.empty()) return values;
  for (std::size_t at = 0; at < values.size(); ++at) {
    const double code = tensor.scaling.code(at, values[at]);
    values[at] = std::isfinite(code) ? code : 0;  // where the scale is 0, any code means 0
  }
  return values;
}

}  // namespace

Container weights_container(const std::string& file, const Network& network) {
  const Location where{.key = "--out"};
  const std::optional<Container> container = container_named(file);
  if (!container && is_sharded(network)) return Container::Shards;
  if (!container || file.ends_with(".gz")) {
    throw InputError(
        where,
        "expected a name that ends in .safetensors, .npz, .npy or .onnx, found " + quote(file));
  }
  if (container == Container::Npy && network.tensors.size() > 1) {
    throw InputError(where, "a .npy file holds one tensor; name an .npz or .safetensors file");
  }
  if (container == Container::Onnx && network.tensors.at(0).container != Container::Onnx) {
    throw InputError(
        where, "an .onnx file needs the graph of an ONNX model; name an .npz or .safetensors file");
  }
  return *container;
}

HeldWeights hold_weights(const Network& network, const std::vector<Mask>& masks,
                         const Design& design, const ErrorCase* errors, std::int64_t error_seed,
                         const std::string& file) {
  const Container container = weights_container(file, network);
  std::vector<Tensor> tensors = network.tensors;
  double wrong_bits = 0;
  double bits = 0;
  for (std::size_t index = 0; index < network.layers.size(); ++index) {
    const Layer& layer = network.layers[index];
    Numbers numbers = layer.numbers;
    if (errors != nullptr) {
      Random random(error_seed, index);
      errors->corrupt(numbers.stored, random);
    }
    for (std::size_t at = 0; at < numbers.stored.size(); ++at) {
      wrong_bits += std::popcount(numbers.stored[at] ^ layer.numbers.stored[at]);
      bits += numbers.format.bits;
    }
    const Mask mask = errors != nullptr ? find_mask(numbers, design) : masks[index];
    Tensor& tensor = tensors[layer.tensor];
    const std::vector<double> codes = held_codes(layer, tensor, numbers.stored, mask);
    // Eight bits would round the weights a second time, but a graph, an index and a scale need
    // the type that they were made for.
    const bool keeps_type =
        container == Container::Onnx || container == Container::Shards || !tensor.scaling.empty();
    if (tensor.float8 && !keeps_type) tensor = as_f32(tensor);
    tensor = with_values(tensor, codes);
  }
  HeldWeights held{.wrong_bit_share = wrong_bits / bits};
  if (container == Container::Shards) {
    add_shards(held, tensors, network, index_path(file, network));
    return held;
  }
  // A whole model takes the metadata of its first shard.
  const std::optional<DataSource> source =
      is_sharded(network) ? DataSource(tensors[0].side_file, "") : network.source;
  const std::string_view original = source ? source->bytes() : "";
  std::string& bytes = held.files.emplace_back(file, "").second;
  if (container == Container::Npy) bytes = write_npy(tensors[0]);
  if (container == Container::Npz) bytes = write_npz(tensors);
  if (container == Container::Safetensors) bytes = write_safetensors(tensors, original);
  if (container == Container::Onnx) bytes = write_onnx(tensors, original);
  return held;
}

}  // namespace sortscape
