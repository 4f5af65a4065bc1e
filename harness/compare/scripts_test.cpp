// The scripts around `ab` and the nights, on scratch repositories with stand-ins for the program.
#include <gmock/gmock.h>

#include "harness/system/command.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

class Scripts : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!shell("git --version").succeeded()) {
      GTEST_SKIP() << "git is not on the PATH";
    }
  }

  /// $0 is the checkout.
  system::CommandResult shell(const std::string& script) {
    const std::string setting = R"(
      export GIT_CONFIG_GLOBAL=/dev/null GIT_AUTHOR_NAME=t GIT_COMMITTER_NAME=t EMAIL=t@localhost
      unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE
    )";
    return system::run_command({"bash", "-ec", setting + script, KATSPP_SOURCE_DIR},
                               {.seconds = 300}, scratch.path(""));
  }

  ScratchFolder scratch;
};

TEST_F(Scripts, BisectNamesTheCommitAndSkipsOneThatDoesNotBuild) {
  scratch.write("dev", "#!/bin/sh\ninstall -D katspp build/release/katspp\n");
  // As `ab OLD SUITE --new NEW`, it finds a regression if NEW has a mark.
  scratch.write("program", "#!/bin/sh\n! grep -qx '# slow' \"$5\"\n");
  ASSERT_TRUE(shell(R"(
    git init -q; mkdir .ci; cp "$0/.ci/commits" .ci; chmod +x dev; echo build >.gitignore
    for number in 0 1 2 3 4 5 6 7 8; do
      [ $number != 6 ] || echo '# slow' >>program
      cp program katspp
      [ $number != 4 ] || rm katspp
      git add -A; git commit -q --allow-empty -m "change $number"
    done)")
                  .succeeded());
  const system::CommandResult found = shell(".ci/commits bisect HEAD~8");
  EXPECT_THAT(found.output, EndsWith(" change 6\n")) << found.error_tail;
  EXPECT_THAT(found.error_tail, HasSubstr("does not build"));
  EXPECT_EQ(shell("git status --short; git log -1 --format=%s").output, "change 8\n");
  EXPECT_EQ(shell(".ci/commits ab nowhere").code, 2);
  EXPECT_EQ(shell(".ci/commits ab HEAD~4").code, 3);
  EXPECT_THAT(shell("git checkout -q HEAD~3; .ci/commits bisect HEAD~5").error_tail,
              HasSubstr("HEAD shows no regression"));
}

TEST_F(Scripts, TheLatestNightsComeBackFromARemote) {
  const system::CommandResult result = shell(R"(
    git init -q --bare remote; git clone -q remote one; git clone -q remote two; cd one
    for name in 2030-01 2030-02 2030-03 last-good; do
      mkdir -p nights/$name; echo $name >nights/$name/file
    done
    "$0/.ci/nights" save nights
    echo newer >nights/last-good/file; chmod +x nights/last-good/file
    "$0/.ci/nights" save nights
    cd ../two; KATSPP_NIGHTS=2 "$0/.ci/nights" restore nights
    test -x nights/last-good/file; cat nights/*/file)");
  EXPECT_EQ(result.output, "2030-02\n2030-03\nnewer\n") << result.error_tail;
}

TEST_F(Scripts, ANightKeepsTheLastProgramThatPassed) {
  scratch.write("katspp", R"(#!/bin/sh
    case $1 in
      run) mkdir -p "$4"; echo '"complete": true' >"$4/run.json" ;;
      ab) ! grep -qx '# slow' "$0" ;;
    esac
  )");
  scratch.write("katspp_bench", "#!/bin/sh\ntouch \"nights/$KATSPP_NIGHT/benchmarks.part\"\n");
  const system::CommandResult result = shell(R"(
    chmod +x katspp; install -D katspp_bench bench/katspp_bench
    night() {
      code=0; KATSPP_NIGHTLY_DIR=nights KATSPP_NIGHT=$1 "$0/.ci/nightly" . >&2 || code=$?
      echo $code $(grep -cx '# slow' nights/last-good/katspp)
    }
    night 1; printf '\n# slow\n' >>katspp; night 2; KATSPP_NIGHTLY_ACCEPT=true night 3)");
  EXPECT_EQ(result.output, "0 0\n1 0\n1 1\n") << result.error_tail;
}

}  // namespace
}  // namespace katspp::testing
