#pragma once

#include "model/workload.hpp"

namespace sortscape {

/// For numbers that are read: the narrowest integers, in whole bytes, that hold them; or else f16
/// if it is exact, f32 if it keeps different numbers apart, and f64.
NumberFormat choose_format(Workload workload);

}  // namespace sortscape
