// Limits and service in each format that holds them, and in a request.
#include <fmt/core.h>

#include <sstream>

#include "lib/io/problem_request.hpp"
#include "lib/io/read.hpp"
#include "lib/io/route_export.hpp"
#include "lib/testing/reading.hpp"
#include "lib/testing/scratch_folder.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

std::string json_with_problem(const std::string& members, int version = 2) {
  return fmt::format(R"({{"format": "katspp-instance/{}", "problem": {{{}}},
                         "costs": [[0, 1, 2], [null, 0, 1], [3, 4, 0]]}})",
                     version, members);
}

Instance after_request(const io::ProblemRequest& request, const std::string& members = "") {
  Instance instance = parse_instance(json_with_problem(members), "input");
  io::apply_request(request, instance);
  return instance;
}

/// Any limits, whether or not a solution keeps to them.
Instance instance_with_any_limits(std::uint64_t seed) {
  Instance instance = small_instance(seed, 6, false);
  instance.decimals = static_cast<int>(seed % 4);
  Problem& problem = instance.problem;
  base::Random random(seed);
  const auto perhaps = [&](int value) {
    return random.below(2) == 0 ? std::optional(value) : std::nullopt;
  };
  problem.limits = {perhaps(1).value_or(0), perhaps(3), perhaps(1234), perhaps(567)};
  problem.service.assign(perhaps(instance.costs.size()).value_or(0), 5);
  for (Cost& cost : problem.service) {
    cost += perhaps(7).value_or(0);
  }
  if (problem.limits.max_length && !problem.paired && problem.k == 1) {
    problem.fewest = random.below(2) == 0;
  }
  return instance;
}

