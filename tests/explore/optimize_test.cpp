#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "explore/search/optimize.hpp"
#include "explore/sweeps.hpp"
#include "io/files.hpp"
#include "report/notices.hpp"
#include "report/table.hpp"
#include "support/catch.hpp"

namespace sortscape::test {
namespace {

using Catch::Contains;

const std::string kOpenConfig = R"(tech = "rram-45nm"
[workload]
format = "u8"
distribution = "clustered"
count = 40
)";

Answer optimize_into(const Scratch& scratch, const std::string& toml, const std::string& out,
                     const std::vector<std::string>& more = {}) {
  std::vector<std::string> arguments{"optimize", scratch.write("open.toml", toml), "--out",
                                     scratch.path(out), "--effort=0.02"};
  arguments.insert(arguments.end(), more.begin(), more.end());
  return run(arguments);
}

}  // namespace

TEST_CASE("optimize writes a result folder, the same on any threads, that estimate replays") {
  const Scratch scratch;
  const Answer answer = optimize_into(scratch, kOpenConfig, "one", {"--threads=1"});
  REQUIRE(answer.status == 0);
  CHECK_THAT(answer.out, Contains("Best of each sorter") && Contains("Checked parts"));
  CHECK_THAT(read_file(scratch.path("one/report.md")),
             Contains("expected to sort correctly") && Contains("combinations"));
  REQUIRE(optimize_into(scratch, kOpenConfig, "three", {"--threads=3"}).status == 0);
  for (const std::string file :
       {"results.csv", "pareto.csv", "best.toml", "run.json", "report.html"})
    CHECK(hash_text(read_file(scratch.path("one/" + file))) ==
          hash_text(read_file(scratch.path("three/" + file))));

  const std::vector<CsvRow> rows = read_csv(scratch.path("one/results.csv"));
  CHECK_THAT(read_file(scratch.path("one/best.toml")), Contains("output = \"rows\""));
  const auto replay =
      nlohmann::json::parse(run({"estimate", scratch.path("one/best.toml"), "--format=json"}).out);
  CHECK(replay["metrics"]["fom"] == std::stod(rows.at(0).at("fom")));
  CHECK(std::ranges::all_of(rows, [](const CsvRow& row) {
    return std::stod(row.at("expected_bit_errors")) <= kMostBitErrorsOfCorrectSort;
  }));
  for (const Sorter* sorter : sorters()) {
    CAPTURE(sorter->about.name);
    CHECK(std::ranges::any_of(
        rows, [&](const CsvRow& row) { return row.at("design.algorithm") == sorter->about.name; }));
  }
  const std::string page = read_file(scratch.path("one/report.html"));
  REQUIRE(run({"report", scratch.path("one")}).status == 0);
  CHECK(hash_text(read_file(scratch.path("one/report.html"))) == hash_text(page));
}

TEST_CASE("the winner's errors are its own, and not those of a like design") {
  const Scratch scratch;
  const std::string toml = kOpenConfig + R"([design]
algorithm = "tns"
memory = "memristor"
[device]
errors = true
trials = 20
[technology]
sense.error_target = 1e-3
sense.size = 1
[constraints]
expected_bit_errors.max = 100
)";
  REQUIRE(optimize_into(scratch, toml, "out").status == 0);
  const auto replay = nlohmann::json::parse(
      run({"estimate", scratch.path("out/best.toml"), "--format=json"}).out)["metrics"];
  CHECK(replay["misplaced_fraction"] > 0);
  CHECK(replay["misplaced_fraction"] ==
        std::stod(read_csv(scratch.path("out/results.csv")).at(0).at("misplaced_fraction")));
}

