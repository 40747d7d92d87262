// What the graph of a model does with its stored tensors.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "data/tensors.hpp"

namespace sortscape {

/// A value of the graph. The first values are the stored tensors, in their order.
using ValueId = std::size_t;
inline constexpr ValueId kNoValue = SIZE_MAX;  ///< an optional input that is left out

/// An ONNX operator.
struct Operation {
  std::string type{};
  bool standard = true;  ///< of ONNX itself, not of a runtime or a toolkit
  std::vector<ValueId> inputs{};
  std::vector<ValueId> outputs{};
  std::map<std::string, std::vector<std::int64_t>> integers{};  ///< its whole-number attributes
};

/// Sets the `use`, `scaling` and `obstacle` of each tensor. `operations` are in the order of their
/// execution.
void follow_graph(const std::vector<Operation>& operations, std::vector<Tensor>& tensors);

}  // namespace sortscape
