#include "calibration/synthesis/prediction.hpp"

#include <fmt/format.h>

#include <Eigen/QR>
#include <algorithm>
#include <utility>

#include "calibration/synthesis/import.hpp"
#include "config/units.hpp"

namespace sortscape {
namespace {

/// A coefficient that strays by 20% from the others of its figure costs as much as an error of 4%
/// on one probe.
constexpr double kProportionWeight = 0.2;

/// "area", "energy" or "delay".
std::string_view figure_of(const TechnologyKey& key) {
  return key.name.substr(key.name.rfind('_') + 1);
}

class StructureFit {
 public:
  StructureFit(const GridResults& results, const TechnologyFile& start, bool probes_only)
      : technology_(resolve(overlay(start, results.cells))), probes_only_(probes_only) {
    for (const TechnologyKey& key : technology_keys()) {
      if (!key.name.starts_with("structure.")) continue;
      keys_.push_back(&key);
      starts_.push_back(key.member(technology_));
    }
    for (const GridPoint& point : results.points) {
      if (probes_only ? point.set == GridSet::Probe : !point.held_out())
        runs_.emplace_back(run_point(point), point.synthesized);
    }
    if (!probes_only && runs_.size() < keys_.size()) {
      throw InputError(
          fmt::format("the grid has {} fit points; expected at least {}, one for each "
                      "coefficient",
                      runs_.size(), keys_.size()));
    }
  }

  /// The model is linear in the coefficients until another path becomes the longest, so a few
  /// Gauss-Newton steps settle it.
  TechnologyFile solve(const std::string& library) {
    for (int round = 0; round < 8; ++round) step();
    TechnologyFile file{.description = "Coefficients of the digital logic in " + quote(library)};
    const std::string source = fmt::format(
        "{}: {} {} synthesised with {}", probes_only_ ? "tech import" : "tech calibrate",
        runs_.size(), probes_only_ ? "probes" : "designs", library);
    const Eigen::VectorXd margins = 2 * standard_errors();
    for (Eigen::Index i = 0; i < margins.size(); ++i) {
      const TechnologyKey& key = *keys_[i];
      const auto moved = [&](double by) {
        return round_value(std::clamp(value(i) + by, key.min, key.max));
      };
      TechnologyValue& entry = file.values[std::string(key.name)];
      entry = {moved(0), Kind::Fitted, source};
      if (!probes_only_) entry.range = {moved(-margins[i]), moved(margins[i])};
    }
    return file;
  }

 private:
  Eigen::VectorXd errors() {
    Eigen::VectorXd errors(runs_.size() * kLogicFigures.size() + (probes_only_ ? keys_.size() : 0));
    int row = 0;
    for (const auto& [run, synthesized] : runs_) {
      const LogicComparison comparison{estimate_logic(run, technology_.logic), synthesized};
      for (const LogicFigure& figure : kLogicFigures) errors[row++] = comparison.error(figure);
    }
    for (Eigen::Index i = 0; row < errors.size(); ++i)
      errors[row++] = kProportionWeight * disproportion(i);
    return errors;
  }

  /// A coefficient near zero may still move.
  double growth(Eigen::Index index) {
    constexpr double kLeastScale = 0.3;
    return (value(index) - starts_[index]) / std::max(starts_[index], kLeastScale);
  }

  /// How much more a coefficient has grown than those of its figure have on average.
  double disproportion(Eigen::Index index) {
    double sum = 0, count = 0;
    for (Eigen::Index i = 0; i < std::ssize(keys_); ++i) {
      if (figure_of(*keys_[i]) != figure_of(*keys_[index])) continue;
      sum += growth(i);
      ++count;
    }
    return growth(index) - sum / count;
  }

  double& value(Eigen::Index index) { return keys_[index]->member(technology_); }

  Eigen::MatrixXd slopes(const Eigen::VectorXd& now) {
    constexpr double kNudge = 1e-4;
    Eigen::MatrixXd slopes(now.size(), keys_.size());
    for (Eigen::Index i = 0; i < slopes.cols(); ++i) {
      const double held = std::exchange(value(i), value(i) + kNudge);
      slopes.col(i) = (errors() - now) / kNudge;
      value(i) = held;
    }
    return slopes;
  }

  /// Each residual stands for its own variance, since area fits far better than energy.
  Eigen::VectorXd standard_errors() {
    const Eigen::VectorXd residual = errors();
    const Eigen::MatrixXd inverse =
        slopes(residual).completeOrthogonalDecomposition().pseudoInverse();
    return (inverse * residual.asDiagonal()).rowwise().norm();
  }

  /// A coefficient that would leave its range is held at the edge, and the rest are solved again.
  void step() {
    Eigen::VectorXd residual = errors();
    Eigen::MatrixXd free = slopes(residual);
    for (std::size_t held = 0; held <= keys_.size(); ++held) {
      const Eigen::VectorXd change = free.completeOrthogonalDecomposition().solve(-residual);
      Eigen::Index worst = 0;
      Eigen::VectorXd excess(change.size());
      for (Eigen::Index i = 0; i < change.size(); ++i) {
        excess[i] =
            value(i) + change[i] - std::clamp(value(i) + change[i], keys_[i]->min, keys_[i]->max);
      }
      if (excess.cwiseAbs().maxCoeff(&worst) == 0) {
        for (Eigen::Index i = 0; i < change.size(); ++i) value(i) += change[i];
        return;
      }
      const double edge = excess[worst] < 0 ? keys_[worst]->min : keys_[worst]->max;
      residual += free.col(worst) * (edge - std::exchange(value(worst), edge));
      free.col(worst).setZero();
    }
  }

  Technology technology_;
  bool probes_only_;
  std::vector<const TechnologyKey*> keys_;
  std::vector<double> starts_;
  std::vector<std::pair<SortRun, LogicFigures>> runs_;
};

}  // namespace

TechnologyFile fit_structure(const GridResults& results, const TechnologyFile& start) {
  return StructureFit(results, start, false).solve(results.library);
}

TechnologyFile adapt_structure(const GridResults& results, const TechnologyFile& start) {
  return StructureFit(results, start, true).solve(results.library);
}

}  // namespace sortscape
