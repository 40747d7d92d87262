#include "data/model_graph.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "data/number_text.hpp"

namespace sortscape {
namespace {

using Step = Scaling::Step;

constexpr const char* kUnknownScale =
    "has a scale or zero point that cannot be followed through the graph";

/// An input that takes weights. An integer operator also takes their scale and zero point.
struct WeightInput {
  std::string_view type;
  int input;
  int scale = -1;
  int zero_point = -1;
  int axis = -1;  ///< that a list of scales lies along
};

// clang-format off
constexpr auto kWeightInputs = std::to_array<WeightInput>({
    {"Conv", 1}, {"ConvTranspose", 1}, {"DeformConv", 1}, {"Gemm", 0}, {"Gemm", 1}, {"MatMul", 0},
    {"MatMul", 1}, {"Einsum", 0}, {"Einsum", 1}, {"LSTM", 1}, {"LSTM", 2}, {"GRU", 1}, {"GRU", 2},
    {"RNN", 1}, {"RNN", 2}, {"Gather", 0}, {"BatchNormalization", 1}, {"LayerNormalization", 1},
    {"InstanceNormalization", 1}, {"GroupNormalization", 1}, {"RMSNormalization", 1},
    {"ConvInteger", 1, -1, 3, 0}, {"MatMulInteger", 0, -1, 2, -2}, {"MatMulInteger", 1, -1, 3},
    {"QLinearConv", 3, 4, 5, 0}, {"QLinearMatMul", 0, 1, 2, -2}, {"QLinearMatMul", 3, 4, 5},
    // ONNX Runtime's own.
    {"FusedConv", 1}, {"FusedGemm", 1}, {"FusedMatMul", 1}, {"Attention", 1},
    {"QGemm", 3, 4, 5}, {"QAttention", 1, 4, 7}, {"QLinearConvTranspose", 3, 4, 5, 1},
    {"DynamicQuantizeMatMul", 1, 2, 3}, {"MatMulIntegerToFloat", 1, 3, 5},
    {"DynamicQuantizeLSTM", 1, 8, 9, 0}, {"DynamicQuantizeLSTM", 2, 10, 11, 0},
    {"QEmbedLayerNormalization", 2, 8, 13}, {"QEmbedLayerNormalization", 3, 9, 14},
    {"QEmbedLayerNormalization", 4, 10, 15}, {"QEmbedLayerNormalization", 5, 11, 16},
});
// clang-format on

bool is_among(std::string_view type, std::initializer_list<std::string_view> types) {
  return std::ranges::count(types, type) > 0;
}

/// They round their first input, and keep a 0. Their other inputs are scales and the like.
bool rounds_input(const std::string& type) {
  return is_among(type, {"QuantizeLinear", "DynamicQuantizeLinear", "Quant", "IntQuant",
                         "FloatQuant", "BipolarQuant", "Trunc", "Clip", "Round"});
}

std::int64_t integer_attribute(const Operation& operation, const std::string& name,
                               std::int64_t otherwise) {
  const auto found = operation.integers.find(name);
  return found == operation.integers.end() || found->second.empty() ? otherwise : found->second[0];
}

/// A stored tensor on its way through the graph.
struct Flow {
  std::size_t tensor = 0;
  std::optional<View>
      view{};  ///< nothing once its elements have moved in a way that is not followed
  Scaling scaling{};
  bool rounded = false;  ///< the graph has quantised it, so the next scale only undoes that
  std::string obstacle{};

  bool in_stored_order() const {
    std::vector<std::uint64_t> shape;
    for (const ViewAxis& axis : view.value_or(View{})) shape.push_back(axis.size);
    return view == plain_view(shape);
  }
};
using Flows = std::vector<Flow>;

class GraphFollower {
 public:
  GraphFollower(const std::vector<Operation>& operations, std::vector<Tensor>& tensors)
      : tensors_(tensors) {
    for (std::size_t at = 0; at < tensors.size(); ++at)
      flows_[at] = {{at, plain_view(tensors[at].shape)}};
    for (const Operation& operation : operations) {
      for (const ValueId input : operation.inputs) first_reader_.try_emplace(input, &operation);
      for (const ValueId output : operation.outputs) writer_[output] = &operation;
    }
    first_reader_.erase(kNoValue);
  }

  /// Constants are worked out first, since a scale may be applied after its layer.
  void follow(const std::vector<Operation>& operations) {
    std::vector<const Operation*> readers;
    for (const Operation& operation : operations) {
      if (!pass_on(operation)) readers.push_back(&operation);
    }
    for (const Operation* operation : readers) read(*operation);
  }

