#include <fmt/core.h>

#include <algorithm>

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

class MatchingInstance final : public PreparedInstance {
 public:
  MatchingInstance(const suite::InstanceSpec& spec, const suite::JobLimits& limits, JobMeter& meter)
      : built_(suite::build_instance(spec)), limits_(limits), meter_(&meter) {
    meter.state().enter(Phase::kFindingReference);
    if (spec.pose == suite::Pose::kCovers) {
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
    problem.paired = false;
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

  /// Timed by the command's own report, which leaves out starting and reading.
  Answers ask_command(const suite::SolverSpec& solver_spec, Record& record) {
    const std::string file = meter_->scratch_file("matrix.npy");
    Answers answers;
    double seconds = 0;
    for (const PosedProblem& posed : posed_) {
      base::write_scratch_file(file, [&](std::ostream& out) {
        io::write_npy(out, Instance::of(copy_of(*posed.problem)));
      });
      const system::CommandResult result =
          meter_->run_program(solver_spec, "{matrix}", file, limits_, record);
      answers.push_back(parse_reply(answer_of(result), *posed.problem, seconds));
    }
    record.wall_seconds = record.cpu_seconds = seconds;
    return answers;
  }

  suite::BuiltInstance built_;
  suite::JobLimits limits_;
  JobMeter* meter_;
  std::optional<bounds::ReducedMetric> reduced_;
  std::vector<PosedProblem> posed_;
  std::vector<CheckResult> reference_checks_;
};

}  // namespace

std::unique_ptr<PreparedInstance> prepare_for_matchers(const suite::InstanceSpec& spec,
                                                       const suite::JobLimits& limits,
                                                       JobMeter& meter) {
  return std::make_unique<MatchingInstance>(spec, limits, meter);
}

}  // namespace katspp::runner
