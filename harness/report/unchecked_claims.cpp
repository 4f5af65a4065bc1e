#include "harness/report/unchecked_claims.hpp"

#include <algorithm>
#include <vector>

namespace katspp::report {
namespace {

/// A job that no check has looked at has not passed either.
std::vector<CheckResult> undecided_checks(const Record& record) {
  if (record.status == Status::kOk && record.checks.empty()) {
    return {{"all", Verdict::kUndecided, "the record holds no check"}};
  }
  std::vector<CheckResult> checks;
  for (const CheckResult& check : record.checks) {
    if (check.verdict == Verdict::kUndecided) {
      checks.push_back(check);
    }
  }
  return checks;
}

std::string with_detail(const std::string& subject, const CheckResult& check) {
  return check.detail.empty() ? subject : subject + ": " + check.detail;
}

}  // namespace

std::string unchecked_text(const Record& record) {
  std::string text;
  for (const CheckResult& check : undecided_checks(record)) {
    text += (text.empty() ? "" : "; ") + with_detail(check.name, check);
  }
  return text;
}

void UncheckedClaims::add(const Record& record) {
  for (const CheckResult& check : undecided_checks(record)) {
    Claim& claim = claims_[{check.name, record.solver.name}];
    if (claim.jobs++ == 0) {
      claim.example = with_detail(record.instance.id, check);
    }
  }
}

Table UncheckedClaims::table() const {
  std::vector<std::pair<std::pair<std::string, std::string>, Claim>> claims(claims_.begin(),
                                                                            claims_.end());
  std::ranges::stable_sort(claims, std::greater(),
                           [](const auto& entry) { return entry.second.jobs; });
  Table table{{"unchecked claim", "solver", "jobs", "example"}, "llrl"};
  for (const auto& [key, claim] : claims) {
    table.add({key.first, key.second, std::to_string(claim.jobs), claim.example});
  }
  return table;
}

}  // namespace katspp::report
