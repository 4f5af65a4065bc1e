// The harness as a user's own tests call it: through the installed headers alone.
#include <gmock/gmock.h>

#include <algorithm>

#include "katspp/checks.hpp"
#include "katspp/error.hpp"
#include "katspp/generate.hpp"
#include "katspp/suite.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::runner {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

std::vector<std::string> named(const std::vector<CheckResult>& results, Verdict verdict) {
  std::vector<std::string> names;
  for (const CheckResult& result : results) {
    if (result.verdict == verdict) {
      names.push_back(result.name);
    }
  }
  return names;
}

/// A user's solver that does what `greedy` does, under another promise.
Solver greedy_that_promises(SolverPromise promise) {
  return {.name = "mine", .solve = Catalog().solver("greedy").solve, .promise = std::move(promise)};
}

TEST(PublicApi, GeneratesTheFamiliesOfTheCommandLine) {
  EXPECT_THAT(family_names(), Contains("detour"));
  const Instance instance = generate_instance("gap", {{"chains", "5"}, {"k", "2"}});
  EXPECT_EQ(instance.known.optimum, 3);
  EXPECT_THROW(generate_instance("detuor"), InputError);
  EXPECT_THROW(generate_instance("detour", {{"m", "5"}}), InputError);
}

TEST(PublicApi, HoldsASolverToWhatItPromisesAndNotToItsName) {
  const Instance instance = generate_instance("detour", {{"n", "11"}, {"k", "2"}});
  Solver modest = greedy_that_promises({});
  modest.name = "exact-dp";
  EXPECT_THAT(named(check_solver(instance, modest), Verdict::kFail), IsEmpty());
  EXPECT_THAT(named(check_solver(instance, greedy_that_promises({.exact = true})), Verdict::kFail),
              ElementsAre("optimal"));

  const Solver by_theorem = greedy_that_promises({.theorem = PaperTheorem::kBicriteria});
  EXPECT_THAT(named(check_solver(instance, by_theorem), Verdict::kFail), IsEmpty());
  EXPECT_THAT(named(check_solver(instance, by_theorem), Verdict::kPass), Contains("theorem"));

  Solver renamed = Catalog().solver("bicriteria");
  renamed.name = "mine";
  EXPECT_THAT(named(check_solver(instance, renamed), Verdict::kPass), Contains("levelling"));
}

TEST(PublicApi, AllowsTheExtraPathsThatASolverDeclares) {
  const Instance instance = Instance::of(CostMatrix(3));
  Solver solver{.solve = [](const Task& task, const SolverOptions& /*options*/) {
    return Solution::of(task.costs, Objective::kSum, {{0, 1, 0}, {0, 2, 0}});
  }};
  EXPECT_THAT(named(check_solver(instance, solver), Verdict::kFail), ElementsAre("path-count"));
  solver.promise.extra_paths = [](const Task& /*task*/, const SolverOptions& /*options*/) {
    return 1;
  };
  EXPECT_THAT(named(check_solver(instance, solver), Verdict::kFail), IsEmpty());
}

TEST(PublicApi, ChecksASolutionAgainstAFactor) {
  const Instance instance = Instance::of({{0, 1, 7}, {8, 0, 2}, {3, 8, 0}});
  const Solution dear{.paths = {{0, 2, 1, 0}}};
  EXPECT_THAT(named(check_solution(instance, dear, {.factor = 4}), Verdict::kFail), IsEmpty());
  EXPECT_THAT(named(check_solution(instance, dear, {.factor = 3}), Verdict::kFail),
              ElementsAre("claimed-factor"));
}

TEST(PublicApi, RunsASuiteInThisProcessOrInWorkers) {
  const testing::ScratchFolder scratch;
  const std::string instances = "[[instances]]\nfamily = \"detour\"\nn = 9\ncount = 3\n";
  scratch.write("mine.toml", instances + "[[solvers]]\nname = \"mine\"\nb = 2\n");
  Catalog catalog;
  catalog.add(greedy_that_promises({.exact = true}));
  const std::vector<Record> records =
      katspp::run_suite(scratch.path("mine.toml"), {.jobs = 2}, catalog);
  ASSERT_EQ(records.size(), 3);
  EXPECT_EQ(records[2].solver.label, "mine b=2");
  EXPECT_EQ(records[2].status, Status::kFailed);

  scratch.write("aborts.toml", instances + "[[solvers]]\nname = \"aborts\"\n");
  catalog.add(Solver{.name = "aborts"});
  EXPECT_EQ(katspp::run_suite(scratch.path("aborts.toml"),
                              {.worker_program = KATSPP_FAULTY_PROGRAM}, catalog)
                .at(0)
                .signal,
            "SIGABRT");
}

TEST(PublicApi, PassesOnASuitesNotices) {
  const testing::ScratchFolder scratch;
  scratch.write(
      "suite.toml",
      "[[instances]]\nfamily = \"uniform\"\nn = 4\n[[solvers]]\nname = \"auto\"\nb = 2\n");
  std::vector<std::string> notices;
  katspp::run_suite(scratch.path("suite.toml"),
                    {.notice = [&](const std::string& text) { notices.push_back(text); }});
  EXPECT_THAT(notices, ElementsAre("'b' has no effect in 'auto b=2'"));
}

}  // namespace
}  // namespace katspp::runner
