#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "model/checks.hpp"

// For a function that a sweep calls for each point. All that it calls is inlined, so counts stay in
// registers. Its copy for AVX2 gives the same bits, because no multiplication and addition are
// fused.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SORTSCAPE_PER_POINT  // so much inlined code would take many minutes to instrument
#elif defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define SORTSCAPE_PER_POINT [[gnu::flatten, gnu::target_clones("avx2", "default")]]
#else
#define SORTSCAPE_PER_POINT [[gnu::flatten]]
#endif

namespace sortscape {

/// Multipliers on the finished bill. They are the same for every design.
struct Factors {
  double area = 1;
  double energy = 1;
  double delay = 1;
  double sense_delay = 1;

  bool any() const { return area != 1 || energy != 1 || delay != 1 || sense_delay != 1; }
};

/// What a component costs for the Activity it was given.
struct Cost {
  double area_um2 = 0;
  double leakage_nw = 0;
  double energy_fj = 0;  ///< dynamic energy of the whole Activity

  Cost& operator+=(const Cost& other) {
    area_um2 += other.area_um2;
    leakage_nw += other.leakage_nw;
    energy_fj += other.energy_fj;
    return *this;
  }

  Cost scaled(const Factors& factor) const {
    return {area_um2 * factor.area, leakage_nw * factor.energy, energy_fj * factor.energy};
  }
};

struct PathStep {
  const char* name;  ///< a string literal
  double delay_ns;
  Check check;
};

/// The cost of each component, and the timing paths, of which the longest sets the period. Fixed
/// in size, so pricing allocates nothing.
class Bill {
 public:
  std::array<Cost, 18> parts{};     ///< in the order of Sorter::components
  std::size_t used = parts.size();  ///< the parts after these stay empty

  /// By a sorter's own enumeration of its components.
  template <typename Part>
  Cost& operator[](Part part) {
    return parts[static_cast<int>(part)];
  }
  template <typename Part>
  const Cost& operator[](Part part) const {
    return parts[static_cast<int>(part)];
  }

  /// Adds a step to the current path, which runs from one register to the next.
  void add_step(const PathStep& step) { steps_.at(ends_[paths_ - 1]++) = step; }
  void add_step(const char* name, double delay_ns, Check check = Check::None) {
    add_step({name, delay_ns, check});
  }

  /// The steps that follow belong to another path.
  void begin_path() {
    ends_.at(paths_) = ends_[paths_ - 1];
    ++paths_;
  }

  void scale(const Factors& factor) {
    for (Cost& part : std::span(parts).first(used)) part = part.scaled(factor);
    for (int step = 0; step < ends_[paths_ - 1]; ++step) steps_[step].delay_ns *= factor.delay;
  }

  Cost total() const {
    Cost sum;
    for (const Cost& part : std::span(parts).first(used)) sum += part;
    return {sum.area_um2, sum.leakage_nw, sum.energy_fj};  // so that the sums stay in registers
  }

  /// Of equally long paths, the last.
  std::span<const PathStep> critical_path() const {
    int longest = 0;
    for (int index = 1; index < paths_; ++index) {
      if (delay_ns(path(index)) >= delay_ns(path(longest))) longest = index;
    }
    return path(longest);
  }

  std::span<const PathStep> last_path() const { return path(paths_ - 1); }

  double period_ns() const { return delay_ns(critical_path()); }

  static double delay_ns(std::span<const PathStep> steps) {
    double sum = 0;
    for (const PathStep& step : steps) sum += step.delay_ns;
    return sum;
  }

 private:
  std::span<const PathStep> path(int index) const {
    return {steps_.data() + (index == 0 ? 0 : ends_[index - 1]), steps_.data() + ends_[index]};
  }

  std::array<PathStep, 32> steps_;  ///< unused ones are left unset, to save time
  std::array<int, 6> ends_{};       ///< of each path in `steps_`
  int paths_ = 1;
};

/// Taking `Activity::rows_stored` numbers in, before the first cycle of their sort.
struct Programming {
  double time_us = 0;
  double energy_nj = 0;
  double supply_um2 = 0;  ///< of a charge pump, which no sort needs
};

struct ComponentShare {
  std::string name;
  double area_mm2 = 0;
  double power_mw = 0;
  Check check = Check::None;
  double leakage_mw = 0;  ///< a part of `power_mw`
};

struct DelayShare {
  std::string name;
  double delay_ns = 0;
};

/// Where a design's area, power and clock period go. Each list sums to its total.
struct Breakdown {
  std::vector<ComponentShare> components{};
  std::vector<DelayShare> critical_path{};
};

}  // namespace sortscape
