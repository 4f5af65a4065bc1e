#include "harness/compare/interleaving.hpp"

#include <gmock/gmock.h>

#include "harness/system/files.hpp"
#include "harness/testing/written_runs.hpp"
#include "katspp/error.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::testing {
namespace {

/// Stand-ins for two programs, whose every run copies fixed records and logs its turn.
class Interleaving : public ::testing::Test {
 protected:
  std::string script(const std::string& name, const std::string& commands) {
    std::string path = scratch.write(name, "#!/bin/sh\n" + commands + "\n");
    std::filesystem::permissions(path, std::filesystem::perms::owner_all);
    return path;
  }
  std::string program(const std::string& name, const std::vector<Record>& records) {
    const std::string run = write_run(scratch.path(name + ".run"), records);
    return script(name, "cp -r " + system::shell_word(run) + " \"$3\"; printf " + name + " >>" +
                            system::shell_word(scratch.path("turns")));
  }

  ScratchFolder scratch;
  Catalog catalog;
};

TEST_F(Interleaving, AlternatesWhoGoesFirstAndStopsOnceAllIsDecided) {
  std::vector<Record> records = passed_records({"greedy", "exact-dp"}, 1);
  const std::string old_program = program("a", records);
  records[1].cpu_seconds *= 1.1;
  const compare::Comparison comparison =
      compare::compare_interleaved({old_program, program("b", records), {}, 500}, catalog);
  ASSERT_EQ(comparison.regressions.size(), 1);
  EXPECT_EQ(comparison.regressions[0].subject, "exact-dp on uniform");
  EXPECT_EQ(file_text(scratch.path("turns")), "abbaabbaabbaabbabaab");
}

TEST_F(Interleaving, AProgramThatMeasuresNothingIsAnError) {
  const std::string working = program("b", passed_records({"greedy"}, 1));
  EXPECT_THROW(compare::compare_interleaved({script("idle", "true"), working}, catalog),
               InputError);
  EXPECT_THAT(
      [&] {
        compare::compare_interleaved({script("broken", "echo no disk >&2; exit 3"), working},
                                     catalog);
      },
      ::testing::ThrowsMessage<Error>(::testing::HasSubstr("no disk")));
}

TEST_F(Interleaving, TheRealProgramAgreesWithItselfOnAllThatIsExact) {
  const std::string suite = scratch.write("suite.toml", R"(
    [[instances]]
    family = "uniform"
    count = 5
    [[solvers]]
    name = "bicriteria")");
  const compare::Comparison comparison =
      compare::compare_interleaved({KATSPP_PROGRAM, KATSPP_PROGRAM, {suite}, 0.001, 1000}, catalog);
  EXPECT_EQ(comparison.paired, 5);
  EXPECT_EQ(comparison.exit_code(), 0);
  EXPECT_EQ(comparison.times.at(0).samples, 5);
}

TEST(InterleavingVerdict, NeedsBothSignificanceAndSize) {
  const auto verdict = [](compare::Estimate shift) {
    return compare::final_verdict_of({.samples = 20, .shift = shift}, 0.05);
  };
  EXPECT_EQ(verdict({0.09, 0.02, 0.16}), compare::TimeVerdict::kSlower);
  EXPECT_EQ(verdict({0.09, -0.01, 0.19}), compare::TimeVerdict::kUndecided);
  EXPECT_EQ(verdict({0.04, 0.02, 0.06}), compare::TimeVerdict::kUndecided);
  EXPECT_EQ(verdict({0.02, 0.01, 0.03}), compare::TimeVerdict::kSame);
}

}  // namespace
}  // namespace katspp::testing
