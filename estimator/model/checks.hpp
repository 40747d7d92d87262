#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace sortscape {

/// The comparison with ground truth that can cover a component: synthesis, SPICE, or macros.
enum class Check : std::uint8_t { Logic, ReadPath, Sram, None };
inline constexpr std::array<std::string_view, 3> kCheckNames{"logic", "read path", "SRAM"};

/// What a check was run on.
struct CircuitKind {
  Check check = Check::Logic;
  std::string sorter{};             ///< of logic; the other circuits serve every sorter
  std::vector<std::string> with{};  ///< the design keys that add circuits of their own

  bool operator==(const CircuitKind&) const = default;
};

/// One circuit of a design, with the sizes that its cost depends on.
struct CircuitSizes {
  CircuitKind kind{};
  std::vector<std::pair<std::string, double>> sizes{};
};

/// The held-out cases of one kind of circuit: a `[[checked]]` table of a technology file.
struct CheckedRange {
  CircuitKind kind{};
  std::map<std::string, std::array<double, 2>> sizes{};  ///< the least and the greatest of each
  std::string values{};  ///< a hash of the technology values that were checked
  std::string source{};
};

/// Why a circuit does not count as checked.
struct CheckGap {
  enum Cause : std::uint8_t { Factors, OtherValues, OtherCircuit, OtherSizes };
  struct Size {
    std::string name;
    double value;
    std::array<double, 2> checked;
  };

  CircuitKind kind{};
  Cause cause = OtherSizes;
  std::vector<Size> outside{};
};

}  // namespace sortscape