TEST_CASE("optimize keeps to pins, axes, constraints and the ranking") {
  const Scratch scratch;
  REQUIRE(optimize_into(scratch, kOpenConfig + R"(
[design]
algorithm = "tns"
cells = "pseudo"
[sweep]
"design.k" = [3, 5]
[constraints]
cycles = { max = 70 }
[rank]
by = "area_mm2"
)",
                        "out")
              .status == 0);
  double area = 0;
  for (const CsvRow& row : read_csv(scratch.path("out/results.csv"))) {
    REQUIRE(row.at("design.algorithm") == "tns");
    REQUIRE((row.at("design.k") == "3" || row.at("design.k") == "5"));
    REQUIRE((row.at("design.cells") == "pseudo" || row.at("design.bits_per_digit") == "1"));
    REQUIRE(std::stod(row.at("cycles")) <= 70);
    REQUIRE(std::stod(row.at("area_mm2")) >= area);
    area = std::stod(row.at("area_mm2"));
  }
  CHECK(area > 0);
}

TEST_CASE("optimize finds the most words that the peak current lets it write at once") {
  const Scratch scratch;
  const std::string toml = R"(tech = "rram-45nm"
workload = { format = "u32", distribution = "random", count = 504, source = "stream" }
design = { algorithm = "tns", memory = "memristor", bits_per_digit = 1 }
rank.by = "program_time_us"
)";
  REQUIRE(optimize_into(scratch, toml, "out").status == 0);
  CHECK(read_csv(scratch.path("out/results.csv")).at(0).at("design.write_words") == "42");
}

TEST_CASE("optimize finds small blocks, although one block is best among its neighbours") {
  const Scratch scratch;
  const std::string toml = R"(tech = "rram-sg13g2"
workload = { format = "u32", distribution = "random", count = 256, take = 16, source = "resident" }
design.algorithm = "scan"
rank.by = "total_fom"
)";
  const auto best = [&](const std::string& more, const std::string& out) {
    REQUIRE(run({"optimize", scratch.write("open.toml", toml + more), "--out", scratch.path(out)})
                .status == 0);
    return std::stod(read_csv(scratch.path(out + "/results.csv")).at(0).at("total_fom"));
  };
  CHECK(best("", "open") >= best("design.block_rows = 64", "pinned"));
}

TEST_CASE("optimize ranks by the job that is given, and otherwise names the winner of each") {
  const Scratch scratch;
  const std::string toml = R"(tech = "rram-45nm"
workload = { format = "u32", distribution = "random", count = 64, take = 1 }
)";
  const auto best = [&](const std::string& out, const std::vector<std::string>& more) {
    std::vector<std::string> arguments{"optimize", scratch.write("open.toml", toml), "--out",
                                       scratch.path(out)};
    arguments.insert(arguments.end(), more.begin(), more.end());
    const Answer answer = run(arguments);
    REQUIRE(answer.status == 0);
    return std::pair(answer, read_csv(scratch.path(out + "/results.csv")).at(0));
  };
  const auto [alone, of_sort] = best("alone", {});
  const auto [streamed, of_stream] = best("stream", {"--set", "workload.source=stream"});
  const double lead = std::stod(of_stream.at("total_fom")) / std::stod(of_sort.at("total_fom"));
  CHECK(lead > 5);
  CHECK(std::stod(of_sort.at("fom")) > std::stod(of_stream.at("fom")));
  CHECK_THAT(alone.out, Contains("the sort alone") &&
                            Contains("On a stream: " + of_stream.at("design.algorithm")) &&
                            Contains("a factor of " + rounded(lead)) &&
                            Contains("If resident: TNS"));
  CHECK_THAT(streamed.out, Contains("from a stream") && !Contains("If resident"));
  CHECK_THAT(read_file(scratch.path("stream/best.toml")),
             !Contains("lifo_policy") && Contains("power_gating"));

  const std::vector<std::string> against{"--set", "workload.source=stream", "--set", "rank.by=fom"};
  CHECK_THAT(best("against", against).first.err, Contains("fom counts the sort alone"));
  CHECK_THAT(sweep(scratch, toml, "swept", {"--set", "workload.source=stream"}).err,
             Contains("fom counts the sort alone"));
  CHECK_THAT(sweep(scratch, toml, "swept").err, !Contains("counts the sort alone"));
}

