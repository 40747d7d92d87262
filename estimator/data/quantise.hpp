#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "data/loaded.hpp"

namespace sortscape {

inline constexpr NumberFormat kDoubleFormat{Encoding::Float, 64, 11};
inline constexpr NumberFormat kCountFormat{Encoding::Unsigned, 64, 0};

/// Numbers as a file gave them, before they are put into the sorter's format.
struct Input {
  NumberFormat format = kDoubleFormat;
  std::vector<std::uint64_t> stored{};
  Reading reading{};
  std::vector<std::size_t> row_ends{};  ///< in `stored`, if the workload sorts rows
};

/// Gathers numbers from text. What can be refused at once is, while its line is still known.
class InputBuilder {
 public:
  explicit InputBuilder(const Workload& workload);

  /// `text` is in C notation. An InputError says what is wrong, but not where.
  void add(std::string_view text);

  Input input;

 private:
  std::optional<NumberFormat> must_fit_;
};

/// Puts `input` into `format`, in place. Only a `scale` lets a real number into an integer format.
/// Returns what was lost; nothing if there is no scale and every number is exact.
std::optional<Quantisation> quantise(Input& input, NumberFormat format, std::optional<double> scale,
                                     const Location& where);

/// `input.reading`, with the file and the count filled in.
Reading reading_of(const Input& input, const std::string& file);

/// Gives `input` rows of this length; the last may be shorter.
void cut_rows(Input& input, std::size_t length);

double greatest_magnitude(const Input& input);

/// InputError if `count` numbers are more than one workload may have.
void check_count(std::uint64_t count, const Location& where = {});

}  // namespace sortscape
