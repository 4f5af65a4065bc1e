#include "harness/selftest/faults.hpp"
#include "lib/matching/matchers.hpp"

namespace katspp::selftest {
namespace {

using Spoiler = void (*)(const AssignmentProblem&, std::optional<Assignment>& answer);

void overstate_by_one(const AssignmentProblem& /*problem*/, std::optional<Assignment>& answer) {
  ++answer->cost;
}

/// Their sum stays right.
void shift_duals(const AssignmentProblem& /*problem*/, std::optional<Assignment>& answer) {
  ++answer->row_duals.front();
  --answer->row_duals.back();
}

/// They stay feasible.
void lower_a_dual(const AssignmentProblem& /*problem*/, std::optional<Assignment>& answer) {
  --answer->column_duals.front();
}

void take_column_twice(const AssignmentProblem& /*problem*/, std::optional<Assignment>& answer) {
  answer->columns.front() = answer->columns.back();
}

void find_nothing(const AssignmentProblem& /*problem*/, std::optional<Assignment>& answer) {
  answer.reset();
}

/// The dearest assignment at its true cost, and without duals.
void maximise(const AssignmentProblem& problem, std::optional<Assignment>& answer) {
  CostMatrix negated(problem.size());
  for (int row = 0; row < problem.size(); ++row) {
    for (int column = 0; column < problem.size(); ++column) {
      const Cost cost = problem.at(row, column);
      negated.set(row, column, cost == kMissing ? kMissing : problem.max_cost() - cost);
    }
  }
  const Assignment dearest = matching::matcher_of({}).match(MatrixAssignment(negated), {}).value();
  answer = {.columns = dearest.columns, .cost = problem.size() * problem.max_cost() - dearest.cost};
}

/// Solves again with a wrapper round `auto`.
template <Spoiler spoil>
bool inside_solver(Trial& trial) {
  const Matcher wrapper{.match = [](const AssignmentProblem& problem, const MatchOptions& options) {
    std::optional<Assignment> answer = matching::matcher_of({}).match(problem, options);
    spoil(problem, answer);
    return answer;
  }};
  trial.solve(&wrapper);
  return true;
}

template <Spoiler spoil>
bool on_its_own(Trial& trial) {
  spoil(MatrixAssignment(trial.instance.costs), trial.answer);
  return true;
}

}  // namespace

std::vector<InjectedFault> matcher_faults() {
  using enum Setting;
  return {
      {"a matcher off by one", "cover-degrees", kBicriteria, inside_solver<overstate_by_one>},
      {"infeasible duals", "duals", kBicriteria, inside_solver<shift_duals>},
      {"duals that prove too little", "duals", kRootedCycles, inside_solver<lower_a_dual>},
      {"a matcher that maximises", "first-cover", kBicriteria, inside_solver<maximise>},
      {"covers dearer than OPT", "cover-bound", kRootedCycles, inside_solver<maximise>},
      {"a matcher that finds no cover", "feasibility", kBicriteria, inside_solver<find_nothing>},
      {"a column taken twice", "assignment", kAssignment, on_its_own<take_column_twice>},
      {"an assignment's cost off by one", "assignment", kAssignment, on_its_own<overstate_by_one>},
      {"an assignment's false duals", "duals", kAssignment, on_its_own<shift_duals>},
      {"the dearest assignment", "match-optimum", kAssignment, on_its_own<maximise>},
      {"an assignment said not to exist", "hall", kAssignment, on_its_own<find_nothing>},
      {"an assignment not found", "match-optimum", kAssignment, on_its_own<find_nothing>},
  };
}

}  // namespace katspp::selftest
