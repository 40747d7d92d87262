#pragma once

#include <string>
#include <vector>

namespace sortscape {

struct ComponentShare {
  std::string name;
  double area_mm2 = 0;
  double power_mw = 0;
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
