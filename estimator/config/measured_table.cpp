#include "config/measured_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "model/numbers.hpp"

namespace sortscape {
namespace {

constexpr double kLargestMeasuredNumber = 1e12;

/// A table that has exactly the given fields.
class MeasuredFields {
 public:
  MeasuredFields(const toml::node& node, std::string name, const std::vector<std::string>& fields)
      : table_(node.as_table()), name_(std::move(name)) {
    if (table_ == nullptr)
      throw InputError(locate(node, name_), "expected a table, as `tech measure` writes it");
    std::vector<std::string> valid(fields.size());
    std::transform(fields.begin(), fields.end(), valid.begin(),
                   [&](const std::string& field) { return name_ + "." + field; });
    for (const auto& [field, child] : *table_) {
      if (std::count(fields.begin(), fields.end(), field.str()) == 0)
        refuse_key(locate(child, fmt::format("{}.{}", name_, field.str())), valid);
    }
    for (const std::string& field : fields) {
      if (!table_->contains(field)) throw InputError(locate(node, name_), "has no " + field);
    }
  }

  const toml::node& operator[](const char* field) const { return *table_->get(field); }

  void require(bool holds, const char* field, const std::string& expected) const {
    if (!holds)
      throw InputError(locate((*this)[field], name_ + "." + field), "expected " + expected);
  }

  const toml::array& list(const char* field) const {
    require((*this)[field].is_array(), field, "a list");
    return *(*this)[field].as_array();
  }

  double number(const char* field, const toml::node& node) const {
    const double value = node.value<double>().value_or(NAN);
    require(node.is_number() && std::abs(value) <= kLargestMeasuredNumber, field,
            fmt::format("numbers of at most {:g}", kLargestMeasuredNumber));
    return value;
  }

  std::vector<double> numbers(const char* field, const toml::node& node) const {
    require(node.is_array(), field, "a list of numbers");
    std::vector<double> values;
    for (const toml::node& item : *node.as_array()) values.push_back(number(field, item));
    return values;
  }

 private:
  const toml::table* table_;
  std::string name_;
};

bool rises_strictly(const std::vector<double>& values) {
  return std::adjacent_find(values.begin(), values.end(), std::greater_equal<>()) == values.end();
}

MeasuredLevel read_measured_level(const toml::node& node, std::size_t ages) {
  constexpr const char* kQuantiles = "quantiles_usiemens";
  const MeasuredFields fields(node, "measured.cells.levels",
                              {"aim_usiemens", "median_usiemens", kQuantiles});
  MeasuredLevel level{fields.number("aim_usiemens", fields["aim_usiemens"]),
                      fields.number("median_usiemens", fields["median_usiemens"])};
  fields.require(fields.list(kQuantiles).size() == ages, kQuantiles,
                 fmt::format("{} lists, one for each of measured.ages_s", ages));
  for (const toml::node& item : fields.list(kQuantiles)) {
    const auto& row = level.quantiles_usiemens.emplace_back(fields.numbers(kQuantiles, item));
    fields.require(row.size() >= 3 && row.size() % 2 == 1 &&
                       row.size() == level.quantiles_usiemens.front().size() &&
                       std::is_sorted(row.begin(), row.end()),
                   kQuantiles, "lists in rising order, of one odd length from 3 up");
  }
  return level;
}

MeasuredWidth read_measured_width(const toml::node& node, std::size_t bits, std::size_t ages) {
  constexpr const char* kThresholds = "thresholds_usiemens";
  const MeasuredFields fields(node, "measured.cells", {kThresholds, "levels"});
  const std::size_t levels = std::size_t{1} << bits;
  MeasuredWidth width{.thresholds_usiemens = fields.numbers(kThresholds, fields[kThresholds])};
  fields.require(
      width.thresholds_usiemens.size() == levels - 1 && rises_strictly(width.thresholds_usiemens),
      kThresholds, fmt::format("{} in rising order for {}-bit cells", levels - 1, bits));
  std::vector<double> medians;
  for (const toml::node& item : fields.list("levels"))
    medians.push_back(width.levels.emplace_back(read_measured_level(item, ages)).median_usiemens);
  fields.require(medians.size() == levels && rises_strictly(medians), "levels",
                 fmt::format("{} with rising medians for {}-bit cells", levels, bits));
  return width;
}

}  // namespace

std::shared_ptr<const MeasuredCells> read_measured_table(const toml::node& node) {
  if (node.value_exact<bool>() == false) return nullptr;
  const MeasuredFields fields(node, "measured", {"source", "ages_s", "cells"});
  MeasuredCells cells{fields["source"].value_exact<std::string>().value_or(""),
                      fields.numbers("ages_s", fields["ages_s"])};
  fields.require(!cells.source.empty(), "source", "some text in quotes");
  fields.require(!cells.ages_s.empty() && cells.ages_s.front() >= 0 && rises_strictly(cells.ages_s),
                 "ages_s", "ages from 0 up, in rising order");
  const toml::array& widths = fields.list("cells");
  fields.require(!widths.empty() && widths.size() <= kMaxBitsPerDigit, "cells",
                 fmt::format("one table for each width from 1 bit, up to {}", kMaxBitsPerDigit));
  for (const toml::node& item : widths)
    cells.widths.push_back(read_measured_width(item, cells.widths.size() + 1, cells.ages_s.size()));
  return std::make_shared<const MeasuredCells>(std::move(cells));
}

std::string measured_table_toml(const MeasuredCells& cells) {
  std::string text = fmt::format("\n[measured]\nsource = {}\nages_s = [{}]\n",
                                 toml_string(cells.source), fmt::join(cells.ages_s, ", "));
  for (std::size_t i = 0; i < cells.widths.size(); ++i) {
    text += fmt::format("\n[[measured.cells]]  # {}-bit\nthresholds_usiemens = [{}]\n", i + 1,
                        fmt::join(cells.widths[i].thresholds_usiemens, ", "));
    for (const MeasuredLevel& level : cells.widths[i].levels) {
      text += fmt::format(
          "\n[[measured.cells.levels]]\naim_usiemens = {}\nmedian_usiemens = {}\n"
          "quantiles_usiemens = [\n",
          level.aim_usiemens, level.median_usiemens);
      for (const std::vector<double>& row : level.quantiles_usiemens)
        text += fmt::format("  [{}],\n", fmt::join(row, ", "));
      text += "]\n";
    }
  }
  return text;
}

}  // namespace sortscape
