#include "data/scaling.hpp"

#include <algorithm>
#include <bit>

namespace sortscape {
namespace {

/// The parameter's shape with as many axes as the view, or nothing.
std::optional<std::vector<std::uint64_t>> aligned_shape(std::vector<std::uint64_t> shape,
                                                        std::size_t rank, std::optional<int> axis) {
  if (axis && shape.size() == 1) {
    const auto place = static_cast<std::size_t>(*axis < 0 ? *axis + static_cast<int>(rank) : *axis);
    if (place >= rank) return std::nullopt;
    std::vector<std::uint64_t> whole(rank, 1);
    whole[place] = shape[0];
    return whole;
  }
  // A recurrent layer has a scale for each direction and output.
  if (axis && shape.size() == 2 && rank == 3)
    return std::vector{shape[0], std::uint64_t{1}, shape[1]};
  while (shape.size() > rank && shape[0] == 1) shape.erase(shape.begin());
  if (shape.size() > rank) return std::nullopt;
  shape.insert(shape.begin(), rank - shape.size(), 1);
  return shape;
}

double apply_step(Scaling::Step step, double number, double operand) {
  using enum Scaling::Step;
  if (step == Add || step == Subtract) return step == Add ? number + operand : number - operand;
  return step == Multiply ? number * operand : number / operand;
}

}  // namespace

View plain_view(const std::vector<std::uint64_t>& shape) {
  View view(shape.size());
  std::uint64_t stride = 1;
  for (std::size_t axis = shape.size(); axis-- > 0; stride *= shape[axis])
    view[axis] = {shape[axis], stride};
  return view;
}

bool Scaling::add(Step step, Parameter parameter, const std::optional<View>& view,
                  std::optional<int> axis, std::uint64_t block) {
  std::vector<double>& values = parameter.values;
  if (values.empty()) return false;
  if (std::ranges::count(values, values[0]) == std::ssize(values)) {
    steps_.push_back({step, {values[0]}});
    return true;
  }
  if (!view) return false;
  const auto shape = aligned_shape(parameter.shape, view->size(), axis);
  if (!shape) return false;
  Applied applied{step, std::move(values)};
  const View own = plain_view(*shape);
  for (std::size_t at = 0; at < own.size(); ++at) {
    const std::uint64_t size = (*view)[at].size, count = own[at].size;
    if (count == 1) continue;
    if (count > size || (count < size && !axis)) return false;
    // A last block may be short. Where no length is stated, it is then a power of two.
    const std::uint64_t length = count == size       ? 1
                                 : block > 0         ? block
                                 : size % count == 0 ? size / count
                                                     : std::bit_ceil(size / count + 1);
    if ((size - 1) / length + 1 != count) return false;
    applied.terms.push_back({(*view)[at], length, own[at].stride});
  }
  steps_.push_back(std::move(applied));
  return true;
}

double Scaling::Applied::value(std::uint64_t at) const {
  std::uint64_t place = 0;
  for (const auto& [axis, block, stride] : terms)
    place += at / axis.stride % axis.size / block * stride;
  return values.at(place);
}

bool Scaling::is_uniform() const {
  return std::ranges::all_of(steps_, [](const Applied& step) { return step.terms.empty(); });
}

double Scaling::weight(std::uint64_t at, double code) const {
  for (const Applied& applied : steps_) code = apply_step(applied.step, code, applied.value(at));
  return code;
}

double Scaling::code(std::uint64_t at, double weight) const {
  for (std::size_t index = steps_.size(); index-- > 0;) {
    const auto inverse = static_cast<Step>(static_cast<int>(steps_[index].step) ^ 1);
    weight = apply_step(inverse, weight, steps_[index].value(at));
  }
  return weight;
}

}  // namespace sortscape
