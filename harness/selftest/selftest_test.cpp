#include "harness/selftest/selftest.hpp"

#include <gmock/gmock.h>

#include <sstream>

namespace katspp::selftest {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(Selftest, EachFaultIsCaughtAndEachCheckFailsOnOne) {
  const SelftestReport report = run_selftest();
  EXPECT_GE(report.faults.size(), 25);
  for (const FaultOutcome& outcome : report.faults) {
    EXPECT_THAT(outcome.caught_by, Contains(outcome.check)) << outcome.name;
  }
  EXPECT_THAT(report.idle_checks, IsEmpty());
  EXPECT_THAT(report.false_alarms, IsEmpty());
  EXPECT_TRUE(report.passed());
}

TEST(Selftest, FailsIfAFaultEscapesOrACheckIsIdle) {
  const SelftestReport report =
      run_selftest({{"no change", "coverage", Setting::kGap, [](Trial&) { return true; }},
                    {"no place", "cost", Setting::kAssignment, [](Trial&) { return false; }}});
  EXPECT_FALSE(report.passed());
  std::ostringstream text;
  print_selftest(text, report);
  EXPECT_THAT(text.str(), HasSubstr("ESCAPED coverage"));
  EXPECT_THAT(text.str(), HasSubstr("NOT INJECTED"));
  EXPECT_THAT(text.str(), HasSubstr("The check 'triangle' caught nothing"));
}

}  // namespace
}  // namespace katspp::selftest
