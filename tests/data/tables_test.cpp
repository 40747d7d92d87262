#include <nlohmann/json.hpp>

#include "io/gzip.hpp"
#include "reading.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

TEST_CASE("a unit that a whole column shares is read") {
  for (const char* text :
       {"id,price\n1,$30\n2,$10\n3,$20\n", ",delay\n0,30 ns\n1,10 ns\n2,20 ns\n", "30%\n10%\n20%\n",
        "delay\n30 ns\n10 ns\n20 ns\n", "30 ns\n10 ns\n20 ns\n", "n;v\na;30,00 €\nb;10 €\nc;20 €\n",
        "n,v\na,US$ 30\nb,US$ 10.0\nc,US$ 2e1\n", "a,30kg\nb,10kg\nc,20kg\n",
        "% up\n30 %\n10 %\n20 %\n", "v\n\24330\n\24310\n\24320\n", "30 days\n30\n10\n20\n",
        "seat,v\n1A,30\n2B,10\n9C,20\n"}) {
    CAPTURE(text);
    CHECK(read_reals(text) == Values{30, 10, 20});
  }
  CHECK(read_reals("n,v\na,\"$1,200.50\"\nb,-$3\nc,($4)\nd,0\ne,$-5\n") ==
        Values{1200.5, -3, -4, 0, -5});
  for (const char* mixed : {"id,t\n1,30 ns\n2,1 us\n", "30 ns\n1 us\n", "id,v\n1,$3\n2,€4\n3,$5\n",
                            "v\n30%\n0.5\n40%\n"}) {
    CAPTURE(mixed);
    CHECK_THROWS_WITH(read_reals(mixed), Contains("one unit"));
  }
  CHECK_THROWS_WITH(read_reals("id,price\n7,$30\n9,$10\n"),
                    Contains("\"id\"") && Contains("\"price\""));
  CHECK_THAT(warnings_of("v,unit\n30,ns\n1,us\n"), Contains("not converted"));
  CHECK(read_reals("30 apples\n12 pears\n") == Values{30, 12});
}

TEST_CASE("no column is chosen and no cell is dropped in silence") {
  CHECK_THAT(warnings_of("n,at\n1,12:30\n2,14:00\n"), Contains("\"n\", which seems only to count"));
  CHECK_THROWS_WITH(read_reals("id,at\n1,12:30\n2,14:00\n"),
                    Contains("\"id\"") && Contains("\"at\""));
  CHECK_THROWS_WITH(read_reals(",t\n0,\"3 ns\nor so\"\n1,10 ns\n2,20 ns\n"), Contains("data:2"));
  CHECK_THAT(warnings_of("n,v\na,5\n"), Contains("took column \"v\""));
  CHECK(warnings_of("n,v\na,5\n", {.column = "v"}).empty());
  CHECK(read_reals("0\n5\n0\n", {.header = 1}) == Values{5, 0});
  CHECK_THROWS_WITH(read_reals("<5\n6\n7\n"), Contains("data:1"));
  CHECK_THROWS_WITH(read_reals("3x, 1, 2y\n"), Contains("data:1"));
  for (const std::string marker : {"NA", "NaN", "n/a", "null", "?", "#N/A", "-", "None"}) {
    CAPTURE(marker);
    for (const std::string& text :
         {"id,mass\n1,3750\n2," + marker + "\n3,3250\n", marker + "\n3750\n3250\n",
          "a," + marker + "\nb,3750\nc,3250\n", "[3750, " + marker + ", 3250]"}) {
      if (marker[0] == '#' && text[0] == '[') continue;
      CHECK(read_reals(text) == Values{3750, 3250});
      CHECK_THAT(warnings_of(text),
                 Contains("skipped the missing value \"" + marker + "\" (1 in all)"));
    }
  }
}

