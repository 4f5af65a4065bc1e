#include "harness/selftest/trial.hpp"

#include "generators/families.hpp"
#include "harness/suite/reshaping.hpp"
#include "katspp/error.hpp"
#include "lib/base/text/names.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/solvers/portfolio/built_in_solvers.hpp"
#include "lib/solvers/run_solver.hpp"

namespace katspp::selftest {
namespace {

/// Buys the enumeration and the LP, for the changed instances of the metamorphic checks too.
constexpr double kTrialBudget = 0.05;

struct Recipe {
  std::string family;
  Parameters parameters;
  std::string solver;
  std::optional<int> pieces;
};

const Solver& solver_named(std::string_view name) {
  return text::find_named(portfolio::built_in_solvers(), "solver", name);
}

Recipe recipe_of(Setting setting) {
  const auto makespan = [](const char* n, const char* k) {
    return Parameters{{"n", n}, {"k", k}, {"objective", "makespan"}};
  };
  switch (setting) {
    case Setting::kBicriteria:
      return {"detour", {{"n", "14"}, {"k", "2"}}, "bicriteria"};
    case Setting::kGap:
      return {"gap", {{"chains", "2"}, {"length", "3"}, {"k", "2"}}, "bicriteria"};
    case Setting::kNonMetric:
      return {"road", {{"n", "10"}, {"k", "2"}}, "bicriteria"};
    case Setting::kExact:
      return {"detour", {{"n", "9"}, {"k", "1"}}, "exact-dp"};
    case Setting::kBranchCut:
      return {"euclidean", {{"n", "30"}, {"k", "2"}, {"endpoints", "pairs"}}, "branch-cut"};
    case Setting::kPackable:
      return {"triangle-packing", {{"size", "2"}, {"packable", "true"}}, "two-pair"};
    case Setting::kUnpackable:
      return {"triangle-packing", {{"size", "2"}, {"packable", "false"}}, "two-pair"};
    case Setting::kTreeDoubling:
      return {"euclidean", {{"n", "16"}, {"k", "2"}, {"endpoints", "pairs"}}, "tree-doubling"};
    case Setting::kRootedCycles:
      return {"detour", {{"n", "14"}, {"k", "2"}, {"endpoints", "rooted"}}, "rooted-cycles"};
    case Setting::kOrienteering:
      return {"detour", makespan("10", "2"), "orienteering-cover"};
    case Setting::kStrolls:
      return {"detour", makespan("10", "2"), "stroll-cover"};
    case Setting::kRegretCover:
      return {"euclidean", makespan("14", "2"), "regret-cover"};
    case Setting::kSplitCover:
      return {"euclidean", makespan("14", "2"), "split-cover", 1};
    case Setting::kForestBound:
      return {"euclidean", makespan("40", "2"), "auto"};
    case Setting::kInsertionBound:
      return {"euclidean", makespan("24", "4"), "auto"};
    case Setting::kLimits:
      return {"uniform",
              {{"n", "9"},
               {"k", "3"},
               {"max", "100"},
               {"min_stops", "2"},
               {"max_stops", "3"},
               {"service", "5"},
               {"max_length", "415"},
               {"max_travel", "400"}},
              "exact-dp"};
    case Setting::kFewest:
      return {"detour", {{"n", "9"}, {"k", "fewest"}, {"max_stops", "3"}}, "exact-dp"};
    case Setting::kService:
      return {"euclidean",
              {{"n", "12"}, {"k", "2"}, {"objective", "makespan"}, {"service", "1001"}},
              "bicriteria"};
    case Setting::kGapWithService:
      return {
          "gap", {{"chains", "2"}, {"length", "3"}, {"k", "2"}, {"service", "100"}}, "bicriteria"};
    case Setting::kNoIdlePath:
      return {"euclidean",
              {{"n", "24"}, {"k", "3"}, {"endpoints", "round-trip"}, {"min_stops", "1"}},
              "branch-cut"};
    case Setting::kAssignment:
    case Setting::kGeneralAssignment:
      break;
  }
  return {"assignment-uniform", {{"n", "8"}}, ""};
}

}  // namespace

Trial::Trial(Setting setting, std::uint64_t seed) {
  const Recipe recipe = recipe_of(setting);
  const generators::Family& family = generators::find_family(recipe.family);
  instance = generators::generate(family, recipe.parameters, seed);
  metric = family.kind == generators::FamilyKind::kMetric;
  solver = recipe.solver;
  pieces = recipe.pieces;
  if (setting == Setting::kGeneralAssignment) {
    Parameters keys = {{"columns", "5"}, {"real", "true"}, {"maximize", "true"}};
    table = suite::Reshaping(keys).apply(instance.costs, seed);
    general_answer = table.value().solve({});
    general_optimum = general_answer->cost;
    return;
  }
  if (solver.empty()) {
    answer = matching::matcher_of({}).match(MatrixAssignment(instance.costs), {});
    least_assignment = answer.value().cost;
    return;
  }
  reference = reference::find_reference(instance, metric, kTrialBudget);
  solve_runs = checks::run_solve_on_variants(instance, kTrialBudget, false);
  solve();
}

void Trial::solve(const Matcher* matcher) {
  trace = {};
  solution.reset();
  try {
    solution = solvers::run_solver(solver_named(solver), {instance.costs, instance.problem, metric},
                                   {.matcher = matcher, .trace = &trace, .pieces = pieces});
  } catch (const Infeasible&) {
    claims_infeasible = true;
  }
}

void Trial::restate_costs() {
  Solution restated = Solution::of(instance.costs, instance.problem, solution->paths);
  solution->cost = restated.cost;
  solution->path_costs = std::move(restated.path_costs);
}

std::vector<CheckResult> Trial::objections() {
  std::vector<CheckResult> results;
  if (table) {
    results = checks::check_assignment(*table, general_answer ? &*general_answer : nullptr,
                                       general_optimum);
  } else if (solver.empty()) {
    results = checks::check_assignment(MatrixAssignment(instance.costs),
                                       answer ? &*answer : nullptr, least_assignment);
  } else {
    const checks::InstanceEvidence evidence{instance, metric, reference, kTrialBudget,
                                            solve_runs ? &*solve_runs : nullptr};
    const SolverOptions options{.trace = &trace, .pieces = pieces};
    results = checks::check_instance(evidence);
    const std::vector<CheckResult> of_job =
        checks::check_job({evidence, solver_named(solver).promise, options, claimed_factor,
                           solution ? &*solution : nullptr, claims_infeasible})
            .results;
    results.insert(results.end(), of_job.begin(), of_job.end());
  }
  std::erase_if(results,
                [](const CheckResult& result) { return result.verdict == Verdict::kPass; });
  return results;
}

}  // namespace katspp::selftest
