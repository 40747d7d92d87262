// Each file of liberty/ differs from ok.lib in one way, as does each edit made here.
#include <fmt/format.h>
#include <zlib.h>

#include "calibration/synthesis/import.hpp"
#include "calibration/synthesis/liberty_syntax.hpp"
#include "calibration/synthesis/synthesis.hpp"
#include "io/files.hpp"
#include "model/random.hpp"
#include "sorters/tns/geometry.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

std::string case_path(const std::string& name) {
  return test::source_path("tests/synthesis/liberty/" + name + ".lib");
}

using CellValues = std::map<std::string, double>;

CellValues cell_values(const CellLibrary& library) {
  CellValues values;
  for (const auto& [key, entry] : import_cells(library).values) values[key] = entry.value;
  return values;
}

CellValues case_values(const std::string& name) {
  return cell_values(read_cell_library({case_path(name)}));
}

/// ok.lib with the first `from` replaced.
std::string ok_with(const std::string& from, const std::string& to) {
  std::string text = read_file(case_path("ok"));
  return text.replace(text.find(from), from.size(), to);
}

CellLibrary library_with(const std::string& from, const std::string& to) {
  return parse_cell_library(ok_with(from, to), "edited.lib");
}

/// A gating cell of half a flip-flop, with a test pin.
constexpr const char* kGatingCell = R"(cell(ICG) { area : 2.5;
  clock_gating_integrated_cell : latch_posedge_precontrol;
  statetable("CK E T", "IQ") { table : "L L L : - : L"; }
  pin(T) { direction : input; clock_gate_test_pin : true; }
  pin(CK) { direction : input; capacitance : 1; clock_gate_clock_pin : true;
    internal_power() { power(scalar) { values("10"); } } }
  pin(E) { direction : input; capacitance : 1; clock_gate_enable_pin : true; }
  pin(G) { direction : output; clock_gate_out_pin : true; state_function : "CK & IQ"; } }
 cell(BUF))";

TEST_CASE("the control library gives the figures worked by hand") {
  const CellValues ok = case_values("ok");
  CHECK(ok.at("logic.gate_delay") == Approx(0.05));
  CHECK(ok.at("logic.gate_energy") == 2.5);
  CHECK(ok.at("logic.gate_leakage") == 10);
  CHECK(ok.at("logic.flop_delay") == Approx(0.05));
  CHECK(ok.at("logic.flop_clock_energy") == 7);
  CHECK(ok.at("logic.flop_data_energy") == 2);

  CHECK(case_values("beyond_table").at("logic.gate_delay") == Approx(0.26));
  CHECK(case_values("two_outputs").at("logic.flop_data_energy") == 4);
  CHECK(case_values("reset_flop_only").at("logic.flop_area") == 6);
}

TEST_CASE("other ways to say the same thing give the same figures") {
  const CellValues ok = case_values("ok");
  for (const char* name :
       {"pin_list", "default_pin_cap", "comment_in_value", "rise_fall_capacitance",
        "inverting_flop", "unquoted_not", "default_leakage", "pg_pin_leakage", "pg_pin_energy"}) {
    CAPTURE(name);
    CHECK(case_values(name) == ok);
  }
  const std::vector<std::pair<std::string, std::string>> edits{
      {"library(", "\xEF\xBB\xBFlibrary ("},
      {"area : 1;", "area : \\\n 1 // um2\n"},
      {"area : 1;", "area /* of it */ : \"1.0\" ;;"},
      {"(1,ff)", "(0.001 /* small */, \"pF\")"},
      {"\"1nW\"", "1000PW"},
      {"nom_voltage : 1.0;", "voltage_map(VSS, 0); voltage_map(VDD, 1); voltage_map(GND, 0);"},
      {"nom_voltage : 1.0;", "operating_conditions(only) { voltage : 1; }"},
      {"delay_model", R"(comment : "a \"b\"; }"; define(x, cell, string); delay_model)"},
      {"\"!(A&B)\"", "(A' /* or */ + B''') "},
      {"values(\"0.02,0.1\")", "values( \\\n\"0.02, \\\n 1e-1\" \\\n)"},
      {"cell_fall(t) { values(\"0.02,0.1\"); }", ""},
      {"cell_rise(t) { values(\"0.02,0.1\")",
       R"(cell_rise(t) { index_1("5,9"); values("0.06,0.1"))"},
      {"related_pin : \"A\";", "related_pin : \"A B\";"},
      {"capacitance : 1;", "rise_capacitance_range(0.5, 1);"},
      {"cell_leakage_power : 10;",
       "leakage_power() { when : A; value : 99; } leakage_power() { value : 10; }"},
      {"ff(IQ,IQN)", R"(ff("IQ", "IQN"))"},
      {"next_state : \"D\";  }",
       "next_state : \"!S&(E&D | !E&IQ) | S&I\"; preset : P; } pin(S, E, P) { direction : input; }"
       "pin(I) { direction : input; nextstate_type : scan_in; }"},
      {"internal_power() { rise_power(scalar)",
       "internal_power() { when : \"D & !Q\"; power(scalar) { values(0); } }"
       "internal_power() { rise_power(scalar)"}};
  for (const auto& [from, to] : edits) {
    CAPTURE(to);
    CHECK(cell_values(library_with(from, to)) == ok);
  }
}

