// Replaying reproducers elsewhere than where they were written, and damaged ones.
#include <filesystem>

#include "harness/testing/suite_fixture.hpp"

namespace katspp::runner {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;

/// As 0c16514 writes it for `sh mine.sh`, with the folder changed to that of a CI machine.
const std::string kReleasedReproducer =
    KATSPP_SOURCE_DIR "/testdata/released/0c16514/command-reproducer.json";

constexpr const char* kForgetfulScript = R"(echo '{"paths": [["0", "2"]]}')";
constexpr const char* kMendedScript = R"(echo '{"paths": [["0", "1", "2"]]}')";

class Replay : public testing::SuiteFixture {
 protected:
  system::CommandResult replay_in(const std::string& folder, std::vector<std::string> arguments) {
    std::filesystem::create_directories(scratch.path(folder));
    arguments.insert(arguments.begin(), {KATSPP_PROGRAM, "replay"});
    return system::run_command(arguments, {.seconds = 300}, scratch.path(folder));
  }

  /// The complaint about the released reproducer with one piece of text replaced.
  std::string complaint_with(const std::string& old_text, const std::string& new_text) {
    std::string text = testing::file_text(kReleasedReproducer);
    scratch.write("edited.json", text.replace(text.find(old_text), old_text.size(), new_text));
    const system::CommandResult result = replay_in("", {"edited.json", "--folder", "solvers"});
    EXPECT_EQ(result.code, 2) << new_text;
    return result.error_tail;
  }
};

TEST_F(Replay, FindsTheFolderOfAReleasedReproducerInAnotherCheckout) {
  scratch.write("clone/.git", "");
  scratch.write("clone/solvers/mine.sh", kForgetfulScript);
  for (const char* folder : {"clone", "clone/solvers", "clone/docs"}) {
    const system::CommandResult result = replay_in(folder, {kReleasedReproducer});
    EXPECT_THAT(result.output, HasSubstr("coverage, is reproduced")) << folder;
    EXPECT_THAT(result.error_tail,
                HasSubstr("clone/solvers instead of /__w/project/project/solvers"));
  }
  const system::CommandResult lost = replay_in("elsewhere", {kReleasedReproducer});
  EXPECT_EQ(lost.code, 2);
  EXPECT_THAT(lost.error_tail, AllOf(HasSubstr("'mine.sh'"), HasSubstr("--folder")));
  scratch.write("mended/mine.sh", kMendedScript);
  EXPECT_EQ(replay_in("clone", {kReleasedReproducer, "--folder", "../mended"}).code, 0);
}

TEST_F(Replay, PrefersThisCheckoutAndFollowsAMovedProject) {
  scratch.write("a/.git", "");
  scratch.write("a/mine.sh", kForgetfulScript);
  scratch.write("a/s.toml", uniform("n = 3") + solver("mine") + "command = ['sh', '" +
                                scratch.path("a/mine.sh") + "']");
  ASSERT_EQ(katspp({"run", "a/s.toml", "--out", "a/out", "--shrink-seconds", "0"}).code, 1);
  const std::string file = "/out/failures/mine-coverage.json";
  scratch.write("b/mine.sh", kMendedScript);
  // A file of the same name is no reason to leave the saved folder, but another checkout is.
  EXPECT_EQ(replay_in("b", {"../a" + file}).code, 1);
  scratch.write("b/.git", "");
  EXPECT_EQ(replay_in("b", {"../a" + file}).code, 0);
  std::filesystem::rename(scratch.path("a"), scratch.path("moved"));
  EXPECT_THAT(replay_in("", {"moved" + file}).output, HasSubstr("coverage, is reproduced"));
}

TEST_F(Replay, GivesTheTrueCauseWhenTheCommandCannotStart) {
  const std::string command = R"(["sh","mine.sh"])";
  EXPECT_THAT(complaint_with(command, command), HasSubstr("cannot start 'sh': there is no folder"));
  const std::string script = scratch.write("solvers/mine.sh", "#!/bin/sh\r\n");
  EXPECT_THAT(complaint_with(command, R"(["./absent"])"), HasSubstr("absent does not exist"));
  EXPECT_THAT(complaint_with(command, R"(["./mine.sh"])"), HasSubstr("lacks the permission"));
  std::filesystem::permissions(script, std::filesystem::perms::owner_all);
  EXPECT_THAT(complaint_with(command, R"(["./mine.sh"])"), HasSubstr("Windows line end"));
}

TEST_F(Replay, NamesTheLineAndTheKeyOfDamage) {
  EXPECT_THAT(complaint_with(R"("b":0)", R"("b":"one")"),
              AllOf(HasSubstr("edited.json: line "), HasSubstr(R"('b' cannot be '"one"')")));
  EXPECT_THAT(complaint_with(R"("routes")", R"("rutes")"), HasSubstr("did you mean 'routes'"));
  EXPECT_THAT(complaint_with(R"("fault")", R"("other")"), HasSubstr("the key 'fault' is missing"));
  EXPECT_THAT(complaint_with("replay/1", "replay/2"), HasSubstr("reads 'katspp-replay/1'"));
  EXPECT_THAT(complaint_with(R"("replay")", R"("other")"), HasSubstr("is no reproducer"));
}

TEST_F(Replay, AStrayFileInFailuresDoesNotCostTheReports) {
  scratch.write("out/failures/notes.json", "");
  const system::CommandResult result = run(uniform("n = 3") + solver("greedy"));
  EXPECT_EQ(result.code, 0);
  EXPECT_THAT(result.error_tail, HasSubstr("not shrunk: out/failures/notes.json"));
}

TEST_F(Replay, ATrialThatHangsDoesNotOutlastShrinking) {
  // Only the first call answers. With the job's own limit, a trial would outlast the fixture's.
  const std::string script = "mkdir once || sleep 3000; " + std::string(kForgetfulScript);
  EXPECT_EQ(run("time_limit = 3000\n" + uniform("n = 3") + shell_solver(script),
                {"--shrink-seconds", "0.5"})
                .code,
            1);
}

}  // namespace
}  // namespace katspp::runner
