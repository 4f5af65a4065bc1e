#include "lib/matching/interruptible.hpp"

namespace katspp::matching {
namespace {

/// Below this size a matching takes about as long as the greedy solution that would replace it.
constexpr int kFewestWatchedRows = 128;

class WatchedAssignment final : public AssignmentProblem {
 public:
  WatchedAssignment(const AssignmentProblem& problem, const base::Deadline& deadline)
      : problem_(&problem), deadline_(&deadline) {}

  [[nodiscard]] int size() const override { return problem_->size(); }
  [[nodiscard]] Cost max_cost() const override { return problem_->max_cost(); }
  [[nodiscard]] bool is_narrow() const override { return problem_->is_narrow(); }
  [[nodiscard]] Cost at(int row, int column) const override { return problem_->at(row, column); }
  const std::int32_t* row(int row, std::int32_t* scratch) const override {
    return in_time().row(row, scratch);
  }
  const std::int64_t* row(int row, std::int64_t* scratch) const override {
    return in_time().row(row, scratch);
  }
  [[nodiscard]] int repeated() const override { return problem_->repeated(); }

 private:
  [[nodiscard]] const AssignmentProblem& in_time() const {
    if (deadline_->passed()) {
      throw MatchInterrupted();
    }
    return *problem_;
  }

  const AssignmentProblem* problem_;
  const base::Deadline* deadline_;
};

}  // namespace

Matcher interruptible(const Matcher& matcher, const base::Deadline& deadline) {
  return {.name = matcher.name,
          .match = [&](const AssignmentProblem& problem, const MatchOptions& options) {
            return problem.size() < kFewestWatchedRows
                       ? matcher.match(problem, options)
                       : matcher.match(WatchedAssignment(problem, deadline), options);
          }};
}

}  // namespace katspp::matching
