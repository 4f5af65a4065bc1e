// What a check concludes.
#pragma once

#include <string>
#include <string_view>

namespace katspp {

enum class Verdict { kPass, kFail, kUndecided };

/// "pass", "fail" or "undecided".
std::string_view name_of(Verdict verdict);

struct CheckResult {
  std::string name;
  Verdict verdict = Verdict::kPass;
  /// What was wrong or could not be decided. Empty for a pass.
  std::string detail;
};

}  // namespace katspp
