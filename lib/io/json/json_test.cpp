#include <sstream>

#include "lib/io/json/json_documents.hpp"
#include "lib/io/read.hpp"
#include "lib/testing/reading.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

std::string instance_with(const std::string& members) {
  return R"({"format": "katspp-instance/1", "costs": [[0, 1, 2], [null, 0, 1], [3, 4, 0]], )" +
         members + "}";
}

TEST(Json, ABareMatrix) {
  expect_costs("// minutes\n[[0, 1.5e0],\n [NaN, -7]]", "0 1.5/inf 0");
  expect_refusal("[[0, 1],\n [2]]", "line 2: the matrix is not square");
  expect_refusal("[[0, 1],\n [2, 0]", "ends before its closing ']'");
  expect_refusal("[[0, 1], [2 0]]", "expected ','");
  expect_refusal("[[0, 1], [2, 0],]", "stray comma");
  expect_refusal("[[0, 1], [2, 0]] 3", "expected the end");
  expect_refusal(R"([[0, "1"], [2, 0]])", "without quotes");
  expect_refusal("[[0, true], [2, 0]]", "'true'");
  expect_refusal("[]", "no nodes");
  expect_refusal(std::string(100'000, '['), "deeper than the limit of 100");
}

TEST(Json, TablesByKey) {
  const std::string both = R"({"code": "Ok", "distances": [[0, 7], [8, 0]],
      "durations": [[0, 1], [null, 0]], "fallback_speed_cells": [[0, 1]], "note": "a ] \" }"})";
  expect_costs(both, "0 1/inf 0");
  expect_costs(both, "0 7/8 0", {.table = "distances"});
  expect_refusal(both, "from 'distances', 'durations'", {.table = "km"});
  EXPECT_THAT(expect_costs(R"({"distances": [[0, 7], [8, 0]]})", "0 7/8 0").notices,
              HasSubstr("'distances'"));
  expect_refusal(R"({"code": "NoTable", "message": "No table found"})", "No table found");
  expect_refusal(R"({"error": {"code": 6004, "message": "Too many routes"}})", "Too many routes");
  expect_refusal(R"({"durations": [[0]], "durations": [[1]]})", "'durations' is given twice");
}

TEST(Json, SourcesMustBeTheDestinations) {
  const std::string start = R"({"durations": [[0, 1], [2, 0]],
      "sources": [{"location": [9.7, 48.4]}, {"location": [9.2, 49.1]}], "destinations": )";
  const std::string same = start + R"([{"location": [9.7, 48.4]}, {"location": [9.2, 49.1]}]})";
  const std::string other = start + R"([{"location": [9.7, 48.4]}, {"location": [8, 50]}]})";
  EXPECT_EQ(read_text(same).instance.coordinates.at(1).y, 49.1);
  expect_costs(start + "[null, null]}", "0 1/2 0");
  expect_refusal(other, "differ at index 1");
  expect_costs(other, "0 1/2 0", {.keep_diagonal = true});
}

TEST(Json, ValhallaInEachForm) {
  const std::string first = R"({"from_index": 0, "to_index": 0, "time": 0, "distance": 0},
                               {"from_index": 0, "to_index": 1, "time": 60, "distance": 1.2})";
  const std::string second = R"({"from_index": 1, "to_index": 0, "time": null, "distance": null},
                                {"from_index": 1, "to_index": 1, "time": 0, "distance": 0})";
  const std::string nested = "[[" + first + "], [" + second + "]]";
  const std::string flat = "[" + first + ", " + second + "]";
  const std::string concise =
      R"({"durations": [[0, 60], [null, 0]], "distances": [[0, 1.2], [null, 0]]})";
  for (const std::string& cells : {nested, flat, concise}) {
    const std::string response = R"({"units": "kilometers", "sources_to_targets": )" + cells + "}";
    expect_costs(response, "0 60/inf 0");
    expect_costs(response, "0 1.2/inf 0", {.table = "distances"});
  }
  expect_refusal(R"({"sources_to_targets": [[)" + second + "], [" + first + "]]}", "from_index");
  expect_refusal(R"({"sources_to_targets": [)" + first + "]}", "not square");
}

std::string vroom_with(const std::string& vehicles) {
  return R"({"jobs": [{"id": 7, "location_index": 3, "skills": [1]}, {"location_index": 3}],
      "matrices": {"car": {"durations": [[0, 1, 2, 3], [4, 0, 5, 6], [7, 8, 0, 9], [10, 11, 12, 0]]},
                   "bike": {"durations": [[0]]}}, "vehicles": )" +
         vehicles + "}";
}

