// What a check concludes.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "katspp/cost.hpp"

namespace katspp {

enum class Verdict { kPass, kFail, kUndecided };

/// "pass", "fail" or "undecided".
std::string_view name_of(Verdict verdict);

/// The statement value ≤ factor · OPT. A value of kMissing states that there is no solution.
struct ClaimOnOptimum {
  Cost value = 0;
  double factor = 1;
};

struct CheckResult {
  std::string name;
  Verdict verdict = Verdict::kPass;
  /// What was wrong or could not be decided. Empty for a pass.
  std::string detail;
  /// For an undecided check, what better bounds on OPT would decide.
  std::optional<ClaimOnOptimum> claim = {};
};

}  // namespace katspp
