#include <nlohmann/json.hpp>

#include <sstream>

#include "cli/command.hpp"
#include "cli/program.hpp"
#include "io/files.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

using namespace sortscape;
using Catch::Contains;

namespace {

nlohmann::json estimate_of(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"estimate", "--format", "json"});
  const test::Answer answer = test::run(arguments);
  INFO(answer.err);
  REQUIRE(answer.status == 0);
  return nlohmann::json::parse(answer.out);
}

double sum_of(const nlohmann::json& list, const char* field) {
  double sum = 0;
  for (const auto& item : list) sum += item[field].get<double>();
  return sum;
}

}  // namespace

TEST_CASE("every command has help with an example") {
  std::vector<Command> commands;
  for (const CommandGroup& group : command_groups()) add_all(commands, group.commands);
  for (const Command& command : commands) {
    std::istringstream name(command.name + " --help");
    const test::Answer answer = test::run({std::istream_iterator<std::string>(name), {}});
    CHECK(answer.status == 0);
    CHECK_THAT(answer.out, Contains("Example:\n  sortscape " + command.name));
    CHECK_THAT(test::run({"--help"}).out, Contains(command.summary));
  }
}

TEST_CASE("a bad command line is exit 2 with the nearest valid spelling") {
  const auto [arguments, words] = GENERATE(table<std::vector<std::string>, std::string>({
      {{"estimat"}, "nearest valid one is estimate"},
      {{"estimate"}, "missing CONFIG"},
      {{"estimate", "a", "b"}, "unexpected argument"},
      {{"estimate", "absent.toml"}, "absent.toml: cannot be read"},
      {{"estimate", "a", "--engin", "step"}, "nearest valid one is --engine"},
      {{"estimate", "a", "--format", "xml"}, "text or json"},
      {{"sweep", "a"}, "missing --out"},
      {{"sweep", "a", "--out", "b", "--threads", "0"}, "--threads"},
      {{"sweep", "a", "--out", "b", "--shard", "2/2"}, "I from 0 to N-1"},
      {{"tech"}, "tech list"},
  }));
  const test::Answer answer = test::run(arguments);
  CHECK(answer.status == 2);
  CHECK_THAT(answer.err, Contains(words));
}

TEST_CASE("in every shipped config the parts sum to the totals and the metrics to each other") {
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("configs"))) {
    if (entry.path().extension() != ".toml") continue;
    INFO(entry.path());
    const nlohmann::json json = estimate_of({entry.path()});
    const auto metric = [&](const char* name) { return json["metrics"][name].get<double>(); };
    CHECK(sum_of(json["components"], "area_mm2") == Approx(metric("area_mm2")));
    CHECK(sum_of(json["components"], "power_mw") == Approx(metric("power_mw")));
    CHECK(sum_of(json["critical_path"], "delay_ns") == Approx(1e3 / metric("frequency_mhz")));
    CHECK(metric("throughput_per_us") ==
          Approx(metric("frequency_mhz") / metric("cycles_per_number")));
    CHECK(metric("energy_efficiency") == Approx(metric("throughput_per_us") / metric("power_mw")));
    CHECK(metric("fom") == Approx(metric("throughput_per_us") * metric("area_efficiency") *
                                  metric("energy_efficiency")));
  }
}

TEST_CASE("each shipped worked example gives the cycles in its heading, on both engines") {
  int examples = 0;
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("configs"))) {
    if (!entry.path().filename().string().starts_with("example-")) continue;
    ++examples;
    const nlohmann::json fast = estimate_of({entry.path(), "--show-output"});
    std::string heading = "outputs in cycles";
    for (const auto& cycle : fast["output"]["cycles"]) heading += " " + cycle.dump();
    CHECK_THAT(read_file(entry.path()), Contains(heading + "."));
    CHECK(estimate_of({entry.path(), "--show-output", "--engine", "step"}) == fast);
  }
  CHECK(examples == 8);
}

TEST_CASE("estimate reports the spread of trials, accuracy and uncertainty") {
  const nlohmann::json clean = estimate_of({"configs/tns.toml"});
  CHECK(clean["spread"]["cycles_min"] < clean["metrics"]["cycles"]);
  CHECK(clean["spread"]["cycles_stddev"] > 0);
  CHECK_FALSE(clean.contains("accuracy"));

  const nlohmann::json zero = estimate_of({"configs/tns.toml", "--set", "device.bit_error_rate=0"});
  CHECK(zero["accuracy"]["misplaced_fraction"] == 0);
  CHECK(zero["metrics"]["fom"] == clean["metrics"]["fom"]);
  CHECK(estimate_of({"configs/tns.toml", "--set",
                     "device.bit_error_rate=0.01"})["accuracy"]["misplaced_fraction"] > 0.1);

  const nlohmann::json sampled = estimate_of({"configs/tns.toml", "--uncertainty"})["uncertainty"];
  CHECK(sampled["p5"]["fom"] < clean["metrics"]["fom"]);
  CHECK(sampled["p95"]["fom"] > clean["metrics"]["fom"]);
}

TEST_CASE("density counts the cells of each slice's digits") {
  const auto cells = [](const char* setting) {
    return estimate_of(
        {"configs/example-multi-level.toml", "--set", setting})["metrics"]["cells_per_number"];
  };
  CHECK(cells("design.slices=[]") == 2);
  CHECK(cells("design.slices=[1,3]") == 3);
  CHECK(cells("design.cells=pseudo") == 4);
}

TEST_CASE("compare gives the FoM ratio to another config's design, within its interval") {
  const test::Answer answer =
      test::run({"compare", "configs/tns.toml", "--against", "configs/multi-level.toml", "--set",
                 "uncertainty.samples=60", "--format", "json"});
  REQUIRE(answer.status == 0);
  const nlohmann::json rival = nlohmann::json::parse(answer.out)["sorters"][1];
  const auto fom = [](const char* config) {
    return estimate_of({config})["metrics"]["fom"].get<double>();
  };
  CHECK(rival["fom_ratio"].get<double>() ==
        Approx(fom("configs/tns.toml") / fom("configs/multi-level.toml")));
  CHECK(rival["fom_ratio_interval"][0] < rival["fom_ratio"]);
  CHECK(rival["fom_ratio_interval"][1] > rival["fom_ratio"]);
  CHECK_THAT(answer.err, Contains("b=4 cannot be built in"));
}

TEST_CASE("init writes a sweep that runs, and overwrites nothing") {
  const test::Scratch scratch;
  REQUIRE(test::run({"init", scratch.path("mine.toml")}).status == 0);
  CHECK(test::run({"sweep", scratch.path("mine.toml"), "--out", scratch.path("out")}).status == 0);
  scratch.write("mine.toml", "edited");
  CHECK(test::run({"init", scratch.path("mine.toml")}).status == 2);
  CHECK(read_file(scratch.path("mine.toml")) == "edited");
}
