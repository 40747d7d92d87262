
#include "data/number_file.hpp"
#include "data/text.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

using namespace std::string_literals;
using Catch::Contains;

std::string as_utf16(const std::string& ascii, bool big_endian) {
  std::string wide;
  for (const char letter : ascii) wide += big_endian ? "\0"s + letter : letter + "\0"s;
  return wide;
}

std::string npy(const std::string& descr, const std::string& shape, const std::string& data,
                const std::string& fortran = "False") {
  const std::string header =
      "{'descr': '" + descr + "', 'fortran_order': " + fortran + ", 'shape': " + shape + ", }\n";
  return "\x93NUMPY\1\0"s + static_cast<char>(header.size()) + '\0' + header + data;
}

std::string safetensors(const std::string& header, const std::string& data) {
  return static_cast<char>(header.size()) + std::string(7, '\0') + header + data;
}

TEST_CASE("a table reads the same however it was saved") {
  const std::string clean = "name,length m\na,1234.5\nb,-2\nc,30\n";
  const std::vector<std::string> saved{
      clean,
      "\xEF\xBB\xBF" + clean,
      "\xFF\xFE" + as_utf16(clean, false),
      as_utf16(clean, true),
      "name,length m\r\na,1234.5\r\nb,-2\r\nc,30"s,
      "name,length m\ra,1234.5\rb,-2\rc,30\r"s,
      "name\tlength m\na\t1234.5\nb\t-2\nc\t30\n"s,
      "name;length m\na;1234,5\nb;-2\nc;30\n"s,
      "sep=;\nname;length m\na;1.234,5\nb;\u22122\nc;30,0\n"s,
      "name,length m\na,\"1,234.5\"\nb,-2\nc,3E1\n"s,
      "name;length m\na;1 234,5\nb;-2\nc;+30\n"s,
      "Survey, 2024\nlength m\n\nname, LENGTH  M \n,\na,1234.5\n\nb,-2\n# note\nc, 30 ,\n"s,
      "name,length m\n\"caf\xE9, \"\"x\"\"\ny\",1234.5\nb,-2\nname,length m\nc,30\n"s,
      "# name,length m\na,1234.5\nb,-2\nc,30\n"s,
      "length m\n1234,5\n-2\n30\n"s};
  for (const std::string& text : saved) {
    CAPTURE(text);
    CHECK(read_reals(text, {.column = "length m"}) == Values{1234.5, -2, 30});
  }
}

TEST_CASE("the column is found by number, or as the only one with numbers") {
  CHECK(read_reals("3\n1\n2") == Values{3, 1, 2});
  CHECK(read_reals("300 100 200\n") == Values{300, 100, 200});
  CHECK(read_reals("3, 1, 2") == Values{3, 1, 2});
  CHECK(read_reals("My data\nsize\n3\n1\n") == Values{3, 1});
  CHECK(read_reals("the 30\nnan 20\nof 1,000.5\nto 2\n") == Values{30, 20, 1000.5, 2});
  CHECK(read_reals("1,5\n2,6\n", {.column = "2"}) == Values{5, 6});
  CHECK(read_reals("x,y\n1,5\n2,6\n", {.column = "1"}) == Values{1, 2});
  CHECK(read_reals("1 2 3\n4 5 6\n7\n", {.column = "*"}) == Values{1, 2, 3, 4, 5, 6, 7});
  CHECK(read_reals(",0\n0,8\n1,9\n", {.column = "0"}) == Values{8, 9});
  CHECK(read_reals("2024\n5\n", {.header = 1}) == Values{5});
}

