#include <cmath>

#include "apps/network.hpp"
#include "data/tensors.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

using namespace std::string_literals;
using Catch::Contains;
using Names = std::vector<std::string>;

Network network_in(const std::string& path) {
  return load_network({.job = Job::Prune, .format = parse_format("sm8"), .weights = path}, 0);
}

Names layers_in(const std::string& path) {
  Names names;
  for (const Layer& layer : network_in(path).layers) names.push_back(layer.name);
  return names;
}

TEST_CASE(".npz and ONNX files give their tensors") {
  const std::string npz = corpus_file("arrays.npz");
  CHECK(read_reals(npz, {.tensor = "fc.weight"}) == Values{1, -2, 3, 4, 5, -6});
  CHECK_THROWS_WITH(read_reals(npz), Contains("workload.tensor") && Contains("\"ids\""));
  CHECK_THROWS_WITH(read_reals(npz.substr(0, npz.size() - 9)), Contains("truncated"));
  std::string damaged = npz;
  damaged[100] ^= 1;
  CHECK_THROWS_WITH(read_reals(damaged), Contains("damaged"));

  const std::string onnx = corpus_file("model.onnx");
  CHECK(read_reals(onnx, {.tensor = "a"}) == Values{0.5, -1, 2, 4});
  CHECK(read_reals(onnx, {.tensor = "b"}) == Values{7, 8});
  CHECK(read_reals(onnx, {.tensor = "k"}) == Values{1.5, -2});
  CHECK_THROWS_WITH(read_reals(onnx.substr(0, 50)), Contains("truncated"));
  CHECK_THROWS_WITH(read_reals(npz, {.dtype = "u8"}), Contains("no effect"));
}

TEST_CASE("ONNX external data is read from beside the model, and hashed") {
  const Network network = network_in(sample_path("external.onnx"));
  CHECK(network.layers.at(0).weights == Values{1, 2, 3, 4});
  CHECK(network.files.size() == 2);
  const test::Scratch scratch;
  CHECK_THROWS_WITH(
      network_in(scratch.write("alone.onnx", read_file(sample_path("external.onnx")))),
      Contains("beside the model"));
}

TEST_CASE("8-bit floats have their published values") {
  using enum Float8;
  CHECK(float8_value(0x7E, E4M3) == 448);
  CHECK(float8_value(0x01, E4M3) == 0x1p-9);
  CHECK(std::isnan(float8_value(0xFF, E4M3)));
  CHECK(float8_value(0xFB, E5M2) == -57344);
  CHECK(std::isinf(float8_value(0x7C, E5M2)));
  CHECK(float8_value(0x7F, E4M3Fnuz) == 240);
  CHECK(float8_value(0x01, E5M2Fnuz) == 0x1p-17);
  CHECK(std::isnan(float8_value(0x80, E5M2Fnuz)));
  for (const Float8 kind : {E4M3, E4M3Fnuz, E5M2, E5M2Fnuz}) {
    for (int code = 0; code < 256; ++code) {
      const double value = float8_value(code, kind);
      if (std::isfinite(value))
        REQUIRE(float8_value(float8_code(value * 1.01, kind), kind) == value);
    }
  }
  CHECK(network_in(sample_path("f8.safetensors")).layers.at(0).weights.size() == 4);
  CHECK(read_reals(corpus_file("f8.safetensors")).at(1) == 2);
}

TEST_CASE("only weights are layers") {
  CHECK(layers_in(sample_path("ids.safetensors")) == Names{"fc.weight"});
  CHECK(layers_in(sample_path("inf.safetensors")) == Names{"fc.weight"});
  CHECK(layers_in(test::source_path("fuzz/corpus/model.onnx")) == Names{"a", "k"});
  const auto matrix = [](const char* name, const Values& values) {
    return with_values({.name = name, .format = parse_format("f32"), .shape = {1, 2}}, values);
  };
  CHECK(find_weights({matrix("h.0.attn.bias", {1, 2}), matrix("mask_head/kernel:0", {1, 2}),
                      matrix("tril", {1, 0}), matrix("fc.weight_mask", {1, 2}),
                      matrix("lstm.weight_ih_l0", {1, 2})}) == std::vector<std::size_t>{1, 4});
  CHECK(find_weights({matrix("attention_mask", {1, 0})}).empty());
}

TEST_CASE("tensors are written back with their names, shapes and values") {
  for (const char* name : {"arrays.npz", "model.onnx", "two.safetensors", "f8.safetensors"}) {
    const std::string original = corpus_file(name);
    const std::vector<Tensor> tensors = find_tensors(original, {}, name);
    std::vector<std::string> files{write_npz(tensors), write_safetensors(tensors, original)};
    if (is_onnx(original)) files.push_back(write_onnx(tensors, original));
    for (const std::string& file : files) {
      const std::vector<Tensor> again = find_tensors(file, {}, "again");
      REQUIRE(again.size() == tensors.size());
      for (const Tensor& tensor : tensors) {
        CAPTURE(name, tensor.name);
        const Tensor& twin = again[select_tensors(again, tensor.name, "").at(0)];
        CHECK(twin.shape == tensor.shape);
        CHECK(values_of(read_tensor(twin, "")) == values_of(read_tensor(tensor, "")));
      }
    }
  }
}

TEST_CASE("other containers are named, and never read as raw numbers") {
  for (const auto& [bytes, name] : {std::pair{"\x1C\0\0\0TFL3"s, "TFLite"},
                                    {"GGUF\3\0\0\0"s, "GGUF"},
                                    {"PK\3\4\0\0archive/data.pkl"s, "PyTorch"},
                                    {"\x89HDF\r\n\x1A\n"s, "HDF5"},
                                    {"BZh91AY&SY"s, "bzip2"},
                                    {std::string(257, 'a') + "ustar\0"s, "tar"}}) {
    CHECK_THROWS_WITH(read_reals(bytes), Contains(name) && !Contains("dtype"));
    CHECK_THROWS_WITH(read_reals(bytes, {.dtype = "u8"}), Contains(name));
  }
}

TEST_CASE("a real ONNX classifier gives its three layers", "[.data]") {
  CHECK(layers_in(test::real_data("mnist.onnx")) ==
        Names{"Parameter193", "Parameter87", "Parameter5"});
}

}  // namespace
}  // namespace sortscape
