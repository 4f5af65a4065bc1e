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
      {{"run", "smoke", "--out"}, "katspp: --out needs a value"},
      {{"run", "smoke", "--out="}, "katspp: --out needs a value"},
      {{"solve", "a.csv", "-k"}, "katspp: -k needs a value"},
      {{"run", "smoke", "--resume=yes"}, "katspp: --resume takes no value"},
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

TEST_F(CommandLine, WhatCannotFitInMemoryIsRefusedWithTheLimitAndTheNeed) {
  const auto limited = [&](const std::string& option, const std::string& arguments) {
    return system::run_command(
        {"sh", "-c", "ulimit " + option + " 1048576 && exec \"$0\" " + arguments, KATSPP_PROGRAM},
        {}, scratch.path(""));
  };
  if (!limited("-v", "--version").succeeded()) {
    GTEST_SKIP() << "a sanitised program cannot start under a limit on its address space";
  }
  // 20000² costs of four bytes are 1525.9 MiB.
  EXPECT_THAT(limited("-v", "generate uniform n=20000 -o big.npy").error_tail,
              HasSubstr("need 1526 MiB of memory, but the limit on address space (ulimit -v) is "
                        "1024 MiB"));
  std::string cities = "DIMENSION: 20000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  for (int city = 1; city <= 20000; ++city) {
    cities += std::to_string(city) + " 0 0\n";
  }
  scratch.write("big.tsp", cities);
  EXPECT_THAT(limited("-d", "solve big.tsp").error_tail,
              HasSubstr("need 1527 MiB of memory, but the limit on data (ulimit -d) is 1024 MiB"));
  std::filesystem::resize_file(scratch.path("big.tsp"), 600U << 20U);
  EXPECT_THAT(limited("-d", "solve big.tsp").error_tail, HasSubstr("size: 1200 MiB of memory"));
}

TEST_F(CommandLine, FailuresOfTheFileSystemAreToldInPlainWords) {
  const auto complaint = [&](const std::string& preparation) {
    return system::run_command({"sh", "-c", preparation + " \"$0\" run smoke --out \"$1\"",
                                KATSPP_PROGRAM, scratch.path("out")},
                               {}, scratch.path(""))
        .error_tail;
  };
  EXPECT_THAT(complaint("mkdir gone; cd gone; rmdir ../gone;"),
              HasSubstr("katspp: cannot use the working folder: No such file or directory"));
  EXPECT_THAT(complaint("TMPDIR=absent"), HasSubstr("temporary folder in absent: No such file"));
}

TEST_F(CommandLine, CheckRefutesAClaimOfOptimalityOrSaysThatItIsUnchecked) {
  const std::string costs =
      R"({"format": "katspp-instance/1", "costs": [[0, 1, 5], [5, 0, 1], [1, 5, 0]])";
  scratch.write("bare.json", costs + "}");
  scratch.write("known.json", costs + R"(, "known": {"optimum": 3}})");
  scratch.write("long.json", R"({"paths": [["0", "2", "1", "0"]], "optimal": true})");
  scratch.write("short.json", R"({"paths": [["0", "1", "2", "0"]], "optimal": true})");
  EXPECT_THAT(katspp({"check", "known.json", "long.json"}).output,
              HasSubstr("fault: the claim of optimality is false"));
  EXPECT_EQ(katspp({"check", "known.json", "short.json"}).output, "valid\ncost 3\n");
  const system::CommandResult unchecked = katspp({"check", "bare.json", "long.json"});
  EXPECT_EQ(unchecked.code, 0);
  EXPECT_THAT(unchecked.error_tail, HasSubstr("the claim of optimality is not checked"));
}

}  // namespace
}  // namespace katspp::cli
