// What a check concludes.
#pragma once

#include <string>

namespace katspp {

enum class Verdict { kPass, kFail, kUndecided };

struct CheckResult {
  std::string name;
  Verdict verdict = Verdict::kPass;
  /// What was wrong or could not be decided. Empty for a pass.
  std::string detail;
};

}  // namespace katspp
