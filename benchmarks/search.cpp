// How near `optimize` comes to a sweep of the same space, on spaces drawn at random.
// Usage: bench_search [FIRST_SEED [COUNT]]
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "calibration/synthesis/tools.hpp"
#include "cli/program.hpp"
#include "config/keys.hpp"
#include "config/sweep.hpp"
#include "explore/search/key_values.hpp"
#include "explore/trials.hpp"
#include "io/files.hpp"
#include "model/random.hpp"
#include "sorters/keys.hpp"

namespace sortscape {
namespace {

constexpr double kFewestFeasible = 20'000;  ///< a smaller space is no test, and is drawn again
constexpr double kMostPoints = 1e6;
constexpr double kMostBehaviours = 3e4;

struct Space {
  std::string name;
  std::string toml;
};

template <typename Item>
Item pick(Random& random, const std::vector<Item>& items) {
  return items[random.below(items.size())];
}

/// Every value of a key that has few; otherwise its steps and the lowest values, or for a wide sort
/// key every slicing on a grid.
std::vector<std::int64_t> values_to_sweep(const SlottedKey& key, const Geometry& shape) {
  const KeyValues values(key, shape);
  if (values.count() <= (key.type == KeyType::Integer && key.changes_cycles() ? 17 : 2048))
    return values.all();
  if (key.type == KeyType::Integer) return values.steps();
  std::vector<std::int64_t> slicings =
      KeyValues(key, {.format = {.bits = shape.key_bits() / 4}}).all();
  for (std::int64_t& widths : slicings) widths *= 4;  // each byte is a width
  return slicings;
}

/// Opens the keys in a random order, while a sweep stays affordable. The others are pinned.
std::string draw_axes(Random& random, const Point& point, bool with_rivals) {
  std::vector<const SlottedKey*> keys = all_design_keys();
  for (std::size_t i = keys.size(); i > 1; --i) std::swap(keys[i - 1], keys[random.below(i)]);
  // The keys of the default sorter come first: its space is the hard one.
  std::stable_partition(keys.begin(), keys.end(), [](const SlottedKey* key) {
    return std::ranges::count(sorters()[0]->about.keys, key->slot, &SlottedKey::slot) > 0;
  });
  std::vector<std::string> names;
  for (const Sorter* sorter : sorters()) names.push_back(fmt::format("\"{}\"", sorter->about.name));
  if (!with_rivals) names.resize(1);
  std::string toml = fmt::format("sweep.design.algorithm = [{}]\n", fmt::join(names, ", "));
  double points = 1;
  double behaviours = 1;
  for (const SlottedKey* key : keys) {
    std::vector<std::int64_t> values = values_to_sweep(*key, point.geometry);
    const auto count = static_cast<double>(values.size());
    const double more_behaviours = key->changes_cycles() ? behaviours * count : behaviours;
    if (points * count <= kMostPoints && more_behaviours <= kMostBehaviours) {
      points *= count;
      behaviours = more_behaviours;
    } else {
      values = {key->initial};
    }
    const Key& config_key = *find_key("design." + std::string(key->name));
    Value::List list;
    for (const std::int64_t value : values) {
      Config config;
      key->set(config.design, value);
      list.push_back(config_key.get(config));
    }
    toml += fmt::format("sweep.{} = {}\n", config_key.name, toml_text({list}));
  }
  return toml;
}

Space draw_space(std::uint64_t seed, std::uint64_t attempt) {
  using Words = std::vector<std::string>;
  Random random(seed, attempt);
  const std::string tech = pick(random, Words{"paper", "rram-28nm", "rram-45nm", "rram-130nm"});
  const std::string format = pick(random, Words{"u8", "i10", "u12", "u16", "f16", "u24", "u32"});
  const std::string data = pick(random, Words{"random", "normal", "clustered"});
  const int count = pick(random, std::vector{100, 256, 359, 1024});
  const std::string by = pick(random, Words{"fom", "fom", "total_fom", "throughput_per_us",
                                            "energy_nj", "area_efficiency"});
  const std::string pareto = pick(random, Words{R"("throughput_per_us", "area_mm2", "power_mw")",
                                                R"("latency_us", "area_mm2", "energy_nj")",
                                                R"("throughput_per_us", "energy_efficiency")"});
  Space space{fmt::format("{} x {} {}, {}, by {}", count, format, data, tech, by),
              fmt::format("tech = \"{}\"\nworkload = {{ format = \"{}\", distribution = \"{}\", "
                          "count = {}, output = \"rows\" }}\n",
                          tech, format, data, count)};
  const Point point = load_point(make_config(parse_settings(space.toml, "space"), "space"));
  space.toml +=
      fmt::format("rank = {{ by = \"{}\", pareto = [{}], keep = \"best\" }}\n", by, pareto);
  space.toml +=
      fmt::format("constraints.expected_bit_errors.max = {}\n", kMostBitErrorsOfCorrectSort);
  if (random.below(3) == 0) {
    const Outcome outcome{FastEngine(point.loaded.sorts[0]).simulate({})};
    const double area = measure(point.geometry, outcome, point.technology)[Metric::Area];
    space.toml += fmt::format("constraints.area_mm2.max = {}\n", 2 * area);
    space.name += ", area bound";
  }
  // A rival with few designs may hold the whole front, so every other space has none.
  space.toml += draw_axes(random, point, seed % 2 == 0);
  if (seed % 2 == 0) space.name += ", rivals";
  return space;
}

using Costs = std::array<double, 3>;

/// These metrics of each row, turned so that less is better. Commas in quotes come before them all.
std::vector<Costs> read_costs(const std::filesystem::path& csv,
                              const std::vector<Metric>& metrics) {
  std::istringstream text(read_file(csv));
  const auto fields_from_end = [](const std::string& line) {
    std::istringstream cells(line);
    std::vector<std::string> fields;
    for (std::string cell; std::getline(cells, cell, ',');) fields.push_back(cell);
    std::ranges::reverse(fields);
    return fields;
  };
  std::string line;
  std::getline(text, line);
  const std::vector<std::string> header = fields_from_end(line);
  std::vector<Costs> rows;
  while (std::getline(text, line)) {
    const std::vector<std::string> fields = fields_from_end(line);
    Costs& costs = rows.emplace_back();
    for (std::size_t i = 0; i < metrics.size(); ++i) {
      const auto column = std::ranges::find(header, info(metrics[i]).name) - header.begin();
      costs[i] = as_cost(metrics[i], std::stod(fields.at(column)));
    }
  }
  return rows;
}

/// The volume that the points dominate below the corner (1, 1, 1), slab by slab.
double hypervolume(std::vector<Costs> points) {
  std::erase_if(points, [](const Costs& point) { return std::ranges::max(point) >= 1; });
  std::ranges::sort(points, {}, [](const Costs& point) { return point[2]; });
  std::multimap<double, double> below;
  double volume = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    below.emplace(points[i][0], points[i][1]);
    const double depth = (i + 1 < points.size() ? points[i + 1][2] : 1) - points[i][2];
    double lowest = 1;
    for (auto step = below.begin(); depth > 0 && step != below.end();) {
      if (step->second >= lowest) {
        step = below.erase(step);
        continue;
      }
      volume += depth * (1 - step->first) * (lowest - step->second);
      lowest = (step++)->second;
    }
  }
  return volume;
}

/// The share of the true front's hypervolume, with the corner a tenth of its extent beyond it.
double share_of_front(std::vector<Costs> found, std::vector<Costs> truth, bool logarithmic) {
  for (std::size_t i = 0; i < 3; ++i) {
    const auto scaled = [&](const Costs& point) {
      if (!logarithmic || point[i] == 0) return point[i];
      return point[i] > 0 ? std::log(point[i]) : -std::log(-point[i]);
    };
    const double low = scaled(std::ranges::min(truth, {}, scaled));
    const double extent = scaled(std::ranges::max(truth, {}, scaled)) - low;
    for (std::vector<Costs>* points : {&found, &truth}) {
      for (Costs& point : *points)
        point[i] =
            (scaled(point) - low) / (extent > 0 ? 1.1 * extent : 0.1 * std::abs(low) + 1e-300);
    }
  }
  return hypervolume(found) / hypervolume(truth);
}

/// Returns how many feasible designs it priced.
double run_on(const std::string& command, const std::filesystem::path& file) {
  std::ostringstream printed;
  const std::filesystem::path out = file.parent_path() / command;
  if (run_program({command, file, "--out", out}, printed, printed) != 0) {
    if (printed.str().find("no point is feasible") != std::string::npos) return 0;
    throw std::runtime_error(printed.str());
  }
  const nlohmann::json counts = nlohmann::json::parse(read_file(out / "run.json")).at("counts");
  return counts.at("feasible");
}

void compare_on_spaces(std::uint64_t first, std::uint64_t count) {
  double worst_gap = 0;
  double worst_share = 1;
  fmt::print("{:<72}{:>9}{:>7}{:>8}{:>8}{:>9}{:>9}\n", "Space", "feasible", "front", "tried", "gap",
             "volume", "in logs");
  for (std::uint64_t seed = first; seed < first + count; ++seed) {
    const TemporaryFolder scratch;
    const std::filesystem::path& folder = scratch.path();
    Space space;
    double designs = 0;
    for (std::uint64_t attempt = 0; designs < kFewestFeasible; ++attempt) {
      space = draw_space(seed, attempt);
      write_file(folder / "space.toml", space.toml);
      designs = run_on("sweep", folder / "space.toml");
    }
    const double tried = run_on("optimize", folder / "space.toml");

    const Sweep sweep = read_sweep({folder / "space.toml"});
    const double best = read_costs(folder / "sweep/results.csv", {sweep.rank_by})[0][0];
    const double ours = read_costs(folder / "optimize/results.csv", {sweep.rank_by})[0][0];
    const double gap = std::abs(ours / best - 1);
    const std::vector<Costs> truth = read_costs(folder / "sweep/pareto.csv", sweep.pareto);
    const std::vector<Costs> found = read_costs(folder / "optimize/pareto.csv", sweep.pareto);
    const double linear = share_of_front(found, truth, false);
    const double in_logs = share_of_front(found, truth, true);
    fmt::print("{:<72}{:>9}{:>7}{:>7.1f}%{:>7.2f}%{:>8.2f}%{:>8.2f}%\n", space.name, designs,
               truth.size(), 100 * tried / designs, 100 * gap, 100 * linear, 100 * in_logs);
    if (gap > 0.005 || std::min(linear, in_logs) < 0.99) fmt::print("{}", space.toml);
    std::fflush(stdout);
    worst_gap = std::max(worst_gap, gap);
    worst_share = std::min({worst_share, linear, in_logs});
  }
  fmt::print("worst gap to the best design: {:.2f}%  target <= 0.5%  {}\n", 100 * worst_gap,
             worst_gap <= 0.005 ? "met" : "MISSED");
  fmt::print("least share of the hypervolume: {:.2f}%  target >= 99%  {}\n", 100 * worst_share,
             worst_share >= 0.99 ? "met" : "MISSED");
}

}  // namespace
}  // namespace sortscape

int main(int argc, char** argv) {
  try {
    sortscape::compare_on_spaces(argc > 1 ? std::stoull(argv[1]) : 101,
                                 argc > 2 ? std::stoull(argv[2]) : 20);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
  }
}
