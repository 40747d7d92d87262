// ONNX models: the initialisers and constants of their graphs. No other file includes Protocol
// Buffers' headers.

#define ONNX_ML 1
#define ONNX_NAMESPACE onnx
#include <fmt/core.h>
#include <google/protobuf/stubs/logging.h>
#include <onnx/onnx_pb.h>

#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <filesystem>
#include <map>

#include "data/number_text.hpp"
#include "data/source.hpp"
#include "data/tensors.hpp"
#include "data/text.hpp"
#include "model/numbers.hpp"

namespace sortscape {
namespace {

struct OnnxType {
  const char* name;
  const char* format = nullptr;
  std::optional<Float8> float8{};
};

/// By the number of TensorProto.DataType.
constexpr auto kOnnxTypes = std::to_array<OnnxType>({
    {"UNDEFINED"},
    {"FLOAT", "f32"},
    {"UINT8", "u8"},
    {"INT8", "i8"},
    {"UINT16", "u16"},
    {"INT16", "i16"},
    {"INT32", "i32"},
    {"INT64", "i64"},
    {"STRING"},
    {"BOOL"},
    {"FLOAT16", "f16"},
    {"DOUBLE", "f64"},
    {"UINT32", "u32"},
    {"UINT64", "u64"},
    {"COMPLEX64"},
    {"COMPLEX128"},
    {"BFLOAT16", "bf16"},
    {"FLOAT8E4M3FN", "bf16", Float8::E4M3},
    {"FLOAT8E4M3FNUZ", "bf16", Float8::E4M3Fnuz},
    {"FLOAT8E5M2", "bf16", Float8::E5M2},
    {"FLOAT8E5M2FNUZ", "bf16", Float8::E5M2Fnuz},
    {"UINT4"},
    {"INT4"},
});

/// The inputs that are weights, by operator.
constexpr auto kWeightInputs = std::to_array<std::pair<std::string_view, int>>({
    {"Conv", 1},
    {"ConvTranspose", 1},
    {"ConvInteger", 1},
    {"DeformConv", 1},
    {"QLinearConv", 3},
    {"Gemm", 0},
    {"Gemm", 1},
    {"MatMul", 0},
    {"MatMul", 1},
    {"MatMulInteger", 1},
    {"QLinearMatMul", 3},
    {"Einsum", 0},
    {"Einsum", 1},
    {"LSTM", 1},
    {"LSTM", 2},
    {"GRU", 1},
    {"GRU", 2},
    {"RNN", 1},
    {"RNN", 2},
    {"Gather", 0},
    {"BatchNormalization", 1},
    {"LayerNormalization", 1},
    {"InstanceNormalization", 1},
    {"GroupNormalization", 1},
});

/// Operators that hand the weights of their first input on.
constexpr auto kPassingOperators =
    std::to_array<std::string_view>({"Reshape", "Transpose", "Cast", "Identity", "Squeeze",
                                     "Unsqueeze", "Flatten", "DequantizeLinear", "QuantizeLinear"});

/// What a model stores and computes, with its subgraphs, in the order of the file.
struct OnnxContent {
  std::vector<std::pair<std::string, onnx::TensorProto*>> tensors;
  std::vector<const onnx::NodeProto*> nodes;
};

void list_graph(onnx::GraphProto& graph, OnnxContent& content) {
  for (onnx::TensorProto& tensor : *graph.mutable_initializer()) {
    content.tensors.emplace_back(tensor.name(), &tensor);
  }
  for (onnx::NodeProto& node : *graph.mutable_node()) {
    content.nodes.push_back(&node);
    for (onnx::AttributeProto& attribute : *node.mutable_attribute()) {
      if (attribute.has_g()) list_graph(*attribute.mutable_g(), content);
      if (attribute.has_t() && node.op_type() == "Constant" && node.output_size() == 1) {
        content.tensors.emplace_back(node.output(0), attribute.mutable_t());
      }
    }
  }
}

OnnxContent parse_model(std::string_view bytes, const std::string& file, onnx::ModelProto& model) {
  const google::protobuf::LogSilencer silence;
  if (bytes.size() > INT_MAX ||
      !model.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) || !model.has_graph()) {
    throw InputError({.file = file}, "is not a whole ONNX model: it is truncated or damaged");
  }
  OnnxContent content;
  list_graph(*model.mutable_graph(), content);
  return content;
}

/// Nodes stand in the order of their execution, so one pass backwards finds every weight.
std::map<std::string, Use> find_uses(const std::vector<const onnx::NodeProto*>& nodes) {
  std::map<std::string, Use> uses;
  const auto use = [&](const std::string& name, Use found) {
    Use& known = uses.try_emplace(name, found).first->second;
    if (known != Use::Weight && found != Use::Other) known = found;
  };
  for (std::size_t at = nodes.size(); at-- > 0;) {
    const onnx::NodeProto& node = *nodes[at];
    const bool standard = node.domain().empty() || node.domain() == "ai.onnx";
    const bool passes =
        node.output_size() > 0 && uses.contains(node.output(0)) &&
        std::count(kPassingOperators.begin(), kPassingOperators.end(), node.op_type()) > 0;
    for (int input = 0; input < node.input_size(); ++input) {
      const std::pair<std::string_view, int> place{node.op_type(), input};
      Use found = standard ? Use::Other : Use::Unknown;
      if (passes && input == 0) found = uses.at(node.output(0));
      if (std::count(kWeightInputs.begin(), kWeightInputs.end(), place) > 0) found = Use::Weight;
      use(node.input(input), found);
    }
  }
  return uses;
}

/// Writers that do not use raw_data list the numbers in the field of the nearest wide type.
std::string pack_fields(const onnx::TensorProto& proto, std::size_t size) {
  std::string bytes;
  for (const float value : proto.float_data())
    append_element(bytes, std::bit_cast<std::uint32_t>(value), size);
  for (const double value : proto.double_data())
    append_element(bytes, std::bit_cast<std::uint64_t>(value), size);
  for (const std::int32_t value : proto.int32_data()) append_element(bytes, value, size);
  for (const std::int64_t value : proto.int64_data()) append_element(bytes, value, size);
  for (const std::uint64_t value : proto.uint64_data()) append_element(bytes, value, size);
  return bytes;
}

using SideFiles = std::map<std::string, std::shared_ptr<const DataSource>>;

void find_external_data(const onnx::TensorProto& proto, const std::string& file, SideFiles& sides,
                        Tensor& tensor) {
  const Location where = locate_tensor(tensor, file);
  std::map<std::string, std::string> keys{{"offset", "0"}};
  for (const auto& entry : proto.external_data()) keys[entry.key()] = entry.value();
  const std::filesystem::path location = keys["location"];
  if (location.empty() || location.is_absolute() ||
      std::find(location.begin(), location.end(), "..") != location.end()) {
    throw InputError(where, fmt::format("keeps its data in {}; ONNX allows only a file in or below "
                                        "the model's folder",
                                        quote_bytes(location.string())));
  }
  const std::filesystem::path folder = std::filesystem::path(file).parent_path();
  tensor.side_file = (folder.empty() ? "." : folder) / location;
  if (std::error_code absent; !std::filesystem::is_regular_file(tensor.side_file, absent)) {
    throw InputError(where, fmt::format("keeps its data in {}; put that file beside the model",
                                        quote_bytes(location.string())));
  }
  auto& side = sides[tensor.side_file];
  if (!side) side = std::make_shared<DataSource>(tensor.side_file, "");
  const auto offset = read_whole_text<std::uint64_t>(keys["offset"]);
  if (!offset || *offset > side->bytes().size()) {
    throw InputError(where,
                     "is truncated: it starts past the end of " + quote_bytes(location.string()));
  }
  tensor.bytes = side->bytes().substr(
      *offset, read_whole_text<std::uint64_t>(keys["length"]).value_or(std::string_view::npos));
  tensor.owner = side;
}

Tensor describe_initialiser(const std::string& name, const onnx::TensorProto& proto,
                            const std::string& file, SideFiles& sides) {
  Tensor tensor{.name = legible(name),
                .dtype = fmt::format("number {}", proto.data_type()),
                .shape = {proto.dims().begin(), proto.dims().end()},
                .container = Container::Onnx};
  if (static_cast<std::size_t>(proto.data_type()) < kOnnxTypes.size()) {
    const OnnxType& type = kOnnxTypes[proto.data_type()];
    tensor.dtype = type.name;
    tensor.float8 = type.float8;
    if (type.format != nullptr) tensor.format = parse_format(type.format);
  }
  if (proto.data_location() == onnx::TensorProto::EXTERNAL) {
    find_external_data(proto, file, sides, tensor);
  } else if (proto.has_raw_data()) {
    tensor.bytes = proto.raw_data();
  } else {
    tensor.hold(pack_fields(proto, tensor.element_bytes()));
  }
  check_size(tensor, file);
  return tensor;
}

}  // namespace

