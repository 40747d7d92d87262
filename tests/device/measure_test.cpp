#include "calibration/cells/measure.hpp"

#include <fmt/format.h>

#include <cmath>
#include <fstream>
#include <map>
#include <numeric>

#include "device/confusion.hpp"
#include "device/levels.hpp"
#include "io/files.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

/// Reads of `aims`, each `cells` times at each age, from `read(aim, age, random)`.
template <typename Read>
std::string lab_csv(const std::vector<double>& aims, const std::vector<double>& ages, int cells,
                    Read read) {
  Random random(1);
  std::string csv = "aim,seconds,read\n";
  for (const double aim : aims) {
    for (const double age : ages) {
      for (int cell = 0; cell < cells; ++cell)
        csv += fmt::format("{},{},{:.4f}\n", aim, age, read(aim, age, random));
    }
  }
  return csv;
}

std::string even_csv(double deviation, int cells = 200) {
  return lab_csv({10, 20, 30, 40}, {0}, cells, [&](double aim, double, Random& random) {
    return aim + deviation * random.normal();
  });
}

/// Runs `tech measure`, and loads what it wrote.
DeviceTechnology measured_device(const std::string& csv, std::vector<std::string> options = {}) {
  const test::Scratch scratch;
  options.insert(options.begin(), {"tech", "measure", scratch.write("lab.csv", csv), "--out",
                                   scratch.path("lab.toml")});
  const test::Answer answer = test::run(options);
  INFO(answer.err);
  REQUIRE(answer.status == 0);
  return resolve(load_technology(scratch.path("lab.toml"))).device;
}

double misread_cells(const DeviceTechnology& device, int bits) {
  return cell_error_rate(device_confusion(device, bits));
}

TEST_CASE("normal reads give the error rate of normal cells, and thresholds midway") {
  const DeviceTechnology device = measured_device(even_csv(2.5, 3000));
  CHECK(device.max_bits == 2);
  CHECK(misread_cells(device, 2) == Approx(1.5 * normal_cdf(-2)).epsilon(0.15));
  CHECK(device.measured->widths[1].thresholds_usiemens[1] == Approx(25).margin(0.7));
  CHECK(level_usiemens(device, 1, 0) == Approx(10).margin(0.2));
  CHECK(level_usiemens(device, 1, 1) == Approx(40).margin(0.2));
}

TEST_CASE("cells that were never seen to err are not taken for perfect") {
  const double rate = misread_cells(measured_device(even_csv(1)), 2);
  CHECK(rate > 1.5 * normal_cdf(-5));
  CHECK(rate < 1.0 / 800);
}

TEST_CASE("rare outliers are counted, where a normal fit would lose them") {
  int cell = 0;
  const std::string csv = lab_csv({10, 40}, {0}, 2000, [&](double aim, double, Random& random) {
    return (++cell % 200 == 0 ? 50 - aim : aim) + random.normal();
  });
  const double rate = misread_cells(measured_device(csv), 1);
  CHECK(rate > 0.005 / 2);
  CHECK(rate < 0.005 * 2);
}

TEST_CASE("drift is interpolated and extrapolated in log time") {
  const auto deviation = [](double age) { return 2 + 0.4 * std::log10(age); };
  const std::string csv =
      lab_csv({10, 20}, {1, 100, 1e4}, 3000, [&](double aim, double age, Random& random) {
        return aim + deviation(age) * random.normal();
      });
  DeviceTechnology device = measured_device(csv);
  CHECK(device.age_s == 1e4);
  for (const double age : {10.0, 1e3, 1e6}) {
    device.age_s = age;
    CHECK(misread_cells(device, 1) == Approx(normal_cdf(-5 / deviation(age))).epsilon(0.2));
  }
}

TEST_CASE("levels are placed away from aims that read badly") {
  const std::string csv =
      lab_csv({10, 20, 30, 40, 50, 60}, {0}, 200, [](double aim, double, Random& random) {
        return aim + (aim == 20 || aim == 50 ? 8 : 1.5) * random.normal();
      });
  std::vector<double> aims;
  const DeviceTechnology device = measured_device(csv);
  for (const MeasuredLevel& level : device.measured->widths[1].levels)
    aims.push_back(level.aim_usiemens);
  CHECK(aims == std::vector<double>{10, 30, 40, 60});
}

