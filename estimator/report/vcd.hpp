#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "report/tree.hpp"

namespace sortscape {

/// A run as a value change dump (IEEE 1364), in which cycle T begins at T ns.
class VcdWriter {
 public:
  explicit VcdWriter(const ShownRun& run) : run_(run) {}

  /// What the observer's `listed_rows` must be.
  std::size_t listed_rows() const;

  void add(std::uint64_t cycle, const std::vector<StageCycle>& stages);
  std::string finish() const;

 private:
  bool has_masks() const;
  void add_stage(int stage, const StageCycle& did);
  void declare(const std::string& text);
  void signal(const char* name, int width, const std::string& value, const char* type = "wire");
  void number(const char* name, std::uint64_t most, std::uint64_t value, bool known = true);
  void flag(const char* name, bool value);
  void rows(const char* name, const RowList& list);

  const ShownRun& run_;
  std::string declarations_;  ///< made as the first cycle sets each signal
  std::string changes_;
  std::vector<std::string> values_;
  std::size_t next_signal_ = 0;
  std::uint64_t last_cycle_ = 0;
  double last_value_ = 0;
};

}  // namespace sortscape
