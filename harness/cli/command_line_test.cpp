#include <algorithm>

#include "harness/cli/arguments/command.hpp"
#include "harness/cli/commands/commands.hpp"
#include "harness/testing/suite_fixture.hpp"

namespace katspp::cli {
namespace {

using ::testing::HasSubstr;

using CommandLine = testing::SuiteFixture;

TEST_F(CommandLine, EveryCommandsHelpHasAnExample) {
  const std::string overview = katspp({"--help"}).output;
  for (const Command& command : commands()) {
    EXPECT_THAT(overview, HasSubstr("\n  " + command.name + " "));
    const system::CommandResult help = katspp({command.name, "--help"});
    EXPECT_EQ(help.code, 0);
    EXPECT_THAT(help.output, HasSubstr("Examples:\n  "));
    EXPECT_THAT(command.examples, ::testing::Contains(HasSubstr("katspp " + command.name)));
  }
}

TEST_F(CommandLine, BadUsageExitsWith2AndNamesTheCause) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes = {
      {{}, "katspp COMMAND --help"},
      {{"rnu"}, "did you mean 'run'?"},
      {{"run"}, "SUITE is missing"},
      {{"run", "smok"}, "did you mean 'smoke'?"},
      {{"run", "absent.toml"}, "absent.toml: cannot be opened"},
      {{"run", "smoke", "ci"}, "unexpected argument 'ci'"},
      {{"run", "smoke", "--job", "1"}, "did you mean '--jobs'?"},
      {{"run", "smoke", "--jobs", "0"}, "--jobs must be a whole number from 1"},
      {{"run", "smoke", "--seed", "1", "--seed", "2"}, "more than once"},
      {{"run", "smoke", "--shard", "2/2"}, "--shard must be I/N"},
      {{"run", "smoke", "--resume"}, "--resume needs --out"},
      {{"stress"}, "needs --seconds"},
      {{"stress", "--seconds", "inf"}, "--seconds must be a number above 0"},
      {{"list", "solver"}, "did you mean 'solvers'?"}};
  for (const auto& [arguments, cause] : mistakes) {
    const system::CommandResult result = katspp(arguments);
    EXPECT_EQ(result.code, 2) << cause;
    EXPECT_THAT(result.error_tail, HasSubstr(cause));
    EXPECT_EQ(result.output, "");
  }
}

TEST_F(CommandLine, ListsIncludeWhatAUserRegistered) {
  EXPECT_THAT(katspp({"list", "solvers", "--json"}).output, HasSubstr(R"({"name": "hangs")"));
  EXPECT_THAT(katspp({"list", "matchers"}).output, HasSubstr("\nswaps"));
}

TEST_F(CommandLine, OutputThatCannotBeWrittenExitsWith3) {
  EXPECT_EQ(
      system::run_command({"sh", "-c", "\"$0\" list solvers > /dev/full", KATSPP_PROGRAM}).code, 3);
}

}  // namespace
}  // namespace katspp::cli
