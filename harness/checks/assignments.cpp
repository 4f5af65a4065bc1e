// A matcher's answer to a plain assignment problem.
#include "harness/checks/table.hpp"
#include "harness/reference/certificate.hpp"
#include "harness/reference/hall.hpp"

namespace katspp::checks {

Outcome check_matched_assignment(const Match& match) {
  if (match.answer == nullptr) {
    return std::nullopt;
  }
  const auto entry = [&](int row, int column) { return match.problem.at(row, column); };
  return finding_of(reference::assignment_fault(match.problem.size(), entry, *match.answer));
}

Outcome check_matched_duals(const Match& match) {
  if (match.answer == nullptr || !reference::has_duals(*match.answer)) {
    return std::nullopt;
  }
  const auto entry = [&](int row, int column) { return match.problem.at(row, column); };
  return finding_of(reference::dual_fault(match.problem.size(), entry, *match.answer));
}

Outcome check_matched_infeasibility(const Match& match) {
  if (match.answer != nullptr) {
    return std::nullopt;
  }
  const auto has_entry = [&](int row, int column) {
    return match.problem.at(row, column) != kMissing;
  };
  return reference::has_no_assignment(match.problem.size(), has_entry)
             ? passed()
             : failed("no assignment is said to exist, but every set of rows has enough columns");
}

Outcome check_matched_optimum(const Match& match) {
  const auto text = [](std::optional<Cost> cost) {
    return cost ? std::to_string(*cost) : "infeasible";
  };
  const std::optional<Cost> stated =
      match.answer != nullptr ? std::optional(match.answer->cost) : std::nullopt;
  if (stated != match.optimum) {
    return failed("the answer is {}, but the optimum is {}", text(stated), text(match.optimum));
  }
  return passed();
}

}  // namespace katspp::checks
