#include "config/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "model/numbers.hpp"

#include "config/technology_file.hpp"
#include "config/toml_file.hpp"

namespace sortscape {
namespace {

constexpr std::int64_t kMaxListedValues = 100'000;

/// The members of an axis written as a table.
class AxisTable {
 public:
  AxisTable(const Settings& settings, Location where)
      : settings_(settings), where_(std::move(where)) {}

  const Setting* find(const std::string& member) const {
    const auto found =
        std::find_if(settings_.begin(), settings_.end(),
                     [&](const Setting& setting) { return setting.key() == full(member); });
    return found == settings_.end() ? nullptr : &*found;
  }

  const Setting& need(const std::string& member) const {
    if (find(member) == nullptr) throw InputError(where_, "the range lacks `" + member + "`");
    return *find(member);
  }

  std::int64_t step() const {
    return find("step") != nullptr ? need("step").integer(1, INT64_MAX) : 1;
  }

  void allow(std::vector<std::string> members) const {
    for (std::string& member : members) member = full(member);
    for (const Setting& setting : settings_) {
      if (std::count(members.begin(), members.end(), setting.key()) == 0)
        refuse_key(setting.where, members);
    }
  }

 private:
  std::string full(const std::string& member) const { return where_.key + "." + member; }

  const Settings& settings_;
  Location where_;
};

Value::List geometric_range(std::int64_t from, std::int64_t to, std::int64_t factor) {
  Value::List values{{from}};
  while (from <= to / factor) values.push_back({from *= factor});
  return values;
}

/// Evenly spaced values of a key that takes a fraction or a quantity.
Value::List spaced_range(const Key& key, const AxisTable& table) {
  table.allow({"from", "to", "points"});
  const std::string_view prefix = "technology.";
  const TechnologyKey* quantity =
      key.name.starts_with(prefix) ? find_technology_key(key.name.substr(prefix.size())) : nullptr;
  const auto number = [&](const Setting& end) {
    return quantity != nullptr ? parse_technology_value(*quantity, plain_text(end.value), end.where)
                               : end.real(-1e300, 1e300);
  };
  const double from = number(table.need("from"));
  const double to = number(table.need("to"));
  const std::int64_t points = table.need("points").integer(2, kMaxListedValues);
  Value::List values;
  for (std::int64_t i = 0; i < points; ++i) {
    // Twelve digits, so that 0.1 + 0.2 is written 0.3.
    const std::string text = fmt::format(
        "{:.12g}", from + (to - from) * static_cast<double>(i) / static_cast<double>(points - 1));
    values.push_back(quantity != nullptr ? Value{fmt::format("{} {}", text, quantity->unit)}
                                         : Value{std::strtod(text.c_str(), nullptr)});
  }
  return values;
}

/// Appends every way to finish `widths` with `parts` more slices of `bits` in all.
void add_slicings(Value::List& all, Value::List& widths, std::int64_t bits, std::int64_t parts,
                  std::int64_t step) {
  const std::int64_t widest = bits - (parts - 1) * step;
  for (std::int64_t width = parts == 1 ? bits : step;
       width <= widest && all.size() <= kMaxListedValues; width += step) {
    widths.push_back({width});
    if (parts == 1) {
      all.push_back({widths.size() == 1 ? Value::List{} : widths});
    } else {
      add_slicings(all, widths, bits - width, parts - 1, step);
    }
    widths.pop_back();
  }
}

Value::List slicings(const AxisTable& table) {
  table.allow({"width", "parts", "step"});
  const std::int64_t bits = table.need("width").integer(1, kMaxKeyBits);
  const std::int64_t step = table.step();
  if (bits % step != 0) table.need("step").refuse(fmt::format("a divisor of the width, {}", bits));
  const Setting& parts = table.need("parts");
  Value::List all;
  Value::List widths;
  for (const Value& count : parts.list()) {
    add_slicings(
        all, widths, bits,
        Setting{parts.where, count}.integer(1, std::min<std::int64_t>(kMaxSlices, bits / step)),
        step);
  }
  if (all.size() > kMaxListedValues)
    parts.refuse(fmt::format("at most {} slicings in all", kMaxListedValues));
  return all;
}

}  // namespace

Axis::Axis(const Key& key, const Settings& settings) : key_(&key), where_(settings.front().where) {
  where_.key = "sweep." + key.name;
  const AxisTable table(settings, where_);
  if (settings.size() == 1 && settings.front().key() == where_.key) {
    if (settings.front().value.as<Value::List>() == nullptr)
      settings.front().refuse("a list, or a range such as { from = 1, to = 8 }");
    keep_values(settings.front().list());
  } else if (key.is_design() && key.get({}).as<Value::List>() != nullptr) {
    keep_values(slicings(table));
  } else if (table.find("points") != nullptr ||
             table.need("from").value.as<std::int64_t>() == nullptr) {
    keep_values(spaced_range(key, table));
  } else {
    const bool geometric = table.find("factor") != nullptr;
    table.allow({"from", "to", geometric ? "factor" : "step"});
    from_ = table.need("from").integer(geometric ? 1 : 0, INT64_MAX);
    const std::int64_t to = table.need("to").integer(from_, INT64_MAX);
    if (geometric) {
      keep_values(geometric_range(from_, to, table.need("factor").integer(2, INT64_MAX)));
      return;
    }
    step_ = table.step();
    steps_ = static_cast<std::uint64_t>((to - from_) / step_) + 1;
    Config scratch;
    apply(scratch, 0);
    apply(scratch, steps_ - 1);
  }
}

void Axis::keep_values(const Value::List& values) {
  if (values.empty()) throw InputError(where_, "the axis has no value");
  std::set<std::string> seen;
  Config scratch;
  for (const Value& value : values) {
    apply_setting(scratch, *key_, {where_, value});
    const Value normal = key_->get(scratch);
    const Value& kept = normal.absent() ? value : normal;
    if (seen.insert(toml_text(kept)).second) values_.push_back(kept);
  }
}

Value Axis::at(std::uint64_t index) const {
  return values_.empty() ? Value{from_ + step_ * static_cast<std::int64_t>(index)} : values_[index];
}

std::uint64_t Axis::index_of(const Value& value) const {
  if (values_.empty()) {
    const auto* number = value.as<std::int64_t>();
    return number != nullptr ? static_cast<std::uint64_t>((*number - from_) / step_) : size();
  }
  const std::string text = toml_text(value);
  const auto found = std::find_if(values_.begin(), values_.end(),
                                  [&](const Value& one) { return toml_text(one) == text; });
  return static_cast<std::uint64_t>(found - values_.begin());
}

void Axis::apply(Config& config, std::uint64_t index) const {
  apply_setting(config, *key_, {where_, at(index)});
}

std::string Axis::toml() const {
  if (!values_.empty()) return toml_text({values_});
  return fmt::format("{{ from = {}, to = {}, step = {} }}", from_, toml_text(at(steps_ - 1)),
                     step_);
}

}  // namespace sortscape
