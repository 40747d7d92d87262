#include "config/rescale.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "io/files.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

Technology rescaled(const std::string& name, const std::map<std::string, double>& changes) {
  Technology technology = resolve(load_technology(name));
  change_values(technology, changes);
  return technology;
}

std::string given_line(const std::string& key, const std::string& value) {
  return fmt::format("{} = {{ value = \"{}\", kind = \"assumed\", source = \"a test\" }}\n", key,
                     value);
}

TEST_CASE("half the node shrinks all that is made of transistors, and no memristor") {
  const Technology from = rescaled("rram-45nm", {});
  const Technology to = rescaled("rram-45nm", {{"logic.node", 22.5}, {"logic.flop_area", 3}});
  CHECK(to.logic.gate_area_um2 == Approx(from.logic.gate_area_um2 / 4));
  CHECK(to.array.cell_area_um2 == Approx(from.array.cell_area_um2 / 4));
  CHECK(to.logic.gate_delay_ns == Approx(from.logic.gate_delay_ns / 2));
  CHECK(to.logic.gate_energy_fj == Approx(from.logic.gate_energy_fj / 2));
  CHECK(to.logic.flop_leakage_nw == Approx(from.logic.flop_leakage_nw / 2));
  CHECK(to.logic.wire_ohm_per_um == Approx(from.logic.wire_ohm_per_um * 4));
  CHECK(to.logic.wire_ff_per_um == from.logic.wire_ff_per_um);
  CHECK(to.device.pulse_ns == from.device.pulse_ns);
  CHECK(to.logic.flop_area_um2 == 3);
}

TEST_CASE("the supply law follows the stored SPICE runs at supplies that were not fitted") {
  struct Row {
    std::string card;
    bool held_out = false;
    std::array<double, 4> values{};  // supply, delay, energy, leakage
  };
  std::vector<Row> rows;
  std::istringstream lines(read_file(test::source_path("synthesis/supply_law.csv")));
  lines.ignore(999, '\n');
  for (std::string card, set; std::getline(lines >> std::ws, card, ',');) {
    std::getline(lines, set, ',');
    Row& row = rows.emplace_back(Row{card, set == "held-out"});
    for (double& value : row.values) (lines >> value).ignore();
  }
  int checked = 0;
  for (const auto& pair : {std::pair{"FreePDK45 VTL", "rram-45nm"}, {"sky130", "rram-130nm"}}) {
    const LogicTechnology from = rescaled(pair.second, {}).logic;
    const auto nominal = std::find_if(rows.begin(), rows.end(), [&](const Row& row) {
      return row.card == pair.first && row.values[0] == from.supply_v;
    });
    for (const Row& row : rows) {
      if (row.card != pair.first || !row.held_out) continue;
      CAPTURE(row.card, row.values[0]);
      const LogicTechnology to = rescaled(pair.second, {{"logic.supply", row.values[0]}}).logic;
      const auto spice = [&](int column) {
        return Approx(row.values[column] / nominal->values[column]);
      };
      CHECK(to.gate_delay_ns / from.gate_delay_ns == spice(1).epsilon(0.025));
      CHECK(to.gate_energy_fj / from.gate_energy_fj == spice(2).epsilon(0.18));
      CHECK(to.gate_leakage_nw / from.gate_leakage_nw == spice(3).epsilon(0.21));
      CHECK(to.gate_area_um2 == from.gate_area_um2);
      ++checked;
    }
  }
  CHECK(checked == 14);
}

TEST_CASE("a file, a config and a sweep rescale alike, and two steps equal one") {
  Random random(1);
  for (const std::string& name : shipped_technologies()) {
    const LogicTechnology logic = rescaled(name, {}).logic;
    const double node = logic.node_nm * (0.7 + 0.7 * random.uniform());
    const double supply = logic.supply_v * (0.7 + 0.4 * random.uniform());
    Technology once = rescaled(name, {{"logic.node", node}, {"logic.supply", supply}});
    Technology twice = rescaled(name, {{"logic.supply", 0.8 * logic.supply_v}});
    change_values(twice, {{"logic.node", node}, {"logic.supply", supply}});
    const TechnologyFile file =
        parse_technology(fmt::format("extends = '{}'\n", name) +
                             given_line("logic.node", fmt::format("{} nm", node)) +
                             given_line("logic.supply", fmt::format("{} V", supply)),
                         "mine.toml");
    Technology written = resolve(parse_technology(technology_toml(file), "whole.toml"));
    for (const TechnologyKey& key : technology_keys()) {
      CAPTURE(name, key.name);
      CHECK(key.member(written) == key.member(once));
      CHECK(key.member(twice) == Approx(key.member(once)));
    }
    CHECK(file.values.at("logic.gate_delay").kind == Kind::Scaled);
  }
}

