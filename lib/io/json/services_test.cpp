#include "lib/testing/reading.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

TEST(Services, GoogleDistanceMatrix) {
  const auto response = [](const std::string& last_address, const std::string& last_cost) {
    return R"({"origin_addresses": ["A", "B"], "destination_addresses": ["A", ")" + last_address +
           R"("], "status": "OK", "rows": [
        {"elements": [{"status": "OK", "duration": {"value": 0}, "distance": {"value": 0}},
                      {"status": "OK", "duration": {"value": 60}, "distance": {"value": 900}}]},
        {"elements": [{"status": "OK", "duration": {"value": 70}, "distance": {"value": 800}}, )" +
           last_cost + "]}]}";
  };
  const std::string same = response("B", R"({"status": "ZERO_RESULTS"})");
  EXPECT_EQ(expect_costs(same, "0 60/70 0").names, "A|B");
  expect_costs(same, "0 900/800 0", {.table = "distances"});
  expect_costs(same, "0 60/70 inf", {.keep_diagonal = true});
  expect_refusal(response("C", R"({"status": "OK", "duration": {"value": 500}})"), "diagonal");
  expect_refusal(R"({"rows": [], "status": "REQUEST_DENIED", "error_message": "No key"})",
                 "No key");
}

TEST(Services, GoogleRoutes) {
  const std::string elements = R"([
      {"originIndex": 1, "destinationIndex": 0, "status": {}, "condition": "ROUTE_NOT_FOUND"},
      {"destinationIndex": 1, "status": {}, "duration": "3.5s", "condition": "ROUTE_EXISTS"},
      {"originIndex": 1, "destinationIndex": 1, "distanceMeters": 0, "duration": "0s"})";
  expect_costs(elements + "]", "0 3.5/inf 0");
  expect_costs(elements + "]", "0 0/inf 0", {.table = "distances"});
  expect_refusal(elements + "]", "field mask", {.table = "staticDuration"});
  expect_refusal(elements + R"(, {"originIndex": 2, "duration": "1s"}])", "3 origins and 2");
  expect_refusal(R"([{"error": {"code": 400, "message": "No field mask"}}])", "No field mask");
}

TEST(Services, Here) {
  const std::string start =
      R"({"matrix": {"numOrigins": 2, "numDestinations": 2, "travelTimes": [0, 5, 0, 0], "distances": [0, 7, 8, 0])";
  expect_costs(start + "}}", "0 7/8 0", {.table = "distances"});
  EXPECT_THAT(expect_costs(start + R"(, "errorCodes": [0, 3, 1, 0]}})", "0 5/inf 0").notices,
              HasSubstr("1 arc whose route violates"));
  expect_refusal(start + R"(, "errorCodes": [0]}})", "has 1 item");
}

TEST(Services, GraphHopperAndOsrm) {
  const std::string tables = R"({"distances": [[0, 7], [8, 0]], "times": [[0, 1], [null, 0]]})";
  expect_costs(tables, "0 1/inf 0");
  expect_costs(R"({"status": "finished", "solution": )" + tables + "}", "0 1/inf 0");
  // With fail_fast off, hints stand beside the matrix. Weights are what it gives by default.
  expect_costs(R"({"weights": [[0.0, null], [2.5, 0.0]], "info": {"took": 0.1},
                   "hints": [{"message": "No connection", "point_pairs": [[0, 1]]}]})",
               "0 inf/2.5 0");
  expect_refusal(R"({"message": "Cannot find point 1", "hints": []})", "Cannot find point 1");
  const std::string negative = R"({"code": "Ok", "durations": [[0, -1], [2, 0]]})";
  EXPECT_THAT(expect_costs(negative, "0 0/2 0").notices, HasSubstr("1 negative cost"));
  expect_costs(negative, "0 inf/2 0", {.missing = "-1"});
  expect_refusal(R"({"code": "Ok", "durations": [[0, -30000], [2, 0]]})", "is negative");
  expect_refusal(R"({"durations": [[0, -1], [2, 0]]})", "is negative");
}

TEST(Services, TheDiagonalShowsOtherDestinations) {
  const std::string other = R"({"code": "Ok", "durations": [[410, 95], [120, 530]]})";
  expect_refusal(other, "the origins are not the destinations");
  expect_costs(other, "410 95/120 530", {.keep_diagonal = true});
  EXPECT_THAT(
      expect_costs(R"({"code": "Ok", "durations": [[0, 95], [120, 3]]})", "0 95/120 0").notices,
      HasSubstr("diagonal"));
  EXPECT_THAT(expect_costs("[[410, 95], [120, 530]]", "0 95/120 0").notices, HasSubstr("diagonal"));
  EXPECT_EQ(expect_costs("[[9999, 95], [120, 9999]]", "0 95/120 0").notices, "");
}

TEST(OrTools, TheFleetAndItsEnds) {
  const std::string start =
      R"({"time_matrix": [[0, 1, 2], [3, 0, 4], [5, 6, 0]], "num_vehicles": 2, )";
  EXPECT_EQ(read_text(start + R"("depot": 2})").instance.problem, Problem::between(2, 2, 2));
  EXPECT_EQ(read_text(start + R"("starts": [0, 1], "ends": [2, 0]})").instance.problem,
            Problem::of_pairs({{0, 2}, {1, 0}}));
  EXPECT_THAT(read_text(start + R"("time_windows": [[0, 5], [1, 2], [3, 4]]})").notices,
              HasSubstr("ignoring 'time_windows'"));
  expect_refusal(start + R"("depot": 3})", "from 0 to 2");
  expect_refusal(start + R"("starts": [0]})", "there are 2 vehicles");
}

TEST(JsonFrame, EachExportOfAMatrix) {
  for (
      const char* text : {
          R"({"A": {"B": 5}, "B": {"B": 0, "A": 3}})",
          R"({"A": {"B": {"weight": 5}}, "B": {"A": {"weight": 3}}})",
          R"({"A": [0, 5], "B": [3, 0]})",
          R"({"columns": ["B", "A"], "index": ["A", "B"], "data": [[5, 0], [0, 3]]})",
          R"({"columns": ["A", "B"], "data": [[0, 5], [3, 0]]})",
          R"([{"A": 0, "B": 5}, {"A": 3, "B": 0}])",
          R"([{"B": 5, "A": "NA", "_row": "A"}, {"B": 0, "A": 3, "_row": "B"}])",
          R"({"schema": {}, "data": [{"index": "A", "A": 0, "B": 5}, {"index": "B", "A": 3, "B": 0}]})",
          R"([{"from": "A", "to": "B", "km": 5}, {"from": "B", "to": "A", "km": 3}])",
      }) {
    EXPECT_EQ(expect_costs(text, "0 5/3 0").names, "A|B") << text;
  }
  EXPECT_THAT(read_text(R"({"A": {"B": 5}, "B": {"A": 3}})").notices, HasSubstr("orient='index'"));
  expect_costs(R"({"A": {"B": 5, "C": 1}, "B": {"A": 3}})", "0 5 1/3 0 inf/inf inf 0");
  expect_refusal(R"({"A": {"P": 1, "Q": 2}, "B": {"P": 3, "Q": 4}})", "different labels");
  expect_refusal(R"({"A": [0, 5, 1], "B": [3, 0, 1]})", "not square");
}

}  // namespace
}  // namespace katspp::testing
