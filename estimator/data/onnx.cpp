// ONNX models: the initialisers and constants of their graphs. No other file includes Protocol
// Buffers' headers.

#define ONNX_ML 1
#define ONNX_NAMESPACE onnx
#include <fmt/format.h>
#include <google/protobuf/stubs/logging.h>
#include <onnx/onnx_pb.h>

#include <algorithm>
#include <array>
#include <bit>
#include <climits>
#include <filesystem>
#include <map>

#include "data/model_graph.hpp"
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
    {"FLOAT4E2M1"},
});

/// A tensor that a model stores: an initialiser, or an attribute of a Constant.
struct OnnxTensor {
  std::string name;
  onnx::TensorProto* proto = nullptr;
  onnx::AttributeProto* list = nullptr;  ///< in place of `proto`: `value_floats` and the like
};

/// What a model stores and computes, with its subgraphs, in the order of the file.
struct OnnxContent {
  std::vector<OnnxTensor> tensors;
  std::vector<Operation> operations;
  ValueId next_value = SIZE_MAX / 2;  ///< apart from those of the tensors
};

Operation describe_node(const onnx::NodeProto& node) {
  Operation operation{node.op_type(), node.domain().empty() || node.domain() == "ai.onnx"};
  for (const onnx::AttributeProto& attribute : node.attribute()) {
    if (attribute.has_i()) operation.integers[attribute.name()] = {attribute.i()};
    if (attribute.ints_size() > 0)
      operation.integers[attribute.name()] = {attribute.ints().begin(), attribute.ints().end()};
  }
  return operation;
}

/// `values` has the names of the graphs around this one. Two subgraphs may use the same name.
void list_graph(onnx::GraphProto& graph, std::map<std::string, ValueId> values,
                OnnxContent& content) {
  const auto store = [&](const OnnxTensor& tensor) {
    values[tensor.name] = content.tensors.size();
    content.tensors.push_back(tensor);
  };
  values[""] = kNoValue;
  for (const onnx::ValueInfoProto& input : graph.input())
    values[input.name()] = content.next_value++;
  for (onnx::TensorProto& tensor : *graph.mutable_initializer()) store({tensor.name(), &tensor});
  for (onnx::NodeProto& node : *graph.mutable_node()) {
    const bool is_constant = node.op_type() == "Constant" && node.output_size() == 1;
    for (onnx::AttributeProto& attribute : *node.mutable_attribute()) {
      if (attribute.has_g()) list_graph(*attribute.mutable_g(), values, content);
      if (!is_constant) continue;
      if (attribute.has_t()) {
        store({node.output(0), attribute.mutable_t()});
      } else if (attribute.has_f() || attribute.has_i() ||
                 attribute.floats_size() + attribute.ints_size() > 0) {
        store({node.output(0), nullptr, &attribute});
      }
    }
    if (is_constant) continue;
    Operation operation = describe_node(node);
    for (const std::string& name : node.input())
      operation.inputs.push_back(values.try_emplace(name, content.next_value++).first->second);
    for (const std::string& name : node.output())
      operation.outputs.push_back(name.empty() ? kNoValue : values[name] = content.next_value++);
    content.operations.push_back(std::move(operation));
  }
}

onnx::TensorProto list_as_tensor(const onnx::AttributeProto& list) {
  onnx::TensorProto proto;
  const bool is_real = list.has_f() || list.floats_size() > 0;
  proto.set_data_type(is_real ? onnx::TensorProto::FLOAT : onnx::TensorProto::INT64);
  if (list.has_f()) {
    proto.add_float_data(list.f());
  } else if (is_real) {
    *proto.mutable_float_data() = list.floats();
    proto.add_dims(list.floats_size());
  } else if (list.has_i()) {
    proto.add_int64_data(list.i());
  } else {
    *proto.mutable_int64_data() = list.ints();
    proto.add_dims(list.ints_size());
  }
  return proto;
}

OnnxContent parse_model(std::string_view bytes, const std::string& file, onnx::ModelProto& model) {
  const google::protobuf::LogSilencer silence;
  if (bytes.size() > INT_MAX ||
      !model.ParseFromArray(bytes.data(), static_cast<int>(bytes.size())) || !model.has_graph()) {
    throw InputError({.file = file}, "is not a whole ONNX model: it is truncated or damaged");
  }
  OnnxContent content;
  list_graph(*model.mutable_graph(), {}, content);
  return content;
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

  if (model->graph().sparse_initializer_size() > 0) {
    throw InputError({.file = file}, "has sparse initialisers; save the model with dense ones");
  }
  SideFiles sides;
  std::vector<Tensor> tensors;
  std::map<std::string, int> namesakes;
  for (const auto& [name, proto, list] : content.tensors) {
    const int count = ++namesakes[name];
    const std::string unique = count == 1 ? name : fmt::format("{}#{}", name, count);
    Tensor& tensor = tensors.emplace_back(
        proto != nullptr ? describe_initialiser(unique, *proto, file, sides)
                         : describe_initialiser(unique, list_as_tensor(*list), file, sides));
    if (!tensor.owner) tensor.owner = model;
  }
  follow_graph(content.operations, tensors);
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
    const auto& [name, stored, list] = content.tensors.at(at);
    if (list != nullptr) {  // a Constant may hold the same numbers as a tensor
      const onnx::TensorProto same = list_as_tensor(*list);
      list->Clear();
      list->set_name("value");
      list->set_type(onnx::AttributeProto::TENSOR);
      *list->mutable_t() = same;
    }
    onnx::TensorProto& proto = list != nullptr ? *list->mutable_t() : *stored;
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