TEST_CASE("comments need no space, and rows that begin with a mark can be kept") {
  for (const char* text :
       {"#note\n3\n%note\n1\n", "% a, b\n3 # late\n1 % too\n", "#n v\na 3\nb 1 #x\n",
        "#,v\n1,3\n2,1\n", "rank,v\n#1,3\n#2,1\n", "# 5\n3\n1\n"}) {
    CAPTURE(text);
    CHECK(read_reals(text) == Values{3, 1});
  }
  CHECK(read_reals("% change\n1,5\n2,5\n", {.column = "% change"}) == Values{1.5, 2.5});
  CHECK(read_reals("#id,v\n7,3\n9,1\n", {.column = "#id"}) == Values{7, 9});
  CHECK(read_reals("n,v\nGate 5 # 2,3\nb,1\n") == Values{3, 1});
  const std::string tags = "#python 30\njava 20\n#c 10\ngo 5\n";
  CHECK_THAT(warnings_of(tags),
             Contains("data:1: skipped a comment that looks like a row (2 in all)"));
  CHECK(read_reals(tags, {.comment = "none"}) == Values{30, 20, 10, 5});
}

TEST_CASE("lists in brackets are read whole") {
  for (const char* text :
       {"[3, 1, 2]", "[3 1\n 2]\n", "[\n  3,\n  1,\n  2\n]", "(3,1,2)", "x = [3; 1; 2];",
        "array([3., 1., 2.], shape=(3,), dtype=float32)", "tensor([[3], [1], [2]])",
        "[np.int64(3), np.int64(1), np.int64(2)]", "[\"3\", \"1\", \"2\"]", "{3, 1, 2}"}) {
    CAPTURE(text);
    CHECK(read_reals(text) == Values{3, 1, 2});
  }
  CHECK(read_reals("[[1, 30], [2, 10]]", {.column = "2"}) == Values{30, 10});
  CHECK_THAT(warnings_of("[[1, 30], [2, 10]]"), Contains("joined 2 lists"));
  CHECK(read_reals("[1] 30\n[2] 10\n") == Values{30, 10});
  CHECK(read_reals("[ms]\n30\n10\n") == Values{30, 10});
  CHECK_THROWS_WITH(read_reals("[3 1 ... 2]"), Contains("numpy.save"));
  CHECK_THROWS_WITH(read_reals("[3, 1,\n2"), Contains("cut short"));
  CHECK_THROWS_WITH(read_reals("[3,\nx]"), Contains("data:2"));
  CHECK_THROWS_WITH(read_reals("[1,500, 2,500]"), Contains("thousands"));
  CHECK_THROWS_WITH(read_reals("[]"), Contains("no numbers"));
  CHECK_THROWS_WITH(read_reals("[\n {\"v\": 3}\n]"), Contains("JSON"));
}

TEST_CASE("an answer names the file, the column and the count") {
  const std::vector<std::string> command{"estimate", "configs/tns.toml", "--set",
                                         "workload.file=" + sample_path("usd.csv")};
  CHECK_THAT(test::run(command).out,
             Contains("3 numbers from column 2 \"price\" of usd.csv, in $"));
  auto as_json = command;
  as_json.insert(as_json.end(), {"--format", "json"});
  const auto input = nlohmann::json::parse(test::run(as_json).out).at("input");
  CHECK(input.at("file") == sample_path("usd.csv"));
  CHECK(input.at("column") == "price");
  CHECK(input.at("count") == 3);
}

TEST_CASE("gzipped input is inflated, within its limit") {
  const std::string packed = corpus_file("prices.csv.gz");
  const std::string text = inflate_gzip(packed, "f", 1000);
  CHECK(read_reals(text, {.column = "metres"}) == Values{30, -1.5});
  CHECK(inflate_gzip(packed + packed + '\0', "f", 1000) == text + text);
  CHECK_THROWS_WITH(inflate_gzip(packed, "f", text.size() - 1), Contains("limit"));
  CHECK_THROWS_WITH(inflate_gzip(packed.substr(0, packed.size() - 1), "f", 1000),
                    Contains("cut short"));
  std::string damaged = packed;
  damaged[damaged.size() - 6] ^= 1;
  CHECK_THROWS_WITH(inflate_gzip(damaged, "f", 1000), Contains("damaged"));
  const test::Scratch scratch;
  CHECK_THAT(test::run({"estimate", "configs/tns.toml", "--set", "workload.format=f32", "--set",
                        "workload.column=2", "--set",
                        "workload.file=" + scratch.write("no-suffix", packed)})
                 .out,
             Contains("Read 2 numbers"));
}

}  // namespace
}  // namespace sortscape
