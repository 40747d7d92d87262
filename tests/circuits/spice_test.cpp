#include <cmath>

#include "calibration/spice/characterize.hpp"
#include "calibration/spice/check.hpp"
#include "calibration/spice/ngspice.hpp"
#include "circuits/circuit_support.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

/// Square-law transistors of about 180 nm.
constexpr const char* kToyCards =
    ".model toy_n nmos level=1 vto=0.5 kp=200u lambda=0.1 cgso=8e-10 cgdo=4e-10 cj=1e-3\n"
    ".MODEL toy_p pmos level=1 vto=-0.5 kp=70u lambda=0.1 cgso=8e-10 cgdo=4e-10 cj=1e-3\n";

test::Answer characterize_toy(const std::string& cards, const std::string& out,
                              const std::vector<std::string>& more = {},
                              const std::string& pmos = "toy_p") {
  std::vector<std::string> words{
      "tech", "characterize",    cards, "--nmos",          "toy_n", "--pmos",
      pmos,   "--node",          "180", "--supply",        "1.8",   "--out",
      out,    "--nmos-mismatch", "5",   "--pmos-mismatch", "5"};
  words.insert(words.end(), more.begin(), more.end());
  return test::run(words);
}

TEST_CASE("the shipped comparators are those of the stored runs, and meet their targets") {
  for (const SpiceRuns& runs : shipped_spice_runs()) {
    const TechnologyFile shipped =
        load_technology(runs.process.node_nm == 45 ? "rram-45nm" : "rram-130nm");
    for (const auto& [key, entry] : characterized_values(runs).values) {
      CAPTURE(key);
      CHECK(shipped.values.at(key).value == Approx(entry.value).epsilon(0.002));
    }
    for (const ReadGroup group : kReadGroups) {
      const CircuitCheck check = check_read_path(runs, group);
      CHECK(check.cases.size() >= (group == ReadGroup::MemristorLatch ? 7 : 5));
      for (const FigureErrors& figure : check.figures) {
        CAPTURE(check.name, figure.name, figure.mean(), figure.worst());
        // A known miss, above the nominal supply: see docs/evidence.md.
        if (group == ReadGroup::AutoZero && figure.name == std::string("offset (mV)")) {
          CHECK((!figure.holds() && figure.mean() < 0.13 && figure.worst() < 0.26));
        } else {
          CHECK(figure.holds());
        }
      }
    }
  }
}

TEST_CASE("the area rule gives the standard cells' NAND gates") {
  // Nangate's NAND2_X1 and SkyWater's nand2_1: two transistors of each width, in µm.
  CHECK(transistor_area_um2({.length_um = 0.05, .pitch_um = 0.19}, (0.415 + 0.63) / 2) * 4 ==
        Approx(0.798).epsilon(0.1));
  CHECK(transistor_area_um2({.length_um = 0.15, .pitch_um = 0.46}, (0.65 + 1.0) / 2) * 4 ==
        Approx(3.7536).epsilon(0.1));
}

TEST_CASE("waveforms are interpolated, integrated and searched") {
  const Waveforms waves("0 0 -1e-6\n1e-9 -2 -3e-6\n", {"v", "i"});
  CHECK(waves.at("v", 0.25) == Approx(-0.5));
  CHECK(waves.charge_fc("i", 0, 1) == Approx(2));
  CHECK(waves.settles("v", -1, 0, 1) == Approx(0.5));
  CHECK(std::isinf(waves.settles("v", -3, 0, 1)));
  CHECK(Waveforms("0 -2\n1e-9 0\n2e-9 -2\n", {"v"}).settles("v", -1, 0, 2) == Approx(1.5));
  CHECK_THROWS(Waveforms("0 1\n1e-9 nan\n", {"v"}));
}

TEST_CASE("tech characterize refuses bad input before it simulates") {
  const test::Scratch scratch;
  const std::string cards = scratch.write("cards.lib", kToyCards);
  const std::string out = scratch.path("out.toml");
  const auto refusal = [](const test::Answer& answer) {
    return answer.status == 2 ? answer.err : "";
  };
  CHECK_THAT(refusal(characterize_toy(cards, out, {}, "toy_pp")), Contains("nearest is \"toy_p\""));
  CHECK_THAT(refusal(characterize_toy(cards, out, {}, "p\n.control")), Contains("--pmos"));
  CHECK_THAT(refusal(characterize_toy(scratch.path("none"), out)), Contains("none"));
  CHECK_THAT(refusal(characterize_toy(cards, out, {"--runs", cards})),
             Contains("expected the runs"));
  CHECK_THAT(
      refusal(characterize_toy(cards, out, {"--runs", test::source_path("spice/sky130.json")})),
      Contains("other cards"));
  CHECK(read_file(cards) == kToyCards);
  CHECK_FALSE(std::filesystem::exists(out));
}

TEST_CASE("tech characterize turns model cards into a technology", "[.spice]") {
  test::require_tool(kNgspice);
  const test::Scratch scratch;
  scratch.write("devices.inc", kToyCards);
  const std::string cards = scratch.write("my cards.sp", ".include 'devices.inc'\n");
  const std::string out = scratch.path("out.toml");
  const std::vector<std::string> options{"--cases", "1", "--runs", scratch.path("runs.json")};
  const test::Answer first = characterize_toy(cards, out, options);
  REQUIRE_THAT(first.out, Contains("no decision was wrong"));
  // The pair that decides is 6 x 0.36 by 0.18 µm; the nMOS pair has a smaller say.
  const double pair_v = std::sqrt(2) * 5e-3 / std::sqrt(6 * 0.36 * 0.18);
  CHECK(test::technology(out).latch.offset_v == Approx(pair_v).epsilon(0.2));
  CHECK(test::technology(out).auto_zero.offset_v < pair_v / 10);
  CHECK_THAT(first.out, Contains("SRAM column read") && Contains("with auto-zero") &&
                            !Contains("decisions were wrong"));
  const test::Answer again = characterize_toy(cards, out, options);
  CHECK(again.out == first.out);
  CHECK_THAT(again.err, !Contains("simulated"));
}

TEST_CASE("ngspice gives the stored runs again", "[.spice_data]") {
  test::require_tool(kNgspice);
  const std::string folder = test::real_data("spice");
  for (const SpiceRuns& runs : shipped_spice_runs()) {
    using Paths = std::vector<std::filesystem::path>;
    const Paths files = runs.process.node_nm == 45 ? Paths{folder + "/freepdk45/NMOS_VTG.inc",
                                                           folder + "/freepdk45/PMOS_VTG.inc"}
                                                   : Paths{folder + "/sky130/tt.spice"};
    const Cards cards = read_cards(files, "", runs.process);
    CHECK(identity_of({.process = runs.process, .cards = cards, .seed = 2}) == runs.identity);
    const ComparatorRun& stored = runs.latch.front();
    const ComparatorRun fresh =
        run_comparator({runs.process, cards, runs.gate_ns, runs.load_ff}, stored);
    CHECK(fresh.delay_ns == Approx(stored.delay_ns).epsilon(0.01));
    CHECK(fresh.energy_fj == Approx(stored.energy_fj).epsilon(0.01));
    CHECK(run_sram_cell({runs.process, cards, runs.gate_ns}).ua ==
          Approx(runs.sram_cell.ua).epsilon(0.01));
  }
}

}  // namespace
}  // namespace sortscape
