#pragma once

#include <string>

#include "config/config.hpp"
#include "model/design.hpp"

namespace sortscape {

/// Short, and different for any two canonical designs: "TNS k=4 8+24 fifo=2 b=2 pseudo 8 banks".
std::string design_label(const Design& design);

/// "1024 x u32"
std::string shape_label(NumberFormat format, int rows);

/// "1024 x u32 random"
std::string workload_label(const Workload& workload, int rows);

}  // namespace sortscape
