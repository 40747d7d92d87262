#include "data/tensors.hpp"

#include <algorithm>
#include <array>

#include "data/number_text.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

/// Only the last part of a name counts: "mask_head.conv.kernel" holds weights.
bool is_named_as_buffer(const std::string& name) {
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
  if (std::count(tensor.shape.begin(), tensor.shape.end(), 0) > 0) return false;
  // Wider integers are indices, or several weights packed into one.
  const bool has_weight_type =
      tensor.format && (is_float_tensor(tensor) || tensor.format->bits <= 16);
  if (tensor.name.ends_with("weight")) return has_weight_type || !tensor.name.ends_with("qweight");
  if (!has_weight_type || tensor.use == Use::Other) return false;
  if (tensor.use == Use::Weight) return true;
  return tensor.shape.size() >= 2 && !is_named_as_buffer(tensor.name) && !holds_mask(tensor);
}

}  // namespace

std::vector<std::size_t> find_weights(const std::vector<Tensor>& tensors) {
  std::vector<std::size_t> weights;
  std::vector<std::size_t> arrays;
  for (std::size_t at = 0; at < tensors.size(); ++at) {
    const Tensor& tensor = tensors[at];
    if (tensor.name.empty() || is_weight(tensor)) {
      weights.push_back(at);
    } else if (tensor.count() > 0 && tensor.use == Use::Unknown &&
               !is_named_as_buffer(tensor.name) &&
               (is_float_tensor(tensor) || tensor.format->bits <= 16 || tensors.size() == 1)) {
      arrays.push_back(at);
    }
  }
  return weights.empty() ? arrays : weights;
}

}  // namespace sortscape
