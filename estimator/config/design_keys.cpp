// The [design] and [device] rows of the table of keys. The sorters declare the first.
#include <fmt/format.h>

#include "config/keys.hpp"
#include "sorters/keys.hpp"

namespace sortscape {
namespace {

template <typename Type>
Field<DeviceOptions, Type> of_device(Type DeviceOptions::*member) {
  return {&Config::device, member};
}

bool is_no_queue(const Config& config) { return config.workload.job != Job::Queue; }

Slices read_slices(const Setting& setting) {
  if (setting.list().size() > kMaxSlices)
    setting.refuse(fmt::format("at most {} slices", kMaxSlices));
  Slices slices;
  for (const Value& width : setting.list())
    slices.push_back(static_cast<int>(Setting{setting.where, width}.integer(1, kMaxKeyBits)));
  return slices;
}

std::int64_t read_design_value(const DesignKey& key, const Setting& setting) {
  if (key.type == KeyType::Widths) return std::bit_cast<std::int64_t>(read_slices(setting));
  if (key.type == KeyType::Flag) return setting.flag() ? 1 : 0;
  if (key.type == KeyType::Choice)
    return static_cast<std::int64_t>(setting.choice({key.choices.begin(), key.choices.end()}));
  if (key.zero.empty()) return setting.integer(key.min, key.max);
  if (plain_text(setting.value) == key.zero) return 0;
  const auto* number = setting.value.as<std::int64_t>();
  if (number == nullptr || *number < key.min || *number > key.max) {
    setting.refuse(
        fmt::format("\"{}\" or a whole number from {} to {}", key.zero, key.min, key.max));
  }
  return *number;
}

Value design_value(const DesignKey& key, std::int64_t value) {
  if (key.type == KeyType::Flag) return {value != 0};
  if (key.type == KeyType::Choice) return {std::string(key.choices[value])};
  if (key.type == KeyType::Integer)
    return value == 0 && !key.zero.empty() ? Value{std::string(key.zero)} : Value{value};
  Value::List widths;
  for (const int width : std::bit_cast<Slices>(value)) widths.push_back({std::int64_t{width}});
  return {std::move(widths)};
}

std::string values_text(const DesignKey& key) {
  if (key.type == KeyType::Choice) return choices_text({key.choices.begin(), key.choices.end()});
  if (key.type != KeyType::Integer) return "";
  return range_text(key.min, key.max) +
         (key.zero.empty() ? "" : ", or " + choices_text({key.zero}));
}

Key algorithm_key() {
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> all;
    for (const Sorter* sorter : sorters()) all.push_back(sorter->about.name);
    return all;
  }();
  return choice_key("design.algorithm", Role::Behaviour,
                    Field<Design, int>{&Config::design, &Design::algorithm}, names, "the sorter");
}

}  // namespace

bool is_key_of(const Key& key, const Sorter& sorter) {
  return key.name == "design.algorithm" ||
         std::ranges::any_of(sorter.about.keys, [&](const DesignKey& own) {
           return dotted(own) == key.name &&
                  std::ranges::count(sorter.about.refused_keys, own.name) == 0;
         });
}

std::vector<Key> design_keys() {
  std::vector<Key> keys{algorithm_key()};
  for (const SlottedKey* key : all_design_keys()) {
    keys.push_back(
        {dotted(*key), key->changes_cycles() ? Role::Behaviour : Role::Hardware,
         std::string(key->help),
         [key](Config& config, const Setting& setting) {
           key->set(config.design, read_design_value(*key, setting));
         },
         [key](const Config& config) { return design_value(*key, key->of(config.design)); }});
    keys.back().values = values_text(*key);
  }
  return keys;
}

std::vector<Key> device_keys() {
  const Role role = Role::Technology;
  const auto with_errors = [](const Config& config) {
    return config.device.has_errors() || config.given.contains("device.errors");
  };
  const char* sorts = "a job of sorts, not a queue";
  const std::string errors = "device.errors = true or a device.bit_error_rate";
  Key from_model = flag_key("device.errors", role, of_device(&DeviceOptions::errors),
                            "sort with the errors of the technology's device model");
  from_model.get = [](const Config& config) {
    return config.device.errors || config.given.contains("device.errors")
               ? Value{config.device.errors}
               : Value{};
  };
  return {
      real_key("device.bit_error_rate", role, of_device(&DeviceOptions::bit_error_rate), 0, 1,
               "sort with each stored bit flipped at this rate")
          .only_if(is_no_queue, sorts),
      std::move(from_model).only_if(is_no_queue, sorts),
      integer_key("device.trials", role, of_device(&DeviceOptions::trials), 2, 100'000,
                  "Monte Carlo runs with errors")
          .only_if(with_errors, errors),
      integer_key("device.seed", role, of_device(&DeviceOptions::seed), 0, INT64_MAX,
                  "the seed of the errors")
          .only_if(with_errors, errors),
      integer_key("device.sorts_per_write", role, of_device(&DeviceOptions::sorts_per_write), 1,
                  INT64_MAX,
                  "spread the cost of programming over this many sorts of the same numbers")
          .only_if(is_no_queue, sorts),
  };
}

// The [workload] keys that state one job for all sorters.

namespace {

template <typename Enum>
Key demand_key(const char* name, std::optional<Enum> Demands::*member, Enum first,
               const std::vector<std::string>& words, const char* help) {
  const auto offset = static_cast<std::size_t>(first);
  return {name, Role::Workload, help,
          [=](Config& config, const Setting& setting) {
            config.demands.*member = static_cast<Enum>(offset + setting.choice(words));
          },
          [=](const Config& config) {
            const std::optional<Enum>& given = config.demands.*member;
            return given ? Value{words.at(static_cast<std::size_t>(*given) - offset)} : Value{};
          }};
}

}  // namespace

std::vector<Key> demand_keys() {
  return {demand_key("workload.output", &Demands::output, OutputKind::Rows, {"rows", "values"},
                     "what must come out: stable row numbers, or the values"),
          demand_key("workload.source", &Demands::source, Source::Stream, {"stream", "resident"},
                     "the numbers arrive as a stream, or already lie in an array of design.memory")
              .only_if(is_no_queue, "a job of sorts; a queue's numbers are pushed")};
}

Geometry Config::geometry(int rows) const {
  const bool is_plain = workload.job == Job::Sort;
  return {design,
          workload.format,
          workload.order,
          rows,
          demands.output.value_or(is_plain ? OutputKind::Either : OutputKind::Rows),
          workload.job == Job::Queue
              ? Source::Queue
              : demands.source.value_or(is_plain ? Source::Stream : Source::Resident)};
}

}  // namespace sortscape
