#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/quantise.hpp"
#include "data/scaling.hpp"

namespace sortscape {

/// The 8-bit floats of safetensors and ONNX, by their exponent and fraction bits. E4M3 has no
/// infinity. The "Fnuz" kinds have neither infinity nor -0, whose code is their NaN.
enum class Float8 : std::uint8_t { E4M3, E4M3Fnuz, E5M2, E5M2Fnuz };

double float8_value(std::uint8_t code, Float8 kind);

/// The code of the nearest finite value.
std::uint8_t float8_code(double value, Float8 kind);

enum class Container : std::uint8_t { Raw, Npy, Npz, Safetensors, Onnx, Shards, Vectors };

/// What a model does with a tensor. Of several uses, the last of these counts.
enum class Use : std::uint8_t {
  Unknown,
  Other,
  Foreign,  ///< an operator that is not known reads it
  Scale,    ///< or a zero point, or another setting of a quantiser
  Weight
};

/// An array inside a binary file, not yet read.
struct Tensor {
  std::string name{};
  std::string dtype{};                   ///< as `container` spells it
  std::optional<NumberFormat> format{};  ///< nothing if `dtype` cannot be sorted
  std::vector<std::uint64_t> shape{};
  std::vector<std::size_t> row_ends{};  ///< of a file of vectors, which may differ in length
  std::string_view bytes{};
  bool big_endian = false;
  bool column_major = false;
  std::optional<Float8> float8{};  ///< then `format` is bf16, which holds all such values
  Container container = Container::Raw;
  Use use = Use::Unknown;
  Scaling scaling{};
  std::string obstacle{};   ///< why it cannot be pruned rightly, as the rest of a sentence
  std::string side_file{};  ///< a shard, or the external data of an ONNX model
  std::shared_ptr<const void> owner{};  ///< of `bytes`, if they are not the file's own

  std::size_t element_bytes() const { return format && !float8 ? format->bits / 8 : 1; }
  std::size_t count() const { return format ? bytes.size() / element_bytes() : 0; }
  double elements() const;  ///< by its shape, whatever its type
  bool is_boolean() const { return dtype == "BOOL" || dtype == "|b1"; }

  /// Takes these bytes: little-endian, with the last index changing fastest.
  void hold(std::string own);
};

/// Tensors that a program hands to the library, in place of a file.
struct Arrays {
  FileHash identity;  ///< what messages and records call them
  std::vector<Tensor> tensors;
};

/// Up to eight bytes as an unsigned number, and the reverse, in little-endian order.
std::uint64_t read_element(std::string_view bytes, bool big_endian = false);
void append_element(std::string& bytes, std::uint64_t value, std::size_t size);

/// Element `index` of the row-major order, in `tensor.format`.
std::uint64_t stored_element(const Tensor& tensor, std::size_t index);

/// All of them, as they are stored. The tensor has a `format`.
std::vector<double> tensor_values(const Tensor& tensor);

bool is_npy(std::string_view bytes);
bool is_npz(std::string_view bytes);
bool is_safetensors(std::string_view bytes);
bool is_onnx(std::string_view bytes);

// These convert no number, and refuse a file whose size does not agree with its header.
Tensor parse_npy(std::string_view bytes, const std::string& file);
std::vector<Tensor> parse_npz(std::string_view bytes, const Workload& workload,
                              const std::string& file);
std::vector<Tensor> parse_safetensors(std::string_view bytes, const std::string& file);
std::vector<Tensor> parse_onnx(std::string_view bytes, const std::string& file);
Tensor parse_raw(std::string_view bytes, const Workload& workload, const std::string& file);

/// The same from the first `bytes` of a .npy file, which need hold no number.
Tensor parse_npy_header(std::string_view bytes, const std::string& file);

/// The type of the numbers in a .fvecs, .ivecs or .bvecs file; empty for any other name.
std::string vectors_type(const std::string& file);
/// Each vector is its length, as an i32, and then its numbers.
Tensor parse_vectors(std::string_view bytes, const std::string& file);

// A model in several safetensors files has an index, in JSON, that names the file of each tensor.
bool is_shard_index(std::string_view bytes, const std::string& file);
std::vector<Tensor> parse_shards(std::string_view index, const std::string& file);
/// The index, or else the one safetensors file, in a model's folder.
std::string model_in_folder(const std::string& folder, const std::string& key);

// The bytes of a new file. `original` is the file that the tensors came from: safetensors keeps its
// metadata, and ONNX its graph. An InputError names a tensor that the file cannot hold.
std::string write_npy(const Tensor& tensor);
std::string write_npz(const std::vector<Tensor>& tensors);
std::string write_safetensors(std::vector<Tensor> tensors, std::string_view original = {});
std::string write_onnx(const std::vector<Tensor>& tensors, std::string_view original);

/// `tensor` with the nearest numbers of its type to `values`, which are finite.
Tensor with_values(Tensor tensor, const std::vector<double>& values);

/// The same numbers as f32.
Tensor as_f32(const Tensor& tensor);

/// Little-endian, with the last index changing fastest. InputError if its type is unknown.
Tensor in_plain_order(Tensor tensor);

/// InputError unless the tensor's bytes are just those that its shape needs.
void check_size(const Tensor& tensor, const std::string& file);

/// The place of the tensor named `pattern`, or else of those that it matches as a shell pattern.
/// Never none.
std::vector<std::size_t> select_tensors(const std::vector<Tensor>& tensors,
                                        const std::string& pattern, const std::string& file);

/// For messages: the first few names.
std::string list_tensors(const std::vector<Tensor>& tensors);

/// The file, and the tensor if it has a name.
Location locate_tensor(const Tensor& tensor, const std::string& file);

/// Its numbers, with the last index changing fastest.
Input read_tensor(const Tensor& tensor, const std::string& file);

/// The places of a network's weights among `tensors`: not biases, statistics, indices or masks.
/// A file without a network gives its plain arrays. May be none.
std::vector<std::size_t> find_weights(const std::vector<Tensor>& tensors);

/// Where no graph tells, "fc.weight" is scaled by "fc.weight_scale" and the like.
void find_named_scales(std::vector<Tensor>& tensors);

}  // namespace sortscape
