#include "explore/pruning.hpp"

#include <algorithm>
#include <functional>

#include "device/confusion.hpp"
#include "explore/evidence.hpp"
#include "explore/point.hpp"
#include "model/error.hpp"
#include "sorters/errors.hpp"
#include "sorters/price.hpp"

namespace sortscape {
namespace {

constexpr int kRateSteps = 10;

/// At most `design.banks` banks, unless the technology needs more.
Geometry size_sorter(const Config& config, const Layer& layer, const Technology& technology,
                     std::int64_t bank_rows) {
  const std::int64_t rows = layer.numbers.rows();
  const SlottedKey& banks = design_key_named("banks");
  Geometry geometry = config.geometry(static_cast<int>(rows));
  geometry.order = Order::Magnitude;
  const auto needs_more = [&](std::int64_t count) {
    banks.set(geometry.design, count);
    const Limit* limit = check_design(geometry, &technology);
    return limit != nullptr && limit->key == "design.banks";
  };
  const std::int64_t asked = std::min(banks.of(config.design), (rows + bank_rows - 1) / bank_rows);
  std::int64_t enough = rows;
  for (std::int64_t low = asked; low < enough;) {
    const std::int64_t middle = (low + enough) / 2;
    if (needs_more(middle)) {
      low = middle + 1;
    } else {
      enough = middle;
    }
  }
  banks.set(geometry.design, enough);
  require_buildable(geometry, &technology, config);
  return geometry;
}

/// One full sort gives the mask of every rate.
void add_rate_errors(const Layer& layer, const LayerProduct& product, Pruning& pruning) {
  Numbers all = layer.numbers;
  all.take = all.rows();
  const std::vector<std::uint32_t> order = find_mask(std::move(all), pruning.config.design).pruned;
  pruning.by_rate.resize(kRateSteps);
  for (int step = 0; step < kRateSteps; ++step) {
    RateError& point = pruning.by_rate[step];
    point.rate = static_cast<double>(step) / kRateSteps;
    const auto mask = std::span(order).first(pruned_count(point.rate, layer.numbers.rows()));
    point.product_error += product.error(layer.numbers.stored, mask) /
                           static_cast<double>(pruning.network.layers.size());
  }
}

LayerCost add_up(const std::vector<LayerCost>& costs, double numbers) {
  using enum Metric;
  LayerCost total{.banks = 0};
  Metrics& m = total.metrics;
  for (const LayerCost& cost : costs) {
    total.banks += cost.banks;
    total.product_error += cost.product_error / static_cast<double>(costs.size());
    for (const Metric metric :
         {ExpectedBitErrors, Cycles, Latency, Area, Energy, ProgramTime, ProgramEnergy, ProgramArea,
          BitsRead, AmortizedLatency, AmortizedEnergy, TotalLatency, TotalEnergy, TotalArea}) {
      m[metric] += cost.metrics[metric];
    }
    m[Leakage] += cost.metrics[Leakage] * cost.metrics[Latency];
    m[CellsPerNumber] = std::max(m[CellsPerNumber], cost.metrics[CellsPerNumber]);
  }
  if (numbers == 0) return total;
  m[Frequency] = m[Cycles] / m[Latency];
  m[Power] = m[Energy] / m[Latency];
  m[Leakage] /= m[Latency];  // a layer leaks only while it sorts
  m[DynamicPower] = m[Power] - m[Leakage];
  add_rates(m, numbers);
  add_total_fom(m, numbers);
  return total;
}

/// Called after each pass over a layer's weights.
using LayerStep = std::function<void(const Layer&)>;

LayerStep report_steps(const PruningOptions& options, const Network& network, const char* phase,
                       std::uint64_t passes) {
  std::uint64_t total = 0;
  for (const Layer& layer : network.layers) total += passes * layer.weights.size();
  if (options.progress) options.progress(phase, 0, std::max<std::uint64_t>(total, 1));
  return [&options, phase, total, done = std::uint64_t{0}](const Layer& layer) mutable {
    if (options.progress) options.progress(phase, done += layer.weights.size(), total);
  };
}

void prune_layers(Pruning& pruning, const TechnologyFile& file, const Technology& technology,
                  const PruningOptions& options) {
  const LayerStep step = report_steps(options, pruning.network, "prune", 2);
  const Config& config = pruning.config;
  Geometry largest{.rows = 0};
  Activity of_largest;
  for (const Layer& layer : pruning.network.layers) {
    const Geometry geometry = size_sorter(config, layer, technology, options.bank_rows);
    const Mask& mask = pruning.masks.emplace_back(find_mask(layer.numbers, config.design));
    const LayerProduct product(layer, config.workload.seed);
    LayerCost& cost = pruning.costs.emplace_back();
    cost.banks = static_cast<int>(design_key_named("banks").of(geometry.design));
    cost.product_error = product.error(layer.numbers.stored, mask.pruned);
    step(layer);
    add_rate_errors(layer, product, pruning);
    step(layer);
    pruning.count += geometry.rows;
    pruning.pruned += std::ssize(mask.pruned);
    if (mask.pruned.empty()) continue;
    cost.metrics = measure(geometry, {.activity = mask.activity}, technology, config.device);
    if (geometry.rows > largest.rows) {
      largest = geometry;
      of_largest = mask.activity;
    }
  }
  pruning.total = add_up(pruning.costs, static_cast<double>(pruning.pruned));
  if (largest.rows == 0) return;
  if (const Metrics& total = pruning.total.metrics; !sorts_correctly(total)) {
    pruning.warnings.emplace_back(
        explain_errors(largest, total[Metric::ExpectedBitErrors], technology, config.device));
  }
  add_all(pruning.warnings, model_warnings(largest, of_largest, file, technology, config.device));
}

std::vector<ErrorCase> choose_error_cases(const Config& config, const Technology& technology,
                                          const PruningOptions& options) {
  const NumberFormat format = config.workload.format;
  if (options.compare_mappings && format.bits != 8) {
    throw InputError(config.locate("workload.format"), "--mappings needs 8 bits, as in \"sm8\"");
  }
  std::vector<ErrorCase> cases;
  if (options.compare_mappings) cases = mapping_cases(technology.device);
  if (!options.mapping.empty()) {
    cases.insert(cases.begin(), config.locating([&] {
      return mapping_case(options.mapping, format, config.device, technology.device);
    }));
  } else if (config.device.has_errors()) {
    const std::vector<int> widths = StoredCells({config.design, format, Order::Magnitude}).widths();
    cases.insert(cases.begin(), device_case(widths, config.device, technology.device));
  }
  return cases;
}

}  // namespace

Pruning prune_network(const Config& config, const PruningOptions& options) {
  if (config.uncertainty.samples > 0) {
    throw InputError(config.locate("uncertainty.samples"), "has no effect on prune; use estimate");
  }
  const int width = key_bits(config.workload.format, Order::Magnitude);
  Pruning pruning{.config = config, .shown = metrics_of(config.device.sorts_per_write > 0, false)};
  std::erase(pruning.shown, Metric::Lifetime);  // the layers are written once
  const Design& design = pruning.config.design = canonical(config.design, width);
  require_buildable({design, config.workload.format, Order::Magnitude, 0}, nullptr, config);
  TechnologyFile file;
  const Technology technology = config.locating([&] {
    file = with_overrides(load_technology(config.tech), config);
    pruning.technology = file.name;
    pruning.network = load_network(config.workload, 0);
    return prepare(resolve(file));
  });
  add_all(pruning.warnings, config.warnings);
  add_all(pruning.warnings, idle_values(config, technology.device));
  add_all(pruning.warnings, pruning.network.warnings);
  pruning.errors = choose_error_cases(pruning.config, technology, options);
  pruning.has_own_errors = !options.mapping.empty() || config.device.has_errors();
  if (!options.out.empty()) weights_container(options.out, pruning.network);  // refuses early
  prune_layers(pruning, file, technology, options);
  measure_errors(pruning.errors, pruning.network, pruning.masks, design, config.device,
                 config.workload.seed,
                 report_steps(options, pruning.network, "bit errors", pruning.errors.size()));
  if (!options.out.empty()) {
    pruning.out = options.out;
    pruning.held = hold_weights(pruning.network, pruning.masks, design,
                                pruning.has_own_errors ? &pruning.errors.front() : nullptr,
                                config.device.seed, options.out);
  }
  return pruning;
}

}  // namespace sortscape
