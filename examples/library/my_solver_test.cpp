// A user's own GoogleTest, which puts a solver through the checks by katspp::harness.
#include <gtest/gtest.h>

#include <katspp/checks.hpp>
#include <katspp/generate.hpp>
#include <katspp/suite.hpp>
#include <katspp/validate.hpp>

namespace {

/// Algorithm 1, and then the local search from its paths, so the theorem's factor still holds.
katspp::Solver mine() {
  const katspp::Catalog catalog;
  const katspp::Solver& first = catalog.solver("bicriteria");
  const katspp::Solver& second = catalog.solver("local-search");
  // The solvers are captured by value, since the catalog ends with this function.
  const auto solve = [=](const katspp::Task& task, const katspp::SolverOptions& options) {
    return second.solve(task, {.seed = options.seed, .start = first.solve(task, {}).paths});
  };
  return {.name = "mine",
          .solve = solve,
          .refusal = first.refusal,
          .promise = {.theorem = katspp::PaperTheorem::kBicriteria}};
}

TEST(MySolver, PassesTheChecks) {
  const katspp::Instance instance = katspp::generate_instance("detour", {{"n", "12"}, {"k", "2"}});
  EXPECT_TRUE(katspp::validate_solution(instance,
                                        mine().solve({instance.costs, instance.problem, true}, {}))
                  .valid());
  for (const katspp::CheckResult& check : katspp::check_solver(instance, mine())) {
    EXPECT_EQ(check.verdict, katspp::Verdict::kPass) << check.name << ": " << check.detail;
  }
}

TEST(MySolver, PassesASuite) {
  katspp::Catalog catalog;
  catalog.add(mine());
  for (const katspp::Record& record : katspp::run_suite(MY_SUITE, {.jobs = 2}, catalog)) {
    EXPECT_EQ(record.status, katspp::Status::kOk) << record.id;
  }
}

}  // namespace