TEST_CASE(
    "optimize takes bare numbers, chooses a format that holds them, and answers on one screen") {
  const auto [numbers, format] =
      GENERATE(table<std::string, std::string>({{"3\n255\n0\n", "u8"},
                                                {"metres\n3\n256\n", "u16"},
                                                {"-129\n5\n", "i16"},
                                                {"23135851162\n1\n", "u40"},
                                                {"18446744073709551615\n1\n", "u64"},
                                                {"-9223372036854775807\n1\n", "i64"},
                                                {"0.5\n-2\n", "f16"},
                                                {"0.1\n7\n", "f32"},
                                                {"1e30\n7\n", "f32"},
                                                {"1.00000001\n1.00000002\n", "f64"},
                                                {"inf\n1\n", "f16"},
                                                {"[4, 70000]", "u24"}}));
  CAPTURE(numbers);
  const Scratch scratch;
  const Answer answer = run({"optimize", scratch.write("my \"data\".csv", numbers), "--out",
                             scratch.path("out"), "--effort=0.01"});
  CHECK_THAT(answer.out,
             Contains("Chose the format " + format + " ") && Contains("technology rram-45nm"));
  CHECK(std::ranges::count(answer.out, '\n') <= 26);
  CHECK(run({"estimate", scratch.path("out/best.toml")}).status == 0);
}

TEST_CASE("what is given beside bare numbers is kept, and a config may have any name") {
  const Scratch scratch;
  const std::string data = scratch.write("data.txt", "3\n1\n2\n");
  const Answer given = run({"optimize", data, "--out", scratch.path("a"), "--effort=0.01",
                            "--tech=rram-7nm", "--set", "workload.format=u4"});
  CHECK_THAT(given.out, Contains("3 x u4") && Contains("rram-7nm") && !Contains("Chose the"));
  CHECK(run({"optimize", scratch.write("config", kOpenConfig), "--out", scratch.path("b"),
             "--effort=0.01"})
            .status == 0);
  for (const auto& [operand, words] :
       {std::pair{scratch.write("bad.csv", "1\n2\nx\n"), "bad.csv:3"},
        {scratch.path("absent.csv"), "absent.csv"}}) {
    const Answer refused = run({"optimize", operand, "--out", scratch.path("c")});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains(words));
  }
  CHECK_THAT(run({"optimize", scratch.write("ops.csv", "push,300\npush,2\npop\n"), "--out",
                  scratch.path("d"), "--effort=0.01", "--set", "workload.job=queue"})
                 .out,
             Contains("queue of ops.csv (2 x u16)"));
  CHECK_THAT(run({"optimize", data, "--out", scratch.path("c"), "--resume"}).err,
             Contains("only for a map"));
}

TEST_CASE("optimize searches on some samples, and reports on the others") {
  const Scratch scratch;
  const std::string pinned = kOpenConfig + "[design]\nalgorithm = \"tns\"\n";
  CHECK_THAT(optimize_into(scratch, pinned, "one").out, Contains("on one sample"));
  REQUIRE(optimize_into(scratch, pinned, "four", {"--set", "workload.trials=4"}).status == 0);
  const auto replayed = [&](const std::string& setting, const char* metric) {
    const Answer one =
        run({"estimate", scratch.path("four/best.toml"), "--format=json", "--set", setting});
    return nlohmann::json::parse(one.out)["metrics"][metric].get<double>();
  };
  const double reported = std::stod(read_csv(scratch.path("four/results.csv")).at(0).at("fom"));
  CHECK(reported == replayed("workload.part=held-out", "fom"));
  CHECK(reported != replayed("workload.part=search", "fom"));
  const double cycles = replayed("workload.part=held-out", "cycles");
  CHECK(cycles + replayed("workload.part=search", "cycles") ==
        Approx(2 * replayed("workload.part=all", "cycles")));
  CHECK_THAT(read_file(scratch.path("four/report.md")),
             Contains(fmt::format("{:.2f}x already sorted",
                                  replayed("workload.arrival=sorted", "cycles") / cycles)));
}

