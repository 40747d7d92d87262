// Ordinary files that are easy to misread. Those of tests/cases stand for their kinds.
#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <regex>

#include "calibration/spice/process.hpp"
#include "calibration/synthesis/cell_library.hpp"
#include "config/technology_file.hpp"
#include "config/units.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape::test {
namespace {

using Catch::Contains;
using Words = std::vector<std::string>;

/// A file of tests/cases, or else one with this text.
std::string input_file(const Scratch& scratch, const std::string& given) {
  if (given.find('\n') != std::string::npos) return scratch.write("t.csv", given);
  return source_path("tests/cases/" + given);
}

Answer run_with(Words command, const Words& more) {
  command.insert(command.end(), more.begin(), more.end());
  return run(command);
}

nlohmann::json output_of(const Answer& answer) {
  INFO(answer.err);
  REQUIRE(answer.status == 0);
  return nlohmann::json::parse(answer.out);
}

TEST_CASE("a graph's weights, names and directions are those that its file means") {
  const auto [file, from, to, distance, said] =
      GENERATE(table<std::string, std::string, std::string, double, std::string>({
          {"tables/indexed-edges.csv", "A", "E", 1, "has no weights"},
          {"from,to,Id\nA,B,70\nB,C,80\n", "A", "C", 2, "has no weights"},
          {"a,b,edge_id\n1,2,70\n2,3,80\n", "1", "3", 2, "has no weights"},
          {"from,to,LinkId\nA,B,70\nB,C,80\n", "A", "C", 2, "has no weights"},
          {"n,a,b\n1,A,B\n2,B,C\n3,C,D\n", "A", "D", 6, "only to count the rows"},
          {"Id,a,b\n7,A,B\n9,B,C\n", "A", "C", 2, "has no weights"},
          {",0,1\n0,5,6\n1,6,7\n2,7,8\n", "5", "8", 3, "has no weights"},
          {",a,b,w\n0,A,B,5\n1,B,C,6\n", "A", "C", 11, ""},
          {"0,A,B\n1,B,C\n2,C,D\n3,D,E\n", "A", "E", 4, "row index"},
          {"id,parent,w\n1,2,5\n2,3,6\n", "1", "3", 11, "start of each edge"},
          {"tables/gephi-directed.csv", "a", "c", 13, ""},
          {"Source,Target,Type,Id,Weight\na,b,Directed,0,5\nc,b,Undirected,1,1\nc,a,Directed,2,1\n",
           "a", "c", 6, ""},
          {"tables/nfd-node.csv", "A", "B", 2, ""},
          {"tables/dup.mtx", "1", "2", 3, "more than once"},
          {"tables/two-headers.tsv", "1", "3", 10, ""},
      }));
  CAPTURE(file);
  const Scratch scratch;
  const Answer answer =
      run({"dijkstra", "configs/dijkstra.toml", "--graph", input_file(scratch, file), "--from",
           from, "--to", to, "--format", "json"});
  CHECK(output_of(answer)["distance"] == distance);
  CHECK_THAT(answer.err, Contains(said));
}

TEST_CASE("a header or a length that looks like a number is not data in silence") {
  const auto [file, setting, count, warns] = GENERATE(table<std::string, std::string, int, bool>({
      {"tables/pandas-series.csv", "column=2", 3, false},
      {"id,2020\n1,7\n2,4\n3,9\n", "column=2", 3, false},
      {"tables/year-header.csv", "column=3", 4, true},
      {"tables/year-header.csv", "column=2020", 3, false},
      {"0,1,2\n5,7,3\n9,4,6\n", "column=2", 3, true},
      {"A,5,7\nB,3,1\nC,9,4\n", "column=3", 3, false},
      {"tables/two-headers.tsv", "column=length", 2, false},
      {"tables/two-vectors.fvecs", "dtype=f32", 6, false},
      {"tables/two-vectors.fvecs", "order=ascending", 6, false},
  }));
  CAPTURE(file, setting);
  const Scratch scratch;
  const Answer answer =
      run({"estimate", "configs/tns.toml", "--format", "json", "--set",
           "workload.file=" + input_file(scratch, file), "--set", "workload." + setting});
  CHECK(output_of(answer)["rows"] == count);
  CHECK((answer.err.find("could be the header") != std::string::npos) == warns);
}

TEST_CASE("a file of vectors that is cut short is refused") {
  const Scratch scratch;
  const std::string file = scratch.write("v.ivecs", std::string("\2\0\0\0\7\0\0\0", 8));
  const Answer answer = run({"estimate", "configs/tns.toml", "--set", "workload.file=" + file});
  CHECK(answer.status == 2);
  CHECK_THAT(answer.err, Contains("vector 1 needs 12 bytes"));
}

TEST_CASE("the unit of measured cells comes from the header, the cells or an option") {
  const Scratch scratch;
  const auto measure = [&](const std::string& file, const Words& more = {}) {
    return run_with({"tech", "measure", input_file(scratch, file)}, more);
  };
  const auto value = [](const Answer& answer, const char* key) {
    INFO(answer.err);
    REQUIRE(answer.status == 0);
    return parse_technology(answer.out, "made").values.at(key).value;
  };
  for (const Answer& answer :
       {measure("lab/resistance-column.csv", {"--unit", "ohm"}), measure("lab/kohm-in-cells.csv"),
        measure("lab/kohm-in-header.csv"),
        measure("lab/kohm-in-header.csv", {"--aim", "target (kOhm)", "--read", "read (kOhm)"})}) {
    CHECK(value(answer, "device.on_resistance") == Approx(5.05));
    CHECK_THAT(answer.err, !Contains("without a unit"));
  }
  for (const Answer& answer :
       {measure("lab/resistance-column.csv"),
        measure("lab/resistance-column.csv", {"--unit", "uS"}),
        measure("lab/kohm-in-header.csv", {"--unit", "ohm"}), measure("aim,read (nA)\n1,2\n")}) {
    CHECK(answer.status == 2);
    CHECK_THAT(answer.err, Contains("--unit"));
  }
  CHECK(value(measure("lab/open-window.csv", {"--unit", "ohm"}), "device.on_resistance") ==
        Approx(4.8).epsilon(0.01));

  const Answer aged = measure("lab/age-in-hours.csv", {"--age", "10 years"});
  CHECK(value(aged, "device.age") == 315576000);
  CHECK_THAT(aged.out, Contains("ages_s = [3600"));
  CHECK_THAT(aged.err, Contains("for microsiemens"));
  std::string days = "aim_uS,Age (Days),read [µS]\n";
  for (int row = 0; row < 40; ++row) days += fmt::format("{0},2,{0}.{1}\n", 10 + row % 2 * 30, row);
  CHECK(value(measure(days), "device.age") == 172800);
  CHECK_THAT(measure(days, {"--age", "1 h"}).err, Contains("--age has no effect"));
  CHECK(parse_quantity("90 min", "s", {}) == parse_quantity("1.5 hours", "s", {}));
}

TEST_CASE("the tables of commands take missing values and titles, and advise their own options") {
  const Scratch scratch;
  const auto fit = [&](const std::string& file, const Words& more = {}) {
    return run_with({"tech", "fit-sram", input_file(scratch, file), "--tech", "rram-45nm"}, more);
  };
  const Answer gappy = fit("lab/sram-na.csv");
  CHECK(gappy.status == 0);
  CHECK_THAT(gappy.err, Contains("sram-na.csv:2: skipped"));

  const std::string unclear =
      "Gr\xF6\xDF"
      "en\nwords;width;area_um2;access_ns;energy_pj\n256;32;40.000;2;29\n";
  CHECK_THAT(fit(unclear).err, Contains("set --decimal") && !Contains("workload"));
  CHECK_THAT(fit(unclear, {"--decimal", ",", "--encoding", "latin1"}).out, Contains("40000"));
  CHECK_THAT(fit(unclear, {"--encoding", "bogus"}).err,
             Contains("--encoding") && !Contains("workload"));
  CHECK_THAT(fit(unclear, {"--header", "9"}).err, Contains("--header") && !Contains("workload"));
}

TEST_CASE("a technology value without effect says so") {
  const Scratch scratch;
  const Words sweep{"sweep", input_file(scratch, "lab/age-sweep.toml"), "--out",
                    scratch.path("out")};
  CHECK_THAT(run(sweep).err, Contains("device.age has no effect: this technology has no drift"));
  CHECK_THAT(run_with(sweep, {"--set", "sweep.technology.device.drift_spread=[0, 0.01]"}).err,
             !Contains("no effect"));
  const auto said = [](const std::string& tech, const std::string& value) {
    return run({"estimate", "configs/tns.toml", "--set", "tech=" + tech, "--set",
                "technology.device." + value})
        .err;
  };
  CHECK_THAT(said("rram-45nm", "age=10 years"), Contains("no drift"));
  CHECK_THAT(said("rram-ember", "read_noise=0.1"), Contains("read_noise has no effect"));
  CHECK_THAT(said("rram-ember", "age=1 h") + said("pcm-45nm", "age=1 day"), !Contains("no effect"));
}

TEST_CASE("only the SPICE cards in use count, with their continuation lines") {
  const Scratch scratch;
  const std::string file = scratch.write("cards.lib", R"(* models
.lib models
.model
* between a card and its continuation
+ n nmos
.model p pmos
.endl
.LIB TT
.lib 'cards.lib' models
.ENDL TT
.lib shrink
.lib "cards.lib" models
.option reltol=1e-4 $ scale=3
+ scale = 0.5u
.endl shrink
)");
  const auto cards = [&](const char* corner) {
    return read_cards({file}, corner, {.nmos = "n", .pmos = "p"});
  };
  CHECK(cards("tt").unit_um == 1e6);
  CHECK(cards("shrink").unit_um == Approx(0.5));
  CHECK_THROWS_WITH(cards("ff"), Contains("models, shrink, tt"));
  CHECK_THROWS_WITH(cards(""), Contains("--corner"));
}

TEST_CASE("a cell library says which tables it lacks, and changes with what it includes",
          "[.osu]") {
  const Scratch scratch;
  const std::string whole = read_file(osu018_library());
  CHECK(read_cell_library({osu018_library()}).warnings.empty());
  for (const auto& [pattern, named] : {std::pair{"setup_rising", "setup_rising"},
                                       {"(rise|fall)_transition", "rise_transition"},
                                       {"cell_leakage_power", "leakage"},
                                       {"internal_power", "internal_power"}}) {
    const std::string file =
        scratch.write("lacking.lib", std::regex_replace(whole, std::regex(pattern), "other"));
    CHECK_THAT(run({"tech", "import", file, "--no-probes"}).err,
               Contains(named) && Contains("have no"));
  }

  const std::size_t start = whole.find("cell (AND2X1)"), end = whole.rfind('}');
  std::string cells = whole.substr(start, end - start);
  const std::string top =
      scratch.write("top.lib", whole.substr(0, start) + "include_file (cells.inc);\n}\n");
  scratch.write("cells.inc", cells);
  const std::string before = read_cell_library({top}).hash;
  scratch.write("cells.inc", cells.replace(cells.find("area : "), 7, "area : 1"));
  CHECK(read_cell_library({top}).hash != before);
}

TEST_CASE("a data file whose name is not UTF-8 gives a best.toml that replays") {
  const Scratch scratch;
  const std::string file = scratch.write("caf\xE9.txt", "3\n1\n2\n");
  const std::string sweep = scratch.write(
      "s.toml", "tech = 'rram-45nm'\nworkload.format = 'u8'\nsweep.'design.k' = [1, 2]");
  REQUIRE(run({"sweep", sweep, "--set", "workload.file=" + file, "--out", scratch.path("out")})
              .status == 0);
  CHECK(output_of(run({"estimate", scratch.path("out/best.toml"), "--format", "json"}))["rows"] ==
        3);
}

}  // namespace
}  // namespace sortscape::test