TEST_CASE("a target and a time stamp for each cell are gathered") {
  Random random(3);
  std::string csv = "target,when,measured\n";
  for (int cell = 0; cell < 6000; ++cell) {
    const double aim = 10 + 30 * random.uniform();
    csv += fmt::format("{},{},{}\n", aim, 90 + 20 * random.uniform(), aim + 2.5 * random.normal());
  }
  const DeviceTechnology device = measured_device(csv, {"--bits", "2"});
  CHECK(device.measured->ages_s == std::vector<double>{100});
  CHECK(misread_cells(device, 2) == Approx(1.5 * normal_cdf(-2)).epsilon(0.3));
}

TEST_CASE("resistances in a spreadsheet's UTF-16 give the same cells") {
  Random random(1);
  std::string text = "Messung 3\r\nSoll;Ist\r\n";
  for (const double aim : {10, 20, 30, 40}) {
    for (int cell = 0; cell < 200; ++cell)
      text += fmt::format("{:.5f};{:.5f}\r\n", 1e3 / aim, 1e3 / (aim + 2.5 * random.normal()));
  }
  std::string wide = "\xFF\xFE";
  for (const char letter : text) wide += {letter == '.' ? ',' : letter, '\0'};
  const DeviceTechnology device =
      measured_device(wide, {"--unit", "kohm", "--aim", "soll", "--read", "Ist"});
  CHECK(misread_cells(device, 2) ==
        Approx(misread_cells(measured_device(even_csv(2.5)), 2)).epsilon(0.01));
}

TEST_CASE("a row without a read is skipped, with a warning") {
  const test::Scratch scratch;
  const auto measure = [&](const std::string& more) {
    return test::run({"tech", "measure", scratch.write("lab.csv", even_csv(1, 10) + more)});
  };
  const test::Answer gappy = measure("10,0,NA\n20,0,\n");
  CHECK(gappy.out == measure("").out);
  CHECK_THAT(gappy.err, Contains("lab.csv:42: skipped") && Contains("2 in all"));
}

TEST_CASE("bad measurements are refused by file, line and option") {
  using Options = std::vector<std::string>;
  const std::string good = even_csv(1, 10);
  const auto [csv, options, message] = GENERATE_COPY(table<std::string, Options, std::string>({
      {"", {}, "lab.csv"},
      {"a,b\n1,2\n", {}, "name the column with --aim"},
      {good, {"--read", "value"}, "--read"},
      {good + "10,0,oops\n", {}, "lab.csv:42"},
      {good + "10,0,inf\n", {}, "lab.csv:42"},
      {good + "10,-1,10\n", {}, "seconds since the write"},
      {good + "10,0,0\n", {"--unit", "ohm"}, "a resistance above 0"},
      {good, {"--unit", "V"}, "a conductance or a resistance"},
      {good, {"--age", "-1 s"}, "--age"},
      {good, {"--bits", "3"}, "need 8 aims"},
      {"aim,read\n1,1\n2,2\n", {}, "at least 2 aims"},
      {"aim,read,count\n1,5,10\n2,5,10\n", {}, "read back differently"},
      {"low,high,read\n5,4,4\n", {}, "low end"},
  }));
  const test::Scratch scratch;
  Options arguments{"tech", "measure", scratch.write("lab.csv", csv)};
  arguments.insert(arguments.end(), options.begin(), options.end());
  const test::Answer answer = test::run(arguments);
  CHECK(answer.status == 2);
  CHECK_THAT(answer.err, Contains(message));
}