TEST(Vroom, VehiclesGiveThePairsAndJobsTheNodes) {
  const Reading pairs = expect_costs(
      vroom_with(R"([{"start_index": 0, "end_index": 2}, {"start_index": 2, "end_index": 0}])"),
      "0 2 3/7 0 9/10 12 0");
  EXPECT_EQ(pairs.names, "0|2|3");
  EXPECT_EQ(pairs.instance.problem, Problem::of_pairs({{0, 1}, {1, 0}}));
  EXPECT_THAT(pairs.notices, HasSubstr("ignoring the jobs' 'skills'"));
  EXPECT_EQ(read_text(vroom_with(R"([{"start_index": 1}, {"start_index": 1}])")).instance.problem,
            (Problem{.k = 2, .from = {0}, .to = {}}));
  const Reading mixed =
      expect_costs(vroom_with(R"([{"start_index": 0, "end_index": 0}, {"start_index": 0}])"),
                   "0 3 0/10 0 0/inf inf 0");
  EXPECT_EQ(mixed.instance.problem, (Problem{.k = 2, .from = {0}, .to = {0, 2}}));
  expect_refusal(vroom_with(R"([{"start_index": 4}])"), "from 0 to 3");
  expect_refusal(vroom_with(R"([{"start": [2.3, 48.8]}])"), "'start' needs 'start_index'");
  expect_refusal(vroom_with(R"([{"start_index": 0}, {"start_index": 0, "profile": "bike"}])"),
                 "different profiles");
  expect_refusal(R"({"vehicles": [{"start": [2, 48]}], "jobs": []})", "no 'matrices'");
}

TEST(InstanceJson, StatesAProblemByName) {
  const Reading reading = read_text(instance_with(
      R"("nodes": ["s", "\u00e9\ud83d\ude00", 7], "problem": {"from": ["s", 7], "to": "any"})"));
  EXPECT_EQ(reading.names, "s|é😀|7");
  EXPECT_EQ(reading.instance.problem, (Problem{.k = 2, .from = {0, 2}, .to = {}}));
  expect_refusal(instance_with(R"("problem": {"form": ["0"]})"), "did you mean 'from'?");
  expect_refusal(instance_with(R"("problem": {"from": ["3"]})"), "unknown node '3'");
  expect_refusal(instance_with(R"("problem": {"k": 3, "from": ["0", "1"]})"), "but k is 3");
  expect_refusal(instance_with(R"("nodes": ["a", "b", "a"])"), "two nodes are named 'a'");
  expect_refusal(instance_with(R"("nodes": ["a"])"), "has 1 item");
  expect_refusal(R"({"format": "katspp-instance/3", "costs": [[0]]})", "katspp-instance/3");
  EXPECT_THAT(read_text(instance_with(R"("porblem": {})")).notices, HasSubstr("'porblem'"));
}

TEST(InstanceJson, HoldsAllOfAnInstance) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Instance instance =
        small_instance(seed, 6, false, seed % 2 == 0 ? Objective::kSum : Objective::kMakespan);
    instance.name = seed % 3 == 0 ? "" : "a \"name\"\\";
    instance.nodes[0] = std::string("any\n\0\x1b,é", 9);
    instance.decimals = static_cast<int>(seed % 19);
    instance.known = {.optimum = kMaxCost * 9,
                      .lower = 0,
                      .upper = kMaxCost * 10,
                      .lp = 1,
                      .packable = seed % 4 == 0};
    instance.coordinates.assign(instance.nodes.size(), {0.1 + 0.2, -1e-300});
    std::ostringstream text;
    io::write_instance_json(text, instance, R"("replay": {"seed": [1]})");
    const Reading reading = read_text(text.str());
    const Instance& copy = reading.instance;
    ASSERT_EQ(reading.error + reading.notices, "");
    EXPECT_TRUE(copy.costs == instance.costs && copy.problem == instance.problem &&
                copy.known == instance.known)
        << text.str();
    EXPECT_EQ(std::tie(copy.name, copy.nodes, copy.decimals),
              std::tie(instance.name, instance.nodes, instance.decimals));
    EXPECT_EQ(copy.coordinates.back().x, 0.1 + 0.2);
    EXPECT_EQ(copy.coordinates.back().y, -1e-300);
  }
}

TEST(SolutionJson, ReadsBackAndAllowsForFloatingPoint) {
  const Instance instance = read_text("0,0.1\n0.2,0\n").instance;
  Solution solution = Solution::of(instance.costs, Objective::kSum, {{0, 1, 0}});
  solution.lower_bound = 3;
  solution.optimal = true;
  std::ostringstream text;
  write_solution_json(text, instance, solution);
  const Solution copy = io::parse_solution(text.str(), "s", instance).solution;
  EXPECT_EQ(std::tie(copy.paths, copy.path_costs, copy.cost, copy.lower_bound, copy.optimal),
            std::tie(solution.paths, solution.path_costs, solution.cost, solution.lower_bound,
                     solution.optimal));
  const auto cost_of = [&](const std::string& cost) {
    return io::parse_solution(R"({"paths": [], "cost": )" + cost + "}", "s", instance)
        .solution.cost;
  };
  EXPECT_EQ(cost_of("0.3000000000001"), 3);
  EXPECT_EQ(cost_of("0.29"), kMissing);
  EXPECT_FALSE(io::parse_solution(R"({"paths": [[0, "1"]]})", "s", instance).states_cost);
  EXPECT_THROW(io::parse_solution(R"({"paths": [["2"]]})", "s", instance), InputError);
  EXPECT_THROW(io::parse_solution(R"({"cost": 1})", "s", instance), InputError);
}

}  // namespace
}  // namespace katspp::testing