TEST_CASE("a table is read by the names of its axes, in any order") {
  const CellLibrary library = library_with("cell(NAND2)", R"(
    lu_table_template(three) { variable_1 : total_output_net_capacitance; index_1("0,1");
      variable_2 : related_out_total_output_net_capacitance; index_2("0,1");
      variable_3 : input_net_transition; index_3("1,2"); }
    cell(A) { area : 0.1; pin(A) { direction : input; }
      pin(Y) { direction : output; function : "!A";
        timing() { cell_rise(three) { values("1,2", "99,99", "11,12", "99,99"); } }
        timing() { cell_rise(scalar) { values("1.5"); } } } }
    cell(NAND2))");
  const CellPin& output = library.inverter().outputs[0];
  CHECK(output.delay_ns(2, 0.5) == Approx(7));
  CHECK(output.delay_ns(2, 3) == Approx(32));
  CHECK(output.delay_ns(1, 0) == Approx(1.5));  // the slower of two conditions
}

TEST_CASE("a library may be gzipped, included, or in several files with units of their own") {
  const test::Scratch scratch;
  const std::string text = read_file(case_path("ok"));
  const std::size_t cells = text.find(" cell(NAND2)"), flop = text.find(" cell(DFF)");
  const std::string head = text.substr(0, cells), flop_text = text.substr(flop);
  const std::string gates = scratch.write("gates.lib", text.substr(0, flop) + "}");
  std::string in_picowatts = head + flop_text;
  in_picowatts.replace(in_picowatts.find("1nW"), 3, "1pW");
  in_picowatts.replace(in_picowatts.find(": 50"), 4, ": 50000");
  const std::string flops = scratch.path("flops.lib.gz");
  gzFile zipped = gzopen(flops.c_str(), "wb");
  gzputs(zipped, in_picowatts.c_str());
  gzclose(zipped);
  scratch.write("flop.inc", flop_text.substr(0, flop_text.rfind('}')));
  const std::string whole =
      scratch.write("whole.lib", text.substr(0, flop) + "include_file(flop.inc); }");

  const CellValues ok = case_values("ok");
  CHECK(cell_values(read_cell_library({gates, flops})) == ok);
  CHECK(cell_values(read_cell_library({whole})) == ok);
  CHECK(read_cell_library({gates, flops}).hash == read_cell_library({flops, gates}).hash);
  CHECK(read_cell_library({case_path("ok")}).hash == hash_text(text));  // as in 1.0's runs

  CHECK_THROWS_WITH(cell_values(read_cell_library({gates})), Catch::Contains("several files"));
  CHECK_THROWS_WITH(read_cell_library({gates, whole}), Catch::Contains("gates.lib already"));
  std::string other_corner = head + flop_text;
  other_corner.replace(other_corner.find("1.0;"), 3, "0.9");
  CHECK_THROWS_WITH(read_cell_library({gates, scratch.write("slow.lib", other_corner)}),
                    Catch::Contains("one corner"));
  CHECK_THROWS_AS(read_cell_library({scratch.write("a.lib", head + "include_file(b.lib); }"),
                                     scratch.write("b.lib", "include_file(b.lib);")}),
                  InputError);
}

TEST_CASE("cells that must not be used never reach the tools") {
  for (const char* mark : {"dont_use : true;", "dont_use : \"TRUE\";", "is_isolation_cell : true;",
                           "pg_pin(K) { pg_type : backup_power; }"}) {
    const CellLibrary library = library_with("cell(NOR2) {", fmt::format("cell(NOR2) {{ {}", mark));
    CHECK_THAT(library_files(library).at("cells.lib"),
               Catch::Contains("NAND2") && !Catch::Contains("NOR2"));
  }
  const CellLibrary library = read_cell_library({case_path("unquoted_not")}, {"NO?2", "DFF", "X*"});
  CHECK_THAT(library_files(library).at("cells.lib"), !Catch::Contains("NOR2"));
  CHECK(library.flop().name == "DFFR");
  CHECK(library.warnings == Warnings{"--dont-use \"X*\" matches no cell"});
  CHECK(library.hash != read_cell_library({case_path("unquoted_not")}).hash);
}

