#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "apps/prune_errors.hpp"
#include "data/number_text.hpp"
#include "data/tensors.hpp"
#include "io/files.hpp"
#include "job_support.hpp"

namespace sortscape::test {
namespace {

Answer prune_with(const std::string& weights, const std::vector<std::string>& more) {
  std::vector<std::string> arguments{"prune", "configs/prune.toml", "--weights",
                                     weights, "--format",           "json"};
  arguments.insert(arguments.end(), more.begin(), more.end());
  return run(arguments);
}

std::string normal_weights(const Scratch& scratch, int count) {
  Random random(5);
  std::string text;
  for (int at = 0; at < count; ++at) text += fmt::format("{}\n", random.normal());
  return scratch.write("weights.txt", text);
}

TEST_CASE("the smallest magnitudes are pruned, lowest index first, and the masks are written") {
  const Scratch scratch;
  const std::string weights = scratch.write("w.txt", "0.9\n-0.1\n1.27\n0.1\n-0.05\n-0.7\n0.1\n");
  const std::string masks = scratch.path("masks.safetensors");
  const auto layer = json_of(prune_with(weights, {"--rate", "0.5", "--masks", masks}))["layers"][0];
  CHECK(layer["name"] == "w");
  CHECK(layer["count"] == 7);
  CHECK(layer["pruned"] == nlohmann::json{4, 1, 3});
  CHECK(layer["quantisation"]["scale"].get<double>() == Approx(100));
  const std::string bytes = read_file(masks);
  CHECK(read_tensor(parse_safetensors(bytes, "").at(0), "").stored ==
        std::vector<std::uint64_t>{1, 0, 1, 0, 0, 1, 1});
  check_refused(prune_with(masks, {"--masks", masks}), "overwrite");
}

TEST_CASE("rates of 0 and 1 prune nothing and everything") {
  const Scratch scratch;
  const std::string weights = normal_weights(scratch, 100);
  const auto none = json_of(prune_with(weights, {"--rate", "0"}));
  CHECK(none["layers"][0]["pruned"].empty());
  CHECK(none["metrics"]["fom"] == 0);
  CHECK(none["product_error"].get<double>() < 0.02);
  CHECK(json_of(prune_with(weights, {"--rate", "1"}))["product_error"].get<double>() == Approx(1));
  CHECK(json_of(prune_with(weights, {"--rate", "0.29"}))["pruned_count"] == 29);
  check_refused(prune_with(weights, {"--rate", "30"}), "rate");
  check_refused(prune_with(weights, {"--set", "workload.format=i8"}), "sign-magnitude");
}

TEST_CASE("a matrix's product error is the share of its norm that was pruned") {
  const Network network = load_network({.job = Job::Prune, .format = parse_format("sm8")}, 0);
  const Layer& layer = network.layers.at(5);
  const Mask mask = find_mask(layer.numbers, {});
  double lost = 0;
  for (const std::uint32_t at : mask.pruned) lost += layer.weights[at] * layer.weights[at];
  const double all =
      std::inner_product(layer.weights.begin(), layer.weights.end(), layer.weights.begin(), 0.0);
  CHECK(LayerProduct(layer, 1).error(layer.numbers.stored, mask.pruned) ==
        Approx(std::sqrt(lost / all)).epsilon(0.08));
}

TEST_CASE("the shipped example spreads layers over banks, and its totals add up") {
  const auto json = json_of(run({"prune", "configs/prune.toml", "--format", "json"}));
  double energy = 0;
  for (const auto& layer : json["layers"]) {
    CHECK(layer["pruned"].size() == layer["count"].get<std::size_t>() * 3 / 10);
    CHECK(layer["banks"] == (layer["count"].get<int>() + 1023) / 1024);
    energy += layer["metrics"]["energy_nj"].get<double>();
  }
  CHECK(json["metrics"]["energy_nj"].get<double>() == Approx(energy));
  CHECK(json["error_by_rate"][3]["product_error"].get<double>() ==
        Approx(json["product_error"].get<double>()));
  CHECK(json_of(run({"estimate", "configs/prune.toml", "--format", "json"}))["metrics"]["cycles"] ==
        json["metrics"]["cycles"]);
}

TEST_CASE("level shifts give the bit error rate that they are labelled with") {
  for (const ErrorCase& errors : mapping_cases({})) {
    std::vector<std::uint64_t> stored(1 << 17);
    for (std::size_t at = 0; at < stored.size(); ++at) stored[at] = at % 256;
    Random random(1);
    errors.corrupt(stored, random);
    double wrong = 0;
    for (std::size_t at = 0; at < stored.size(); ++at)
      wrong += std::popcount(stored[at] ^ at % 256);
    CHECK(wrong / (8 << 17) == Approx(errors.bit_error_rate).epsilon(0.12));
  }
}

TEST_CASE("bit errors spoil the mask and the product, and none leave both as they were") {
  const Scratch scratch;
  const std::string weights = normal_weights(scratch, 500);
  const auto json =
      json_of(prune_with(weights, {"--mappings", "--set", "device.bit_error_rate=0"}));
  const auto& cases = json["bit_errors"];
  REQUIRE(cases.size() == 19);
  CHECK(cases[0]["mask_overlap"] == 1);
  CHECK(cases[0]["product_error"].get<double>() == Approx(json["product_error"].get<double>()));
  for (const int first : {2, 8, 14}) {
    for (int at = first; at < first + 4; ++at) {
      CHECK(cases[at + 1]["mask_overlap"] < cases[at]["mask_overlap"]);
      CHECK(cases[at + 1]["product_error"] > cases[at]["product_error"]);
    }
  }
}

TEST_CASE("a trained PointNet is pruned alike from safetensors and .npy", "[.data]") {
  const std::string model = real_data("pointnet_features.safetensors");
  const auto layers = json_of(prune_with(model, {}))["layers"];
  CHECK(layers.size() == 10);
  CHECK(layers[1]["pruned"] ==
        json_of(prune_with(real_data("conv2.weight.npy"), {}))["layers"][0]["pruned"]);
}

}  // namespace
}  // namespace sortscape::test
