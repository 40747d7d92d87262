// The [design] and [device] rows of the table of keys.
#include <fmt/core.h>

#include "config/keys.hpp"

namespace sortscape {
namespace {

template <typename Type>
Field<Design, Type> of_design(Type Design::*member) {
  return {&Config::design, member};
}

template <typename Type>
Field<DeviceOptions, Type> of_device(Type DeviceOptions::*member) {
  return {&Config::device, member};
}

Key slices_key() {
  return {"design.slices", Role::Behaviour, "widths of the bit slices, most significant first",
          [](Config& config, const Setting& setting) {
            if (setting.list().size() > kMaxSlices)
              setting.refuse(fmt::format("at most {} slices", kMaxSlices));
            config.design.slices = {};
            for (const Value& width : setting.list()) {
              config.design.slices.push_back(
                  static_cast<int>(Setting{setting.where, width}.integer(1, kMaxKeyBits)));
            }
          },
          [](const Config& config) {
            Value::List widths;
            for (const int width : config.design.slices) widths.push_back({std::int64_t{width}});
            return Value{std::move(widths)};
          }};
}

Key fifo_depth_key() {
  return {"design.fifo_depth", Role::Behaviour,
          "groups that a FIFO between slices holds, or \"auto\"",
          [](Config& config, const Setting& setting) {
            const auto* depth = setting.value.as<std::int64_t>();
            if (plain_text(setting.value) == "auto") {
              config.design.fifo_depth = kAutoFifoDepth;
            } else if (depth != nullptr && *depth >= 1 && *depth <= kMaxNumbers) {
              config.design.fifo_depth = static_cast<int>(*depth);
            } else {
              setting.refuse(fmt::format("\"auto\" or a whole number from 1 to {}", kMaxNumbers));
            }
          },
          [](const Config& config) {
            const std::int64_t depth = config.design.fifo_depth;
            return depth == kAutoFifoDepth ? Value{std::string("auto")} : Value{depth};
          }};
}

}  // namespace

std::vector<Key> design_keys() {
  const Role cycles = Role::Behaviour;
  const Role cost = Role::Hardware;
  return {
      choice_key("design.algorithm", cycles, of_design(&Design::algorithm), kAlgorithmNames,
                 "the sorter, or a baseline"),
      integer_key("design.k", cycles, of_design(&Design::k), 0, kMaxK, "entries in the LIFO"),
      integer_key("design.banks", cost, of_design(&Design::banks), 1, kMaxNumbers,
                  "arrays that the rows are split over"),
      slices_key(),
      integer_key("design.bits_per_digit", cycles, of_design(&Design::bits_per_digit), 1,
                  kMaxBitsPerDigit, "bits that one digit read gives"),
      choice_key("design.cells", cost, of_design(&Design::cells), kCellsNames,
                 "one multi-level cell a digit, or binary cells read together"),
      fifo_depth_key(),
      choice_key("design.lifo_policy", cycles, of_design(&Design::lifo_policy), kLifoPolicyNames,
                 "when entries leave the LIFO"),
      choice_key("design.adc", cost, of_design(&Design::adc), kAdcNames,
                 "the converter that reads a multi-level cell"),
      flag_key("design.row_gating", cost, of_design(&Design::row_gating),
               "excluded rows are not read"),
      flag_key("design.clock_gating", cost, of_design(&Design::clock_gating),
               "LIFO and FIFO entries are clocked only when written"),
  };
}

std::vector<Key> device_keys() {
  const Role role = Role::Technology;
  const auto with_errors = [](const Config& config) {
    return config.device.has_errors() || config.given.contains("device.errors");
  };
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
               "sort with each stored bit flipped at this rate"),
      from_model,
      integer_key("device.trials", role, of_device(&DeviceOptions::trials), 2, 100'000,
                  "Monte Carlo runs with errors")
          .only_if(with_errors, errors),
      integer_key("device.seed", role, of_device(&DeviceOptions::seed), 0, INT64_MAX,
                  "the seed of the errors")
          .only_if(with_errors, errors),
      integer_key("device.sorts_per_write", role, of_device(&DeviceOptions::sorts_per_write), 1,
                  INT64_MAX, "spread the cost of programming over this many sorts"),
  };
}

}  // namespace sortscape