 private:
  static ValueId input_of(const Operation& operation, int index) {
    return index >= 0 && index < std::ssize(operation.inputs) ? operation.inputs[index] : kNoValue;
  }

  /// None for a value that depends on the model's input.
  const Flows& flows(ValueId value) const {
    static const Flows none;
    const auto found = flows_.find(value);
    return found == flows_.end() ? none : found->second;
  }

  bool is_integer(const Flow& flow) const {
    const std::optional<NumberFormat>& format = tensors_[flow.tensor].format;
    return !format || format->encoding != Encoding::Float;
  }

  std::size_t stored_bytes(ValueId value) const {
    return flows(value).empty() ? 0 : tensors_[flows(value)[0].tensor].bytes.size();
  }
  double stored_count(ValueId value) const {
    return flows(value).empty() ? 0 : tensors_[flows(value)[0].tensor].elements();
  }

  std::optional<Parameter> constant(ValueId value) const {
    if (flows(value).size() != 1) return std::nullopt;
    const Flow& flow = flows(value)[0];
    const Tensor& tensor = tensors_[flow.tensor];
    if (!tensor.format || !flow.obstacle.empty() || flow.rounded) return std::nullopt;
    if (tensor.count() > 1 && !flow.in_stored_order()) return std::nullopt;
    Parameter parameter{tensor_values(tensor)};
    for (std::size_t at = 0; at < parameter.values.size(); ++at)
      parameter.values[at] = flow.scaling.weight(at, parameter.values[at]);
    for (const ViewAxis& axis : flow.view.value_or(View{})) parameter.shape.push_back(axis.size);
    return parameter;
  }

  void mark(ValueId value, Use use) {
    for (const Flow& flow : flows(value)) {
      Use& known = tensors_[flow.tensor].use;
      known = std::max(known, use);
    }
  }

  void apply(Flow& flow, Step step, ValueId value, std::optional<int> axis,
             std::int64_t block = 0) {
    if (value == kNoValue) return;
    mark(value, Use::Scale);
    if (flow.rounded || !flow.obstacle.empty()) return;
    const std::optional<Parameter> parameter = constant(value);
    if (!parameter ||
        !flow.scaling.add(step, *parameter, flow.view, axis,
                          static_cast<std::uint64_t>(std::max<std::int64_t>(0, block))))
      flow.obstacle = kUnknownScale;
  }

  void dequantise(Flow& flow, const Operation& operation) {
    const auto axis = static_cast<int>(integer_attribute(operation, "axis", 1));
    const std::int64_t block = integer_attribute(operation, "block_size", 0);
    apply(flow, Step::Subtract, input_of(operation, 2), axis, block);
    apply(flow, Step::Multiply, input_of(operation, 1), axis, block);
    flow.rounded = false;
  }

  std::optional<View> reshaped(const Flow& flow, ValueId to) const {
    const std::optional<Parameter> sizes = constant(to);
    if (!sizes || !flow.view || !flow.in_stored_order()) return std::nullopt;
    std::vector<double> shape = sizes->values;
    for (std::size_t axis = 0; axis < std::min(shape.size(), flow.view->size()); ++axis) {
      if (shape[axis] == 0) shape[axis] = static_cast<double>((*flow.view)[axis].size);
    }
    const auto product = [&] {
      return std::accumulate(shape.begin(), shape.end(), 1.0, std::multiplies());
    };
    const double count = tensors_[flow.tensor].elements();
    std::ranges::replace(shape, -1.0, -count / product());
    const auto is_size = [&](double size) {
      return size >= 1 && size <= count && size == std::floor(size);
    };
    if (product() != count || !std::ranges::all_of(shape, is_size)) return std::nullopt;
    return plain_view({shape.begin(), shape.end()});
  }

  static std::optional<View> transposed(const Flow& flow, const Operation& operation) {
    if (!flow.view) return std::nullopt;
    const auto order = operation.integers.find("perm");
    if (order == operation.integers.end()) return View(flow.view->rbegin(), flow.view->rend());
    View view;
    for (const std::int64_t axis : order->second) {
      if (axis < 0 || axis >= std::ssize(*flow.view)) return std::nullopt;
      view.push_back((*flow.view)[axis]);
    }
    return view;
  }

  /// Of two constants, the one with more numbers is the weights; if they tie, the codes are.
  Flows combine(const Operation& operation) {
    const ValueId first = input_of(operation, 0), second = input_of(operation, 1);
    const auto rank = [&](ValueId value) {
      return std::pair(stored_count(value), -static_cast<double>(stored_bytes(value)));
    };
    const bool swapped =
        (operation.type == "Mul" || operation.type == "Add") && rank(second) > rank(first);
    const Step step = operation.type == "Add"   ? Step::Add
                      : operation.type == "Sub" ? Step::Subtract
                      : operation.type == "Mul" ? Step::Multiply
                                                : Step::Divide;
    Flows result = flows(swapped ? second : first);
    for (Flow& flow : result) apply(flow, step, swapped ? first : second, std::nullopt);
    return result;
  }