// A model begins with its IR version, and then its producer or another of its first fields.
bool is_onnx(std::string_view bytes) {
  return bytes.size() > 2 && bytes[0] == '\x08' && bytes[1] > 0 && bytes[1] < 32 &&
         std::string_view("\x12\x1A\x22\x28\x32\x3A\x42").find(bytes[2]) != std::string_view::npos;
}

std::vector<Tensor> parse_onnx(std::string_view bytes, const std::string& file) {
  const auto model = std::make_shared<onnx::ModelProto>();
  const OnnxContent content = parse_model(bytes, file, *model);
  const std::map<std::string, Use> uses = find_uses(content.nodes);
  if (model->graph().sparse_initializer_size() > 0) {
    throw InputError({.file = file}, "has sparse initialisers; save the model with dense ones");
  }
  SideFiles sides;
  std::vector<Tensor> tensors;
  for (const auto& [name, proto] : content.tensors) {
    Tensor& tensor = tensors.emplace_back(describe_initialiser(name, *proto, file, sides));
    if (!tensor.owner) tensor.owner = model;
    if (uses.contains(name)) tensor.use = uses.at(name);
  }
  if (tensors.empty()) {
    throw InputError({.file = file},
                     "is an ONNX model without initialisers; export it with its weights");
  }
  return tensors;
}

std::string write_onnx(const std::vector<Tensor>& tensors, std::string_view original) {
  onnx::ModelProto model;
  const OnnxContent content = parse_model(original, "", model);
  for (std::size_t at = 0; at < tensors.size(); ++at) {
    if (!tensors[at].format && tensors[at].side_file.empty()) continue;
    onnx::TensorProto& proto = *content.tensors.at(at).second;
    proto.clear_float_data();
    proto.clear_double_data();
    proto.clear_int32_data();
    proto.clear_int64_data();
    proto.clear_uint64_data();
    proto.clear_external_data();
    proto.clear_data_location();
    proto.set_raw_data(std::string(tensors[at].bytes));
  }
  if (model.ByteSizeLong() > INT_MAX) {
    throw InputError("an ONNX file holds 2 GiB at most; name a .safetensors file");
  }
  return model.SerializeAsString();
}

}  // namespace sortscape
