#pragma once

// The design keys of all sorters together, and what follows from their declarations.

#include <string>
#include <vector>

#include "sorters/sorter.hpp"

namespace sortscape {

/// Each key once, in the order of the CSV's columns. `design.algorithm` is not among them.
const std::vector<const SlottedKey*>& all_design_keys();

/// The keys of one tier, in the order in which a sweep nests them: the last changes fastest.
std::vector<const SlottedKey*> keys_of_tier(Tier tier);

/// A key that exists, by its name without "design.".
const SlottedKey& design_key_named(std::string_view name);

/// The one spelling of all designs that are the same hardware: keys without effect are reset.
Design canonical(Design design, int key_bits);

/// Whether the key has left its default. One slice that is spelled out has not.
bool is_moved(const SlottedKey& key, const Design& design);

/// Whether a key that the design's sorter refuses has left its default.
bool sets_refused_key(const Design& design);

/// The design on another sorter, which keeps every value that it can use.
Design with_algorithm(Design design, int algorithm);

/// The design with all keys at their defaults but those that name its architecture.
Design architecture_of(const Design& design);

/// Appends the value as results.csv has it.
void append_csv_value(std::string& line, const DesignKey& key, std::int64_t value);

/// Short, and different for any two canonical designs: "TNS k=4 8+24 b=2".
std::string design_label(const Design& design);

/// The name of the design's family.
std::string_view family_name(const Design& design);

/// "design.k"
inline std::string dotted(const DesignKey& key) { return "design." + std::string(key.name); }

}  // namespace sortscape