TEST_CASE("the library that the tools get has the same functions and delays") {
  Random random(1);
  CellLibrary library = read_cell_library({case_path("ok")});
  for (int turn = 0; turn < 60; ++turn) {
    Cell gate = library.nand();
    gate.name = fmt::format("Z{:02}", turn);
    gate.area_um2 = 9;
    gate.inputs.resize(4 + turn % 3, gate.inputs[0]);
    CellPin& output = gate.outputs[0];
    output.arcs.resize(gate.inputs.size(), output.arcs[0]);
    output.truth = 0;
    for (std::size_t i = 0; i < gate.inputs.size(); ++i)
      output.arcs[i].from = gate.inputs[i].name = fmt::format("I{}", i);
    for (int row = 0; row < 1 << gate.inputs.size(); ++row) output.truth |= random.below(2) << row;
    library.cells.push_back(gate);
  }
  const CellLibrary again = parse_cell_library(library_files(library).at("cells.lib"), "cells.lib");
  CHECK(again.cells.size() > 55);  // but for functions that ignore an input
  for (const Cell& cell : again.cells) {
    const Cell& first = *std::find_if(library.cells.begin(), library.cells.end(),
                                      [&](const Cell& it) { return it.name == cell.name; });
    CHECK(cell.outputs[0].truth == first.outputs[0].truth);
    CHECK(cell.outputs[0].delay_ns(0.3, 20) == Approx(first.outputs[0].delay_ns(0.3, 20)));
  }
}

TEST_CASE("synthesis works with any kind of flip-flop, and uses a gating cell") {
  const SortRun run =
      run_sort(TnsDesign{.k = 2, .clock_gating = true}, {.stored = {9, 2, 14, 3, 3, 700}});
  const auto synthesize = [&](const CellLibrary& library) { return Synthesizer(library)(run); };
  const LogicFigures plain = synthesize(read_cell_library({case_path("ok")}));
  CHECK(synthesize(read_cell_library({case_path("unquoted_not")})).area_um2 == plain.area_um2);
  // The gate simulation throws unless these sort.
  CHECK(synthesize(read_cell_library({case_path("reset_flop_only")})).area_um2 > plain.area_um2);
  CHECK(synthesize(read_cell_library({case_path("inverting_flop")})).area_um2 ==
        Approx(plain.area_um2).epsilon(0.15));
  CHECK(synthesize(read_cell_library({case_path("two_outputs")})).energy_pj_per_cycle >
        plain.energy_pj_per_cycle);

  const CellLibrary gated = library_with("cell(BUF)", kGatingCell);
  CHECK(synthesize(gated).area_um2 == Approx(plain.area_um2 - 2 * 2.5));
  CHECK(cell_values(gated).at("logic.clock_gate_area") == 0.5);
  CHECK(cell_values(gated).at("logic.clock_gate_energy") == 3);

  const CellLibrary wired = library_with("cell(NAND2)", R"(default_wire_load : w;
    wire_load(w) { capacitance : 9; resistance : 1; slope : 9; fanout_length(1, 9); } cell(NAND2))");
  CHECK(synthesize(wired).period_ns == plain.period_ns);
}

TEST_CASE("the four distributed libraries are taken as they are", "[.data]") {
  std::vector<std::string> asap7;
  for (const auto& entry : std::filesystem::directory_iterator(test::real_data("liberty/asap7")))
    asap7.push_back(entry.path());
  const auto one = [](const char* name) { return std::vector{test::real_data(name)}; };
  const std::vector<std::tuple<std::vector<std::string>, std::string, std::string>> libraries{
      {one("liberty/nangate45_typ.lib.gz"), "rram-45nm", "CLKGATE_X1"},
      {one("liberty/sky130hd_tt.lib.gz"), "rram-130nm", "dlclkp_1"},
      {one("liberty/sg13g2_stdcell_typ_1p20V_25C.lib.gz"), "rram-sg13g2", "dfrbpq_1"},
      {asap7, "rram-7nm", "ICGx1"}};
  const SortRun run = run_sort(TnsDesign{.k = 3, .clock_gating = true}, [] {
    Numbers numbers;
    Random random(7);
    for (int row = 0; row < 32; ++row) numbers.stored.push_back(random.below(1ULL << 32));
    return numbers;
  }());
  for (const auto& [files, name, gating_cell] : libraries) {
    CAPTURE(name);
    const CellLibrary library = read_cell_library(files);
    const TechnologyFile technology = load_technology(name);
    for (const auto& [key, value] : cell_values(library))
      CHECK(technology.values.at(key).value == value);
    CHECK_THAT(library.clock_gate().name, Catch::Contains(gating_cell));
    const LogicComparison comparison{estimate_logic(run, resolve(technology).logic),
                                     Synthesizer(library)(run)};
    for (const LogicFigure& figure : kLogicFigures) CHECK(std::abs(comparison.error(figure)) < 0.2);
  }
}

}  // namespace
}  // namespace sortscape
