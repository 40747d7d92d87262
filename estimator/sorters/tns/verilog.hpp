#pragma once

#include "sorters/tns/geometry.hpp"
#include "sorters/verilog.hpp"

namespace sortscape {

/// The design as its Verilog sees it: row groups share one controller, as if in one bank.
TnsGeometry logic_geometry(const SortRun& run);

class TnsRtl final : public Rtl {
 public:
  TextFiles circuit_files(const SortRun& run) const override;
  TextFiles testbench_files(const SortRun& run) const override;
  std::unique_ptr<Harness> make_harness(const SortRun& run, Nets& nets) const override;
  std::int64_t flip_flops(const SortRun& run) const override;
};

}  // namespace sortscape