TEST_CASE("an ambiguous file names the option that settles it") {
  CHECK_THROWS_WITH(read_reals("1,5\n2,5\n"),
                    Contains("workload.delimiter") && Contains("decimal"));
  CHECK(read_reals("1,5\n2,5\n", {.decimal = ","}) == Values{1.5, 2.5});
  CHECK_THROWS_WITH(read_reals("a 1,234\nb 2,345\n"), Contains("workload.delimiter"));
  const std::string marks = "n;v\na;1.234\nb;7\n";
  CHECK_THROWS_WITH(read_reals(marks), Contains("data:2") && Contains("workload.decimal"));
  CHECK(read_reals(marks, {.decimal = ","}) == Values{1234, 7});
  CHECK(read_reals(marks + "c;0.5\n") == Values{1.234, 7, 0.5});
  CHECK_THROWS_WITH(read_reals("x,y\n1,2\n3,4\n"),
                    Contains("\"y\"") && Contains("workload.column"));
  const std::string latin = "n,H\xF6he\n1,5\n";
  CHECK_THROWS_WITH(read_reals(latin, {.column = "Höhe"}), Contains("workload.encoding"));
  CHECK(read_reals(latin, {.column = "Höhe", .encoding = "windows-1252"}) == Values{5});
}

TEST_CASE("bad rows are refused with their line, and gaps are reported") {
  CHECK_THROWS_WITH(read_reals("1\n2\nten\n4\n"), Contains("data:3") && Contains("ten"));
  CHECK_THROWS_WITH(read_reals("n,v\na,ten\nb,2\nc,3\n"), Contains("data:2"));
  CHECK_THROWS_WITH(read_reals("1O\n2\n"), Contains("data:1"));
  CHECK_THROWS_WITH(read_reals("n,v\na,5\nb,1,234\nc,6\n"), Contains("data:3: has 3 cells"));
  CHECK_THROWS_WITH(read_reals("n;v\na;1,5\nb;2.5\n"), Contains("data:3"));
  CHECK_THROWS_WITH(read_reals("v,v\n1,2\n", {.column = "v"}), Contains("both named"));
  for (const char* empty : {"", "\n\n", "value\n"}) {
    CHECK_THROWS_WITH(read_reals(empty), Contains("no numbers"));
  }
  Warnings warnings;
  CHECK(read_numbers("n,v\na,1\nb,\nc,3\n", {.column = "v"}, "data", warnings).stored.size() == 2);
  CHECK(warnings == Warnings{"data:3: skipped an empty cell (1 in all)"});
}

TEST_CASE("text is decoded from its mark, and a legacy byte matters only outside comments") {
  CHECK(decode_text("\xFE\xFF" + as_utf16("k = 1", true), "", "f") == "k = 1");
  CHECK(decode_text("k = 1 # \xB5s\n", "", "f") == "k = 1 # ?s\n");
  CHECK_THROWS_WITH(decode_text("# a\nk = \"\xB5s\"", "", "f"),
                    Contains("f:2") && Contains("UTF-8"));
  CHECK(decode_text("\xB1\xB1\xBE\xA9", "gbk", "f") == "北京");
  CHECK_THROWS_WITH(decode_text("a", "klingon", "f"), Contains("workload.encoding"));
}

TEST_CASE("binary files are read in any byte and axis order") {
  CHECK(read_reals(npy("<i2", "(2,)", "\xFF\xFF\2\1")) == Values{-1, 258});
  CHECK(read_reals(npy(">f2", "()", "\x3C\0"s)) == Values{1});
  CHECK(read_reals(npy("|u1", "(2, 3)", "\1\4\2\5\3\6", "True")) == Values{1, 2, 3, 4, 5, 6});
  CHECK(read_reals("\1\2\0\3"s, {.dtype = "u16", .byte_order = "big"}) == Values{258, 3});
  const std::string two = safetensors(R"({"a":{"dtype":"BF16","shape":[1],"data_offsets":[0,2]},)"
                                      R"("b":{"dtype":"I8","shape":[1],"data_offsets":[2,3]}})",
                                      "\xC0\x3F\xFE");
  CHECK(read_reals(two, {.tensor = "a"}) == Values{1.5});
  CHECK(read_reals(two, {.tensor = "b"}) == Values{-2});
  CHECK_THROWS_WITH(read_reals(two), Contains("workload.tensor") && Contains("\"b\""));
  CHECK_THROWS_WITH(read_reals(two, {.tensor = "bb"}), Contains("the nearest is \"b\""));
  for (std::size_t size = 9; size < two.size(); ++size) {
    REQUIRE_THROWS_WITH(read_reals(two.substr(0, size), {.tensor = "a"}), Contains("truncated"));
  }
}

