#include "data/tensors.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "data/number_text.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

/// Only the last part of a name counts, numbers aside: "mask_head.conv.kernel" holds weights.
bool is_named_as_buffer(std::string name) {
  name.erase(name.find_last_not_of("./0123456789") + 1);
  constexpr auto kWords = std::to_array<std::string_view>(
      {"mask",    "masks",  "bias",    "biases", "ids",     "idx",   "index",
       "indices", "indptr", "running", "moving", "tracked", "scale", "scales",
       "zero",    "zeros",  "qzeros",  "cached", "freq",    "freqs"});
  std::string word;
  for (const char letter : fold_name(name.substr(name.find_last_of("./") + 1)) + ' ') {
    if (is_letter(letter)) {
      word += letter;
      continue;
    }
    if (std::count(kWords.begin(), kWords.end(), word) > 0) return true;
    word.clear();
  }
  return false;
}

/// Masks keep or drop by a factor of 1 or 0, or by adding 0 or a very negative number.
bool holds_mask(const Tensor& tensor) {
  constexpr double kShutOut = -1e4;
  for (std::size_t at = 0; at < tensor.count(); ++at) {
    const double value = to_double(stored_element(tensor, at), *tensor.format);
    if (value != 0 && value != 1 && value > kShutOut) return false;
  }
  return true;
}

bool is_float_tensor(const Tensor& tensor) { return tensor.format->encoding == Encoding::Float; }

bool is_weight(const Tensor& tensor) {
  if (tensor.elements() == 0 || tensor.use == Use::Scale) return false;
  // Floats with an obstacle are often no layer at all, such as a table of positions.
  if (!tensor.obstacle.empty() && tensor.format && is_float_tensor(tensor)) return false;
  // Wider integers are indices, or several weights packed into one.
  const bool has_weight_type =
      tensor.format && (is_float_tensor(tensor) || tensor.format->bits <= 16);
  if (tensor.use == Use::Weight &&
      (has_weight_type || !(tensor.format || tensor.is_boolean() || tensor.dtype == "STRING")))
    return true;
  if (tensor.name.ends_with("weight")) return has_weight_type || !tensor.name.ends_with("qweight");
  if (!has_weight_type || tensor.use == Use::Other) return false;
  return tensor.shape.size() >= 2 && !is_named_as_buffer(tensor.name) && !holds_mask(tensor);
}

}  // namespace

void find_named_scales(std::vector<Tensor>& tensors) {
  std::map<std::string, Tensor*> by_name;
  for (Tensor& tensor : tensors) by_name[tensor.name] = &tensor;
  for (Tensor& tensor : tensors) {
    if (tensor.container == Container::Onnx || !tensor.format || !tensor.name.ends_with("weight"))
      continue;
    // bitsandbytes keeps 4-bit weights as bytes, with their scales under this name.
    if (by_name.contains(tensor.name + ".absmax"))
      tensor.obstacle = "holds several weights in each byte";
    if (tensor.element_bytes() > 1) continue;
    const std::string layer = tensor.name.substr(0, tensor.name.rfind("weight"));
    using enum Scaling::Step;
    for (const auto& [step, name] : {std::pair{Subtract, "weight_zero_point"},
                                     {Multiply, "weight_scale"},
                                     {Multiply, "weight_scale_inv"},
                                     {Multiply, "SCB"}}) {
      const auto found = by_name.find(layer + name);
      if (found == by_name.end()) continue;
      Tensor& own = *found->second;
      own.use = Use::Scale;
      if (!own.format ||
          !tensor.scaling.add(step, {tensor_values(own), own.shape}, plain_view(tensor.shape), 0))
        tensor.obstacle = "does not fit the shape or the type of " + quote(own.name);
    }
  }
}

std::vector<std::size_t> find_weights(const std::vector<Tensor>& tensors) {
  std::vector<std::size_t> weights;
  std::vector<std::size_t> arrays;
  for (std::size_t at = 0; at < tensors.size(); ++at) {
    const Tensor& tensor = tensors[at];
    if (tensor.name.empty() || is_weight(tensor)) {
      weights.push_back(at);
    } else if (tensor.count() > 0 && (tensor.use == Use::Unknown || tensor.use == Use::Foreign) &&
               !is_named_as_buffer(tensor.name) &&
               (is_float_tensor(tensor) || tensor.format->bits <= 16 || tensors.size() == 1)) {
      arrays.push_back(at);
    }
  }
  return weights.empty() ? arrays : weights;
}

}  // namespace sortscape
