#include <algorithm>

#include "harness/checks/checks.hpp"
#include "harness/runner/contest.hpp"
#include "katspp/error.hpp"
#include "lib/io/json_documents.hpp"
#include "lib/io/output_file.hpp"
#include "lib/solvers/solvers.hpp"
#include "lib/solvers/trace.hpp"
#include "lib/text/ascii.hpp"

namespace katspp {
namespace {

/// The solver's name in the checks, which must not take a command for a built-in of its name.
constexpr std::string_view kCommandSolver = "command";

/// Nominal seconds that buy neither an LP nor a changed instance.
constexpr double kLightBudget = 5e-4;

struct Answer {
  std::optional<Solution> solution;
  bool claims_infeasible = false;
};

RecordedReference recorded(const Reference& reference, const Problem& problem) {
  RecordedReference result{
      .source = reference.source, .lower = reference.lower, .upper = reference.upper};
  if (reference.lp && reference.lp->solved) {
    result.lp = reference.lp->value;
    const bool is_problem_of_lp =
        problem.objective == Objective::kSum && (!problem.paired || problem.k == 1);
    if (is_problem_of_lp && reference.upper == reference.lower && reference.lp->safe_bound > 0) {
      result.integrality_gap = static_cast<double>(reference.lower) / reference.lp->value;
    }
  }
  return result;
}

bool states_no_paths(std::string output) {
  std::erase_if(output, is_space);
  return output.find("\"paths\":null") != std::string::npos;
}

/// Fills in the costs that a command left out, and keeps those that it stated for the checks.
Solution completed(StatedSolution stated, const Instance& instance) {
  Solution solution = std::move(stated.solution);
  std::vector<Cost> costs;
  Cost total = 0;
  for (const Path& path : solution.paths) {
    costs.push_back(path_cost(instance.costs, path));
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

class RoutingContest final : public Contest {
 public:
  RoutingContest(const InstanceSpec& spec, const JobLimits& limits, Workbench& bench)
      : built_(build_instance(spec)), seed_(spec.seed), limits_(limits), bench_(&bench) {
    if (spec.light_reference) {
      limits_.reference_budget = kLightBudget;
    }
  }

  void describe(RecordedInstance& instance) const override {
    instance.k = built_.instance.problem.k;
    instance.decimals = built_.instance.decimals;
    instance.objective = name_of(built_.instance.problem.objective);
  }

  [[nodiscard]] bool admits(const SolverSpec& entrant) const override {
    const Catalog& catalog = bench_->catalog();
    return !entrant.command.empty() ||
           !refusal_of(catalog.solver(entrant.name), task(), entrant.options(catalog, seed_));
  }

  void run(const SolverSpec& entrant, Record& record) override {
    if (!reference_) {
      reference_ = find_reference(built_.instance, built_.metric, limits_.reference_budget);
      instance_checks_ = check_instance(evidence());
    }
    record.reference = recorded(*reference_, built_.instance.problem);

    Trace trace;
    SolverOptions options = entrant.options(bench_->catalog(), seed_);
    options.stop = &bench_->state().stop;
    options.trace = &trace;
    const bool is_command = !entrant.command.empty();
    const Answer answer =
        is_command ? ask_command(entrant, record) : ask_solver(entrant, options, record);
    const Solution* solution = answer.solution ? &*answer.solution : nullptr;
    if (solution != nullptr) {
      record_solution(*solution, record);
    }
    if (entrant.factor > 0) {
      record.guarantee = entrant.factor;
    }
    record.checks = instance_checks_;
    std::ranges::move(check_job({evidence(), is_command ? kCommandSolver : entrant.name, options,
                                 entrant.factor > 0 ? std::optional(entrant.factor) : std::nullopt,
                                 solution, answer.claims_infeasible}),
                      std::back_inserter(record.checks));
  }

 private:
  [[nodiscard]] Task task() const {
    return {built_.instance.costs, built_.instance.problem, built_.metric};
  }
  [[nodiscard]] InstanceEvidence evidence() const {
    return {built_.instance, built_.metric, *reference_, limits_.reference_budget};
  }

  static void record_solution(const Solution& solution, Record& record) {
    if (solution.cost != kMissing) {
      record.cost = solution.cost;
    }
    record.lower_bound = solution.lower_bound;
    record.guarantee = solution.guarantee;
    record.paths = static_cast<int>(solution.paths.size());
    record.work = solution.work;
    record.seconds_to_best = solution.seconds.to_best;
  }

  Answer ask_solver(const SolverSpec& entrant, const SolverOptions& options, Record& record) {
    const Solver& solver = bench_->catalog().solver(entrant.name);
    Answer answer;
    bench_->measure(limits_, record, [&] {
      try {
        answer.solution = run_solver(solver, task(), options);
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

  Answer ask_command(const SolverSpec& entrant, Record& record) {
    const std::string file = bench_->scratch_file("instance.json");
    write_without_answer(file);
    const CommandResult result = bench_->run_program(entrant, "{instance}", file, limits_, record);
    // A crashed script exits with 1 too, so that alone is believed only where it is proved right.
    if ((result.code <= kExitFinding && states_no_paths(result.output)) ||
        (result.code == kExitFinding && reference_->infeasible)) {
      record.message = "the command found no solution";
      return {};
    }
    try {
      Solution solution =
          completed(parse_solution(answer_of(result), "the command's output", built_.instance),
                    built_.instance);
      solution.guarantee.reset();  // The suite's `factor` is the claim that counts.
      return {std::move(solution)};
    } catch (const InputError& error) {
      throw JobFault{Status::kError, error.what()};
    }
  }

  /// Written anew for each job, in case a command has changed the file.
  void write_without_answer(const std::string& file) {
    const Known known = std::exchange(built_.instance.known, {});
    write_whole_file(file, [&](std::ostream& out) { write_instance_json(out, built_.instance); });
    built_.instance.known = known;
  }

  BuiltInstance built_;
  std::uint64_t seed_;
  JobLimits limits_;
  Workbench* bench_;
  std::optional<Reference> reference_;
  std::vector<CheckResult> instance_checks_;
};

}  // namespace

std::unique_ptr<Contest> routing_contest(const InstanceSpec& spec, const JobLimits& limits,
                                         Workbench& bench) {
  return std::make_unique<RoutingContest>(spec, limits, bench);
}

}  // namespace katspp
