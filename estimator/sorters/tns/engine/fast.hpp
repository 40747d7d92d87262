#pragma once

#include <cstdint>

#include "sorters/sorted.hpp"
#include "sorters/tns/counts.hpp"
#include "sorters/tns/design.hpp"
#include "sorters/tns/engine/search_table.hpp"

namespace sortscape {

// The fast engine's algorithms. Each sets the cycles and the stages' counts of `activity`, and
// writes the cycle of each output to `output_cycles` unless that is null.

void fast_tns(const Sorted& sorted, const TnsDesign& design, SearchTableCache& cache,
              TnsActivity& activity, std::uint64_t* output_cycles);
void fast_bts(const Sorted& sorted, TnsActivity& activity, std::uint64_t* output_cycles);
void fast_column_skip(const Sorted& sorted, int k, TnsActivity& activity,
                      std::uint64_t* output_cycles);

struct Output;

Activity fast_tns_queue(const Design& design, const Numbers& numbers, Output* output);

/// Whichever sort the design asks for.
TnsActivity simulate_fast(const Sorted& sorted, const TnsDesign& design, SearchTableCache& cache,
                          std::uint64_t* output_cycles);

}  // namespace sortscape