TEST(RequestedLimits, FinerServiceRescalesTheCostsAndTheLimits) {
  const Instance instance =
      after_request({.service = "0.25", .max_travel = "7.999"}, R"("max_length": 9)");
  EXPECT_EQ(instance.decimals, 2);
  EXPECT_EQ(instance.costs, (CostMatrix{{0, 100, 200}, {kMissing, 0, 100}, {300, 400, 0}}));
  EXPECT_THAT(instance.problem.service, ElementsAre(25, 25, 25));
  EXPECT_EQ(instance.problem.limits, (PathLimits{.max_length = 900, .max_travel = 799}));
  const Instance wide = after_request({.service = "1e-10"});
  EXPECT_EQ(wide.costs(2, 1), 40'000'000'000);
  EXPECT_EQ(wide.costs.max_cost(), 40'000'000'000);
  EXPECT_EQ(wide.costs(1, 0), kMissing);
  EXPECT_EQ(after_request({.service = "2.000"}).decimals, 0);
  EXPECT_EQ(after_request({.max_length = "1e99"}).problem.limits.max_length, kMissing - 1);
  EXPECT_EQ(after_request({.max_length = "1e-99"}).problem.limits.max_length, 0);
}

TEST(RequestedLimits, OverrideOrLiftThoseOfTheFile) {
  const std::string own = R"("k": "fewest", "max_stops": 1, "max_length": 9, "service": [0, 1, 2])";
  const Problem stated = after_request({}, own).problem;
  for (const io::ProblemRequest& request :
       std::vector<io::ProblemRequest>{{.k = 1}, {.k = 2}, {.pairs = "0:1"}, {.from = "0,1"}}) {
    const Problem problem = after_request(request, own).problem;
    EXPECT_EQ(std::tie(problem.limits, problem.service), std::tie(stated.limits, stated.service));
    EXPECT_FALSE(problem.fewest);
  }
  EXPECT_TRUE(after_request({.from = "1", .max_length = "none"}, own).problem.fewest);
  EXPECT_EQ(after_request({.max_stops = 2}, own).problem.limits.max_stops, 2);
  EXPECT_EQ(
      after_request({.max_stops = io::kNoStopLimit, .service = "0", .max_length = "none"}, own)
          .problem,
      Problem());
  EXPECT_EQ(after_request({.fewest = true, .max_stops = 1}, R"("k": 3)").problem,
            (Problem{.limits = {.max_stops = 1}, .fewest = true}));
}

TEST(RequestedLimits, ARefusalChangesNothing) {
  const Instance before = after_request({});
  for (const io::ProblemRequest& request :
       std::vector<io::ProblemRequest>{{.fewest = true, .service = "0.5"},
                                       {.from = "0,1", .fewest = true, .max_stops = 1},
                                       {.k = 2, .fewest = true, .max_stops = 1},
                                       {.min_stops = 2, .max_stops = 1},
                                       {.service = "-1"},
                                       {.service = "1e-13"},
                                       {.service = "1e13"},
                                       {.max_length = "soon"}}) {
    Instance instance = before;
    EXPECT_THROW(io::apply_request(request, instance), InputError);
    EXPECT_TRUE(instance.costs == before.costs && instance.problem == before.problem);
  }
}

TEST(LimitsInJson, AreReadInEitherSpellingAndVersion) {
  const Reading reading = read_text(json_with_problem(
      R"("min-stops": 1, "max_stops": 2, "max-length": 8.55, "service": [0, 0.5, 2])", 1));
  EXPECT_EQ(reading.costs, "0 1 2/inf 0 1/3 4 0");
  EXPECT_EQ(reading.instance.problem, (Problem{.limits = {1, 2, 85}, .service = {0, 5, 20}}));
  EXPECT_THAT(reading.notices, HasSubstr("belong to katspp-instance/2"));
  EXPECT_THAT(reading.notices, HasSubstr("rounded down to 1 decimal place"));
  EXPECT_THAT(read_text(json_with_problem(R"("service": 0.3333333333333333)")).notices,
              HasSubstr("rounded up to 12 decimal places"));
  EXPECT_EQ(read_text(json_with_problem(R"("service": [0, 0, 0])")).instance.problem, Problem());
  expect_refusal(json_with_problem(R"("max_stops": 1, "max-stops": 2)"), "given twice");
  expect_refusal(json_with_problem(R"("service": [1])"), "has 1 item");
  expect_refusal(json_with_problem(R"("service": -1)"), "not negative");
  expect_refusal(json_with_problem(R"("k": "few")"), "\"fewest\"");
  expect_refusal(json_with_problem(R"("k": "fewest")"), "no limit");
}

TEST(LimitsInFiles, ComeBackOrAreSaidToBeLost) {
  const ScratchFolder scratch;
  int held_by_tsplib = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Instance instance = instance_with_any_limits(seed);
    write_instance(scratch.path("a.json"), instance);
    const std::string json = file_text(scratch.path("a.json"));
    EXPECT_THAT(json, HasSubstr(instance.problem.is_plain() ? "instance/1" : "instance/2"));
    const Reading copy = read_text(json);
    EXPECT_TRUE(copy.instance.problem == instance.problem && copy.notices.empty()) << json;

    instance.costs = CostMatrix(instance.costs.size());
    instance.decimals = 0;
    for (const char* name : {"a.atsp", "a.csv", "a.npy"}) {
      std::string notices;
      write_instance(scratch.path(name), instance, [&](const std::string& it) { notices += it; });
      const Problem read = read_instance(scratch.path(name)).problem;
      EXPECT_EQ(read.limits != instance.problem.limits,
                notices.find("the limits") != std::string::npos);
      EXPECT_EQ(read.service != instance.problem.service,
                notices.find("service") != std::string::npos);
      if (notices.find("the problem") == std::string::npos) {
        EXPECT_EQ(std::tie(read.k, read.fewest),
                  std::tie(instance.problem.k, instance.problem.fewest));
      }
      held_by_tsplib += read.limits.any() ? 1 : 0;
    }
  }
  EXPECT_GT(held_by_tsplib, 5);
}

Reading read_vroom_fleet(const std::string& first, const std::string& second,
                         const std::string& jobs, const ReadOptions& options = {}) {
  return read_text(fmt::format(R"({{"vehicles": [{{"start_index": 0, "end_index": 0{}}},
                                    {{"start_index": 0, "end_index": 0{}}}], "jobs": [{}],
          "matrices": {{"car": {{"durations": [[0, 1, 2], [3, 0, 4], [5, 6, 0]],
                                 "distances": [[0, 9, 9], [9, 0, 9], [9, 9, 0]]}}}}}})",
                               first, second, jobs),
                   options);
}

TEST(LimitsInVroom, HoldInTheUnitOfTheMatrixForAUniformFleet) {
  const std::string limits = R"(, "max_tasks": 2, "max_travel_time": 30, "max_distance": 80)";
  const std::string jobs =
      R"({"location_index": 2, "service": 7, "setup": 1}, {"location_index": 1})";
  const Reading timed = read_vroom_fleet(limits, limits, jobs);
  EXPECT_EQ(timed.instance.problem,
            (Problem{.k = 2, .limits = {.max_stops = 2, .max_travel = 30}, .service = {0, 0, 8}}));
  EXPECT_THAT(timed.notices, HasSubstr("ignoring the vehicles' 'max_distance'\n"));
  const Reading measured = read_vroom_fleet(limits, limits, jobs, {.table = "distances"});
  EXPECT_EQ(measured.instance.problem,
            (Problem{.k = 2, .limits = {.max_stops = 2, .max_travel = 80}}));
  EXPECT_THAT(measured.notices,
              HasSubstr("'service', the jobs' 'setup', the vehicles' 'max_travel_time'"));
  const Reading mixed = read_vroom_fleet(limits, R"(, "max_tasks": 2)", jobs);
  EXPECT_EQ(mixed.instance.problem.limits, (PathLimits{.max_stops = 2}));
  EXPECT_THAT(mixed.notices, HasSubstr("'max_travel_time' (it is not the same for all)"));
  EXPECT_THAT(read_vroom_fleet(R"(, "max_tasks": -1)", "", jobs).error, HasSubstr("'max_tasks'"));
}

