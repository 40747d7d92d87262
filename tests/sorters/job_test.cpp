#include <algorithm>

#include "explore/comparison.hpp"
#include "explore/evaluate.hpp"
#include "report/notices.hpp"
#include "sorters/keys.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using enum Metric;

using Catch::Contains;
using Settings = std::vector<std::string>;

Estimate job(const std::string& algorithm, Settings settings) {
  settings.insert(settings.end(),
                  {"tech=rram-45nm", "design.algorithm=" + algorithm, "workload.trials=1"});
  return evaluate(load_point(read_config({test::source_path("configs/tns.toml"), settings})));
}

Metrics job_metrics(const std::string& algorithm, const Settings& settings) {
  return job(algorithm, settings).metrics;
}

double area_of(const Estimate& estimate, const std::string& name) {
  const auto& parts = estimate.breakdown.components;
  const auto found = std::ranges::find(parts, name, &ComponentShare::name);
  return found == parts.end() ? 0 : found->area_mm2;
}

Settings with(Settings settings, const std::string& more) {
  settings.push_back(more);
  return settings;
}

TEST_CASE("bits_read counts what a sorter senses, and what it takes in") {
  const Settings least{"workload.count=256", "workload.take=1"};
  constexpr double kStored = 256 * 32;
  CHECK(job_metrics("systolic", least)[BitsRead] == kStored);
  CHECK(job_metrics("scan", least)[BitsRead] == kStored);
  CHECK(job_metrics("merge", {"workload.count=256"})[BitsRead] == (1 + 8) * kStored);
  const Estimate search = job("tns", least);
  CHECK(search.metrics[BitsRead] == Approx(2 * 256).epsilon(0.2));
  CHECK(job_metrics("tns", with(least, "workload.output=values"))[BitsRead] ==
        search.metrics[BitsRead] + 32);
  CHECK(job_metrics("bts", with(least, "design.row_gating=false"))[BitsRead] == kStored);
}

TEST_CASE("a scan sorts resident numbers where they lie, and pays for writing a stream") {
  const Metrics resident = job_metrics("scan", {"workload.source=resident"});
  CHECK(resident[TotalFom] == Approx(resident[Fom]));
  const Metrics memristors = job_metrics("scan", {});
  const Metrics sram = job_metrics("scan", {"design.memory=sram"});
  CHECK(memristors[TotalLatency] == Approx(memristors[Latency] + memristors[ProgramTime]));
  CHECK(sram[ProgramTime] == Approx(1024 / sram[Frequency]));
  CHECK(memristors[ProgramTime] > 100 * sram[ProgramTime]);
}

TEST_CASE("no sorter that reads words beats the floor, but a search can") {
  const std::string tech = GENERATE("rram-45nm", "rram-sg13g2");
  const std::string memory = GENERATE("memristor", "sram");
  const Comparison comparison = compare_sorters(
      read_config(
          {test::source_path("configs/scan.toml"),
           {"tech=" + tech, "design.memory=" + memory, "workload.count=64", "workload.take=1"}}),
      {});
  CHECK(comparison.floor.bits == 64 * 32);
  for (const Rival& rival : comparison.sorters) {
    CAPTURE(tech, memory, rival.label);
    if (rival.name == "tns") CHECK(rival.metrics[BitsRead] < comparison.floor.bits / 2);
    if (!rival.design || memory_use(rival.design->algorithm) == MemoryUse::Searched) continue;
    CHECK(rival.metrics[BitsRead] >= comparison.floor.bits);
    CHECK(rival.metrics[TotalLatency] > comparison.floor.latency_us);
    CHECK(rival.metrics[TotalEnergy] > comparison.floor.energy_nj);
    if (rival.name == "scan") CHECK(rival.metrics[TotalEnergy] < 10 * comparison.floor.energy_nj);
  }
}

TEST_CASE("TNS pays for programming a stream, shared by the sorts that follow") {
  const Metrics resident = job_metrics("tns", {"workload.source=resident"});
  CHECK(resident[TotalFom] == Approx(resident[Fom]));
  const Metrics once = job_metrics("tns", {});
  CHECK(once[Fom] == resident[Fom]);
  CHECK(once[TotalLatency] == Approx(once[Latency] + once[ProgramTime]));
  CHECK(once[TotalEnergy] ==
        Approx(once[Energy] + once[ProgramEnergy] + once[Leakage] * once[ProgramTime]));
  const Metrics often = job_metrics("tns", {"device.sorts_per_write=100"});
  CHECK(often[TotalLatency] == Approx(often[AmortizedLatency]));
}

