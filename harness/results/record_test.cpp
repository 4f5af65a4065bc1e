#include "harness/results/record.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "katspp/error.hpp"
#include "lib/base/random.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::results {
namespace {

TEST(RecordLine, ReadsBackWhatWasWritten) {
  for (int seed = 0; seed < 200; ++seed) {
    base::Random random(seed);
    const Cost cost = random.below(Cost{1} << random.between(1, 60));
    const Record record{
        .id = "a \"quoted\"\nid",
        .index = random.next() >> 1U,
        .instance = {"i", "file", 9, 2, random.between(0, 9), "sum", {{"from", "ä,b"}}},
        .solver = {"s", "s b=1", "jv"},
        .status = static_cast<Status>(random.below(6)),
        .cost = cost,
        .lower_bound = cost / 3,
        .guarantee = 1.5,
        .cut_short = random.chance(0.5),
        .reference = RecordedReference{"lp", cost / 2, cost, 12.5, 1.25, random.chance(0.5)},
        .proved = OptimumBounds{random.chance(0.5) ? kMissing : cost / 2, cost},
        .checks = {{"coverage", Verdict::kFail, "why"},
                   {"cost", Verdict::kPass},
                   {"theorem",
                    Verdict::kUndecided,
                    "open",
                    {{random.chance(0.5) ? kMissing : cost, 1 + random.unit()}}}},
        .work = {1, 2, 3, random.next()},
        .wall_seconds = 4e-5,
        .message = "m",
        .improvements = {{0.5, cost}, {2, cost / 2}},
        .calibration_seconds = 3e-5};
    const Record read = parse_record(to_json_line(record));
    EXPECT_EQ(to_json_line(read), to_json_line(record));
    EXPECT_EQ(read.cost, cost);
    EXPECT_EQ(read.proved, record.proved);
    EXPECT_EQ(read.checks.back().claim.value().value, record.checks.back().claim->value);
    EXPECT_EQ(read.checks.back().claim.value().factor, record.checks.back().claim->factor);
    EXPECT_EQ(read.improvements, record.improvements);
    EXPECT_EQ(read.work, record.work);
  }
}

TEST(RecordLine, NeedsOnlyTheMembersOfTheInterfaceAndSkipsUnknownOnes) {
  const Record record = parse_record(
      R"({"id": "x", "new": [{"cost": 1}, "status"], "solver": {"name": "s"}, "status": "ok",)"
      R"( "cost": 812, "more": {"cost": 2}, "checks": {"coverage": "pass"}, "seconds": {"wall": 0.5}})");
  EXPECT_EQ(record.cost, 812);
  EXPECT_EQ(record.solver.label, "s");
  EXPECT_EQ(record.wall_seconds, 0.5);
}

TEST(RecordFile, SkipsATornLastLineButNamesABrokenOne) {
  testing::ScratchFolder scratch;
  const std::string good = to_json_line({.id = "x"}) + "\n";
  int count = 0;
  const auto visit = [&](const Record&, std::string_view) { ++count; };
  for_each_record(scratch.write("torn", good + good.substr(0, 20)), visit);
  EXPECT_EQ(count, 1);
  EXPECT_THAT([&] { for_each_record(scratch.write("broken", good + "{\n" + good), visit); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("broken:2:")));
}

}  // namespace
}  // namespace katspp::results