TEST_CASE("damaged and foreign files are refused, and so are keys without effect") {
  CHECK_THROWS_WITH(read_reals(npy("<f4", "(3,)", "12345678")), Contains("truncated"));
  CHECK_THROWS_WITH(read_reals(npy("<f4", "(4294967296, 4294967296)", "")), Contains("truncated"));
  CHECK_THROWS_WITH(read_reals(npy("<c8", "(1,)", "12345678")), Contains("<c8"));
  CHECK_THROWS_WITH(read_reals("abc", {.dtype = "u16"}), Contains("truncated"));
  CHECK_THROWS_WITH(read_reals("\1\0\0\0\2\0\0\0"s), Contains("workload.dtype"));
  CHECK_THROWS_WITH(read_reals("PK\3\4"), Contains("xlsx"));
  CHECK_THROWS_WITH(read_reals(npy("|u1", "(1,)", "a"), {.column = "1"}), Contains("no effect"));
  CHECK_THROWS_WITH(read_reals("1\n", {.tensor = "a"}), Contains("no effect"));
}

TEST_CASE("edge lists are read by their headers, or by position") {
  for (const char* text : {"line,from,to,minutes\nA,x,y,2\nB,y,z,3.5\n", "x y 2\ny z 3.5\n",
                           "Weight;Source;Target\n2;x;y\n3,5;y;z\n", "a,b,c\nx,y,2\ny,z,3.5\n"}) {
    const Graph graph = graph_of(text);
    CHECK(graph.names == std::vector<std::string>{"x", "y", "z"});
    CHECK(values_of(graph.weights) == Values{2, 3.5});
    CHECK(find_node(graph, " Z", "--to") == 2);
  }
  CHECK(graph_of("x,Old Town,1\nOld\u00A0 Town,x,1\n").nodes == 2);
  CHECK_THROWS_WITH(graph_of("a,b,c,d\nx,y,1,2\n"), Contains("workload.from_column"));
  CHECK_THROWS_WITH(graph_of("x,y,1\ny,z,-2\n"), Contains("graph:2") && Contains("negative"));
  CHECK_THROWS_WITH(graph_of("x,\xE9,1\n"), Contains("workload.encoding"));
}

TEST_CASE("DIMACS files are checked against their problem line") {
  const Graph graph = graph_of("c node 2 West End\np sp 3 1\na 1 2 7\n");
  CHECK(graph.directed);
  CHECK(find_node(graph, "west end", "--to") == 1);
  CHECK(find_node(graph, "3", "--to") == 2);
  CHECK_THROWS_WITH(find_node(graph, "4", "--to"), Contains("1 to 3"));
  CHECK_THROWS_WITH(graph_of("p sp 3 2\na 1 2 7\n"), Contains("truncated"));
  CHECK_THROWS_WITH(graph_of("p sp 3 1\na 1 4 7\n"), Contains("graph:2"));
  CHECK_THROWS_WITH(graph_of("p sp 99999999999 1\n"), Contains("16777216"));
}

TEST_CASE("a text gives word ranks or word counts") {
  const std::string text = "To be, or not\u2014to BE: be.";
  CHECK(values_of(count_words(text, {}, "f")) == Values{1, 0, 2, 3, 1, 0, 0});
  CHECK(values_of(count_words(text, {.emit = "counts"}, "f")) == Values{2, 3, 1, 1});
}

}  // namespace
}  // namespace sortscape
