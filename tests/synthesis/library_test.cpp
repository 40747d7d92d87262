
#include "calibration/synthesis/import.hpp"
#include "calibration/synthesis/liberty_syntax.hpp"
#include "calibration/synthesis/netlist.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

/// An invented library in picoseconds, whose figures are easy to work by hand.
constexpr std::string_view kToyLibrary = R"lib(/* a toy */ library (toy) {
  time_unit : "1ps"; leakage_power_unit : 1pW; capacitive_load_unit (1, ff);
  nom_voltage : 2
  lu_table_template (by_load) {
    variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;
    index_1 ("10, 20"); index_2 ("0, 10");
  }
  cell (big_nand) { area : 9;
    pin (A) { direction : input; } pin (B) { direction : input; }
    pin (Y) { direction : output; function : "A' + B'"; timing () { cell_rise (scalar) { values (1); } } }
  }
  cell ("nand") { area : 2; leakage_power () { value : 10; } leakage_power () { value : 30; }
    pin (A) { direction : input; capacitance : 1; } pin (B) { direction : input; capacitance : 3; }
    pin (Y) { direction : output; function : "!(A & B)";
      timing () { cell_rise (by_load) { values ("100, 200", \
                                                "100, 200"); } }
      internal_power () { rise_power (scalar) { values ("7"); } fall_power (scalar) { values ("3"); } }
    }
  }
  cell (falling) { area : 1; ff (S, SN) { next_state : D; clocked_on : "!C"; }
    pin (C) { direction : input; } pin (D) { direction : input; }
    pin (Q) { direction : output; function : S; }
  }
  cell (flop) { area : 8; cell_leakage_power : 50; ff (S, SN) { next_state : D; clocked_on : C; }
    pin (C) { direction : input; capacitance : 2; internal_power () { power (scalar) { values (6); } } }
    pin (D) { direction : input; capacitance : 1;
      timing () { timing_type : setup_rising; rise_constraint (scalar) { values ("40"); } }
    }
    pin (QN) { direction : output; function : SN;
      timing () { cell_fall (scalar) { values ("300"); } }
      internal_power () { power (scalar) { values ("9"); } }
    }
  }
})lib";

TEST_CASE("Liberty functions follow the format's precedence") {
  const std::vector<std::string> inputs{"A", "B", "C"};
  CHECK(truth_table("A B + C", inputs) == 0b11111000);
  CHECK(truth_table("!(A|B)&C", inputs) == 0b00010000);
  CHECK(truth_table("A * B ^ C", inputs) == 0b00101000);
  CHECK(truth_table("(A + 0)' 1", inputs) == 0b01010101);
  for (const char* bad : {"", "A +", "(A", "A)", "D"}) CHECK_THROWS(truth_table(bad, inputs));
}

TEST_CASE("tech import reads the smallest NAND and flip-flop, in the library's own units") {
  const test::Scratch scratch;
  const std::string file = scratch.path("toy.toml");
  const test::Answer answer =
      test::run({"tech", "import", scratch.write("toy.lib", kToyLibrary), "--out", file});
  REQUIRE(answer.status == 0);
  CHECK_THAT(answer.err, Catch::Contains("those of rram-130nm") &&
                             Catch::Contains("no probes were synthesised") &&
                             Catch::Contains("an inverter"));
  const LogicTechnology logic = resolve(load_technology(file)).logic;
  CHECK(logic.gate_area_um2 == Approx(2));
  CHECK(logic.gate_leakage_nw == Approx(0.02));
  CHECK(logic.gate_delay_ns == Approx(0.18));
  CHECK(logic.gate_energy_fj == Approx(5 + 4));
  CHECK(logic.flop_area_um2 == Approx(8));
  CHECK(logic.flop_delay_ns == Approx(0.34));
  CHECK(logic.flop_clock_energy_fj == Approx(2 * (6 + 4)));
  CHECK(logic.flop_data_energy_fj == Approx(9));
}

TEST_CASE("switching energy is the cells' own, plus the pins that each net drives") {
  const CellLibrary library = parse_cell_library(std::string(kToyLibrary), "toy.lib");
  CHECK(library.flop().outputs[0].truth == 0b01);
  const Netlist netlist = read_blif(
      ".inputs clock a\n.outputs y\n.gate nand A=a B=q Y=d\n.gate flop C=clock D=d QN=q\n.conn q "
      "y\n",
      library);
  std::vector<std::uint64_t> toggles(netlist.nets);
  toggles[netlist.inputs.at("clock")] = 1000;
  toggles[netlist.inputs.at("a")] = 100;
  toggles[netlist.instances[0].outputs[0]] = 10;
  toggles[netlist.outputs.at("y")] = 1;
  CHECK(switching_energy_fj(netlist, toggles, library) ==
        Approx(1000 * (6 + 4) + 100 * 2 + 10 * (5 + 2) + (9 + 6)));
  CHECK(netlist.area_um2() == 10);
}

TEST_CASE("a damaged library is read or refused, and a refusal names the line") {
  const auto import = [](const std::string& text) {
    import_cells(parse_cell_library(text, "x.lib"));
  };
  std::string text(kToyLibrary);
  CHECK_THROWS_WITH(import(text.replace(text.find("area : 8"), 8, "area : ?")),
                    Catch::Contains("x.lib:24") && Catch::Contains("expected a number"));
  Random random(1);
  for (int turn = 0; turn < 1000; ++turn) {
    text = kToyLibrary;
    CHECK_THROWS_AS(import(text.substr(0, random.below(text.size()))), InputError);
    text.replace(random.below(text.size()), random.below(4), 1, "(){}\":;,-9 "[random.below(11)]);
    try {
      import(text);
    } catch (const InputError& error) {
      CHECK(error.where().file == "x.lib");
    }
  }
}

}  // namespace
}  // namespace sortscape
