// Every solver against the enumerated optimum and all checks, on small instances of every form.
#include <gtest/gtest.h>

#include <array>
#include <map>

#include "harness/checks/checks.hpp"
#include "katspp/error.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/solvers/paper/trace.hpp"
#include "lib/solvers/portfolio/built_in_solvers.hpp"
#include "lib/solvers/run_solver.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::checks {
namespace {

/// KATSPP_PROPERTY_SEEDS asks for a longer run.
std::uint64_t property_seed_count() {
  const char* count = std::getenv("KATSPP_PROPERTY_SEEDS");
  return count != nullptr ? std::stoull(count) : 1500;
}

std::string all_but_passes(const std::vector<CheckResult>& results) {
  std::string text;
  for (const CheckResult& result : results) {
    text += result.verdict == Verdict::kPass ? "" : result.name + ": " + result.detail + "\n";
  }
  return text;
}

SolverOptions drawn_options(std::uint64_t seed) {
  base::Random random(base::derive_seed(seed, "options"));
  SolverOptions options{.seed = seed};
  if (random.chance(0.7)) {
    options.b = random.pick(std::array{1, 1, 2, 5, kMaxB});
  }
  options.matcher =
      &matching::built_in_matchers()[random.below(matching::built_in_matchers().size())];
  options.oracle = random.pick(std::array{Oracle::kAuto, Oracle::kExact, Oracle::kHeuristic});
  options.free_end = random.chance(0.5);
  if (random.chance(0.7)) {
    options.pieces = random.pick(std::array{1, 1, 3, kMaxPieces});
  }
  return options;
}

std::vector<CheckResult> solve_and_check(const Solver& solver, const InstanceEvidence& evidence,
                                         SolverOptions options) {
  Trace trace;
  options.trace = &trace;
  std::optional<Solution> solution;
  bool infeasible = false;
  try {
    const Instance& instance = evidence.instance;
    solution =
        solvers::run_solver(solver, {instance.costs, instance.problem, evidence.metric}, options);
  } catch (const Infeasible&) {
    infeasible = true;
  } catch (const NoSolutionFound&) {
  }
  return check_job({evidence, solver.promise, options, std::nullopt,
                    solution ? &*solution : nullptr, infeasible})
      .results;
}

/// Checks the instance and each solver that takes it, and counts their jobs.
void expect_all_to_pass(const InstanceEvidence& evidence, std::uint64_t seed,
                        std::map<std::string, int>& jobs) {
  EXPECT_EQ(all_but_passes(check_instance(evidence)), "") << "seed " << seed;
  const Task task{evidence.instance.costs, evidence.instance.problem, evidence.metric};
  const SolverOptions options = drawn_options(seed);
  for (const Solver& solver : portfolio::built_in_solvers()) {
    if (!solvers::refusal_of(solver, task, options)) {
      EXPECT_EQ(all_but_passes(solve_and_check(solver, evidence, options)), "")
          << solver.name << ", seed " << seed;
      ++jobs[solver.name];
    }
  }
}

TEST(EverySolver, PassesEveryCheckAgainstTheOptimum) {
  std::map<std::string, int> jobs;
  for (std::uint64_t seed = 0; seed < property_seed_count(); ++seed) {
    const bool metric = seed % 5 != 0;
    const Objective objective = seed % 3 == 0 ? Objective::kMakespan : Objective::kSum;
    const Instance instance = testing::small_instance(seed, 10, metric, objective);
    const double budget = seed % 7 == 0 ? 0.05 : 0.001;
    const reference::Reference reference = reference::find_reference(instance, metric, budget);
    ASSERT_TRUE(reference.infeasible || reference.lower == reference.upper) << seed;
    const InstanceEvidence evidence{instance, metric, reference, budget};
    expect_all_to_pass(evidence, seed, jobs);
  }
  for (const Solver& solver : portfolio::built_in_solvers()) {
    EXPECT_GE(jobs[solver.name], 40) << solver.name;
  }
}

TEST(EverySolver, PassesEveryCheckUnderLimits) {
  std::map<std::string, int> jobs;
  for (std::uint64_t seed = 0; seed < property_seed_count(); ++seed) {
    const bool metric = seed % 5 != 0;
    Instance instance = testing::small_limited_instance(seed, 9, metric);
    if (Problem& problem = instance.problem; seed % 2 == 0 && !problem.service.empty()) {
      problem = problem.with_k(problem.k);
      problem.limits = {};
    }
    const double budget = seed % 7 == 0 ? 0.05 : 0.002;
    const reference::Reference reference = reference::find_reference(instance, metric, budget);
    ASSERT_TRUE(reference.infeasible || reference.lower == reference.upper) << seed;
    const std::optional<SolveRuns> runs = run_solve_on_variants(instance, budget, seed % 7 == 0);
    const InstanceEvidence evidence{instance, metric, reference, budget, &runs.value()};
    expect_all_to_pass(evidence, seed, jobs);
  }
  EXPECT_EQ(jobs.size(), portfolio::built_in_solvers().size());
}

TEST(EverySolver, OfThePaperProvesItsBoundWithoutAnOptimum) {
  std::map<std::string, int> jobs;
  for (std::uint64_t seed = 0; seed < property_seed_count() / 5; ++seed) {
    const Objective objective = seed % 4 == 0 ? Objective::kMakespan : Objective::kSum;
    const Instance instance = testing::small_instance(seed, 50, true, objective);
    const reference::Reference reference = reference::find_reference(instance, true, 0);
    SolverOptions options = drawn_options(seed);
    options.oracle = Oracle::kHeuristic;
    for (const Solver& solver : portfolio::built_in_solvers()) {
      const bool of_paper = solver.summary.starts_with("Theorem") ||
                            solver.summary.starts_with("Algorithm") ||
                            solver.summary.starts_with("Corollary");
      if (of_paper &&
          !solvers::refusal_of(solver, {instance.costs, instance.problem, true}, options)) {
        const std::vector<CheckResult> results =
            solve_and_check(solver, {instance, true, reference, 0}, options);
        EXPECT_EQ(all_but_passes(results), "") << solver.name << ", seed " << seed;
        ++jobs[solver.name];
      }
    }
  }
  EXPECT_EQ(jobs.size(), 8);
}

}  // namespace
}  // namespace katspp::checks
