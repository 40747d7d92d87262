// The safetensors format: the length of a JSON header, the header, then the tensors' bytes.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "data/source.hpp"
#include "data/tensors.hpp"
#include "data/text.hpp"

namespace sortscape {
namespace {

constexpr std::size_t kLengthBytes = 8;
constexpr std::uint64_t kLongestHeader = 100'000'000;  // the format's own limit
constexpr std::array<std::string_view, 12> kSortableTypes{
    "U8", "U16", "U32", "U64", "I8", "I16", "I32", "I64", "F16", "BF16", "F32", "F64"};
constexpr std::array<std::string_view, 4> kFloat8Types{"F8_E4M3", "F8_E4M3FNUZ", "F8_E5M2",
                                                       "F8_E5M2FNUZ"};  // by Float8

std::vector<std::uint64_t> whole_numbers(const nlohmann::json& entry, const char* key,
                                         const Location& where) {
  const auto list = entry.find(key);
  const auto is_whole = [](const nlohmann::json& item) { return item.is_number_unsigned(); };
  if (list == entry.end() || !list->is_array() ||
      !std::all_of(list->begin(), list->end(), is_whole)) {
    throw InputError(where, fmt::format("is damaged: {} is not a list of whole numbers", key));
  }
  return list->get<std::vector<std::uint64_t>>();
}

Tensor describe_tensor(const std::string& name, const nlohmann::json& entry, std::string_view data,
                       const std::string& file) {
  Tensor tensor{.name = name, .container = Container::Safetensors};
  const Location where = locate_tensor(tensor, file);
  const auto dtype = entry.find("dtype");
  if (dtype == entry.end() || !dtype->is_string()) throw InputError(where, "has no dtype");
  tensor.dtype = dtype->get<std::string>();
  if (std::count(kSortableTypes.begin(), kSortableTypes.end(), tensor.dtype) > 0) {
    tensor.format = parse_format(fold_name(tensor.dtype));
  }
  const auto* const small = std::find(kFloat8Types.begin(), kFloat8Types.end(), tensor.dtype);
  if (small != kFloat8Types.end()) {
    tensor.float8 = static_cast<Float8>(small - kFloat8Types.begin());
    tensor.format = parse_format("bf16");
  }
  tensor.shape = whole_numbers(entry, "shape", where);
  const std::vector<std::uint64_t> span = whole_numbers(entry, "data_offsets", where);
  if (span.size() != 2 || span[0] > span[1]) {
    throw InputError(where, "is damaged: data_offsets is not a start and an end");
  }
  if (span[1] > data.size()) {
    throw InputError(
        where, fmt::format("is truncated: it ends at byte {} of the data, which has {}", span[1],
                           data.size()));
  }
  tensor.bytes = data.substr(span[0], span[1] - span[0]);
  check_size(tensor, file);
  return tensor;
}

std::string safetensors_type(const Tensor& tensor) {
  if (tensor.float8) return std::string(kFloat8Types[static_cast<int>(*tensor.float8)]);
  if (!tensor.format) return tensor.is_boolean() ? "BOOL" : tensor.dtype;
  return std::string(*std::find_if(kSortableTypes.begin(), kSortableTypes.end(), [&](auto type) {
    return fold_name(type) == format_name(*tensor.format);
  }));
}

/// Loaders look there for the framework that wrote the file.
void copy_metadata(std::string_view original, nlohmann::ordered_json& header) {
  const auto old = nlohmann::json::parse(
      original.substr(kLengthBytes, read_element(original.substr(0, kLengthBytes))), nullptr,
      false);
  const auto metadata = old.find("__metadata__");
  if (metadata == old.end() || !metadata->is_object()) return;
  for (const auto& [key, value] : metadata->items()) {
    if (value.is_string()) header["__metadata__"][key] = value.get<std::string>();
  }
}

}  // namespace

bool is_safetensors(std::string_view bytes) {
  return bytes.size() > kLengthBytes && bytes[kLengthBytes] == '{' &&
         read_element(bytes.substr(0, kLengthBytes)) <= kLongestHeader;
}

std::vector<Tensor> parse_safetensors(std::string_view bytes, const std::string& file) {
  const std::uint64_t length = read_element(bytes.substr(0, kLengthBytes));
  if (!is_safetensors(bytes) || length > bytes.size() - kLengthBytes) {
    throw InputError({.file = file},
                     "is not a whole safetensors file: it is truncated or damaged in its header");
  }
  const auto header = nlohmann::json::parse(bytes.substr(kLengthBytes, length), nullptr, false);
  if (!header.is_object()) throw InputError({.file = file}, "is damaged: its header is not JSON");
  std::vector<Tensor> tensors;
  for (const auto& [name, entry] : header.items()) {
    if (name == "__metadata__") continue;
    tensors.push_back(describe_tensor(name, entry, bytes.substr(kLengthBytes + length), file));
  }
  if (tensors.empty()) throw InputError({.file = file}, "holds no tensors");
  std::stable_sort(tensors.begin(), tensors.end(), [](const Tensor& left, const Tensor& right) {
    return left.bytes.data() < right.bytes.data();
  });
  return tensors;
}

bool is_shard_index(std::string_view bytes, const std::string& file) {
  constexpr std::size_t kStart = 4096;
  return has_suffix(file, ".index.json") ||
         (has_suffix(file, ".json") &&
          bytes.substr(0, kStart).find("\"weight_map\"") != std::string_view::npos);
}

std::vector<Tensor> parse_shards(std::string_view index, const std::string& file) {
  const auto json = nlohmann::json::parse(index, nullptr, false);
  const auto map = json.find("weight_map");
  if (map == json.end() || !map->is_object() || map->empty())
    throw InputError({.file = file},
                     "expected JSON whose weight_map names the file of each tensor");
  std::map<std::string, std::set<std::string>> by_shard;
  for (const auto& [name, shard] : map->items()) {
    if (!shard.is_string() || shard.get<std::string>().find('/') != std::string::npos)
      throw InputError({.file = file, .key = quote(name)},
                       "expected the name of a file beside the index");
    by_shard[shard.get<std::string>()].insert(name);
  }
  std::vector<Tensor> tensors;
  for (auto& [shard, names] : by_shard) {
    const std::filesystem::path path = std::filesystem::absolute(file).parent_path() / shard;
    if (std::error_code absent; !std::filesystem::is_regular_file(path, absent))
      throw InputError({.file = file},
                       fmt::format("names {}; put that file beside it", quote(shard)));
    const auto source = std::make_shared<DataSource>(path, "");
    refuse_foreign(source->bytes(), path);
    for (Tensor& tensor : parse_safetensors(source->bytes(), path)) {
      if (names.erase(tensor.name) == 0)
        throw InputError(locate_tensor(tensor, path), "is not listed for this file in " + file);
      tensor.side_file = path;
      tensor.owner = source;
      tensors.push_back(std::move(tensor));
    }
    if (!names.empty()) {
      throw InputError({.file = path}, fmt::format("lacks the tensor {}, which {} lists",
                                                   quote(*names.begin()), file));
    }
  }
  return tensors;
}

std::string model_in_folder(const std::string& folder, const std::string& key) {
  for (const std::string_view suffix : {".safetensors.index.json", ".safetensors"}) {
    std::vector<std::string> found;
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator(folder, unreadable)) {
      if (has_suffix(entry.path().filename(), suffix)) found.push_back(entry.path());
    }
    if (found.size() == 1) return found[0];
    if (!found.empty()) break;
  }
  throw InputError({.key = key},
                   fmt::format("{} is a folder; expected a file, or a folder with one safetensors "
                               "file or one .safetensors.index.json",
                               folder));
}

