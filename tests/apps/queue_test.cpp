// The jobs whose data change: a priority queue, and a sort of each row.
#include <fmt/format.h>

#include "io/files.hpp"
#include "job_support.hpp"

namespace sortscape::test {
namespace {

using Overrides = std::vector<std::string>;

Answer estimate_with(const std::string& config, const Overrides& overrides) {
  std::vector<std::string> arguments{"estimate", config, "--format=json", "--show-output"};
  for (const std::string& one : overrides) arguments.insert(arguments.end(), {"--set", one});
  return run(arguments);
}

Answer queue_with(const Overrides& overrides) {
  return estimate_with("configs/queue.toml", overrides);
}

Answer on_trace(std::string_view trace, const Overrides& overrides = {}) {
  const Scratch scratch;
  scratch.write("ops.csv", trace);
  return estimate_with(scratch.write("q.toml", R"(tech = "rram-45nm"
workload = { job = "queue", format = "i16", trace = "ops.csv" })"),
                       overrides);
}

double metric_of(const Answer& answer, const char* name) {
  return json_of(answer)["metrics"].at(name);
}

TEST_CASE("a trace's keys leave in the order of a priority queue") {
  const std::string algorithm = GENERATE("tns", "heap", "systolic");
  const std::string trace = GENERATE(
      "op,key\npush,5\npush,-3\npop,\npush,9\npush,4\npop,\npop,\n",
      "A trace\n\nop,key\npush,5\npush,-3\npop,\npush,9\npush,4\npop,\npop,\n",
      "push,5\npush,-3\npop\npush,9\npush,4\npop\npop",
      "\xEF\xBB\xBFKey;Op\r\n5;PUSH\r\n-3;Push\r\n;pop\r\n9;push\r\n4;push\r\n;pop\r\n;pop\r\n");
  CAPTURE(algorithm, trace);
  const auto json = json_of(on_trace(trace, {"design.algorithm=" + algorithm}));
  CHECK(json["output"]["values"] == nlohmann::json{-3, 4, 5});
  CHECK(json["output"]["rows"] == nlohmann::json{1, 3, 0});
  CHECK(json["metrics"]["cycles_per_number"] ==
        Approx(json["metrics"]["cycles"].get<double>() / 3));
  CHECK(json["metrics"]["cycles"] >= 7);
  CHECK(json_of(on_trace(trace, {"workload.order=descending"}))["output"]["values"] ==
        nlohmann::json{5, 9, 4});
}

TEST_CASE("a bad trace is refused with its line") {
  const auto [trace, words] = GENERATE(table<std::string, std::string>(
      {{"op,key\npush,1\npop,\npop,\n", "ops.csv:4: pops an empty queue"},
       {"op,key\npush,1\npeek,\n", "ops.csv:3: expected push or pop"},
       {"op,key\npush,1\npush,\npop,\n", "ops.csv:3: expected a key"},
       {"op,key\npush,1\npush,x\npop,\n", "ops.csv:3:"},
       {"op,key\npush,1\npush,70000\npop,\n", "ops.csv:3:"},
       {"op,value\npush,1\npop,\n", "no column \"key\""},
       {"1\n2\n", "ops.csv:1: expected a header"},
       {"op,key\npush,1\n", "has no pop"},
       {"", "ops.csv"}}));
  CAPTURE(trace);
  check_refused(on_trace(trace), words);
}

TEST_CASE("what cannot be done with a queue is refused") {
  for (const std::string algorithm : {"merge", "radix", "scan", "hybrid", "bts", "column-skip"})
    check_refused(on_trace("push,1\npop\n", {"design.algorithm=" + algorithm}),
                  algorithm + " cannot be a queue");
  check_refused(queue_with({"design.slices=[8,24]"}), "as a queue");
  check_refused(queue_with({"workload.pushes=2"}), "at least workload.count");
  check_refused(run({"trace", "configs/queue.toml"}), "a queue has no tree or trace");
}

TEST_CASE("the hold model's clock never runs back") {
  const std::string format = GENERATE("u8", "i12", "u64", "f16");
  const std::vector<double> times =
      json_of(queue_with({"workload.format=" + format, "workload.count=16",
                          "workload.pushes=200"}))["output"]["values"];
  CHECK(times.size() == 200);
  CHECK(std::ranges::is_sorted(times));
  CHECK(times.front() < times.back());
}

TEST_CASE("a packet's rank is what is left of its flow") {
  const Scratch scratch;
  const auto with_flows = [&](std::string_view table) {
    return queue_with({"workload.flows=" + scratch.write("f.csv", table), "workload.count=4",
                       "workload.pushes=6"});
  };
  std::vector<int> ranks = json_of(with_flows("bytes,cdf\n4380,0\n4380,1\n"))["output"]["values"];
  std::ranges::sort(ranks);
  CHECK(ranks == std::vector{1, 1, 2, 2, 3, 3});
  check_refused(with_flows("10,0.5\n5,1\n"), "f.csv:2");
  check_refused(with_flows("10,0.5\n20,0.9\n"), "shares end at 0.9");
}

TEST_CASE("memristors wear out when each row has had its writes, and SRAM does not") {
  const Overrides job{"workload.count=64", "workload.pushes=640", "design.memory=memristor"};
  const auto enduring = [&](const char* writes) {
    Overrides overrides = job;
    overrides.push_back(fmt::format("technology.device.endurance={}", writes));
    return queue_with(overrides);
  };
  const Answer frail = enduring("1e6");
  CHECK(metric_of(frail, "lifetime_s") == Approx(1e6 / 10 * metric_of(frail, "latency_us") * 1e-6));
  CHECK_THAT(frail.err, Catch::Contains("less than a year"));
  CHECK_THAT(enduring("1e15").err, !Catch::Contains("less than a year"));
  const Answer sram =
      queue_with({"workload.count=64", "workload.pushes=640", "design.memory=sram"});
  CHECK(!json_of(sram)["metrics"].contains("lifetime_s"));
  CHECK(metric_of(frail, "cycles") == metric_of(sram, "cycles"));
  CHECK(metric_of(frail, "latency_us") > metric_of(sram, "latency_us") + 640 * 0.05);
}

TEST_CASE("a bound on the lifetime rejects what wears, and a leader that wears says so") {
  const Scratch scratch;
  const auto swept = [&](const std::string& more) {
    return run({"sweep", scratch.write("s.toml", R"(tech = "rram-45nm"
workload = { job = "queue", format = "u8", distribution = "random", count = 16 }
sweep."design.memory" = ["memristor", "sram"]
)" + more),
                "--out", scratch.path("out")});
  };
  CHECK_THAT(swept("rank.by = \"leakage_mw\"").err, Catch::Contains("less than a year"));
  REQUIRE(swept("constraints.lifetime_s.min = 3e7").status == 0);
  const std::string rows = read_file(scratch.path("out/results.csv"));
  CHECK_THAT(rows,
             Catch::Contains("sram") && !Catch::Contains("memristor") && !Catch::Contains("inf"));
  check_refused(swept("rank.by = \"lifetime_s\""), "bound it under [constraints]");
}

TEST_CASE("each row of a table is a sort of its own") {
  const Scratch scratch;
  const auto sorted = [&](std::string_view table, Overrides overrides) {
    overrides.push_back("workload.file=" + scratch.write("t.csv", table));
    return estimate_with(scratch.write("c.toml", "tech = \"rram-45nm\"\nworkload.format = \"u8\""),
                         overrides);
  };
  const Answer first = sorted("9\n2\n14\n3\n", {});
  const Answer second = sorted("7\n7\n200\n1\n", {});
  for (const Answer& both :
       {sorted("9,2,14,3\n7,7,200,1\n", {"workload.sorts=rows"}),
        sorted("query,a,b,c,d\nx,9,2,14,3\ny,7,7,200,1\n", {"workload.sorts=rows"}),
        sorted("9\n2\n14\n3\n7\n7\n200\n1\n", {"workload.sorts=rows", "workload.row_length=4"})}) {
    CHECK(metric_of(both, "cycles") == metric_of(first, "cycles") + metric_of(second, "cycles"));
    CHECK(metric_of(both, "area_mm2") == metric_of(first, "area_mm2"));
  }
}

TEST_CASE("the real jobs run", "[.data]") {
  const Scratch scratch;
  const std::string config = scratch.write(
      "c.toml",
      "tech = \"rram-45nm\"\nworkload = { format = \"f32\", sorts = \"rows\", take = 8 }");
  const auto outputs = [](const Answer& answer) {
    return std::lround(metric_of(answer, "cycles") / metric_of(answer, "cycles_per_number"));
  };
  CHECK(outputs(estimate_with(
            config, {"workload.file=" + real_data("jobs/knn_distances_64x1024.npy")})) == 64 * 8);
  CHECK(outputs(estimate_with(config, {"workload.file=" + real_data("jobs/splat_depths_152746.npy"),
                                       "workload.row_length=1024"})) == 150 * 8);
  CHECK(outputs(queue_with({"workload.flows=" + real_data("jobs/websearch_flow_cdf.csv"),
                            "workload.pushes=5000"})) == 5000);
}

}  // namespace
}  // namespace sortscape::test
