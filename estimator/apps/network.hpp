#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "data/loaded.hpp"
#include "data/source.hpp"
#include "data/tensors.hpp"

namespace sortscape {

struct Layer {
  std::string name{};
  std::vector<std::uint64_t> shape{};  ///< the first axis is the outputs
  std::vector<double> weights{};  ///< as the model uses them, with the last axis changing fastest
  Numbers numbers{};              ///< quantised; `take` weights are pruned, so 0 is none
  Quantisation quantisation{};
  std::size_t tensor = 0;    ///< its place in Network::tensors
  bool keeps_codes = false;  ///< it is quantised already, to no more bits than the array holds
};

struct Network {
  std::vector<Layer> layers{};
  std::vector<FileHash> files{};
  Warnings warnings{};
  std::optional<Reading> reading{};
  std::optional<DataSource> source{};   ///< of the bytes that `tensors` view
  std::vector<Tensor> tensors{};        ///< all of the file's, pruned or not
  std::vector<std::string> left_out{};  ///< the names of those that are no layer
};

/// Reads `workload.weights` or generates `workload.network`, and quantises each layer by itself.
Network load_network(const Workload& workload, std::int64_t trial);

/// floor(rate x count), with the rate as it was written: 0.29 of 100 is 29.
std::int64_t pruned_count(double rate, std::int64_t count);

}  // namespace sortscape
