#include "config/config.hpp"

#include "config/sweep.hpp"
#include "io/files.hpp"
#include "sorters/tns/design.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

using namespace sortscape;
using Catch::Contains;

namespace {

const std::string kPoint =
    "tech = \"paper\"\n[workload]\nformat = \"u8\"\ndistribution = \"random\"\ncount = 16\n";

void check_refused(const std::string& command, const std::string& toml, const std::string& words) {
  const test::Scratch scratch;
  std::vector<std::string> arguments{command, scratch.write("in.toml", toml)};
  if (command == "sweep") arguments.emplace_back("--dry-run");
  const test::Answer answer = test::run(arguments);
  INFO(toml.substr(0, 400));
  CHECK(answer.status == 2);
  CHECK(answer.out.empty());
  CHECK_THAT(answer.err, Contains(words));
}

std::string axis_values(const std::string& line) {
  const Sweep sweep = make_sweep(parse_settings(kPoint + "[sweep]\n" + line, "in.toml"), "in.toml");
  CHECK(sweep_toml(make_sweep(parse_settings(sweep_toml(sweep), "again"), "again")) ==
        sweep_toml(sweep));
  std::string text;
  for (std::uint64_t i = 0; i < sweep.axes.at(0).size(); ++i)
    text += plain_text(sweep.axes[0].at(i)) + ";";
  return text;
}

}  // namespace

TEST_CASE("a bad config is refused with its line, its key and what was expected") {
  const auto [more, words] = GENERATE(table<std::string, std::string>({
      {"[design]\nbnaks = 2",
       "in.toml:7: design.bnaks: unknown key; the nearest valid one is design.banks"},
      {"[desing]", "in.toml:6: desing: unknown key"},
      {"[design]\nk = \"2\"",
       "in.toml:7: design.k: expected a whole number from 0 to 64, found \"2\""},
      {"[design]\nk = 65", "from 0 to 64, found 65"},
      {"[design]\nbits_per_digit = 9", "from 1 to 8"},
      {"[design]\nslices = [1, 1, 1, 1, 1, 1, 1, 1, 1]", "at most 8 slices"},
      {"[design]\nslices = [4, 5]",
       "in.toml:7: design.slices: the slices sum to 9 bits; expected the key width, 8"},
      {"[design]\nfifo_depth = 0", "\"auto\" or a whole number"},
      {"[design]\nlifo_policy = \"best\"", "one of paper, ideal, pop-on-reload"},
      {"[design]\nbanks = 17", "in.toml:7: design.banks: 17 banks for 16 rows"},
      {"[design]\nbits_per_digit = 8", "in.toml:7: design.bits_per_digit:"},
      {"[design]\nalgorithm = \"bts\"\nslices = [4, 4]", "bts is defined for one slice"},
      {"[device]\nbit_error_rate = nan", "expected a number from 0 to 1"},
      {"[device]\ntrials = 5", "in.toml:7: device.trials: has no effect"},
      {"[technology]\nlogic.gate_area = \"1 V\"", "in.toml:7: technology.logic.gate_area:"},
      {"[sweep]\n\"design.k\" = [1]", "belongs in a sweep"},
      {"take = 2026-01-01", "in.toml:6: workload.take"},
      {"count = 3", "in.toml:6: not valid TOML"},
  }));
  check_refused("estimate", kPoint + more, words);
}

