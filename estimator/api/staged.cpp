#include "api/staged.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numeric>

#include "config/settings.hpp"
#include "data/number_text.hpp"
#include "data/tensors.hpp"
#include "io/files.hpp"

namespace sortscape {
namespace {

Tensor tensor_of(const DataArray& array) {
  const Location where{.file = "<data>", .key = array.name};
  const std::vector<std::string> types{"u8",  "u16", "u32", "u64", "i8", "i16",
                                       "i32", "i64", "f16", "f32", "f64"};
  if (std::ranges::count(types, array.type) == 0) {
    throw InputError(
        where, "expected integers or floats of 8 to 64 bits, found the type " + quote(array.type));
  }
  Tensor tensor{.name = array.name,
                .format = parse_format(array.type),
                .shape = {array.shape.begin(), array.shape.end()}};
  const std::size_t count =
      std::accumulate(array.shape.begin(), array.shape.end(), std::size_t{1}, std::multiplies<>());
  if (count == 0 || array.first == nullptr)
    throw InputError(where, "is empty; expected at least one number");
  tensor.bytes = {static_cast<const char*>(array.first), count * tensor.element_bytes()};
  return tensor;
}

/// The readers of files then check it, and say the same about it, as for the command line.
std::string file_bytes(const std::vector<DataArray>& data) {
  if (data.size() == 1 && data[0].name.empty()) return write_npy(tensor_of(data[0]));
  std::vector<Tensor> tensors;
  tensors.reserve(data.size());
  for (const DataArray& array : data) tensors.push_back(tensor_of(array));
  return write_safetensors(std::move(tensors));
}

MemoryFile hold_data(const std::vector<DataArray>& data, const std::string& folder) {
  std::string bytes = file_bytes(data);
  if (folder.empty()) return MemoryFile::labelled("data", std::move(bytes));
  // Named by its content, so that it replaces nothing that an earlier result still needs.
  const std::string name =
      fmt::format("data-{}.{}", hash_text(bytes), is_npy(bytes) ? "npy" : "safetensors");
  return MemoryFile::at(std::filesystem::weakly_canonical(std::filesystem::absolute(folder)) / name,
                        std::move(bytes));
}

}  // namespace

StagedRequest::StagedRequest(const Request& request, const std::string& data_key,
                             const std::string& folder)
    : config_(request.file), overrides_(request.overrides) {
  if (!request.file.empty() && !request.toml.empty())
    throw InputError("expected a config as a file or as text, found both");
  if (config_.empty()) config_ = toml_.emplace(MemoryFile::labelled("config", request.toml)).name();
  if (request.data.empty()) return;
  data_.emplace(hold_data(request.data, folder));
  // A `#` would end the value of an override.
  std::string value;
  for (const char letter : toml_text({data_->name()}))
    value += letter == '#' ? "\\u0023" : std::string(1, letter);
  overrides_.push_back(data_key + "=" + value);
}

}  // namespace sortscape