  /// What an operator makes of the flow at its first input. False if that is not known.
  bool transform(Flow& flow, const Operation& operation) {
    const std::string& type = operation.type;
    if (type == "DequantizeLinear") {
      dequantise(flow, operation);
    } else if (rounds_input(type)) {
      for (std::size_t at = 1; at < operation.inputs.size(); ++at)
        mark(operation.inputs[at], Use::Scale);
      flow.rounded |= type.ends_with("QuantizeLinear");
      const std::optional<Parameter> bits = constant(input_of(operation, 3));
      if (type == "BipolarQuant" ||
          (type.ends_with("Quant") && bits && bits->values == std::vector{1.0}))
        flow.obstacle = "is quantised to one bit, which has no 0";
    } else if (type == "Reshape") {
      flow.view = reshaped(flow, input_of(operation, 1));
    } else if (type == "Transpose") {
      flow.view = transposed(flow, operation);
    } else if (is_among(type, {"Squeeze", "Unsqueeze", "Flatten", "Slice", "Split", "Gather",
                               "Expand", "Tile", "Pad", "Concat"})) {
      flow.view = moved(flow, operation);
    } else {
      return is_among(type, {"Identity", "Cast", "CastLike"});
    }
    return true;
  }

  /// Only new axes of size 1 are followed.
  std::optional<View> moved(const Flow& flow, const Operation& operation) const {
    if (operation.type != "Unsqueeze" || !flow.view || !flow.in_stored_order()) return std::nullopt;
    std::vector<double> axes = constant(input_of(operation, 1)).value_or(Parameter{}).values;
    if (operation.integers.contains("axes"))
      axes.assign(operation.integers.at("axes").begin(), operation.integers.at("axes").end());
    std::vector<std::uint64_t> shape;
    auto next = flow.view->begin();
    const auto rank = static_cast<double>(axes.size() + flow.view->size());
    for (int axis = 0; axis < rank; ++axis) {
      const bool is_new =
          std::ranges::count(axes, axis) + std::ranges::count(axes, axis - rank) > 0;
      if (!is_new && next == flow.view->end()) return std::nullopt;
      shape.push_back(is_new ? 1 : (next++)->size);
    }
    return axes.empty() ? std::nullopt : std::optional(plain_view(shape));
  }

  /// Follows an operator that makes a constant of constants. False for any other.
  bool pass_on(const Operation& operation) {
    constexpr std::size_t kMostJoined = 64;
    const std::string& type = operation.type;
    if (operation.outputs.empty() || flows(input_of(operation, 0)).empty() ||
        is_among(type, {"Shape", "Size", "ConstantOfShape", "Range", "If", "Loop", "Scan"}))
      return false;
    const bool all_constant = std::ranges::all_of(operation.inputs, [&](ValueId input) {
      return input == kNoValue || !flows(input).empty();
    });
    // The shape that these give may be worked out from the model's input.
    const bool only_moves =
        is_among(type, {"Reshape", "Slice", "Expand", "Tile", "CastLike", "DequantizeLinear"});
    if (!all_constant && !only_moves) return false;

    Flows result;
    if (is_among(type, {"Add", "Sub", "Mul", "Div"})) {
      result = combine(operation);
    } else {
      for (const ValueId input : operation.inputs) {
        bool known = true;
        for (Flow flow : flows(input)) {
          known = transform(flow, operation);
          if (!known) flow.obstacle = "reaches its layer through the operator " + quote(type);
          if (result.size() < kMostJoined) result.push_back(std::move(flow));
        }
        if (known && type != "Concat") break;  // its other inputs are no data
      }
    }
    for (const ValueId input : operation.inputs) mark(input, Use::Other);
    for (const ValueId output : operation.outputs) {
      if (output == kNoValue) continue;
      flows_[output] = result;
      if (type != "Split") break;
    }
    return true;
  }