TEST_CASE("a file with cells of its own keeps its meaning") {
  const Technology base = rescaled("rram-45nm", {});
  const Technology mine = resolve(parse_technology(
      "extends = 'rram-45nm'\n" + given_line("logic.node", "500 nm") +
          given_line("logic.supply", "5 V") + given_line("logic.gate_area", "200 um^2") +
          given_line("logic.gate_delay", "1 ns") + given_line("logic.gate_energy", "900 fJ"),
      "mine.toml"));
  CHECK(mine.logic.gate_delay_ns == 1);
  CHECK(mine.array.cell_area_um2 == base.array.cell_area_um2);
  CHECK(resolve(parse_technology("extends = ['rram-180nm', 'parts/logic-45nm']", "two.toml"))
            .logic.flop_delay_ns == base.logic.flop_delay_ns);
}

TEST_CASE("coefficients that 1.0 fitted do not mix with the newer ones of their base") {
  const Structure mine =
      resolve(parse_technology("extends = 'rram-45nm'\n" + given_line("structure.gate_area", "1") +
                                   given_line("structure.gate_energy", "1") +
                                   given_line("structure.tree_delay", "1"),
                               "mine.toml"))
          .logic.structure;
  CHECK(rescaled("rram-45nm", {}).logic.structure.row_area > 0);
  CHECK(mine.row_area + mine.chain_area + mine.port_delay == 0);
}

TEST_CASE("node and supply change the results, and are refused outside their laws") {
  const test::Scratch scratch;
  const std::string point =
      "tech = 'rram-45nm'\n[workload]\nformat = 'u32'\ndistribution = 'random'\ncount = 64\n";
  const std::string config = scratch.write("point.toml", point);
  const auto estimate = [&](const std::string& node, const std::string& supply) {
    return test::run({"estimate", config, "--format=json", "--set=technology.logic.node=" + node,
                      "--set=technology.logic.supply=" + supply});
  };
  const auto metric = [&](const char* name, const char* node, const char* supply) {
    return nlohmann::json::parse(estimate(node, supply).out)["metrics"][name].get<double>();
  };
  CHECK(metric("area_mm2", "65 nm", "1.1 V") > 8 * metric("area_mm2", "22 nm", "1.1 V"));
  CHECK(metric("frequency_mhz", "45 nm", "0.55 V") <
        0.7 * metric("frequency_mhz", "45 nm", "1.1 V"));
  CHECK(metric("energy_nj", "45 nm", "0.55 V") < 0.5 * metric("energy_nj", "45 nm", "1.1 V"));

  const test::Answer low = estimate("45 nm", "0.3 V");
  CHECK(low.status == 2);
  CHECK_THAT(low.err, Catch::Contains("logic.supply") && Catch::Contains("0.55 to 1.32 V"));
  CHECK_THAT(estimate("7 nm", "1.1 V").err, Catch::Contains("18 to 112.5 nm"));
  CHECK_THROWS_WITH(
      parse_technology("extends = 'rram-45nm'\n" + given_line("logic.supply", "2 V"), "mine.toml"),
      Catch::Contains("mine.toml:2") && Catch::Contains("logic.supply"));

  const std::string sweep =
      scratch.write("sweep.toml", point +
                                      "[sweep]\n'technology.logic.node' = ['65 nm', '22 nm']\n"
                                      "'technology.logic.supply' = ['0.55 V', '1.1 V']\n");
  REQUIRE(test::run({"sweep", sweep, "--out", scratch.path("out")}).status == 0);
  const test::Answer best = test::run({"estimate", scratch.path("out/best.toml"), "--format=json"});
  const double area = nlohmann::json::parse(best.out)["metrics"]["area_mm2"];
  CHECK_THAT(read_file(scratch.path("out/results.csv")),
             Catch::Contains(fmt::format("{:.12g}", area).substr(0, 7)));
}

}  // namespace
}  // namespace sortscape
