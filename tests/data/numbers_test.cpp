#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <set>

#include "data/generators.hpp"
#include "data/number_text.hpp"
#include "data/quantise.hpp"
#include "io/files.hpp"
#include "model/random.hpp"
#include "support/catch.hpp"

namespace sortscape {
namespace {

std::uint64_t bits_of(const char* text, const char* format) {
  return parse_number(text, parse_format(format));
}

std::vector<double> draw(const std::string& distribution, const char* format, int count = 20000) {
  const Workload workload{
      .format = parse_format(format), .distribution = distribution, .count = count};
  std::vector<double> values;
  for (const auto stored : generate(workload, 0)) {
    values.push_back(to_double(stored, workload.format));
  }
  return values;
}

void check_moments(const std::vector<double>& values, double mean, double deviation) {
  double sum = 0;
  double squares = 0;
  for (const double value : values) {
    sum += value - mean;
    squares += (value - mean) * (value - mean);
  }
  const auto count = static_cast<double>(values.size());
  CHECK(std::fabs(sum / count) < 0.05 * deviation);
  CHECK(std::sqrt(squares / count) == Approx(deviation).epsilon(0.04));
}

TEST_CASE("format names go there and back, and others are refused") {
  for (const char* name : {"u1", "u64", "i2", "i64", "sm2", "sm64", "f16", "bf16", "f32", "f64"}) {
    CHECK(format_name(parse_format(name)) == name);
  }
  for (const char* name : {"", "u", "u0", "i1", "sm1", "f8", "u8 ", "u-3", "int"}) {
    CHECK_THROWS_AS(parse_format(name), InputError);
  }
  CHECK_THROWS_WITH(parse_format("u65"), Catch::Contains("limit of 64"));
}

TEST_CASE("integers are exact to 64 bits, in every notation") {
  CHECK(bits_of("18446744073709551615", "u64") == ~std::uint64_t{0});
  CHECK(bits_of("1.8446744073709551613e19", "u64") == ~std::uint64_t{2});
  CHECK(bits_of("-9223372036854775808", "i64") == std::uint64_t{1} << 63);
  CHECK(bits_of("0x1F", "u8") == 31);
  CHECK(bits_of("+12.0", "u8") == 12);
  CHECK(bits_of("1200E-2", "u8") == 12);
  CHECK(bits_of("-7", "i4") == 9);
  CHECK(bits_of("-7", "sm4") == 15);
  for (const char* text : {"256", "-1", "1.5", "nan", "inf", "", "1e400", "--1", "+-1", "3x"}) {
    CHECK_THROWS_AS(bits_of(text, "u8"), InputError);
  }
  CHECK_THROWS_WITH(bits_of("-8", "sm4"), Catch::Contains("sm4 (-7 to 7)"));
  CHECK_THROWS_WITH(bits_of("18446744073709551616", "u64"), Catch::Contains("does not fit"));
}

TEST_CASE("floating point rounds to the nearest, ties to even") {
  CHECK(bits_of("1", "f16") == 0x3C00);
  CHECK(bits_of("2049", "f16") == bits_of("2048", "f16"));
  CHECK(bits_of("2051", "f16") == bits_of("2052", "f16"));
  CHECK(bits_of("65519", "f16") == 0x7BFF);
  CHECK(bits_of("6e-8", "f16") == 1);
  CHECK(bits_of("-0.0", "f16") == 0x8000);
  CHECK(bits_of("-inf", "bf16") == 0xFF80);
  CHECK_THROWS_AS(bits_of("65520", "f16"), InputError);
  Random random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    const double value = std::ldexp(random.normal(), static_cast<int>(random.below(270)) - 155);
    REQUIRE(from_double(value, parse_format("f32")) ==
            std::bit_cast<std::uint32_t>(static_cast<float>(value)));
  }
}

TEST_CASE("text reads back to the same bits") {
  Random random(2);
  for (const char* name : {"u1", "u64", "i7", "i64", "sm9", "f16", "bf16", "f32", "f64"}) {
    const NumberFormat format = parse_format(name);
    for (int trial = 0; trial < 2000; ++trial) {
      const std::uint64_t stored = random.next() & low_bits(format.bits);
      if (std::isnan(to_double(stored, format))) continue;
      REQUIRE(parse_number(number_text(stored, format), format) == stored);
    }
  }
  CHECK(number_text(bits_of("0.91", "f16"), parse_format("f16")) == "0.91");
}

TEST_CASE("the generators have the paper's parameters") {
  check_moments(draw("random", "u32"), 0x1p31, 0x1p32 / std::sqrt(12));
  check_moments(draw("normal", "u8"), 128, 128.0 / 3);
  check_moments(draw("normal", "u64"), 0x1p63, 0x1p63 / 3);
  check_moments(draw("normal", "sm16"), 0, 0x1p15 / 3);
  check_moments(draw("normal", "f32"), 0, 1.0 / 3);
  const auto check_clusters = [](const char* format, double low, double high, double deviation) {
    std::vector<double> lows;
    std::vector<double> highs;
    for (const double value : draw("clustered", format)) {
      (value < (low + high) / 2 ? lows : highs).push_back(value);
    }
    check_moments(lows, low, deviation);
    check_moments(highs, high, deviation);
  };
  check_clusters("u8", 100, 200, 10);
  check_clusters("u32", 0x1p15, 0x1p25, 0x1p13);
}

TEST_CASE("sorted, reversed, constant and Zipf data are what they say") {
  for (const char* format : {"u5", "i9", "sm9", "f16"}) {
    const auto sorted = draw("sorted", format, 300);
    const auto reversed = draw("reversed", format, 300);
    const auto constant = draw("constant", format, 300);
    CHECK(std::is_sorted(sorted.begin(), sorted.end()));
    CHECK(std::is_sorted(reversed.rbegin(), reversed.rend()));
    CHECK(std::set(constant.begin(), constant.end()).size() == 1);
  }
  const auto keys = draw("mapreduce", "u32");
  const auto uses = [&](double key) { return 1.0 * std::count(keys.begin(), keys.end(), key); };
  CHECK(uses(0) / uses(3) == Approx(4).epsilon(0.15));
}

TEST_CASE("every generator fits every format, and gives the same numbers everywhere") {
  std::string all;
  const std::map<std::string, std::string> aliases{{"uniform", "random"}, {"zipf", "mapreduce"}};
  for (const auto& [alias, name] : aliases)
    CHECK(generate({.distribution = alias}, 1) == generate({.distribution = name}, 1));
  for (const std::string& distribution : distribution_names()) {
    if (aliases.contains(distribution)) continue;
    for (const char* name : {"u1", "u2", "i2", "sm2", "u8", "i20", "u32", "u64", "f16", "f64"}) {
      const Workload workload{
          .format = parse_format(name), .distribution = distribution, .count = 97};
      for (const std::uint64_t stored : generate(workload, 1)) {
        REQUIRE(stored <= low_bits(workload.format.bits));
        REQUIRE(std::isfinite(to_double(stored, workload.format)));
        all += std::to_string(stored) + " ";
      }
    }
  }
  CHECK(hash_text(all) == "2a2f129958b7986a");
}

TEST_CASE("reals enter an integer format only by a scale, and the error is reported") {
  const auto reals = [] {
    InputBuilder builder({.format = kDoubleFormat});
    for (const char* text : {"0.26", "-1", "0.5"}) builder.add(text);
    return builder.input;
  };
  const NumberFormat format = parse_format("sm8");
  Input input = reals();
  CHECK_THROWS_WITH(quantise(input, format, std::nullopt, {}), Catch::Contains("workload.scale"));
  input = reals();
  CHECK_THROWS_WITH(quantise(input, format, 200, {}), Catch::Contains("number 2: -1 x 200"));
  input = reals();
  const Quantisation lost = quantise(input, format, 10, {}).value_or(Quantisation{});
  CHECK(input.stored == std::vector<std::uint64_t>{3, 138, 5});
  CHECK(lost.max_error == Approx(0.04));
  CHECK(lost.rms_error == Approx(0.04 / std::sqrt(3)));
  input = reals();
  CHECK(quantise(input, format, kAutoScale, {}).value_or(Quantisation{}).scale == 127);
  input = reals();
  CHECK_NOTHROW(quantise(input, parse_format("i64"), kAutoScale, {}));
}

}  // namespace
}  // namespace sortscape
