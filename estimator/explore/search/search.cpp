#include "explore/search/search.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "io/parallel.hpp"
#include "sorters/keys.hpp"
#include "sorters/shared_keys.hpp"

namespace sortscape {
namespace {

// The most work of one sorter's climb, at an effort of 1.
constexpr double kNumbersPerClimb = 1 << 23;
constexpr double kMostSimulations = 8192;
constexpr double kDesignsPerClimb = 150'000;

constexpr double kMostListed = 4096;  ///< a space up to this size is not searched, but listed
constexpr std::int64_t kSampleRows = 2048;
constexpr std::size_t kCentresPerRound = 128;

double simulations_per_climb(std::int64_t numbers) {
  const double affordable = kNumbersPerClimb / static_cast<double>(numbers);
  return std::clamp(affordable, std::clamp(16 * affordable, 16.0, 128.0), kMostSimulations);
}

/// Its first operations, in a smaller queue that turns a push down while it is full.
Numbers start_of_queue(const Numbers& whole) {
  Numbers queue{.format = whole.format,
                .order = whole.order,
                .capacity = std::min(whole.capacity, kSampleRows / 2)};
  const auto held = [&] { return std::ssize(queue.stored) - std::ssize(queue.pops); };
  whole.each_operation(
      [&](std::uint32_t index) {
        if (held() < queue.capacity && std::ssize(queue.stored) < 2 * kSampleRows)
          queue.stored.push_back(whole.stored[index]);
      },
      [&] {
        if (held() > 0) queue.pops.push_back(queue.stored.size());
      });
  return queue;
}

/// The point with one trial of evenly spaced numbers from its largest sort, on faultless cells.
Point sample_of(const Point& point) {
  const Numbers& whole = *std::ranges::max_element(point.loaded.sorts, {}, &Numbers::rows);
  const std::int64_t rows = std::min(whole.rows(), kSampleRows);
  Numbers numbers{whole.format, whole.order};
  for (std::int64_t row = 0; row < rows && !whole.is_queue(); ++row)
    numbers.stored.push_back(whole.stored[row * whole.rows() / rows]);
  // A few outputs stay a few, and do not become the least alone.
  numbers.take =
      std::max(std::min(whole.outputs(), rows / 16 + 1), whole.outputs() * rows / whole.rows());

  if (whole.is_queue()) numbers = start_of_queue(whole);

  Point sample{.technology = point.technology, .geometry = point.geometry};
  sample.config.device.sorts_per_write = point.config.device.sorts_per_write;
  sample.loaded.sorts.push_back(std::move(numbers));
  sample.geometry.rows = rows_needed(sample.loaded);
  return sample;
}

/// The cell of a grid over the objectives, whose lines lie a ratio of about 1 + `spacing` apart.
std::vector<std::int64_t> grid_cell(const std::vector<Metric>& objectives, const Metrics& metrics,
                                    double spacing) {
  std::vector<std::int64_t> cell;
  cell.reserve(objectives.size());
  for (const Metric metric : objectives)
    cell.push_back(std::llround(portable_log(std::max(metrics[metric], 1e-300)) / spacing));
  return cell;
}

/// Whether no design of the front is better by a quarter in every objective.
bool is_near_front(const Metrics& metrics, const std::vector<Priced>& front,
                   const std::vector<Metric>& objectives) {
  constexpr double kMargin = 1.25;
  return std::ranges::none_of(front, [&](const Priced& other) {
    return std::ranges::all_of(objectives, [&](Metric metric) {
      return info(metric).higher_is_better ? other.metrics[metric] >= kMargin * metrics[metric]
                                           : kMargin * other.metrics[metric] <= metrics[metric];
    });
  });
}

}  // namespace

Search::Search(const Point& point, Goal goal, SearchOptions options)
    : point_(point),
      options_(std::move(options)),
      archive_(point, std::move(goal), options_.stop, options_.simulations),
      exhausted_(sorters().size()) {
  for (int algorithm = 0; algorithm < std::ssize(sorters()); ++algorithm)
    spaces_.emplace_back(point, algorithm, options_.allowed);
}

void Search::allow(double climbs) {
  const double scale = climbs * options_.effort;
  most_ = archive_.done();
  most_.simulations += std::llround(std::ceil(scale * simulations_per_climb(archive_.numbers())));
  most_.designs += std::llround(std::ceil(scale * kDesignsPerClimb));
}

bool Search::has_work_left() const {
  return !archive_.stopped() && archive_.done().designs < most_.designs;
}

bool Search::may_simulate() const {
  return has_work_left() && archive_.done().simulations < most_.simulations;
}

/// Tries the next neighbourhood of each centre that has one left. False if none has.
bool Search::explore(const std::vector<Centre>& centres) {
  const bool simulates = archive_.done().simulations < most_.simulations;
  std::vector<std::pair<const Design*, int>> due;
  for (const Centre& centre : centres) {
    int& tried = neighbourhoods_tried_[centre.design];
    if (tried > centre.last) continue;
    // Without simulations, only the last neighbourhood holds anything more to price.
    if (!simulates && tried > Prices && centre.last < BetweenSteps) continue;
    due.emplace_back(&centre.design, tried++);
    if (due.size() == kCentresPerRound) break;
  }
  std::vector<std::vector<Design>> neighbourhoods(due.size());
  parallel_for(due.size(), [&](std::size_t i) {
    const auto [design, neighbourhood] = due[i];
    const SorterSpace& space = spaces_[design->algorithm];
    const Reach reach = neighbourhood == BetweenSteps     ? Reach::Dense
                        : neighbourhood == NearBehaviours ? Reach::Near
                                                          : Reach::Far;
    for (const KeyValues& values : space.keys()) {
      if (neighbourhood == BetweenSteps ||
          values.key().changes_cycles() == (neighbourhood != Prices))
        space.add_moves(neighbourhoods[i], *design, values, reach);
    }
  });
  std::vector<Design> designs;
  for (const std::vector<Design>& neighbourhood : neighbourhoods)
    designs.insert(designs.end(), neighbourhood.begin(), neighbourhood.end());
  archive_.offer(designs, most_);
  return !due.empty();
}

std::vector<Priced> Search::elites(int algorithm) const {
  std::vector<Priced> best;
  for (const auto& [architecture, priced] : archive_.of_sorter(algorithm).by_architecture)
    best.push_back(priced);
  std::sort(best.begin(), best.end());
  return best;
}

/// Moves the best `width` architectures and designs until no neighbour is better. The better a
/// design is, the farther the search looks from it.
void Search::descend(int algorithm, std::size_t width) {
  for (bool moved = true; moved && has_work_left();) {
    std::vector<Centre> centres;
    for (const std::vector<Priced>& list :
         {elites(algorithm), archive_.of_sorter(algorithm).leaders}) {
      for (std::size_t place = 0; place < std::min(list.size(), 8 * width - 7); ++place) {
        const Neighbourhood last = place == 0          ? BetweenSteps
                                   : place < width / 3 ? FarBehaviours
                                   : place < width     ? NearBehaviours
                                                       : Prices;
        if (std::ranges::count(centres, list[place].design, &Centre::design) == 0)
          centres.push_back({list[place].design, last});
      }
    }
    moved = explore(centres);
  }
}

/// Moves the memory and the other numeric keys, until no neighbour is better.
void Search::adapt_others(Priced from, const SlottedKey& held) {
  const SorterSpace& space = spaces_[from.design.algorithm];
  for (Design before{-1}; before != from.design && may_simulate();) {
    before = from.design;
    std::vector<Design> designs;
    for (const KeyValues& values : space.keys()) {
      const SlottedKey& key = values.key();
      if (key.slot != held.slot && (key.type == KeyType::Integer || key.name == kMemoryKey.name))
        space.add_moves(designs, before, values, Reach::Near);
    }
    archive_.offer(designs, most_);
    for (const Design& design : designs) {
      if (archive_.can_price(design)) from = std::min(from, archive_.faultless(design));
    }
  }
}

/// Some keys gain only together, as a wider port does with a slower clock. So each takes a leap,
/// and is held there while the others adapt.
void Search::follow_ridges(int algorithm) {
  const SorterSpace& space = spaces_[algorithm];
  const std::vector<Priced>& leaders = archive_.of_sorter(algorithm).leaders;
  if (leaders.empty() || archive_.goal().needs_accuracy()) return;
  for (Design before{-1}; before != leaders.front().design;) {
    before = leaders.front().design;
    for (const KeyValues& values : space.keys()) {
      const SlottedKey& key = values.key();
      if (!key.changes_cycles()) continue;
      for (const std::int64_t value : values.leaps(key.of(leaders.front().design))) {
        Design design = leaders.front().design;
        key.set(design, value);
        design = space.admit(design);
        if (design == leaders.front().design || !may_simulate()) continue;
        std::vector<Design> starts;
        space.add(starts, design, SorterSpace::SlotSet().set(key.slot));
        archive_.offer(starts, most_);
        if (archive_.can_price(starts.back())) adapt_others(archive_.faultless(starts.back()), key);
      }
    }
  }
}

/// Random moves of several keys at once, to leave what is best only among its neighbours.
void Search::breed(int algorithm, Random& random) {
  constexpr int kChildren = 512;
  const SorterSpace& space = spaces_[algorithm];
  std::vector<Design> parents;
  for (const Priced& elite : elites(algorithm)) parents.push_back(elite.design);
  if (parents.empty()) parents.push_back(space.admit({}));
  const auto pick = [&] { return parents[random.below(1 + random.below(parents.size()))]; };
  std::vector<Design> children;
  for (int child = 0; child < kChildren; ++child) {
    const Design one = child % 2 == 0 ? parents.front() : pick();
    const Design other = child % 4 == 0 ? one : pick();
    space.add(children, space.breed(one, other, random));
  }
  archive_.offer(children, most_);
}

// The constraints are left out: their bounds are for the whole of the numbers.
std::vector<Design> Search::starts_from_sample(int algorithm) const {
  const Point sample = sample_of(point_);
  const Metric metric = archive_.goal().rank_by;
  Search small(
      sample, {info(metric).needs == Needs::Errors ? Metric::Fom : metric},
      {options_.allowed, options_.seed, 0.25 * std::min(1.0, options_.effort), options_.stop});
  small.climb(algorithm);
  const SorterSpace& space = spaces_[algorithm];
  const std::int64_t room = (most_.simulations - archive_.done().simulations) / 6;
  std::vector<Design> starts;
  for (const Priced& elite : small.elites(algorithm)) {
    if (std::ssize(starts) <= room) space.add(starts, space.admit(elite.design));
  }
  return starts;
}

void Search::begin(int algorithm) {
  std::vector<Design> designs;
  spaces_[algorithm].add(designs, spaces_[algorithm].admit({}));
  archive_.offer(designs, {INT64_MAX, INT64_MAX});
}

void Search::climb(int algorithm) {
  constexpr std::size_t kWidth = 24;
  constexpr int kFruitlessRounds = 2;
  const SorterSpace& space = spaces_[algorithm];
  if (!can_do(algorithm) || exhausted_[algorithm]) {
    exhausted_[algorithm] = true;
    return;
  }
  allow(1);
  const auto simulations = static_cast<double>(most_.simulations - archive_.done().simulations);
  if (space.combinations() <= kMostListed && space.combinations(true) <= simulations) {
    archive_.offer(space.all(), {INT64_MAX, INT64_MAX});
    exhausted_[algorithm] = !archive_.stopped();
    return;
  }
  const bool from_sample = archive_.of_sorter(algorithm).leaders.size() < 2;
  begin(algorithm);
  if (from_sample && archive_.numbers() > 4 * kSampleRows && space.combinations(true) > simulations)
    archive_.offer(starts_from_sample(algorithm), most_);
  descend(algorithm, 1);
  follow_ridges(algorithm);

  const std::vector<Priced>& leaders = archive_.of_sorter(algorithm).leaders;
  const auto best = [&] { return leaders.empty() ? space.admit({}) : leaders.front().design; };
  Random random(options_.seed, algorithm);
  for (int fruitless = 0; fruitless < kFruitlessRounds && has_work_left();) {
    const Design before = best();
    archive_.offer(space.architectures(before), most_);
    descend(algorithm, kWidth);
    follow_ridges(algorithm);
    breed(algorithm, random);
    descend(algorithm, kWidth);
    fruitless = best() == before ? fruitless + 1 : 0;
  }
}

void Search::refine(int algorithm, const std::vector<Design>& starts) {
  if (exhausted_[algorithm]) return;
  const SorterSpace& space = spaces_[algorithm];
  std::vector<Design> designs{space.admit({})};
  for (const Design& start : starts) space.add(designs, space.admit(start));
  allow(0.5);
  archive_.offer(designs, {INT64_MAX, INT64_MAX});
  descend(algorithm, 1);
}

/// The best design of the front in each cell of a grid. On a fine grid, also the extremes of other
/// architectures that lie near the front: one may lead to a part of it that no neighbour reaches.
std::vector<Search::Centre> Search::centres_on_front(double spacing) const {
  const bool is_coarse = spacing > 0.2;
  const Neighbourhood last = is_coarse || spacing < 0.001 ? FarBehaviours : NearBehaviours;
  const std::vector<Metric>& objectives = archive_.goal().pareto;
  const std::vector<Priced> front = archive_.front();
  std::vector<Centre> centres;
  std::set<std::vector<std::int64_t>> taken;
  for (const Priced& priced : front) {
    if (!exhausted_[priced.design.algorithm] &&
        taken.insert(grid_cell(objectives, priced.metrics, spacing)).second)
      centres.push_back({priced.design, last});
  }
  for (int algorithm = 0; !is_coarse && algorithm < std::ssize(spaces_); ++algorithm) {
    for (const auto& [architecture, extremes] : archive_.of_sorter(algorithm).extremes) {
      for (const Priced& priced : extremes) {
        if (!exhausted_[algorithm] && is_near_front(priced.metrics, front, objectives))
          centres.push_back({priced.design, last});
      }
    }
  }
  return centres;
}

void Search::widen_front() {
  constexpr double kClimbs = 2;
  allow(kClimbs);
  const Work start = archive_.done();
  for (const double spacing : {0.3, 0.1, 0.03, 0.01, 1e-9}) {
    for (bool moved = true; moved && has_work_left();) {
      moved = explore(centres_on_front(spacing));
      if (options_.progress) {
        options_.progress("widening the front",
                          std::min(archive_.done().designs, most_.designs) - start.designs,
                          most_.designs - start.designs);
      }
    }
  }
  // The front may have led to a better design of a sorter than its climb found.
  allow(0.1);
  for (const SorterSpace& space : spaces_) {
    if (!exhausted_[space.algorithm()]) descend(space.algorithm(), 1);
  }
}

}  // namespace sortscape