TEST_CASE("a sorter that still holds its result only gives it out again") {
  const std::string algorithm = GENERATE("merge", "radix", "heap", "systolic");
  const Metrics once = job_metrics(algorithm, {});
  const Metrics often = job_metrics(algorithm, {"device.sorts_per_write=1000"});
  const double giving_out_us = 1024 / once[Frequency];
  CHECK(often[TotalLatency] == Approx((once[TotalLatency] + 999 * giving_out_us) / 1000));
  CHECK(often[TotalEnergy] < once[TotalEnergy] / 3);
  CHECK(often[TotalArea] == once[TotalArea]);
  CHECK(often[Fom] == once[Fom]);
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

TEST_CASE("a search over SRAM has the same cycles, takes a word per cycle, leaks, and never errs") {
  const std::string algorithm = GENERATE("tns", "bts", "column-skip", "hybrid");
  const Settings noisy{"design.block_rows=128", "device.errors=true", "device.trials=2",
                       "technology.device.stuck_on=0.01"};
  const Estimate memristors = job(algorithm, noisy);
  const Estimate sram = job(algorithm, with(noisy, "design.memory=sram"));
  CHECK(sram.outcome.activity == memristors.outcome.activity);
  CHECK(sram.metrics[ProgramTime] == Approx(1024 / sram.metrics[Frequency]));
  CHECK(sram.metrics[Leakage] > memristors.metrics[Leakage]);
  CHECK(area_of(sram, "SRAM array") > area_of(memristors, "1T1R array"));
  CHECK(sram.metrics[ExpectedBitErrors] + sram.metrics[MisplacedFraction] == 0);
  CHECK(memristors.metrics[MisplacedFraction] > 0);
}

TEST_CASE("wide digits over SRAM are binary cells that are read together") {
  const Settings wide{"design.memory=sram", "design.bits_per_digit=4"};
  const Estimate plain = job("tns", wide);
  CHECK(plain.metrics[CellsPerNumber] == 32);
  CHECK(plain.metrics.values == job_metrics("tns", with(wide, "design.cells=pseudo")).values);
  CHECK_THAT(sentences(job("tns", with(wide, "design.cells=multi-level")).warnings).at(0),
             Contains("design.cells") && Contains("no effect"));
}

TEST_CASE("for a conventional sorter, design.memory names the resident array") {
  const Settings resident{"workload.source=resident", "technology.device.stuck_on=0.01"};
  const Metrics memristors = job_metrics("heap", resident);
  const Metrics sram = job_metrics("heap", with(resident, "design.memory=sram"));
  CHECK(sram[Fom] == memristors[Fom]);
  CHECK(sram[TotalEnergy] != memristors[TotalEnergy]);
  CHECK(memristors[ExpectedBitErrors] > 1);
  CHECK(sram[ExpectedBitErrors] == 0);
  CHECK_THAT(sentences(job("heap", {"design.memory=sram", "design.k=2"}).warnings).at(0),
             Contains("design.memory") && Contains("no effect"));
}

TEST_CASE("a comparison leaves resident numbers where they lie") {
  const std::string memory = GENERATE("memristor", "sram");
  const Config config =
      read_config({test::source_path("configs/tns.toml"),
                   {"tech=rram-45nm", "workload.count=16", "workload.trials=1",
                    "workload.format=u4", "workload.source=resident", "design.memory=" + memory}});
  const SlottedKey& key = design_key_named("memory");
  for (const Rival& rival : compare_sorters(config, {}).sorters) {
    CAPTURE(rival.label);
    if (rival.basis == Rival::Modelled) CHECK(key.of(*rival.design) == key.of(config.design));
  }
}

TEST_CASE("an array that is read both ways, or written by word, pays for two-way cells") {
  const auto cells_mm2 = [](const std::string& algorithm, const Settings& settings) {
    return area_of(job(algorithm, with(settings, "technology.array.bank_area=0 um^2")),
                   "1T1R array");
  };
  const double two_way =
      cells_mm2("tns", {}) * resolve(load_technology("rram-45nm")).memristor_memory.two_way_area;
  CHECK(cells_mm2("tns", {"design.write_words=1"}) == Approx(two_way));
  CHECK(cells_mm2("hybrid", {}) == Approx(two_way));
  const Metrics values = job_metrics("tns", {"workload.output=values"});
  CHECK(values[TotalArea] - values[Area] > 0.99 * (two_way - cells_mm2("tns", {})));
}

TEST_CASE("more words at once are written sooner, by more drivers, up to a peak current") {
  const std::string algorithm = GENERATE("tns", "hybrid");
  const Estimate one = job(algorithm, {"design.block_rows=128", "design.write_words=1"});
  const Estimate many = job(algorithm, {"design.block_rows=128", "design.write_words=16"});
  CHECK(many.metrics[ProgramTime] < one.metrics[ProgramTime] / 8);
  CHECK(many.metrics[ProgramTime] > one.metrics[ProgramTime] / 16);
  CHECK(area_of(many, "write path") > area_of(one, "write path"));
  CHECK(many.metrics[ProgramArea] == Approx(16 * one.metrics[ProgramArea]));
  CHECK(many.metrics[TotalArea] == Approx(many.metrics[Area] + many.metrics[ProgramArea]));
  CHECK_THROWS_WITH(job(algorithm, {"design.write_words=64"}), Contains("design.write_words") &&
                                                                   Contains("write.peak_current") &&
                                                                   Contains("at most 42"));

  // Without the key, the technology's cells at once count, and are paid for too.
  const Estimate columns = job(algorithm, {"technology.array.parallel_writes=512"});
  CHECK(columns.metrics[ProgramTime] == Approx(many.metrics[ProgramTime]));
  CHECK(area_of(columns, "write path") > 4 * area_of(job(algorithm, {}), "write path"));
  CHECK(columns.metrics[ProgramArea] == many.metrics[ProgramArea]);
}

TEST_CASE("every sorter can power its idle blocks down, and pays in switches and in time") {
  const auto [algorithm, own] = GENERATE(Catch::Generators::table<std::string, Settings>(
      {{"tns", {"design.banks=8"}},
       {"hybrid", {"design.block_rows=64"}},
       {"merge", {"design.sram_banks=16", "design.numbers_per_cycle=2"}},
       {"radix", {"design.sram_banks=64", "design.radix_bits=2"}},
       {"heap", {"workload.take=8"}},
       {"systolic", {"workload.take=8"}}}));
  CAPTURE(algorithm);
  const Settings plain =
      with(with(own, "workload.count=16384"), "technology.power_gating.wake_toggles=0.1");
  const Settings gated = with(plain, "design.power_gating=true");
  const Estimate off = job(algorithm, plain);
  const Estimate on = job(algorithm, gated);
  CHECK(on.outcome.activity == off.outcome.activity);
  CHECK(area_of(off, "power switches") == 0);
  CHECK(on.metrics[Area] == Approx(off.metrics[Area] + area_of(on, "power switches")));
  CHECK(area_of(on, "power switches") > 0);
  CHECK(on.metrics[Frequency] < off.metrics[Frequency]);
  CHECK(
      on.metrics[TotalLatency] >
      job_metrics(algorithm, with(gated, "technology.power_gating.wake_time=0 ns"))[TotalLatency]);
  CHECK(on.metrics[TotalEnergy] <
        job_metrics(algorithm, with(gated, "technology.power_gating.leakage=1"))[TotalEnergy]);
  double power_mw = 0;
  for (const ComponentShare& part : on.breakdown.components) power_mw += part.power_mw;
  CHECK(power_mw == Approx(on.metrics[Power]));
}

TEST_CASE("a pipelined word port delays the hybrid's outputs by its stages") {
  const Metrics plain = job_metrics("hybrid", {"design.block_rows=1024"});
  CHECK(job_metrics("hybrid", {"design.block_rows=1024", "design.port_stages=3"})[Cycles] ==
        plain[Cycles] + 2);
}

}  // namespace
}  // namespace sortscape