  /// An operator that gives integers leaves the scale of its weights to those that follow it.
  void apply_later_scale(Flow& flow, const Operation& layer, int axis) {
    const Operation* next = &layer;
    do {
      const auto found =
          next->outputs.empty() ? first_reader_.end() : first_reader_.find(next->outputs[0]);
      if (found == first_reader_.end() || found->second <= next) return;
      next = found->second;
    } while (is_among(next->type, {"Cast", "Add", "Identity"}));
    if (next->type == "DequantizeLinear") {
      if (layer.type == "Gather") flow.view.reset();
      return dequantise(flow, *next);
    }
    if (next->type != "Mul") return;
    std::vector<ValueId> factors = next->inputs;
    for (const ValueId input : next->inputs) {
      const auto found = writer_.find(input);
      if (flows(input).empty() && found != writer_.end() && found->second->type == "Mul")
        add_all(factors, found->second->inputs);
    }
    bool scaled = false;
    for (const ValueId factor : factors) {
      if (flows(factor).empty()) continue;
      scaled = true;
      mark(factor, Use::Scale);
      Parameter list = constant(factor).value_or(Parameter{});
      list.shape = {list.values.size()};
      if (!flow.rounded && !flow.scaling.add(Step::Multiply, list, flow.view, axis))
        flow.obstacle = kUnknownScale;
    }
    if (!scaled && layer.type == "Gather") flow.obstacle = kUnknownScale;
  }

  /// A use that says more replaces what is known. Two uses as weights must agree.
  void settle(Flow flow, Use use) {
    Tensor& tensor = tensors_[flow.tensor];
    // A factor on all floats alike changes neither their order nor their zero.
    if (!is_integer(flow) && flow.scaling.is_uniform() && flow.scaling.weight(0, 0) == 0)
      flow.scaling = {};
    if (use != Use::Weight && (tensor.use == Use::Weight || !is_integer(flow))) return;
    if (tensor.use == Use::Weight) {
      if (flow.obstacle.empty() && tensor.obstacle.empty() && flow.scaling != tensor.scaling)
        tensor.obstacle = "is scaled in two ways";
      if (tensor.obstacle.empty() && is_integer(flow)) tensor.obstacle = flow.obstacle;
      return;
    }
    if (use == Use::Weight) tensor.use = use;
    tensor.scaling = std::move(flow.scaling);
    tensor.obstacle = std::move(flow.obstacle);
  }

  void read_weights(const Operation& operation, const WeightInput& place) {
    const bool transposes =
        operation.type == "QGemm" && integer_attribute(operation, "transB", 0) != 0;
    const int axis = transposes ? 0 : place.axis;
    for (Flow flow : flows(input_of(operation, place.input))) {
      apply(flow, Step::Subtract, input_of(operation, place.zero_point), axis);
      apply(flow, Step::Multiply, input_of(operation, place.scale), axis);
      const bool gives_codes = operation.type == "Gather"
                                   ? flow.scaling.empty() && is_integer(flow)
                                   : place.zero_point >= 0 && place.scale < 0;
      if (gives_codes) apply_later_scale(flow, operation, axis);
      settle(std::move(flow), Use::Weight);
    }
  }

  void read(const Operation& operation) {
    const std::string& type = operation.type;
    const bool is_layer = std::ranges::count(kWeightInputs, type, &WeightInput::type) > 0;
    for (const WeightInput& place : kWeightInputs) {
      if (place.type == type) read_weights(operation, place);
    }
    const bool packs =
        is_among(type, {"MatMulNBits", "MatMulBnb4", "MatMulFpQ4", "GatherBlockQuantized"});
    for (int input = 0; input < std::ssize(operation.inputs); ++input) {
      const ValueId value = operation.inputs[input];
      const bool holds_packed = packs && input == (type == "GatherBlockQuantized" ? 0 : 1);
      const bool is_scale = input > 0 && (rounds_input(type) || type == "DequantizeLinear");
      if (is_scale || (packs && !holds_packed)) {
        mark(value, Use::Scale);
        continue;
      }
      for (Flow flow : flows(value)) {
        if (holds_packed) {
          flow.obstacle = "holds several weights in each byte";
        } else if (flow.scaling.empty() && (!operation.standard || type.starts_with("QLinear"))) {
          flow.obstacle = "goes to the operator " + quote(type) + ", whose scales are not known";
        }
        settle(std::move(flow), holds_packed ? Use::Weight : Use::Other);
      }
      const bool is_known = operation.standard || is_layer || type.starts_with("QLinear");
      mark(value, is_known ? Use::Other : Use::Foreign);
    }
  }

  std::vector<Tensor>& tensors_;
  std::map<ValueId, Flows> flows_;
  std::map<ValueId, const Operation*> first_reader_;
  std::map<ValueId, const Operation*> writer_;
};

}  // namespace

void follow_graph(const std::vector<Operation>& operations, std::vector<Tensor>& tensors) {
  GraphFollower(operations, tensors).follow(operations);
}

}  // namespace sortscape
