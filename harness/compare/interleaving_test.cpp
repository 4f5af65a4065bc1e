#include "harness/compare/interleaving.hpp"

#include <gmock/gmock.h>

#include <filesystem>

#include "harness/system/files.hpp"
#include "harness/testing/suite_fixture.hpp"

namespace katspp::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class Interleaving : public SuiteFixture {
 protected:
  /// Compares two versions of a command, which run these lines and then print a path.
  system::CommandResult ab(const std::string& old_lines, const std::string& new_lines,
                           std::vector<std::string> options) {
    const std::string answer = R"(; echo '{"paths": [["0", "1", "2"]]}')";
    std::filesystem::create_directories(scratch.path("old"));
    scratch.write("old/mine.sh", old_lines + answer);
    scratch.write("mine.sh", new_lines + answer);
    scratch.write("suite.toml",
                  uniform("n = 3") + solver("mine") + R"(command = ["sh", "mine.sh"])");
    options.insert(options.begin(), {"ab", KATSPP_PROGRAM, "suite.toml", "--old-folder", "old"});
    return katspp(options);
  }
};

TEST_F(Interleaving, AlternatesWhoGoesFirstAndStopsOnceAllIsDecided) {
  const system::CommandResult result = ab("printf a >>../turns; sleep 0.02", "printf b >>turns",
                                          {"--threshold=1e12", "--require-decided"});
  EXPECT_EQ(result.code, 0) << result.output << result.error_tail;
  std::string turns = file_text(scratch.path("turns"));
  turns.erase(std::unique(turns.begin(), turns.end()), turns.end());
  // The first pass and the probe begin with the old side. Five rounds alternate, from the new one.
  EXPECT_EQ(turns,
            "abab"
            "ababa");
}

TEST_F(Interleaving, FindsASlowerCommand) {
  const system::CommandResult result = ab("true", "sleep 0.25", {"--seconds=200"});
  EXPECT_EQ(result.code, 1) << result.output << result.error_tail;
  EXPECT_THAT(result.output,
              AllOf(StartsWith("1 regression (1 time)"), HasSubstr("mine on uniform")));
}

TEST_F(Interleaving, AJobThatFailsOnlyLaterIsAFailure) {
  const system::CommandResult result = ab("true", "[ ! -e ran ] || exit 7; touch ran", {});
  EXPECT_EQ(result.code, 1);
  EXPECT_THAT(result.output, HasSubstr("when it ran again: the command exited with code 7"));
}

TEST_F(Interleaving, AJobThatTheOldSideCannotRepeatStaysUndecided) {
  const system::CommandResult result =
      ab("[ ! -e ran ] || exit 7; touch ran", "true", {"--require-decided"});
  EXPECT_EQ(result.code, 3);
  EXPECT_THAT(result.output, HasSubstr("1 interleaved round in"));
}

TEST_F(Interleaving, WithoutTimeNothingIsDecided) {
  const system::CommandResult result = ab("true", "true", {"--seconds=1e-9", "--require-decided"});
  EXPECT_EQ(result.code, 3);
  EXPECT_THAT(result.output, StartsWith("Undecided"));
}

TEST_F(Interleaving, AnotherProgramIsRefused) {
  const system::CommandResult result = katspp({"ab", "true", "ci"});
  EXPECT_EQ(result.code, 2);
  EXPECT_THAT(result.error_tail, HasSubstr("true is no katspp program"));
}

TEST_F(Interleaving, TheRealProgramAgreesWithItselfAndRepeatsQuickJobs) {
  scratch.write("suite.toml", uniform("count = 5") + solver("bicriteria"));
  const system::CommandResult result =
      katspp({"ab", KATSPP_PROGRAM, "suite.toml", "--threshold=1e12", "--require-decided"});
  EXPECT_EQ(result.code, 0) << result.output << result.error_tail;
  EXPECT_THAT(result.output,
              AllOf(StartsWith("No regression in 5 paired jobs"), HasSubstr("5 interleaved rounds"),
                    ::testing::Not(HasSubstr("coarser"))));
}

}  // namespace
}  // namespace katspp::testing