TEST(LimitsInVroom, EachTaskThatCountsIsANode) {
  const std::string jobs = R"({"location_index": 2}, {"location_index": 0}, {"location_index": 2)";
  const Reading merged = read_vroom_fleet("", "", jobs + "}");
  EXPECT_EQ(merged.names, "0|2");
  EXPECT_THAT(merged.notices, HasSubstr("2 jobs share"));
  const Reading counted =
      read_vroom_fleet(R"(, "max_tasks": 2)", R"(, "max_tasks": 2)", jobs + "}");
  EXPECT_EQ(counted.names, "0|0#2|2|2#2");
  EXPECT_EQ(counted.costs, "0 0 2 2/0 0 2 2/5 5 0 0/5 5 0 0");
  const Reading timed = read_vroom_fleet("", "", jobs + R"(, "service": 7, "setup": 1})");
  EXPECT_EQ(timed.instance.problem, (Problem{.k = 2, .service = {0, 0, 0, 7}}));
  EXPECT_THAT(timed.notices, HasSubstr("ignoring the 'setup' of jobs that share a place"));
}

Reading read_vrp(const std::string& keywords, const std::string& sections = "") {
  return read_text(
      fmt::format("TYPE: CVRP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\n{}"
                  "NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 0 4\n{}",
                  keywords, sections));
}

TEST(LimitsInVrplib, ADistanceCallsForTheFleet) {
  const Reading open = read_vrp("DISTANCE: 20.00000\nSERVICE_TIME: 10.0000\n");
  EXPECT_EQ(open.instance.problem,
            (Problem{.limits = {.max_length = 20}, .service = {10, 10, 10}, .fewest = true}));
  EXPECT_THAT(open.notices, Not(HasSubstr("ignoring")));
  EXPECT_EQ(
      read_vrp("VEHICLES: 4\nVEHICLES_MAX_DISTANCE: 9\nDISTANCE: 30\nVEHICLES_MAX_DURATION: 20\n")
          .instance.problem,
      (Problem{.k = 4, .limits = {.max_length = 20, .max_travel = 9}}));
  EXPECT_EQ(read_vrp("VEHICLES: 4\nDISTANCE: 0\n").instance.problem, Problem());
  const Reading scaled =
      read_vrp("SCALE: 100\nDISTANCE: 20.5\n", "SERVICE_TIME_SECTION\n1 0\n3 0.25\n2 1\n");
  EXPECT_EQ(scaled.instance.problem.limits.max_length, 2050);
  EXPECT_THAT(scaled.instance.problem.service, ElementsAre(0, 100, 25));
  EXPECT_THAT(read_vrp("", "SERVICE_TIME_SECTION\n1 0\n2 0\n3 0\n").instance.problem.service,
              IsEmpty());
  EXPECT_THAT(read_vrp("", "SERVICE_TIME_SECTION\n1 0\n1 2\n").error,
              HasSubstr("line 10: in SERVICE"));
  EXPECT_THAT(read_vrp("", "SERVICE_TIME_SECTION\n2 1\n").error, HasSubstr("1 of the 3 nodes"));
  EXPECT_THAT(read_vrp("DISTANCE: far\n").error, HasSubstr("line 4: DISTANCE must be"));
}

TEST(LimitsInSolutions, ATourHasAsManyPathsAsItPassesTheDepot) {
  const Instance instance =
      Instance::of(CostMatrix(4), {.limits = {.max_stops = 2}, .fewest = true});
  for (const char* tour : {"DIMENSION: 5\nTOUR_SECTION\n1 2 5 3 4 -1", "TOUR_SECTION\n4 1 2 1 3 -1",
                           "DIMENSION: 4\nTOUR_SECTION\n1 2 -1 1 3 4 -1 -1"}) {
    EXPECT_EQ(io::parse_solution(tour, "tour", instance).solution.paths,
              (std::vector<Path>{{0, 1, 0}, {0, 2, 3, 0}}));
  }
}

TEST(LimitsInSolutions, AWalkServesEachStopOnce) {
  const Instance instance =
      Instance::of({{0, 1, 9}, {1, 0, 2}, {9, 2, 0}}, {.service = {50, 10, 20}});
  std::ostringstream csv;
  io::write_routes_csv(csv, instance, {.paths = {{0, 2, 1, 0}}, .walks = {{0, 1, 2, 1, 0}}});
  EXPECT_EQ(csv.str(),
            "path,stop,node,cost,service,total\n1,0,0,0,0,0\n1,1,1,1,0,1\n1,2,2,2,20,23\n"
            "1,3,1,2,10,35\n1,4,0,1,0,36\n");
}

}  // namespace
}  // namespace katspp::testing
