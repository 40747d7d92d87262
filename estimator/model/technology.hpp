#pragma once

#include "model/logic_technology.hpp"

namespace sortscape {

/// The numbers of a technology file, in the units that the members name. Trivially copyable.
struct Technology {
  LogicTechnology logic{};
};

}  // namespace sortscape
