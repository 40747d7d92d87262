
#include "explore/evaluate.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using enum Metric;

Metrics job_metrics(const std::string& algorithm, std::vector<std::string> settings) {
  settings.insert(settings.end(), {"tech=rram-45nm", "design.algorithm=" + algorithm});
  return evaluate(load_point(read_config({test::source_path("configs/tns.toml"), settings})))
      .metrics;
}

TEST_CASE("TNS pays for programming a stream, shared by the sorts that follow") {
  const Metrics resident = job_metrics("tns", {"workload.source=resident"});
  CHECK(resident[TotalFom] == Approx(resident[Fom]));
  const Metrics once = job_metrics("tns", {});
  CHECK(once[Fom] == resident[Fom]);
  CHECK(once[TotalLatency] == Approx(once[Latency] + once[ProgramTime]));
  CHECK(once[TotalEnergy] == Approx(once[Energy] + once[ProgramEnergy]));
  const Metrics often = job_metrics("tns", {"device.sorts_per_write=100"});
  CHECK(often[TotalLatency] == Approx(often[AmortizedLatency]));
}

TEST_CASE("TNS pays for a port to read values out") {
  const Metrics rows = job_metrics("tns", {"workload.output=rows"});
  const Metrics values = job_metrics("tns", {"workload.output=values"});
  CHECK(values[Fom] == rows[Fom]);
  for (const Metric metric : {TotalLatency, TotalEnergy, TotalArea})
    CHECK(values[metric] > rows[metric]);
}

TEST_CASE("a conventional sorter pays for a resident array, and for reading it") {
  const Metrics stream = job_metrics("merge", {});
  const Metrics resident = job_metrics("merge", {"workload.source=resident"});
  const double cell_mm2 = resolve(load_technology("rram-45nm")).array.cell_area_um2 * 1e-6;
  CHECK(stream[TotalArea] == stream[Area]);
  CHECK(stream[TotalLatency] == Approx(stream[Latency] + stream[ProgramTime]));
  CHECK(resident[TotalArea] > stream[TotalArea] + 1024 * 32 * cell_mm2);
  CHECK(resident[TotalEnergy] > stream[TotalEnergy]);
}

}  // namespace
}  // namespace sortscape