TEST_CASE("a config must give a technology and numbers that fit") {
  check_refused("estimate", "", "tech: is required");
  check_refused("estimate", "tech = \"papr\"" + kPoint.substr(kPoint.find('\n')),
                "in.toml:1: tech:");
  const std::string head = "tech = \"paper\"\n[workload]\nformat = \"u4\"\n";
  check_refused("estimate", head + "values = []", "in.toml:4: workload.values");
  check_refused("estimate", head + "values = [1, 16]", "in.toml:4: workload.values");
  check_refused("estimate", head + "distribution = \"random\"\ncount = 16777217", "16777216");
  check_refused("estimate", std::string((16 << 20) + 1, '\n'), "16 MiB");
  check_refused("estimate", head + "values = [18446744073709551615]", "write the number in quotes");
  std::string deep;
  for (int part = 0; part < 100'000; ++part) deep += "\"=\".";
  check_refused("estimate", deep + "a = 1", "in.toml:1: a key has more than 16 parts");
}

TEST_CASE("a seed beside fixed numbers is a warning, but an axis of seeds is refused") {
  const std::string fixed = "tech = \"paper\"\n[workload]\nformat = \"u4\"\nvalues = [1, 2]\n";
  const test::Scratch scratch;
  const test::Answer answer = test::run({"estimate", scratch.write("in.toml", fixed + "seed = 2")});
  CHECK(answer.status == 0);
  CHECK_THAT(answer.err, Contains("in.toml:5: workload.seed: has no effect"));
  check_refused("sweep", fixed + "[sweep]\nworkload.seed = [1, 2]", "has no effect");
}

TEST_CASE("a bad sweep is refused") {
  const auto [more, words] = GENERATE(table<std::string, std::string>({
      {"[sweep]\n\"design.k\" = []", "in.toml:7: sweep.design.k: the axis has no value"},
      {"[sweep]\n\"design.k\" = 3", "expected a list, or a range"},
      {"[sweep]\n\"design.k\" = { from = 1, to = 65 }", "from 0 to 64, found 65"},
      {"[sweep]\n\"design.k\" = { from = 4, to = 1 }",
       "sweep.design.k.to: expected a whole number from 4"},
      {"[sweep]\n\"design.k\" = { from = 1, to = 4, stpe = 2 }",
       "nearest valid one is sweep.design.k.step"},
      {"[sweep]\n\"design.k\" = { from = 1 }", "lacks `to`"},
      {"[sweep]\n\"workload.seed\" = { from = 0, to = 1000000000 }", "limit of 10^9"},
      {"[sweep]\n\"design.slices\" = { width = 64, parts = [8] }", "at most 100000 slicings"},
      {"[sweeps]\n\"design.k\" = [1]", "nearest valid one is sweep.design.k"},
      {"[constraints]\narea = { max = 1 }", "nearest valid one is"},
      {"[constraints]\narea_mm2 = 1", "min or max"},
      {"[constraints]\narea_mm2 = { min = 2, max = 1 }", "contradicts"},
      {"[rank]\nby = \"recall\"", "recall needs device.errors"},
      {"[rank]\npareto = []", "at least one metric"},
      {"[design]\nbanks = 99", "more banks than rows"},
  }));
  check_refused("sweep", kPoint + more, words);
}

TEST_CASE("each form of axis gives its values, and reads back from what a shard stores") {
  CHECK(axis_values("design.k = [2, 1, 2]") == "2;1;");
  CHECK(axis_values("design.k = { from = 1, to = 8, step = 3 }") == "1;4;7;");
  CHECK(axis_values("design.banks = { from = 1, to = 9, factor = 2 }") == "1;2;4;8;");
  CHECK(axis_values("design.slices = { width = 6, parts = [1, 2], step = 2 }") ==
        "[];[2, 4];[4, 2];");
  CHECK(axis_values("device.bit_error_rate = { from = 0.1, to = 0.3, points = 3 }") ==
        "0.1;0.2;0.3;");
  CHECK(axis_values(R"(technology.logic.supply = { from = "800 mV", to = "1 V", points = 3 })") ==
        "0.8 V;0.9 V;1 V;");
}

TEST_CASE("--set overrides a key, a source of numbers, or an axis") {
  const test::Scratch scratch;
  const std::string file = scratch.write("in.toml", kPoint + "trials = 5\n");
  const Config config = read_config(
      {file,
       {"design.k=4", "design.slices=[2,6]", "workload.format=i8", "workload.values=[1,-2]"}});
  CHECK(tns_design(config.design) == TnsDesign{.k = 4, .slices = {2, 6}});
  CHECK(config.workload.values == std::vector<std::string>{"1", "-2"});
  CHECK(config.workload.trials == 1);
  CHECK_THROWS_WITH(read_config({file, {"design.k"}}), Contains("KEY=VALUE"));
  CHECK(read_sweep(
            {scratch.write("sweep.toml", kPoint + "[sweep]\ndesign.k = [1, 2]"), {"design.k=7"}})
            .axes.empty());
}

TEST_CASE("a config written out reads back the same, and its paths follow its file") {
  const test::Scratch scratch;
  const Config config =
      read_config({scratch.write("a/in.toml",
                                 "tech = \"t.toml\"\nworkload = { format = \"u64\", values = [1, "
                                 "\"18446744073709551615\"], take = 1 }")});
  CHECK(std::filesystem::path(config.tech).parent_path().filename() == "a");
  const Config again = read_config({scratch.write("b/out.toml", config_toml(config))});
  CHECK(again.tech == config.tech);
  CHECK(again.workload == config.workload);
}

TEST_CASE("the reference is what `keys` writes, and names every config key and metric") {
  const std::string manual = test::run({"keys", "--format=markdown"}).out;
  CHECK(hash_text(read_file(test::source_path("docs/reference.md"))) == hash_text(manual));
  const std::string some = test::run({"keys", "LIFO"}).out;
  CHECK_THAT(some, Catch::Contains("design.k ") && Catch::Contains("Default: 2.") &&
                       Catch::Contains("records") && !Catch::Contains("design.ways"));
  CHECK(test::run({"keys", "lifo_polisy"}).status == 2);
  const auto is_named = [&](const std::string& name) {
    return manual.find(name + "` | ") != std::string::npos;
  };
  for (const std::string& name : key_names()) {
    INFO(name);
    CHECK(is_named(name.substr(name.find('.') + 1)));
  }
  for (const MetricInfo& metric : kMetrics) {
    INFO(metric.name);
    CHECK(is_named(std::string(metric.name)));
  }
}
