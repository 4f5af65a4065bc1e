#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/checks/checks.hpp"
#include "harness/runner/contest.hpp"
#include "katspp/error.hpp"
#include "lib/bounds/cover.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/solvers/solvers.hpp"
#include "lib/solvers/trace.hpp"

namespace katspp {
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

/// The cost of what a command chose. The checks report columns that are out of range or missing.
Cost cost_of_columns(const AssignmentProblem& problem, const std::vector<int>& columns) {
  Cost total = 0;
  for (int row = 0; row < problem.size() && row < std::ssize(columns); ++row) {
    if (columns[row] >= 0 && columns[row] < problem.size()) {
      total = add_costs(total, problem.at(row, columns[row]));
    }
  }
  return total;
}

/// Reads {"columns": [...] or null, "seconds": S}, with optional "row_duals" and "column_duals".
std::optional<Assignment> parse_reply(const std::string& output, const AssignmentProblem& problem,
                                      double& seconds) {
  try {
    const nlohmann::json reply = nlohmann::json::parse(output);
    seconds += std::max(0.0, reply.at("seconds").get<double>());
    if (reply.at("columns").is_null()) {
      return std::nullopt;
    }
    Assignment answer{.columns = reply.at("columns").get<std::vector<int>>(),
                      .row_duals = reply.value("row_duals", std::vector<Cost>()),
                      .column_duals = reply.value("column_duals", std::vector<Cost>())};
    answer.cost = cost_of_columns(problem, answer.columns);
    return answer;
  } catch (const nlohmann::json::exception& error) {
    throw JobFault{Status::kError, fmt::format("the command's output: {:.300}", error.what())};
  }
}

class MatchingContest final : public Contest {
 public:
  MatchingContest(const InstanceSpec& spec, const JobLimits& limits, Workbench& bench)
      : built_(build_instance(spec)), limits_(limits), bench_(&bench) {
    if (spec.pose == Pose::kCovers) {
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

  [[nodiscard]] bool admits(const SolverSpec& /*entrant*/) const override {
    return !posed_.empty();
  }

  void run(const SolverSpec& entrant, Record& record) override {
    const Answers answers =
        entrant.command.empty() ? ask_matcher(entrant, record) : ask_command(entrant, record);
    record.checks = reference_checks_;
    for (std::size_t i = 0; i < posed_.size(); ++i) {
      const Assignment* answer = answers[i] ? &*answers[i] : nullptr;
      merge_checks(check_assignment(*posed_[i].problem, answer, posed_[i].optimum), record.checks);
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
  /// The optimum that all entrants must reach is one that duals have proved.
  void pose(std::unique_ptr<AssignmentProblem> problem, std::optional<Cost> known_optimum) {
    const std::optional<Assignment> best = matcher_of({}).match(*problem, {});
    const std::optional<Cost> optimum = known_optimum || !best ? known_optimum : best->cost;
    merge_checks(check_assignment(*problem, best ? &*best : nullptr, optimum), reference_checks_);
    posed_.push_back({std::move(problem), optimum});
  }

  void pose_covers() {
    Problem& problem = built_.instance.problem;
    problem.paired = false;
    Trace trace;
    try {
      bench_->catalog()
          .solver("bicriteria")
          .solve({built_.instance.costs, problem, built_.metric}, {.trace = &trace});
    } catch (const Error& error) {
      // With no solution to the instance, the covers up to that finding are still posed.
      if (error.exit_code() != kExitFinding) {
        throw;
      }
    }
    reduced_.emplace(built_.instance.costs, problem);
    for (std::vector<Node>& nodes : cover_node_sets(trace)) {
      if (!nodes.empty()) {
        pose(std::make_unique<CoverAssignment>(*reduced_, std::move(nodes)), std::nullopt);
      }
    }
  }

  Answers ask_matcher(const SolverSpec& entrant, Record& record) {
    const Matcher& matcher = bench_->catalog().matcher(entrant.matcher);
    Answers answers;
    bench_->measure(limits_, record, [&] {
      for (const PosedProblem& posed : posed_) {
        answers.push_back(matcher.match(*posed.problem, {}));
      }
    });
    return answers;
  }

  /// Timed by the command's own report, which leaves out starting and reading.
  Answers ask_command(const SolverSpec& entrant, Record& record) {
    const std::string file = bench_->scratch_file("matrix.npy");
    Answers answers;
    double seconds = 0;
    for (const PosedProblem& posed : posed_) {
      write_instance(file, Instance::of(copy_of(*posed.problem)));
      const CommandResult result = bench_->run_program(entrant, "{matrix}", file, limits_, record);
      answers.push_back(parse_reply(answer_of(result), *posed.problem, seconds));
    }
    record.wall_seconds = record.cpu_seconds = seconds;
    return answers;
  }

  BuiltInstance built_;
  JobLimits limits_;
  Workbench* bench_;
  std::optional<ReducedMetric> reduced_;
  std::vector<PosedProblem> posed_;
  std::vector<CheckResult> reference_checks_;
};

}  // namespace

std::unique_ptr<Contest> matching_contest(const InstanceSpec& spec, const JobLimits& limits,
                                          Workbench& bench) {
  return std::make_unique<MatchingContest>(spec, limits, bench);
}

}  // namespace katspp
