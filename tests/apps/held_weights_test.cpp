#include <algorithm>
#include <cmath>

#include "data/number_file.hpp"
#include "data/number_text.hpp"
#include "io/files.hpp"
#include "job_support.hpp"
#include "model/random.hpp"

namespace sortscape::test {
namespace {

std::vector<double> held_tensor(const std::string& path, const std::string& name) {
  Warnings warnings;
  const Input input =
      read_numbers(read_file(path), {.format = kDoubleFormat, .tensor = name}, path, warnings);
  std::vector<double> values;
  for (const auto stored : input.stored) values.push_back(to_double(stored, input.format));
  return values;
}

Answer write_held(const std::string& weights, const std::string& out,
                  const std::vector<std::string>& more = {}) {
  std::vector<std::string> arguments{"prune", "configs/prune.toml", "--weights", weights, "--out",
                                     out,     "--format",           "json"};
  arguments.insert(arguments.end(), more.begin(), more.end());
  return run(arguments);
}

TEST_CASE("--out writes quantised, masked weights, and copies the other tensors") {
  const Scratch scratch;
  const std::string model = source_path("fuzz/corpus/model.onnx");
  for (const char* name : {"held.onnx", "held.npz", "held.safetensors"}) {
    const std::string out = scratch.path(name);
    CHECK(json_of(write_held(model, out, {"--rate", "0.25"}))["out"]["wrong_bit_share"] == 0);
    CHECK_THAT(held_tensor(out, "a"),
               Catch::Matchers::Approx<double>({0, -32 / 31.75, 64 / 31.75, 4}));
    CHECK(held_tensor(out, "b") == std::vector<double>{7, 8});
    CHECK(held_tensor(out, "s") == std::vector<double>{2, 2});
  }
  check_refused(write_held(model, scratch.path("held.npy")), "one tensor");
  check_refused(write_held(model, scratch.path("held.pt")), ".safetensors");
  check_refused(write_held(scratch.path("held.npz"), scratch.path("other.onnx")), "graph");
  check_refused(write_held(scratch.path("held.npz"), scratch.path("held.npz")), "overwrite");
}

TEST_CASE("--out has the errors of the chosen mapping, and a mask that was found among them") {
  const Scratch scratch;
  Random random(3);
  std::string text = "127\n";
  for (int at = 1; at < 4000; ++at)
    text += std::to_string(std::floor(254 * random.uniform()) - 127) + "\n";
  const std::string weights = scratch.write("w.txt", text);
  const std::vector<double> given = held_tensor(weights, "");
  const std::string out = scratch.path("held.npy");
  const auto with = [&](const char* mapping, const char* rate, const char* seed = "device.seed=1") {
    return write_held(weights, out,
                      {"--mapping", mapping, "--rate", rate, "--set", seed, "--set",
                       "device.bit_error_rate=0.02"});
  };
  // The lowest cell holds 1 or 3 bits, and moves by one level: only then does a weight move by 1.
  for (const auto& [mapping, share] : {std::pair{"8x1", 0.02}, {"2+3+3", 0.02 * 8 / 4.25}}) {
    CHECK(json_of(with(mapping, "0"))["out"]["wrong_bit_share"].get<double>() ==
          Approx(0.02).margin(0.003));
    const std::vector<double> held = held_tensor(out, "");
    double by_one = 0;
    for (std::size_t at = 0; at < held.size(); ++at)
      by_one += std::fabs(held[at] - given[at]) == 1 ? 1 : 0;
    CHECK(by_one / 4000 == Approx(share).margin(0.008));
  }
  json_of(with("4x2", "0"));
  std::vector<double> expected = held_tensor(out, "");
  std::vector<double*> order;
  order.reserve(expected.size());
  for (double& weight : expected) order.push_back(&weight);
  std::stable_sort(order.begin(), order.end(),
                   [](double* a, double* b) { return std::fabs(*a) < std::fabs(*b); });
  for (int at = 0; at < 2000; ++at) *order[at] = 0;
  json_of(with("4x2", "0.5"));
  CHECK((held_tensor(out, "") == expected));
  json_of(with("4x2", "0.5", "device.seed=2"));
  CHECK((held_tensor(out, "") != expected));
  check_refused(with("3x3", "0"), "holds 9 bits");
  check_refused(with("two", "0"), "2+3+3");
}

}  // namespace
}  // namespace sortscape::test
