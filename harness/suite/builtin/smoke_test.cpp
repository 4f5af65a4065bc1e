#include <gmock/gmock.h>

#include <map>
#include <set>

#include "harness/checks/checks.hpp"
#include "harness/results/record.hpp"
#include "harness/system/command.hpp"
#include "katspp/catalog.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::suite {
namespace {

template <typename Entries>
std::set<std::string> names_in(const Entries& entries) {
  std::set<std::string> names;
  for (const auto& entry : entries) {
    names.insert(entry.name);
  }
  return names;
}

TEST(Smoke, PassesEveryCheckWithEverySolverAndMatcher) {
  const testing::ScratchFolder scratch;
  const system::CommandResult run =
      system::run_command({KATSPP_PROGRAM, "run", "smoke", "--out", scratch.path("run")});
  ASSERT_TRUE(run.succeeded()) << run.output << run.error_tail;

  int routing_jobs = 0;
  int jobs_with_extra_paths = 0;
  std::map<std::string, std::set<std::string>> seen;
  results::for_each_record(scratch.path("run/records.jsonl"), [&](const Record& record,
                                                                  std::string_view) {
    for (const CheckResult& result : record.checks) {
      EXPECT_EQ(result.verdict, Verdict::kPass) << record.id << ": " << result.detail;
      seen["check"].insert(result.name);
    }
    seen["family"].insert(record.instance.family);
    if (record.solver.name == results::kMatchJob) {
      seen["matcher"].insert(record.solver.matcher);
      return;
    }
    ++routing_jobs;
    seen["solver"].insert(record.solver.name);
    if (record.solver.name == "bicriteria") {
      seen["cover matcher"].insert(record.solver.matcher.empty() ? "auto" : record.solver.matcher);
      jobs_with_extra_paths += record.paths > record.instance.k ? 1 : 0;
    }
  });

  const Catalog catalog;
  EXPECT_GE(routing_jobs, 2000);
  EXPECT_GT(jobs_with_extra_paths, 0);
  EXPECT_EQ(seen["solver"], names_in(catalog.solvers()));
  EXPECT_EQ(seen["matcher"], names_in(catalog.matchers()));
  EXPECT_EQ(seen["cover matcher"], names_in(catalog.matchers()));
  EXPECT_EQ(seen["check"], names_in(checks::known_checks()));
  EXPECT_THAT(seen["family"], ::testing::IsSupersetOf({"uniform", "gap", "triangle-packing"}));
}

}  // namespace
}  // namespace katspp::suite