TEST_CASE("optimize refuses what it cannot do, and leaves no folder") {
  const Scratch scratch;
  const auto [more, message] = GENERATE(table<std::string, std::string>(
      {{"[constraints]\narea_mm2.max = 1e-9\n", "the nearest has"},
       {"[sweep]\ntech = [\"paper\", \"rram-45nm\"]\n", "needs a workload axis"},
       {"[sweep]\nworkload.pushes = [100, 200]\n", "has no effect"},
       {"[sweep]\nworkload.seed = { from = 1, to = 20000 }\n", "past the limit"},
       {"[constraints]\narea_mm2.max = 1e-9\n[sweep]\nworkload.seed = [1, 2]\n",
        "no point is feasible"},
       {"[design]\nalgorithm = \"tns\"\nslices = [3, 3]\n", "do not sum"}}));
  const Answer answer = optimize_into(scratch, kOpenConfig + more, "out");
  CHECK(answer.status == 2);
  CHECK_THAT(answer.err, Contains(message));
  CHECK_FALSE(std::filesystem::exists(scratch.path("out")));
}

TEST_CASE("an interrupted search gives the best so far") {
  const Sweep open = make_sweep(parse_settings(kOpenConfig, "open.toml"), "open.toml");
  StopFlag stop = false;
  const auto after_first_sorter = [&](std::string_view, std::uint64_t done, std::uint64_t) {
    stop = stop || done > 0;
  };
  const Optimum cut =
      optimize(open, {.effort = 0.02, .stop = &stop, .progress = after_first_sorter});
  const Optimum at_once = optimize(open, {.stop = &stop});
  CHECK((cut.interrupted && at_once.interrupted));
  CHECK(cut.listed.at(0).metrics[Metric::Fom] > at_once.listed.at(0).metrics[Metric::Fom]);
  CHECK_THAT(sentence(cut.collected.summary.groups[0].notes.back()), Contains("interrupted"));
}

TEST_CASE("a sweep names the edge of an axis, and a key that it left out") {
  const Scratch scratch;
  const std::string toml =
      "tech = \"rram-45nm\"\n[workload]\nformat = \"u32\"\ndistribution = \"random\"\ncount = 64\n"
      "[rank]\nby = \"cycles\"\n[sweep]\ndesign.k = [0, 1, 2]\n";
  const Answer answer = sweep(scratch, toml, "whole");
  CHECK_THAT(answer.out, Contains("design.k = 2 is at the edge of its axis; a higher value"));
  CHECK_THAT(answer.out, !Contains("design.banks"));  // banks change no cycle

  // The gain that it states is the one that estimate gives.
  const auto cycles = [&](const std::string& setting) {
    const Answer one =
        run({"estimate", scratch.path("whole/best.toml"), "--format=json", "--set", setting});
    return nlohmann::json::parse(one.out)["metrics"]["cycles"].get<double>();
  };
  const std::size_t at = answer.out.find("design.bits_per_digit = ");
  REQUIRE(at != std::string::npos);
  const std::string setting = answer.out.substr(at, answer.out.find(',', at) - at);
  CHECK_THAT(
      answer.out,
      Contains(setting + ", which was not swept, would lower the best design's cycles by " +
               std::to_string(std::lround(100 - 100 * cycles(setting) / cycles("design.k=2"))) +
               "%"));

  for (const std::string shard : {"0", "1"})
    REQUIRE(sweep(scratch, toml, "part" + shard, {"--shard", shard + "/2"}).status == 0);
  REQUIRE(
      run({"merge", scratch.path("part0"), scratch.path("part1"), "--out", scratch.path("merged")})
          .status == 0);
  CHECK_THAT(read_file(scratch.path("whole/report.md")), Contains("which was not swept"));
  CHECK(read_file(scratch.path("merged/report.md")) == read_file(scratch.path("whole/report.md")));

  const Answer inside = sweep(scratch, toml, "inside",
                              {"--set", "rank.by=fom", "--set", "sweep.design.k=[0, 2, 64]"});
  CHECK_THAT(inside.out, !Contains("edge"));
}

}  // namespace sortscape::test
