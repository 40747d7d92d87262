#include "data/number_file.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>

#include "data/matrix_market.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

constexpr std::array<std::string_view, 7> kContainerNames{
    "raw binary",       "a .npy file",   "an .npz file",
    "safetensors",      "an ONNX model", "an index of safetensors files",
    "a file of vectors"};

/// The content outranks the name, which only makes for a better message about a damaged file.
std::optional<Container> find_container(std::string_view bytes, bool raw, const std::string& file) {
  if (is_npy(bytes)) return Container::Npy;
  if (is_npz(bytes)) return Container::Npz;
  refuse_foreign(bytes, file);
  if (!vectors_type(file).empty()) return Container::Vectors;
  if (is_shard_index(bytes, file)) return Container::Shards;
  // These two have no signature that raw numbers could not have.
  if (!raw && is_safetensors(bytes)) return Container::Safetensors;
  if (!raw && is_onnx(bytes)) return Container::Onnx;
  if (const std::optional<Container> named = container_named(file)) return named;
  return raw ? std::optional(Container::Raw) : std::nullopt;
}

[[noreturn]] void refuse_binary(const std::string& file) {
  throw InputError({.file = file},
                   "is not text, .npy, .npz, safetensors or ONNX; save it as one of those. Only if "
                   "it is nothing but numbers, without any header, set workload.dtype to their "
                   "type, such as \"f32\"");
}

Input read_text(std::string_view text, const Workload& workload, const std::string& file,
                Warnings& warnings) {
  if (is_matrix_market(text)) {
    refuse_table_keys(workload, file, "a Matrix Market file");
    return read_matrix_values(text, workload, file);
  }
  if (!workload.delimiter.empty() || workload.header)
    return read_column(text, workload, file, warnings);
  if (is_number_list(text)) return read_number_list(text, workload, file, warnings);
  refuse_markup(text, file);
  return read_column(text, workload, file, warnings);
}

}  // namespace

std::optional<Container> container_named(const std::string& file) {
  if (has_suffix(file, ".npy")) return Container::Npy;
  if (has_suffix(file, ".npz")) return Container::Npz;
  if (has_suffix(file, ".safetensors")) return Container::Safetensors;
  if (has_suffix(file, ".onnx")) return Container::Onnx;
  return std::nullopt;
}

void refuse_keys(std::initializer_list<GivenKey> keys, const std::string& file,
                 std::string_view kind) {
  for (const GivenKey& key : keys) {
    if (!key.given) continue;
    throw InputError({.key = fmt::format("workload.{}", key.name)},
                     fmt::format("has no effect, since {} is {}; remove it", file, kind));
  }
}

void refuse_table_keys(const Workload& workload, const std::string& file, std::string_view kind) {
  refuse_keys({{"column", !workload.column.empty()},
               {"delimiter", !workload.delimiter.empty()},
               {"decimal", !workload.decimal.empty()},
               {"header", workload.header.has_value()},
               {"comment", !workload.comment.empty()}},
              file, kind);
}

std::string_view require_text(std::string_view bytes, const Workload& workload,
                              const std::string& file, std::string& storage) {
  if (is_npy(bytes) || is_npz(bytes) || is_safetensors(bytes) || is_onnx(bytes)) {
    throw InputError({.file = file}, "holds binary arrays; expected text, such as an edge list");
  }
  refuse_foreign(bytes, file);
  const std::string_view text = view_text(bytes, workload.encoding, file, storage);
  if (text.substr(0, 1 << 16).find('\0') == std::string_view::npos) return text;
  if ((workload.graph + workload.text + workload.trace + workload.flows).empty())
    refuse_binary(file);
  throw InputError({.file = file}, "is not text: it holds a zero byte");
}

std::vector<Tensor> find_tensors(std::string_view bytes, const Workload& workload,
                                 const std::string& file) {
  const bool raw = !workload.dtype.empty();
  const std::optional<Container> container =
      workload.arrays ? std::nullopt : find_container(bytes, raw, file);
  if (!container && !workload.arrays) return {};

  const std::string_view kind =
      container ? kContainerNames[static_cast<int>(*container)] : "in memory";
  const bool single = container ? container == Container::Raw || container == Container::Npy ||
                                      container == Container::Vectors
                                : workload.arrays->tensors[0].name.empty();
  refuse_table_keys(workload, file, kind);
  refuse_keys(
      {{"encoding", !workload.encoding.empty()},
       {"dtype", raw && container != Container::Raw && workload.dtype != vectors_type(file)},
       {"byte_order", workload.byte_order == "big" && container != Container::Raw},
       {"tensor", !workload.tensor.empty() && single}},
      file, kind);
  if (!container) return workload.arrays->tensors;
  if (container == Container::Npy) return {parse_npy(bytes, file)};
  if (container == Container::Npz) return parse_npz(bytes, workload, file);
  if (container == Container::Vectors) return {parse_vectors(bytes, file)};
  if (container == Container::Shards) return parse_shards(bytes, file);
  if (container == Container::Safetensors) return parse_safetensors(bytes, file);
  if (container == Container::Onnx) return parse_onnx(bytes, file);
  return {parse_raw(bytes, workload, file)};
}

Input read_numbers(std::string_view bytes, const Workload& workload, const std::string& file,
                   Warnings& warnings) {
  const std::vector<Tensor> tensors = find_tensors(bytes, workload, file);
  if (tensors.empty()) {
    if (has_suffix(file, ".bin") || has_suffix(file, ".raw")) refuse_binary(file);
    std::string storage;
    const std::string_view text = require_text(bytes, workload, file, storage);
    refuse_keys({{"tensor", !workload.tensor.empty()}}, file, "text");
    return read_text(text, workload, file, warnings);
  }
  std::vector<Tensor> chosen;
  for (const std::size_t at :
       select_tensors(tensors, workload.tensor.empty() ? "*" : workload.tensor, file)) {
    chosen.push_back(tensors[at]);
  }
  if (chosen.size() > 1) {
    throw InputError({.file = file}, fmt::format("has {} tensors; set workload.tensor to one of {}",
                                                 chosen.size(), list_tensors(chosen)));
  }
  const Tensor& tensor = chosen[0];
  Input input = read_tensor(tensor, file);
  if (!workload.has_row_sorts()) return input;
  input.row_ends = tensor.row_ends;
  if (tensor.shape.size() > 1) cut_rows(input, tensor.shape.back());
  return input;
}

}  // namespace sortscape
