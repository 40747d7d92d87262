#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/quantise.hpp"

namespace sortscape {

/// An array inside a binary file, not yet read.
struct Tensor {
  std::string name{};
  std::string dtype{};                   ///< as the file spells it
  std::optional<NumberFormat> format{};  ///< nothing if `dtype` cannot be sorted
  std::vector<std::uint64_t> shape{};
  std::string_view bytes{};
  bool big_endian = false;
  bool column_major = false;
};

/// Up to eight bytes as an unsigned number.
std::uint64_t read_element(std::string_view bytes, bool big_endian = false);

bool is_npy(std::string_view bytes);
bool is_safetensors(std::string_view bytes);

// These look only at the header, and refuse a file whose size does not agree with it.
Tensor parse_npy(std::string_view bytes, const std::string& file);
std::vector<Tensor> parse_safetensors(std::string_view bytes, const std::string& file);
Tensor parse_raw(std::string_view bytes, const Workload& workload, const std::string& file);

/// InputError unless the tensor's bytes are just those that its shape needs.
void check_size(const Tensor& tensor, const std::string& file);

/// The tensor named `pattern`, or else those that it matches as a shell pattern. Never none.
std::vector<Tensor> select_tensors(const std::vector<Tensor>& tensors, const std::string& pattern,
                                   const std::string& file);

/// For messages: the first few names.
std::string list_tensors(const std::vector<Tensor>& tensors);

/// The file, and the tensor if it has a name.
Location locate_tensor(const Tensor& tensor, const std::string& file);

/// Its numbers, with the last index changing fastest.
Input read_tensor(const Tensor& tensor, const std::string& file);

}  // namespace sortscape
