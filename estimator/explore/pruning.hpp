#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/held_weights.hpp"
#include "config/config.hpp"
#include "io/parallel.hpp"
#include "model/metrics.hpp"
#include "model/notices.hpp"

namespace sortscape {

struct PruningOptions {
  std::int64_t bank_rows = 1024;  ///< a layer takes one more bank for each so many weights
  bool compare_mappings = false;
  std::vector<int> mapping{};  ///< bits per cell, in place of the design's own cells
  std::string out{};           ///< the name of a file for the held weights
  Progress progress{};
};

/// A layer's own sorter, and what pruning does to its product.
struct LayerCost {
  int banks = 1;
  Metrics metrics{};  ///< all 0 if nothing is pruned
  double product_error = 0;
};

struct RateError {
  double rate = 0;
  double product_error = 0;  ///< the mean over layers
};

struct Pruning {
  Config config{};  ///< its design is canonical
  std::string technology{};
  Network network{};
  std::vector<Mask> masks{};       ///< a layer each
  std::vector<LayerCost> costs{};  ///< a layer each
  std::int64_t count = 0;
  std::int64_t pruned = 0;
  LayerCost total{};  ///< the layers one after another; the mean of their errors
  std::vector<Metric> shown{};
  std::vector<RateError> by_rate{};
  std::vector<ErrorCase> errors{};
  bool has_own_errors = false;  ///< the first of `errors` is that of the chosen cells
  std::string out{};
  std::optional<HeldWeights> held{};  ///< to be written to `out`
  Notices warnings{};
};

/// Prunes each layer where it is stored, so each has a sorter of its own size.
Pruning prune_network(const Config& config, const PruningOptions& options);

}  // namespace sortscape
