#include <nlohmann/json.hpp>

#include "io/files.hpp"
#include "model/metrics.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

const std::string kThousandNumbers =
    "tech = 'paper'\n[workload]\nformat = 'u32'\ndistribution = 'random'\ncount = 1024\n";

test::Answer with_settings(const test::Scratch& scratch, std::vector<std::string> arguments,
                           const std::vector<std::string>& settings, const std::string& more = "") {
  arguments.insert(arguments.begin() + 1, scratch.write("config.toml", kThousandNumbers + more));
  for (const std::string& setting : settings) arguments.insert(arguments.end(), {"--set", setting});
  test::Answer answer = test::run(arguments);
  INFO(answer.err);
  REQUIRE(answer.status == 0);
  return answer;
}

nlohmann::json estimate_with(const std::vector<std::string>& settings) {
  return nlohmann::json::parse(with_settings({}, {"estimate", "--format", "json"}, settings).out);
}

double expected_errors(const std::vector<std::string>& settings) {
  return estimate_with(settings)["metrics"]["expected_bit_errors"];
}

TEST_CASE("overlapping spreads are named, without any Monte Carlo") {
  const nlohmann::json estimate = estimate_with(
      {"tech=" + test::source_path("tests/device/overlapping.toml").string(), "design.banks=4"});
  CHECK(estimate["metrics"]["expected_bit_errors"] == Approx(0.41 * 32768).epsilon(0.02));
  CHECK_THAT(estimate["warnings"].dump(),
             Contains("expected to err") && Contains("overlap") && Contains("device.off_spread"));
}

TEST_CASE("binary cells, and a sorter without cells, are expected to sort correctly") {
  const std::string setting = GENERATE("design.k=2", "design.algorithm=merge", "tech=mram-45nm",
                                       "tech=pcm-45nm", "tech=rram-ember");
  const nlohmann::json estimate = estimate_with({setting, "design.banks=4"});
  CAPTURE(setting);
  CHECK(estimate["metrics"]["expected_bit_errors"] <= kMostBitErrorsOfCorrectSort);
  CHECK_THAT(estimate["warnings"].dump(), !Contains("expected to err"));
}

TEST_CASE("expected errors follow the stored bits, and agree with the Monte Carlo's matrices") {
  CHECK(expected_errors({"device.bit_error_rate=0.01", "device.trials=2"}) == Approx(327.68));
  const nlohmann::json mixed = estimate_with({"design.bits_per_digit=4", "design.slices=[7, 25]",
                                              "device.errors=true", "device.trials=2"});
  CHECK(mixed["metrics"]["expected_bit_errors"] ==
        Approx(32768 * mixed["accuracy"]["bit_error_rate"].get<double>()));
}

TEST_CASE("a read path that is too weak errs, in the expectation and in the Monte Carlo") {
  const nlohmann::json estimate =
      estimate_with({"technology.sense.size=1", "technology.latch.offset=5 mV",
                     "technology.sense.swing=10 mV", "device.errors=true", "device.trials=4"});
  CHECK(estimate["metrics"]["expected_bit_errors"] > 1);
  CHECK(estimate["accuracy"]["misplaced_fraction"] > 0);
  CHECK_THAT(estimate["warnings"].dump(), Contains("because the read path misreads"));
}

TEST_CASE("what a failed write leaves does not decide the errors of 2-bit cells") {
  for (const char* limit :
       {"technology.device.pulse_limit=50", "technology.device.pulse_limit=100"})
    CHECK(expected_errors({"design.bits_per_digit=2", limit}) < kMostBitErrorsOfCorrectSort);
}

