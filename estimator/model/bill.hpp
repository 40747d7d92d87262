#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace sortscape {

enum class Part : std::uint8_t {
  Array,
  DigitSelector,
  DigitProcessor,
  StatusRegisters,
  Lifo,
  NumberExclusion,
  MinCheck,
  LoadCheck,
  OutputEncoder,
  CrossArrayProcessor,
  SliceFifos,
  Clock,
  MergeLogic,
  Sram,
};

inline constexpr std::array<std::string_view, 14> kPartNames{"1T1R array",
                                                             "digit selector",
                                                             "digit processor",
                                                             "status registers",
                                                             "LIFO",
                                                             "number exclusion",
                                                             "min check",
                                                             "load check",
                                                             "output encoder",
                                                             "cross-array processor",
                                                             "slice FIFOs",
                                                             "clock",
                                                             "merge logic",
                                                             "SRAM"};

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
};

struct PathStep {
  const char* name = "";  ///< a string literal
  double delay_ns = 0;
};

/// The cost of each component and the longest path. Fixed in size, so pricing allocates nothing.
struct Bill {
  std::array<Cost, kPartNames.size()> parts{};
  std::array<PathStep, 14> path{};
  int path_steps = 0;

  Cost& operator[](Part part) { return parts[static_cast<int>(part)]; }
  const Cost& operator[](Part part) const { return parts[static_cast<int>(part)]; }
  void add_step(const char* name, double delay_ns) { path.at(path_steps++) = {name, delay_ns}; }

  Cost total() const {
    Cost sum;
    for (const Cost& part : parts) sum += part;
    return sum;
  }
  double period_ns() const {
    double sum = 0;
    for (int step = 0; step < path_steps; ++step) sum += path[step].delay_ns;
    return sum;
  }
};

}  // namespace sortscape
