#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "harness/checks/checks.hpp"
#include "harness/runner/jobs/matcher_reply.hpp"
#include "harness/runner/jobs/prepared_instance.hpp"
#include "katspp/error.hpp"
#include "lib/base/output_file.hpp"
#include "lib/bounds/cover.hpp"
#include "lib/io/npy.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/solvers/paper/trace.hpp"

namespace katspp::runner {
namespace {

struct PosedProblem {
  std::unique_ptr<AssignmentProblem> problem;
  /// Nothing if it is infeasible.
  std::optional<Cost> optimum;
};

using Answers = std::vector<std::optional<Assignment>>;

/// Keeps one result for each check: the first that is no pass, if there is one.
void merge_checks(std::vector<CheckResult> results, std::vector<CheckResult>& merged) {
  for (CheckResult& result : results) {
    const auto earlier = std::ranges::find(merged, result.name, &CheckResult::name);
    if (earlier == merged.end()) {
      merged.push_back(std::move(result));
    } else if (earlier->verdict != Verdict::kFail && result.verdict != Verdict::kPass) {
      *earlier = std::move(result);
    }
  }
}

CostMatrix copy_of(const AssignmentProblem& problem) {
  CostMatrix costs(problem.size());
  for (int row = 0; row < problem.size(); ++row) {
    for (int column = 0; column < problem.size(); ++column) {
      costs.set(row, column, problem.at(row, column));
    }
  }
  return costs;
}

/// A user's program as a matcher. It is timed by its own reports, which leave out starting and
/// reading.
class CommandMatcher {
 public:
  CommandMatcher(JobMeter& meter, const suite::SolverSpec& solver_spec,
                 const suite::JobLimits& limits, Record& record)
      : meter_(&meter), solver_spec_(&solver_spec), limits_(&limits), record_(&record) {}

  std::optional<Assignment> match(const AssignmentProblem& problem) {
    const std::string file = meter_->scratch_file("matrix.npy");
    base::write_scratch_file(
        file, [&](std::ostream& out) { io::write_npy(out, Instance::of(copy_of(problem))); });
    const system::CommandResult result =
        meter_->run_program(*solver_spec_, "{matrix}", file, *limits_, *record_);
    std::optional<Assignment> answer = parse_reply(answer_of(result), problem, seconds_);
    record_->wall_seconds = record_->cpu_seconds = seconds_;
    return answer;
  }

 private:
  JobMeter* meter_;
  const suite::SolverSpec* solver_spec_;
  const suite::JobLimits* limits_;
  Record* record_;
  double seconds_ = 0;
};

class MatchingInstance final : public PreparedInstance {
 public:
  MatchingInstance(suite::BuiltInstance built, suite::Pose posed_as, const suite::JobLimits& limits,
                   JobMeter& meter)
      : built_(std::move(built)), limits_(limits), meter_(&meter) {
    meter.state().enter(Phase::kFindingReference);
    if (posed_as == suite::Pose::kCovers) {
      pose_covers();
    } else {
      pose(std::make_unique<MatrixAssignment>(built_.instance.costs),
           built_.instance.known.optimum);
    }
  }

  void describe(RecordedInstance& instance) const override {
    instance.k = built_.instance.problem.k;
    instance.decimals = built_.instance.decimals;
  }

  [[nodiscard]] bool admits(const suite::SolverSpec& /*solver_spec*/) const override {
    return !posed_.empty();
  }

  void run(const suite::SolverSpec& solver_spec, Record& record) override {
    const Answers answers = solver_spec.command.empty() ? ask_matcher(solver_spec, record)
                                                        : ask_command(solver_spec, record);
    if (!meter_->wants_checks()) {
      return;
    }
    record.checks = reference_checks_;
    for (std::size_t i = 0; i < posed_.size(); ++i) {
      const Assignment* answer = answers[i] ? &*answers[i] : nullptr;
      merge_checks(checks::check_assignment(*posed_[i].problem, answer, posed_[i].optimum),
                   record.checks);
      if (answer != nullptr) {
        record.cost =
            add_costs(record.cost.value_or(0), std::clamp<Cost>(answer->cost, 0, kMissing));
        record.work += answer->work;
      }
      if (posed_[i].optimum) {
        record.lower_bound = add_costs(record.lower_bound.value_or(0), *posed_[i].optimum);
      }
    }
  }

 private:
  /// The optimum that all solvers must reach is one that duals have proved.
  void pose(std::unique_ptr<AssignmentProblem> problem, std::optional<Cost> known_optimum) {
    if (!meter_->wants_checks()) {
      posed_.push_back({std::move(problem)});
      return;
    }
    const std::optional<Assignment> best = matching::matcher_of({}).match(*problem, {});
    const std::optional<Cost> optimum = known_optimum || !best ? known_optimum : best->cost;
    merge_checks(checks::check_assignment(*problem, best ? &*best : nullptr, optimum),
                 reference_checks_);
    posed_.push_back({std::move(problem), optimum});
  }

  void pose_covers() {
    Problem& problem = built_.instance.problem;
    problem = {
        .k = problem.k, .from = problem.from, .to = problem.to, .objective = problem.objective};
    Trace trace;
    try {
      meter_->catalog()
          .solver("bicriteria")
          .solve({built_.instance.costs, problem, built_.metric}, {.trace = &trace});
    } catch (const Error& error) {
      // With no solution to the instance, the covers up to that finding are still posed.
      if (error.exit_code() != kExitFinding) {
        throw;
      }
    }
    reduced_.emplace(built_.instance.costs, problem);
    for (std::vector<Node>& nodes : trace.cover_node_sets()) {
      if (!nodes.empty()) {
        pose(std::make_unique<bounds::CoverAssignment>(*reduced_, std::move(nodes)), std::nullopt);
      }
    }
  }