TEST_CASE("errors grow with age, in measured and in modelled cells") {
  const std::string tech = GENERATE("tech=rram-ember", "tech=pcm-45nm");
  const auto at = [&](const std::string& age) {
    return expected_errors(
        {tech, "design.banks=8", "design.bits_per_digit=2", "technology.device.age=" + age});
  };
  CHECK(at("0 s") < at("100 s"));
  CHECK(at("100 s") < at("1e5 s"));
  CHECK_THAT(estimate_with({"tech=rram-ember", "technology.device.age=1e7 s"})["warnings"].dump(),
             Contains("beyond the oldest measured"));
}

TEST_CASE("accuracy intervals cover the ranges of the device values") {
  const auto tau = [](const std::string& spread) {
    std::vector<std::string> settings{"tech=rram-ember", "workload.count=128", "device.errors=true",
                                      "design.bits_per_digit=4"};
    if (!spread.empty()) settings.push_back("technology.device.measured_spread=" + spread);
    return estimate_with(settings)["accuracy"];
  };
  const nlohmann::json ranged = tau("");
  const nlohmann::json pinned = tau("1");
  CHECK(ranged["kendall_tau"] == pinned["kendall_tau"]);
  for (const char* spread : {"0.8", "1.25"}) {
    const double other = tau(spread)["kendall_tau"];
    CHECK(ranged["kendall_tau_ci95"][0] <= other);
    CHECK(ranged["kendall_tau_ci95"][1] >= other);
  }
  CHECK(ranged["kendall_tau_ci95"][0] < pinned["kendall_tau_ci95"][0]);
  CHECK(ranged["kendall_tau_ci95"][1] > pinned["kendall_tau_ci95"][1]);
}

TEST_CASE("a sweep whose leader errs names the best design that does not") {
  // The 1280 designs with 4-bit cells all take fewer cells than the 2560 with binary ones.
  const std::string sweep =
      "[sweep]\n'design.k' = { from = 1, to = 20 }\n'design.banks' = { from = 1, to = 64 }\n"
      "'design.bits_per_digit' = [4]\n'design.cells' = ['multi-level', 'pseudo']\n"
      "'workload.seed' = [1, 2]\n"
      "[rank]\nby = 'cells_per_number'\npareto = ['cells_per_number', 'cycles']\nkeep = 'best'\n";
  const test::Scratch scratch;
  const auto run_sweep = [&](const std::string& out, const std::string& more) {
    return with_settings(scratch, {"sweep", "--out", scratch.path(out)}, {"workload.count=64"},
                         sweep + more)
        .out;
  };
  const auto body = [&](const std::string& file) {
    const std::string text = read_file(scratch.path(file));
    return text.substr(text.find('\n'));
  };
  const std::string terminal = run_sweep("all", "");
  const std::string constrained =
      run_sweep("correct", "[constraints]\nexpected_bit_errors = { max = 0.01 }\n");
  CHECK_THAT(constrained, !Contains("expected to err"));
  CHECK(body("all/best-correct.toml") == body("correct/best.toml"));

  const auto summary = nlohmann::json::parse(read_file(scratch.path("correct/report.json")));
  const std::string named = "expected to sort correctly is " +
                            summary["groups"][0]["points"][0]["label"].get<std::string>();
  CHECK_THAT(terminal, Contains("is expected to err") && Contains(named));
  CHECK_THAT(terminal.substr(terminal.find("Geometric mean")), Contains(named));
  REQUIRE(test::run({"report", scratch.path("all")}).status == 0);
  CHECK_THAT(read_file(scratch.path("all/report.md")), Contains(named));
  CHECK_THAT(read_file(scratch.path("all/report.html")), Contains(named));
  CHECK_THAT(read_file(scratch.path("all/results.csv")),
             Contains(",expected_bit_errors,leakage_mw,dynamic_power_mw,program_area_mm2,bits_read,"
                      "lifetime_s\n"));

  CHECK_THAT(run_sweep("all", "[constraints]\ncells_per_number = { max = 8 }\n"),
             Contains("No feasible design"));
  CHECK_FALSE(std::filesystem::exists(scratch.path("all/best-correct.toml")));
}

}  // namespace
}  // namespace sortscape
