// How the stored codes of a quantised tensor become its weights.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace sortscape {

/// One axis of a tensor as an operator sees it. `stride` counts elements of the stored order.
struct ViewAxis {
  std::uint64_t size = 1;
  std::uint64_t stride = 1;

  bool operator==(const ViewAxis&) const = default;
};
using View = std::vector<ViewAxis>;

/// With the last index changing fastest.
View plain_view(const std::vector<std::uint64_t>& shape);

/// Scales or zero points, as a file holds them.
struct Parameter {
  std::vector<double> values{};
  std::vector<std::uint64_t> shape{};
};

/// Arithmetic with constants, step by step, from a code to its weight. No step: the code is the
/// weight.
class Scaling {
 public:
  enum class Step : std::uint8_t { Add, Subtract, Multiply, Divide };  ///< in inverse pairs

  /// Adds a step with one value for the whole tensor, for each channel or for each block. With an
  /// `axis`, a list lies along it (from the end, if it is negative); otherwise shapes are aligned
  /// at their ends, as in NumPy. `block` is 0 if it is not stated. False if the shapes do not fit.
  bool add(Step step, Parameter parameter, const std::optional<View>& view,
           std::optional<int> axis = std::nullopt, std::uint64_t block = 0);

  bool empty() const { return steps_.empty(); }

  /// Whether every element has the same steps.
  bool is_uniform() const;

  /// `at` is the element's place in the stored order.
  double weight(std::uint64_t at, double code) const;

  /// Not rounded. Not finite where a factor is 0.
  double code(std::uint64_t at, double weight) const;

  bool operator==(const Scaling&) const = default;

 private:
  struct Term {
    ViewAxis axis;
    std::uint64_t block;   ///< of places on the axis that share a value
    std::uint64_t stride;  ///< among the values

    bool operator==(const Term&) const = default;
  };
  struct Applied {
    Step step;
    std::vector<double> values;
    std::vector<Term> terms{};

    double value(std::uint64_t at) const;
    bool operator==(const Applied&) const = default;
  };

  std::vector<Applied> steps_;
};

}  // namespace sortscape
