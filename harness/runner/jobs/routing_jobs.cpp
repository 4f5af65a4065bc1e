
#include <algorithm>

#include "harness/checks/instance_checker.hpp"
#include "harness/runner/jobs/improvements.hpp"
#include "harness/runner/jobs/prepared_instance.hpp"
#include "katspp/error.hpp"
#include "lib/base/output_file.hpp"
#include "lib/io/json/json_documents.hpp"
#include "lib/io/read.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/solvers/run_solver.hpp"

namespace katspp::runner {
namespace {

/// Small enough that the reference skips the LP and the metamorphic checks.
constexpr double kLightBudget = 5e-4;

struct Answer {
  std::optional<Solution> solution;
  bool claims_infeasible = false;
};

RecordedReference recorded(const reference::Reference& reference, const Problem& problem) {
  RecordedReference result{.source = reference.source,
                           .lower = reference.lower,
                           .upper = reference.upper,
                           .infeasible = reference.infeasible};
  if (reference.lp && reference.lp->solved) {
    result.lp = reference.lp->value;
    const bool is_problem_of_lp = problem.is_plain() && problem.objective == Objective::kSum &&
                                  (!problem.paired || problem.k == 1);
    if (is_problem_of_lp && reference.upper == reference.lower && reference.lp->safe_bound > 0) {
      result.integrality_gap = static_cast<double>(reference.lower) / reference.lp->value;
    }
  }
  return result;
}

/// Fills in the costs that a command left out, and keeps those that it stated for the checks.
Solution completed(io::StatedSolution stated, const Instance& instance) {
  Solution solution = std::move(stated.solution);
  std::vector<Cost> costs;
  Cost total = 0;
  for (const Path& path : solution.paths) {
    costs.push_back(path_cost(instance.costs, instance.problem, path));
    total = instance.problem.objective == Objective::kSum ? add_costs(total, costs.back())
                                                          : std::max(total, costs.back());
  }
  if (solution.path_costs.empty()) {
    solution.path_costs = std::move(costs);
  }
  if (!stated.states_cost) {
    solution.cost = total;
  }
  return solution;
}

class RoutingInstance final : public PreparedInstance {
 public:
  RoutingInstance(const suite::InstanceSpec& spec, const suite::JobLimits& limits, JobMeter& meter)
      : built_(suite::build_instance(spec)), seed_(spec.seed), limits_(limits), meter_(&meter) {
    if (spec.light_reference) {
      limits_.reference_budget = kLightBudget;
    }
  }

  void describe(RecordedInstance& instance) const override {
    instance.fewest = built_.instance.problem.fewest;
    instance.k = instance.fewest ? 0 : built_.instance.problem.k;
    instance.decimals = built_.instance.decimals;
    instance.objective = name_of(built_.instance.problem.objective);
  }

  [[nodiscard]] bool admits(const suite::SolverSpec& solver_spec) const override {
    const Catalog& catalog = meter_->catalog();
    if (!solver_spec.command.empty()) {
      return solver_spec.takes_limits || built_.instance.problem.is_plain();
    }
    return !solvers::refusal_of(catalog.solver(solver_spec.name), task(),
                                solver_spec.options(catalog, seed_));
  }

  void run(const suite::SolverSpec& solver_spec, Record& record) override {
    SolverOptions options = solver_spec.options(meter_->catalog(), seed_);
    options.stop = &meter_->state().stop;
    const bool is_command = !solver_spec.command.empty();
    if (!meter_->wants_checks() && !is_command) {
      ask_solver(solver_spec, options, record);
      return;
    }
    if (!checker_) {
      meter_->state().enter(Phase::kFindingReference);
      checker_.emplace(built_.instance, built_.metric, limits_.reference_budget);
    }
    record.reference = recorded(checker_->reference(), built_.instance.problem);

    Trace trace;
    options.trace = &trace;
    const Answer answer =
        is_command ? ask_command(solver_spec, record) : ask_solver(solver_spec, options, record);
    if (!meter_->wants_checks()) {
      return;
    }
    const Solution* solution = answer.solution ? &*answer.solution : nullptr;
    if (solution != nullptr) {
      record_solution(*solution, record);
    }
    if (solver_spec.factor > 0) {
      record.guarantee = solver_spec.factor;
    }
    const SolverPromise promise =
        is_command ? SolverPromise() : meter_->catalog().solver(solver_spec.name).promise;
    if (record.wall_seconds >= limits_.seconds) {
      options.time_limit = limits_.seconds;  // The solver was asked to stop.
    }
    checks::CheckedJob checked = checker_->check(
        promise, options, solver_spec.factor > 0 ? std::optional(solver_spec.factor) : std::nullopt,
        solution, answer.claims_infeasible);
    record.checks = std::move(checked.results);
    if (record.instance.fewest && solution != nullptr) {
      record.reference = checked.reference_for_k
                             ? recorded(*checked.reference_for_k, built_.instance.problem)
                             : RecordedReference();
      record.proved = checked.bounds;
    } else if (checked.bounds != checker_->reference().bounds()) {
      record.proved = checked.bounds;
    }
  }

