// The [workload] rows of the table of keys.
#include <charconv>

#include "config/keys.hpp"
#include "data/generators.hpp"
#include "data/number_text.hpp"

namespace sortscape {
namespace {

template <typename Type>
Field<Workload, Type> of_workload(Type Workload::*member) {
  return {&Config::workload, member};
}

bool is_generated(const Config& config) { return !config.workload.distribution.empty(); }
bool is_from_file(const Config& config) { return !config.workload.file.empty(); }

Key format_key() {
  return {"workload.format", Role::Workload, "u1..u64, i2..i64, sm2..sm64, f16, bf16, f32 or f64",
          [](Config& config, const Setting& setting) {
            config.workload.format = parse_format(setting.text());
          },
          [](const Config& config) { return Value{format_name(config.workload.format)}; }};
}

/// A number as TOML holds it if that keeps its text; otherwise the text.
Value inline_value(const std::string& text) {
  const char* end = text.data() + text.size();
  std::int64_t whole = 0;
  std::from_chars(text.data(), end, whole);
  if (toml_text({whole}) == text) return {whole};
  double real = 0;
  std::from_chars(text.data(), end, real);
  return toml_text({real}) == text && text.find('n') == std::string::npos ? Value{real}
                                                                          : Value{text};
}

Key values_key() {
  return {"workload.values", Role::Workload,
          "the numbers themselves; quote one that TOML cannot hold",
          [](Config& config, const Setting& setting) {
            std::vector<std::string>& values = config.workload.values.emplace();
            for (const Value& value : setting.list()) values.push_back(plain_text(value));
          },
          [](const Config& config) {
            if (!config.workload.values) return Value{};
            Value::List list;
            for (const std::string& text : *config.workload.values)
              list.push_back(inline_value(text));
            return Value{std::move(list)};
          }};
}

}  // namespace

std::vector<Key> workload_keys() {
  const Role role = Role::Workload;
  const auto as_path = [](const Setting& setting) { return setting.path(); };
  const auto as_name = [](const Setting& setting) {
    return setting.value.as<std::int64_t>() != nullptr ? plain_text(setting.value) : setting.text();
  };
  const auto as_distribution = [](const Setting& setting) {
    return distribution_names()[setting.choice(distribution_names())];
  };
  return {
      format_key(),
      text_key("workload.distribution", role, of_workload(&Workload::distribution), as_distribution,
               "generate the numbers"),
      integer_key("workload.count", role, of_workload(&Workload::count), 1, kMaxNumbers,
                  "numbers to generate")
          .only_if(is_generated, "workload.distribution"),
      integer_key("workload.seed", role, of_workload(&Workload::seed), 0, INT64_MAX,
                  "the generator's seed")
          .only_if(is_generated, "workload.distribution"),
      integer_key("workload.trials", role, of_workload(&Workload::trials), 1, 1'000'000,
                  "data sets to average over")
          .only_if(is_generated, "workload.distribution"),
      values_key(),
      text_key("workload.file", role, of_workload(&Workload::file), as_path,
               "read the numbers from this file; \"-\" is standard input"),
      text_key("workload.column", role, of_workload(&Workload::column), as_name,
               "a column's name or number")
          .only_if(is_from_file, "workload.file"),
      choice_key("workload.order", role, of_workload(&Workload::order), kOrderNames,
                 "the order of the output"),
      integer_key("workload.take", role, of_workload(&Workload::take), 1, kMaxNumbers,
                  "stop after this many outputs"),
  };
}

void check_workload(const Config& config) {
  const Workload& workload = config.workload;
  const int sources =
      int{is_generated(config)} + int{is_from_file(config)} + int{workload.values.has_value()};
  if (sources != 1) {
    const char* key = sources == 0           ? "workload"
                      : is_from_file(config) ? "workload.file"
                                             : "workload.values";
    throw InputError(
        config.locate(key),
        "expected exactly one of workload.distribution, workload.values and workload.file");
  }
  if (!config.given.contains("workload.format")) {
    throw InputError(config.locate("workload.format"), "is required, such as \"u32\" or \"f16\"");
  }
  const Encoding encoding = workload.format.encoding;
  if (workload.order == Order::Magnitude && encoding != Encoding::SignMagnitude &&
      encoding != Encoding::Float) {
    throw InputError(config.locate("workload.order"),
                     "\"magnitude\" needs a sign-magnitude or floating-point format");
  }
}

}  // namespace sortscape
