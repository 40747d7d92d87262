#include "config/technology_file.hpp"

#include "config/units.hpp"
#include "support/catch.hpp"
#include "support/support.hpp"

namespace sortscape {
namespace {

using Catch::Contains;

std::string assumed(const std::string& key, const std::string& value) {
  return key + " = { value = " + value + ", kind = \"assumed\", source = \"test\" }\n";
}

TechnologyFile paper_with(const std::string& lines) {
  return parse_technology("extends = \"paper\"\n" + lines, "mine.toml");
}

TEST_CASE("quantities convert between prefixes") {
  CHECK(parse_quantity("400 mV", "V", {}) == 0.4);
  CHECK(parse_quantity(" 2MΩ ", "kohm", {}) == 2000);
  CHECK(parse_quantity("1 mm^2", "um^2", {}) == 1e6);
  CHECK(parse_quantity("3 µm²", "um^2", {}) == 3);
  CHECK(parse_quantity("200 pF/m", "fF/um", {}) == 0.2);
  CHECK(parse_quantity("1e3 ps", "ns", {}) == 1);
  CHECK(parse_quantity("7%", "", {}) == 0.07);
  for (const char* text :
       {"", "V", "0.4", "0.4 A", "0.4 v", "nan V", "inf V", "1e999 V", "1 V/", "1 V^2", "0,4 V"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(parse_quantity(text, "V", {}), InputError);
  }
}

TEST_CASE("shipped technologies are whole, give their guesses ranges, and survive a round trip") {
  CHECK(shipped_technologies() == std::vector<std::string>{"mram-45nm", "paper", "pcm-45nm",
                                                           "rram-130nm", "rram-180nm", "rram-28nm",
                                                           "rram-45nm", "rram-7nm", "rram-ember",
                                                           "rram-sg13g2"});
  for (const std::string& name : shipped_technologies()) {
    const TechnologyFile file = load_technology(name);
    const TechnologyFile again = parse_technology(technology_toml(file), "copy.toml");
    CHECK(again.name == name);
    for (const auto& [key, entry] : file.values) {
      CAPTURE(name, key);
      if (entry.kind == Kind::Assumed || entry.kind == Kind::Fitted) CHECK(entry.range);
      const TechnologyValue& copy = again.values.at(key);
      CHECK(std::tie(copy.value, copy.kind, copy.source, copy.range) ==
            std::tie(entry.value, entry.kind, entry.source, entry.range));
    }
  }
}

TEST_CASE("later files override earlier ones, and a shared base is read once") {
  const test::Scratch scratch;
  scratch.write("a.toml", "extends = \"rram-45nm\"\n" + assumed("sense.area", "\"1 um^2\"") +
                              assumed("sense.energy", "\"1 fJ\""));
  scratch.write("b.toml", "extends = \"rram-45nm\"\n" + assumed("sense.energy", "\"2 fJ\"") +
                              assumed("sense.delay", "\"2 ns\""));
  const auto path = scratch.write(
      "c.toml", "extends = [\"a.toml\", \"b.toml\"]\n" + assumed("sense.delay", "\"3000 ps\""));
  const Technology technology = resolve(load_technology(path));
  CHECK(technology.sense.area_um2 == 1);
  CHECK(technology.sense.energy_fj == 2);
  CHECK(technology.sense.delay_ns == 3);
  CHECK(technology.logic.node_nm == 45);
}

TEST_CASE("a circle of files is refused") {
  const test::Scratch scratch;
  scratch.write("a.toml", "extends = \"./b.toml\"");
  CHECK_THROWS_WITH(load_technology(scratch.write("b.toml", "extends = \"a.toml\"")),
                    Contains("a.toml:1: extends: goes in a circle"));
}

TEST_CASE("a bad technology file is refused by key") {
  const auto [lines, message] = GENERATE(table<std::string, std::string>({
      {assumed("device.on_resistence", "\"1 kohm\""),
       "mine.toml:2: device.on_resistence: unknown key; the nearest valid one is "
       "device.on_resistance"},
      {"[devise]\n", "the nearest valid one is device"},
      {"device = 3\n", "mine.toml:2: device: unknown key"},
      {assumed("device.on_resistance", "\"-1 kohm\""),
       "device.on_resistance: expected a value from"},
      {assumed("device.on_resistance", "\"1 V\""), "converts to kohm"},
      {assumed("device.on_resistance", "5"), "converts to kohm"},
      {assumed("device.on_resistance", "true"), "expected a number"},
      {assumed("device.on_resistance", "\"9 Mohm\""),
       "device.off_resistance: the levels are out of order"},
      {assumed("device.max_bits_per_cell", "2.5"), "whole number"},
      {assumed("device.read_voltage", "\"3 V\""), "would overwrite the cells"},
      {assumed("device.stuck_on", "0.6") + assumed("device.stuck_off", "0.6"),
       "more than all the cells"},
      {assumed("factor.area", "1, range = [2, 3]"),
       "factor.area.range: expected [low, high] around"},
      {assumed("factor.area", "1, rang = [0.5, 3]"), "nearest valid one is factor.area.range"},
      {"factor.area = 2\n", "expected { value ="},
      {"factor.area = { value = 2, kind = \"assumed\" }\n", "has no source"},
      {"factor.area = { value = 2, kind = \"guess\", source = \"me\" }\n",
       "expected one of measured"},
      {"schema = 2\n", "reads schema 1"},
  }));
  CHECK_THROWS_WITH(paper_with(lines), Contains(message));
}

TEST_CASE("missing keys and unknown names are named") {
  CHECK_THROWS_WITH(parse_technology("", "empty.toml"), Contains("missing device.on_resistance"));
  CHECK_THROWS_WITH(load_technology("rram-45"), Contains("the nearest name is rram-45nm"));
}

TEST_CASE("tech list and tech show") {
  CHECK_THAT(test::run({"tech", "list"}).out, Contains("rram-180nm"));
  CHECK_THAT(test::run({"tech", "show", "paper"}).out,
             Contains("factor.area") && Contains("fitted") && Contains("4-bit cells"));
  CHECK(test::run({"tech", "show", "nothing"}).status == 2);
  const test::Scratch scratch;
  const auto copy =
      scratch.write("copy.toml", test::run({"tech", "show", "rram-28nm", "--format", "toml"}).out);
  CHECK(test::run({"tech", "show", copy, "--format", "json"}).out ==
        test::run({"tech", "show", "rram-28nm", "--format", "json"}).out);
}

}  // namespace
}  // namespace sortscape