TEST_CASE("measured cells are inherited, stored whole, checked, and can be dropped") {
  const TechnologyFile ember = load_technology("rram-ember");
  const std::string toml = technology_toml(ember);
  CHECK(technology_toml(parse_technology(toml, "copy")) == toml);
  CHECK(parse_technology("extends = 'rram-ember'", "child").measured != nullptr);
  CHECK(parse_technology("extends = 'rram-ember'\nmeasured = false", "child").measured == nullptr);
  CHECK_THROWS_WITH(parse_technology("extends = 'rram-ember'\ndevice.max_bits_per_cell = "
                                     "{ value = 5, kind = 'assumed', source = 'a wish' }",
                                     "child"),
                    Contains("device.max_bits_per_cell") && Contains("4 bits"));
  const auto [from, to] = GENERATE(table<std::string, std::string>({
      {"ages_s = [", "ages_s = [5, "},
      {"thresholds_usiemens = [", "thresholds_usiemens = [1, "},
      {"quantiles_usiemens = [\n  [", "quantiles_usiemens = [\n  [nan, 1, "},
      {"median_usiemens", "mean_usiemens"},
  }));
  std::string broken = toml;
  broken.replace(broken.find(from), from.size(), to);
  CHECK_THROWS_WITH(parse_technology(broken, "copy"), Contains("copy:") && Contains("measured."));
}

TEST_CASE("the shipped EMBER cells are what their measurements give", "[.data]") {
  Warnings warnings;
  const TechnologyFile shipped = load_technology("rram-ember");
  const TechnologyFile made = measure_cells({.file = test::real_data("rram/ember_retention.csv"),
                                             .format = {.unit = parse_reading_unit("4 uS")},
                                             .age_s = shipped.values.at("device.age").value},
                                            warnings);
  for (int bits = 1; bits <= 4; ++bits) {
    CHECK_THAT(made.measured->widths[bits - 1].thresholds_usiemens,
               Catch::Matchers::Approx(shipped.measured->widths[bits - 1].thresholds_usiemens));
  }
}

// The counts come from another experiment than the drift data, with the chip's own levels.
TEST_CASE("EMBER's drift data predict its counted confusions", "[.data]") {
  DeviceTechnology device =
      measured_device(read_file(test::real_data("rram/ember_retention.csv")),
                      {"--unit", "4 uS", "--levels", test::real_data("rram/ember_levels.csv")});
  std::map<std::pair<int, double>, Confusion> passes;  // by bits and age
  std::ifstream file(test::real_data("rram/ember_confusion.csv"));
  file.ignore(1000, '\n');
  char comma = 0;
  for (int bits = 0, pass = 0, age = 0, written = 0, read = 0, cells = 0;
       file >> bits >> comma >> pass >> comma >> age >> comma >> written >> comma >> read >>
       comma >> cells;) {
    passes.try_emplace({bits, age}, 1 << bits, std::vector<double>(1 << bits))
        .first->second[written][read] = cells;
  }
  REQUIRE(passes.size() == 11);

  const auto is_near = [](double ours, double counted) {
    return ours <= 2 * counted && counted <= 2 * ours;
  };
  std::string report = "bits, seconds: counted, predicted; entries of 10 or more within 2x\n";
  for (const auto& [pass, counts] : passes) {
    device.age_s = pass.second;
    const Confusion chances = device_confusion(device, pass.first);
    double counted = 0;
    double predicted = 0;
    int entries = 0;
    int near = 0;
    for (std::size_t written = 0; written < counts.size(); ++written) {
      const double cells = std::accumulate(counts[written].begin(), counts[written].end(), 0.0);
      for (std::size_t read = 0; read < counts.size(); ++read) {
        if (read == written) continue;
        counted += counts[written][read];
        predicted += cells * chances[written][read];
        if (counts[written][read] < 10) continue;
        ++entries;
        near += is_near(cells * chances[written][read], counts[written][read]) ? 1 : 0;
      }
    }
    const bool missed = counted >= 10 && !is_near(predicted, counted);
    report += fmt::format("{}, {}: {}, {:.1f}{}; {} of {}\n", pass.first, pass.second, counted,
                          predicted, missed ? " MISS" : "", near, entries);
    CAPTURE(pass.first, pass.second, counted, predicted);
    // The manual reports the 3-bit passes as misses, on the safe side.
    CHECK((!missed || (pass.first == 3 && predicted > counted && predicted < 4 * counted)));
    if (counted < 10) CHECK(predicted < 20);
  }
  WARN(report);
}

}  // namespace
}  // namespace sortscape
