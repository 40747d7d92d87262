#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "calibration/spice/sram_macros.hpp"
#include "circuits/circuit_support.hpp"
#include "circuits/sram.hpp"
#include "io/files.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

TEST_CASE("a larger SRAM is never smaller, faster or cheaper to read") {
  Random random(1);
  for (const std::string& name : shipped_technologies()) {
    const Technology tech = test::technology(name);
    for (int trial = 0; trial < 200; ++trial) {
      const auto words = static_cast<double>(1 + random.below(2U << random.below(23)));
      const auto bits = static_cast<double>(1 + random.below(128));
      const SramCost small = price_sram({.words = words, .bits = bits}, tech);
      const SramCost large = price_sram({.words = words * 1.25, .bits = bits}, tech);
      CAPTURE(name, words, bits);
      CHECK(small.cost.area_um2 > words * bits * tech.sram.cell_area_um2);
      CHECK(large.cost.area_um2 > small.cost.area_um2);
      CHECK(large.access_ns >= small.access_ns);
      CHECK(large.access_fj >= small.access_fj);
      CHECK(small.cycle_ns > small.access_ns);
    }
  }
}

TEST_CASE("banks trade area for time and energy, and a port costs area") {
  const Technology tech = test::technology("rram-45nm");
  const SramCost plain = price_sram({.words = 4096, .bits = 32, .reads = 2, .writes = 1}, tech);
  const SramCost banked = price_sram({.words = 4096, .bits = 32, .banks = 8}, tech);
  CHECK(plain.cost.energy_fj == Approx(3 * plain.access_fj));
  CHECK(banked.cost.area_um2 > plain.cost.area_um2);
  CHECK(banked.access_ns < plain.access_ns);
  CHECK(banked.access_fj < plain.access_fj);
  CHECK(price_sram({.words = 4096, .bits = 32, .ports = 2}, tech).cost.area_um2 ==
        Approx(tech.sram.two_port_area * plain.cost.area_um2));
  const SramCost huge = price_sram({.words = 1 << 20, .bits = 32}, tech);
  CHECK(huge.cost.area_um2 < 1.6 * (32 << 20) * tech.sram.cell_area_um2);
  CHECK(huge.access_ns < 4 * plain.access_ns);
}

TEST_CASE("the SRAM has the read path's comparator") {
  const auto access_ns = [](const std::map<std::string, double>& values) {
    return price_sram({.words = 1024, .bits = 32}, test::technology("rram-45nm", values)).access_ns;
  };
  CHECK(access_ns({{"latch.offset", 0.03}}) > access_ns({}));
  CHECK(access_ns({{"sense.error_target", 1e-3}}) < access_ns({}));
  CHECK(access_ns({{"sense.delay", 3}}) == Approx(access_ns({{"sense.delay", 1}}) + 2));
}

TEST_CASE("circuit sram gives IHP's 1024 x 32 macro") {
  const auto json =
      nlohmann::json::parse(test::run({"circuit", "sram", "--tech", "rram-sg13g2", "--words",
                                       "1024", "--bits", "32", "--format", "json"})
                                .out);
  INFO("refit with spice/remake");
  CHECK(json["area_um2"].get<double>() == Approx(140183).epsilon(0.05));
  CHECK(json["access_ns"].get<double>() == Approx(4.37).epsilon(0.1));
  CHECK(json["read_energy_pj"].get<double>() == Approx(61.9).epsilon(0.1));
  CHECK(test::run({"circuit", "sram", "--tech", "paper", "--words", "0", "--bits", "8"}).status ==
        2);
}

std::vector<SramMacro> macros_of(const std::string& text, const std::string& process) {
  const test::Scratch scratch;
  NumberTable table(scratch.write("t.csv", text), {});
  return read_macros(table, process);
}

TEST_CASE("the fit finds the coefficients that made a table, and a bad table is refused") {
  const Technology maker =
      test::technology("rram-45nm", {{"sram.row_gates", 3}, {"sram.control_delays", 11}});
  std::string table = "words,width,area_um2,access_ns,energy_pj\n";
  for (const double words : {64, 512, 2048, 8192}) {
    for (const double bits : {8, 32}) {
      const SramCost sram = price_sram({.words = words, .bits = bits}, maker);
      table += fmt::format("{},{},{},{},{}\n", words, bits, sram.cost.area_um2, sram.access_ns,
                           sram.access_fj / 1e3);
    }
  }
  const TechnologyFile fit = fit_sram(macros_of(table, ""), test::technology("rram-45nm"), "test");
  CHECK(fit.values.at("sram.row_gates").value == Approx(3).epsilon(1e-3));
  CHECK(fit.values.at("sram.control_delays").value == Approx(11).epsilon(1e-3));
  CHECK_THROWS_WITH(macros_of(table + "64,8,-1,1,1\n", ""),
                    Contains("t.csv:10") && Contains("area_um2"));
  CHECK_THROWS_AS(macros_of("words,width\n1,2\n", ""), InputError);
  CHECK_THROWS_WITH(fit_sram({{64, 8, 1, 1, 1, 1}}, maker, "test"), Contains("one-port macros"));
}

TEST_CASE("IHP's macros are predicted when left out of the fit", "[.data]") {
  const std::string table = read_file(test::real_data("sram_macros.csv"));
  const std::vector<SramMacro> macros = macros_of(table, "IHP SG13G2");
  const Technology tech = test::technology("rram-sg13g2");
  for (const CircuitCheck& check : {cross_validate_sram(macros, tech), check_sram(macros, tech)}) {
    for (const FigureErrors& figure : check.figures) {
      CAPTURE(check.name, figure.name, figure.mean());
      CHECK(figure.holds());
    }
  }
  CHECK_THROWS_WITH(macros_of(table, ""), Contains("GF180MCU"));
}

}  // namespace
}  // namespace sortscape
