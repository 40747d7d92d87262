#pragma once

#include <string>

#include "explore/evaluate.hpp"
#include "explore/pruning.hpp"

namespace sortscape {

std::string routing_text(const Routing& routing);
std::string routing_json(const Routing& routing);

/// The graph with its path in bold; of a large graph, the path and its neighbours.
std::string routing_dot(const Routing& routing);

std::string pruning_text(const Pruning& pruning);
std::string pruning_json(const Pruning& pruning);

/// A safetensors file with a U8 tensor for each layer: 1 keeps a weight, 0 prunes it.
std::string masks_safetensors(const Pruning& pruning);

}  // namespace sortscape