  Answers ask_matcher(const suite::SolverSpec& solver_spec, Record& record) {
    const Matcher& matcher = meter_->catalog().matcher(solver_spec.matcher);
    Answers answers;
    meter_->measure(limits_, built_.instance.costs, record, [&] {
      answers.clear();
      for (const PosedProblem& posed : posed_) {
        answers.push_back(matcher.match(*posed.problem, {}));
      }
    });
    return answers;
  }

  Answers ask_command(const suite::SolverSpec& solver_spec, Record& record) {
    CommandMatcher command(*meter_, solver_spec, limits_, record);
    Answers answers;
    for (const PosedProblem& posed : posed_) {
      answers.push_back(command.match(*posed.problem));
    }
    return answers;
  }

  suite::BuiltInstance built_;
  suite::JobLimits limits_;
  JobMeter* meter_;
  std::optional<bounds::ReducedMetric> reduced_;
  std::vector<PosedProblem> posed_;
  std::vector<CheckResult> reference_checks_;
};

/// A problem that is not square, or whose costs are not those of a CostMatrix.
class GeneralInstance final : public PreparedInstance {
 public:
  GeneralInstance(io::AssignmentTable table, const suite::InstanceSpec& spec,
                  const suite::JobLimits& limits, JobMeter& meter)
      : table_(std::move(table)), limits_(limits), meter_(&meter), decimals_(table_.decimals()) {
    meter.state().enter(Phase::kFindingReference);
    if (!meter.wants_checks()) {
      return;
    }
    std::string ignored;
    const std::optional<LinearAssignment> best = solve(matching::matcher_of({}), ignored);
    optimum_ = suite::stated_optimum(spec, table_);
    if (best && !optimum_) {
      optimum_ = best->cost;
    }
    reference_checks_ = checks::check_assignment(table_, best ? &*best : nullptr, optimum_);
    if (optimum_ && std::trunc(*optimum_) != *optimum_) {
      const int before_point = static_cast<int>(std::floor(std::log10(std::abs(*optimum_)))) + 1;
      decimals_ = std::clamp(kRecordedDigits - before_point, decimals_, kMostDecimals);
    }
  }

  void describe(RecordedInstance& instance) const override { instance.decimals = decimals_; }
  [[nodiscard]] bool admits(const suite::SolverSpec& /*solver_spec*/) const override {
    return true;
  }

  void run(const suite::SolverSpec& solver_spec, Record& record) override {
    std::optional<LinearAssignment> answer;
    if (solver_spec.command.empty()) {
      const Matcher& matcher = meter_->catalog().matcher(solver_spec.matcher);
      meter_->measure(limits_, table_.bytes(), record,
                      [&] { answer = solve(matcher, record.message); });
    } else {
      CommandMatcher command(*meter_, solver_spec, limits_, record);
      answer = solve({.name = solver_spec.label,
                      .match = [&](const AssignmentProblem& problem,
                                   const MatchOptions&) { return command.match(problem); }},
                     record.message);
    }
    if (!meter_->wants_checks()) {
      return;
    }
    record.checks = reference_checks_;
    merge_checks(checks::check_assignment(table_, answer ? &*answer : nullptr, optimum_),
                 record.checks);
    if (answer && !answer->columns.empty()) {
      record.cost = recorded(answer->cost);
      record.work = answer->work;
    }
    record.lower_bound = optimum_ ? recorded(*optimum_) : std::nullopt;
  }

 private:
  /// A record holds decimals, and gets as many digits of a real cost as are certain.
  static constexpr int kRecordedDigits = 12;
  static constexpr int kMostDecimals = 18;

  /// What is no assignment becomes an empty one, for the checks to refuse.
  std::optional<LinearAssignment> solve(const Matcher& matcher, std::string& message) const {
    try {
      return table_.solve({.matcher = &matcher});
    } catch (const Infeasible&) {
      return std::nullopt;
    } catch (const InvalidSolution& error) {
      message = error.what();
      return LinearAssignment();
    }
  }

  /// Nothing for a cost that is too large for a record.
  [[nodiscard]] std::optional<Cost> recorded(double cost) const {
    const double units = cost * std::pow(10.0, decimals_ - table_.decimals());
    return std::abs(units) < static_cast<double>(kMissing)
               ? std::optional<Cost>(std::llround(units))
               : std::nullopt;
  }

  io::AssignmentTable table_;
  suite::JobLimits limits_;
  JobMeter* meter_;
  int decimals_;
  /// Nothing if it is infeasible.
  std::optional<double> optimum_;
  std::vector<CheckResult> reference_checks_;
};

}  // namespace

std::unique_ptr<PreparedInstance> prepare_for_matchers(const suite::InstanceSpec& spec,
                                                       const suite::JobLimits& limits,
                                                       JobMeter& meter) {
  suite::BuiltInstance built = suite::build_instance(spec);
  if (built.table) {
    return std::make_unique<GeneralInstance>(std::move(*built.table), spec, limits, meter);
  }
  return std::make_unique<MatchingInstance>(std::move(built), spec.pose, limits, meter);
}

}  // namespace katspp::runner