 private:
  [[nodiscard]] Task task() const {
    return {built_.instance.costs, built_.instance.problem, built_.metric};
  }
  static void record_solution(const Solution& solution, Record& record) {
    if (solution.cost != kMissing) {
      record.cost = solution.cost;
    }
    record.lower_bound = solution.lower_bound;
    record.guarantee = solution.guarantee;
    record.paths = static_cast<int>(solution.paths.size());
    if (record.instance.fewest && solution.least_k) {
      record.least_k = std::max(*solution.least_k, 0);
    }
    record.work = solution.work;
    record.seconds_to_best = solution.seconds.to_best;
  }

  Answer ask_solver(const suite::SolverSpec& solver_spec, SolverOptions options, Record& record) {
    const Solver& solver = meter_->catalog().solver(solver_spec.name);
    Answer answer;
    options.on_progress = [&record](const SolverProgress& progress) {
      if (progress.cost) {
        add_improvement(record, {progress.seconds, *progress.cost});
      }
    };
    meter_->measure(limits_, built_.instance.costs, record, [&] {
      answer = {};
      record.improvements.clear();
      if (options.trace != nullptr) {
        *options.trace = {};
      }
      try {
        answer.solution = solvers::run_solver(solver, task(), options);
        record.cut_short = answer.solution->cut_short;
      } catch (const Infeasible& error) {
        answer.claims_infeasible = true;
        record.message = error.what();
      } catch (const NoSolutionFound& error) {
        record.message = error.what();
        // Whether a solver finds something within its own time limit depends on the machine.
        record.cut_short = options.time_limit.has_value();
      }
    });
    return answer;
  }

  Answer ask_command(const suite::SolverSpec& solver_spec, Record& record) {
    const std::string file = meter_->scratch_file("instance.json");
    write_without_answer(file);
    const system::CommandResult result =
        meter_->run_program(solver_spec, "{instance}", file, limits_, record);
    try {
      if (result.code <= kExitFinding) {
        take_stated_progress(result.output, record);
      }
      // A crashed script exits with 1 too, so that alone is believed only where it is proved right.
      if ((result.code <= kExitFinding && io::states_no_solution(result.output)) ||
          (result.code == kExitFinding && checker_->reference().infeasible)) {
        record.message = "the command found no solution";
        return {};
      }
      Solution solution =
          completed(io::parse_solution(answer_of(result), "the command's output", built_.instance),
                    built_.instance);
      return {std::move(solution)};
    } catch (const InputError& error) {
      throw JobFault{Status::kError, error.what()};
    }
  }

  /// Written anew for each job, in case a command has changed the file.
  void write_without_answer(const std::string& file) {
    const Known known = std::exchange(built_.instance.known, {});
    base::write_scratch_file(
        file, [&](std::ostream& out) { io::write_instance_json(out, built_.instance); });
    built_.instance.known = known;
  }

  suite::BuiltInstance built_;
  std::uint64_t seed_;
  suite::JobLimits limits_;
  JobMeter* meter_;
  std::optional<checks::InstanceChecker> checker_;
};

}  // namespace

std::unique_ptr<PreparedInstance> prepare_for_solvers(const suite::InstanceSpec& spec,
                                                      const suite::JobLimits& limits,
                                                      JobMeter& meter) {
  return std::make_unique<RoutingInstance>(spec, limits, meter);
}

}  // namespace katspp::runner
