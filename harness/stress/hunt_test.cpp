#include "harness/stress/hunt.hpp"

#include <latch>
#include <sstream>
#include <thread>

#include "harness/testing/suite_fixture.hpp"
#include "katspp/io.hpp"

namespace katspp::stress {
namespace {

using ::testing::HasSubstr;

class HuntLimits : public testing::SuiteFixture {
 protected:
  /// Its time is such that only something else can end it.
  static void hunt(const HuntGoal& goal, int climbers, const std::string& folder) {
    runner::RunSettings settings;
    settings.workers = climbers;
    settings.folder = folder;
    std::ostringstream ignored;
    run_hunt(goal, {}, 1e6, settings, Catalog(), ignored, ignored);
  }
};

TEST_F(HuntLimits, AllClimbersRunAtOnceAndAnExceptionStopsThem) {
  static const int kClimbers = static_cast<int>(std::thread::hardware_concurrency()) + 3;
  static std::latch all_started(kClimbers);
  static std::atomic<bool> has_thrown = false;
  const auto score = [](Instance& /*instance*/, const Catalog& /*catalog*/) {
    thread_local bool has_started = false;
    if (!std::exchange(has_started, true)) {
      all_started.arrive_and_wait();
    }
    if (!has_thrown.exchange(true)) {
      throw std::domain_error("broken");
    }
    return 1.0;
  };
  EXPECT_THROW(hunt({"goal", "", 6, score}, kClimbers, scratch.path("out")), std::domain_error);
}

TEST_F(HuntLimits, AnEndlessScoreEndsTheHuntWithItsPhaseAndItsMetric) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto score = [](Instance& /*instance*/, const Catalog& /*catalog*/) {
    std::this_thread::sleep_for(std::chrono::hours(1));
    return 1.0;
  };
  // The death test runs this test anew in a child, which must write to the parent's folder.
  setenv("KATSPP_TEST_HUNT", scratch.path("out").c_str(), 0);
  const auto hunt_in_child = [&] {
    std::filesystem::remove_all(scratch.path(""));
    hunt({"goal", "", 6, score, "a sleeper", 1}, 1, std::getenv("KATSPP_TEST_HUNT"));
  };
  EXPECT_EXIT(hunt_in_child(), ::testing::ExitedWithCode(1),
              "scoring a metric with a sleeper exceeded its limit of 1 s; the metric is saved");
  unsetenv("KATSPP_TEST_HUNT");
  EXPECT_GE(read_instance(scratch.path("out/goal-stuck.json")).costs.size(), 5);
}

TEST_F(HuntLimits, AFaultThatDoesNotRecurInTheFinalRunStillFails) {
  scratch.write("suite.toml", shell_solver("mkdir once && exit 9; exec \"" KATSPP_PROGRAM
                                           "\" solve \"$0\" --solver greedy --json"));
  const system::CommandResult result = katspp(
      {"stress", "suite.toml", "--hunt", "ratio", "--seconds", "0.1", "-j", "1", "--out", "out"});
  EXPECT_EQ(result.code, 1);
  EXPECT_THAT(result.output, HasSubstr("FAILED during the hunt: katspp replay out/failures/mine-"));
}

}  // namespace
}  // namespace katspp::stress
