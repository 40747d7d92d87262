#include "explore/uncertainty.hpp"

#include <algorithm>
#include <cmath>

#include "explore/labels.hpp"
#include "explore/point.hpp"
#include "io/files.hpp"
#include "model/random.hpp"

namespace sortscape {
namespace {

constexpr int kDrawsBeforeGivingUp = 200;

struct RangedValue {
  const TechnologyKey* key;
  double nominal;
  std::array<double, 2> range;
  Random random;  ///< one stream a key, so that a new range leaves the other keys' draws alone

  /// The nominal value is the median; each side is uniform, in the logarithm if it has one.
  double draw() {
    const double side = 2 * random.uniform() - 1;
    const double end = range[side < 0 ? 0 : 1];
    if (end > 0 && nominal > 0)
      return nominal * portable_exp(std::abs(side) * portable_log(end / nominal));
    return nominal + std::abs(side) * (end - nominal);
  }
};

std::vector<RangedValue> ranged_values(const TechnologyFile& file, std::int64_t seed) {
  std::vector<RangedValue> ranged;
  for (const TechnologyKey& key : technology_keys()) {
    const auto found = file.values.find(key.name);
    if (found == file.values.end() || !found->second.range) continue;
    ranged.push_back(
        {&key, found->second.value, *found->second.range, Random(seed, hash_bytes(key.name))});
  }
  return ranged;
}

std::optional<Technology> if_consistent(const Technology& technology) {
  try {
    return prepare(technology);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

Technology draw_technology(Technology technology, std::vector<RangedValue>& ranged,
                           const Config& config) {
  for (int attempt = 0; attempt < kDrawsBeforeGivingUp; ++attempt) {
    for (RangedValue& value : ranged) value.key->member(technology) = value.draw();
    if (const auto drawn = if_consistent(technology)) return *drawn;
  }
  throw InputError(
      config.locate("tech"),
      "the ranges of its values contradict each other in nearly every draw; narrow them");
}

/// The 5th and 95th percentile.
std::array<double, 2> middle_90(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  const std::size_t tail = values.size() / 20;
  return {values[tail], values[values.size() - 1 - tail]};
}

Band band_of(const std::vector<Metrics>& samples) {
  Band band;
  for (std::size_t metric = 0; metric < kMetrics.size(); ++metric) {
    std::vector<double> values(samples.size());
    std::transform(samples.begin(), samples.end(), values.begin(),
                   [&](const Metrics& sample) { return sample.values[metric]; });
    const auto [low, high] = middle_90(std::move(values));
    band.low.values[metric] = low;
    band.high.values[metric] = high;
  }
  return band;
}

std::vector<Sensitivity> sensitivities_of(const Candidate& candidate,
                                          const std::vector<RangedValue>& ranged,
                                          const Technology& nominal, const Config& config,
                                          Metric metric) {
  const auto metric_at = [&](const RangedValue& value, double end) {
    Technology moved = nominal;
    value.key->member(moved) = end;
    return measure(candidate.geometry, candidate.outcome, if_consistent(moved).value_or(nominal),
                   config.device)[metric];
  };
  std::vector<Sensitivity> all;
  for (const RangedValue& value : ranged) {
    const Sensitivity one{std::string(value.key->name), metric_at(value, value.range[0]),
                          metric_at(value, value.range[1])};
    if (one.at_low != one.at_high) all.push_back(one);
  }
  std::stable_sort(all.begin(), all.end(), [](const Sensitivity& a, const Sensitivity& b) {
    return std::abs(a.at_high - a.at_low) > std::abs(b.at_high - b.at_low);
  });
  return all;
}

}  // namespace

Uncertainty analyse_uncertainty(const std::vector<Candidate>& candidates,
                                const TechnologyFile& file, const Config& config, Metric metric) {
  std::vector<RangedValue> ranged = ranged_values(file, config.uncertainty.seed);
  if (ranged.empty())
    throw InputError(config.locate("tech"),
                     "no value has a range, so there is no uncertainty to sample");
  const Technology nominal = prepare(resolve(file));
  const auto count = static_cast<int>(config.uncertainty.samples);

  std::vector<std::vector<Metrics>> samples(candidates.size());
  std::vector<int> firsts(candidates.size());
  for (int sample = 0; sample < count; ++sample) {
    const Technology technology = draw_technology(nominal, ranged, config);
    std::size_t first = 0;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      samples[i].push_back(
          measure(candidates[i].geometry, candidates[i].outcome, technology, config.device));
      if (as_cost(metric, samples[i].back()[metric]) <
          as_cost(metric, samples[first].back()[metric]))
        first = i;
    }
    ++firsts[first];
  }

  Uncertainty result{.samples = count, .metric = metric};
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    result.contenders.push_back(
        {design_label(candidates[i].geometry.design),
         measure(candidates[i].geometry, candidates[i].outcome, nominal, config.device),
         band_of(samples[i]), static_cast<double>(firsts[i]) / count});
  }
  result.sensitivities = sensitivities_of(candidates.front(), ranged, nominal, config, metric);
  return result;
}

}  // namespace sortscape