std::string write_safetensors(std::vector<Tensor> tensors, std::string_view original) {
  nlohmann::ordered_json header = nlohmann::ordered_json::object();
  if (is_safetensors(original)) copy_metadata(original, header);
  // The widest types come first, so that every tensor is aligned.
  std::stable_sort(tensors.begin(), tensors.end(), [](const Tensor& left, const Tensor& right) {
    return left.element_bytes() > right.element_bytes();
  });
  std::size_t end = 0;
  for (Tensor& tensor : tensors) {
    if (tensor.container != Container::Safetensors) tensor = in_plain_order(tensor);
    if (header.contains(tensor.name))
      throw InputError("two tensors are named " + quote(tensor.name));
    header[tensor.name] = {{"dtype", safetensors_type(tensor)},
                           {"shape", tensor.shape},
                           {"data_offsets", {end, end + tensor.bytes.size()}}};
    end += tensor.bytes.size();
  }
  std::string text = header.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  text.resize((text.size() + kLengthBytes - 1) / kLengthBytes * kLengthBytes, ' ');
  std::string bytes;
  append_element(bytes, text.size(), kLengthBytes);
  bytes += text;
  for (const Tensor& tensor : tensors) bytes += tensor.bytes;
  return bytes;
}

}  // namespace sortscape
