#include "lib/io/tsplib/tsplib.hpp"

#include <sstream>

#include "katspp/metric.hpp"
#include "lib/io/read.hpp"
#include "lib/testing/reading.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

std::string explicit_file(const std::string& layout, const std::string& numbers,
                          const std::string& more = "TYPE: TSP\n") {
  return more + "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + layout +
         "\nEDGE_WEIGHT_SECTION\n" + numbers + "\n";
}

std::string points_file(const std::string& type, const std::string& points) {
  return "DIMENSION: 2\nEDGE_WEIGHT_TYPE: " + type + "\nNODE_COORD_SECTION\n" + points;
}

TEST(Tsplib, AllNineLayouts) {
  const std::vector<std::pair<std::string, std::string>> layouts = {
      {"FULL_MATRIX", "9999 12 13 14 12 -1 23 24 13 23 0 34 14 24 34 1e30"},
      {"UPPER_ROW", "12 13 14 23 24 34"},
      {"LOWER_ROW", "12 13 23 14 24 34"},
      {"UPPER_COL", "12 13 23 14 24 34"},
      {"LOWER_COL", "12 13 14 23 24 34"},
      {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
      {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"},
      {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"}};
  for (const auto& [layout, numbers] : layouts) {
    EXPECT_EQ(
        expect_costs(explicit_file(layout, numbers), "0 12 13 14/12 0 23 24/13 23 0 34/14 24 34 0")
            .names,
        "1|2|3|4");
  }
}

TEST(Tsplib, EachDistanceFunction) {
  const std::string plane = "1 0 0\n2 3.2 -4.4\n";
  const std::string space = "2 3.2 -4.4 12.5\n1 0 0 0\n";
  expect_costs(points_file("EUC_2D", plane), "0 5/5 0");    // 5.44
  expect_costs(points_file("CEIL_2D", plane), "0 6/6 0");   // 5.44
  expect_costs(points_file("MAN_2D", plane), "0 8/8 0");    // 7.6
  expect_costs(points_file("MAX_2D", plane), "0 4/4 0");    // 4.4
  expect_costs(points_file("ATT", plane), "0 2/2 0");       // 1.72
  expect_costs(points_file("EUC_3D", space), "0 14/14 0");  // 13.63
  expect_costs(points_file("MAN_3D", space), "0 20/20 0");  // 20.1
  expect_costs(points_file("MAX_3D", space), "0 13/13 0");  // 12.5
  // A degree and a half along the equator is 166.99 km.
  expect_costs(points_file("GEO", "1 0 0\n2 0 -1.30\n"), "0 167/167 0");
}

TEST(Tsplib, TheDistancesThatLkhAdds) {
  const std::string plane = "1 0 0\n2 3.2 -4.8\n";
  const std::string space = "2 350 -4.4 12.5\n1 0 0 0\n";
  expect_costs(points_file("FLOOR_2D", plane), "0 5/5 0");     // 5.77
  expect_costs(points_file("CEIL_3D", space), "0 351/351 0");  // 350.25
  expect_costs(points_file("EXACT_2D", "1 0 0\n2 0.3 0.4\n"), "0 0.5/0.5 0");
  expect_costs("SCALE: 100\n" + points_file("EUC_2D", plane), "0 577/577 0");
  expect_costs("GRID_SIZE: 4\n" + points_file("TOR_2D", "1 0 0\n2 3.2 0.6\n"), "0 1/1 0");
  expect_costs(points_file("XRAY1", space), "0 1250/1250 0");
  expect_costs(points_file("XRAY2", space), "0 1087/1087 0");  // 12.5 / 1.15
  expect_costs(points_file("GEOM", "1 0 0\n2 0 -1.5\n"), "0 166986/166986 0");
  // Meeus's example, from Paris to Washington, is 6181.63 km.
  expect_costs(points_file("GEO_MEEUS", "1 48.50183 2.20233\n2 38.55283 -77.03933\n"),
               "0 6182/6182 0");
  const Reading metres =
      read_text(points_file("GEOM_MEEUS", "1 48.836389 2.337222\n2 38.921389 -77.065556\n"));
  EXPECT_LE(std::abs(metres.instance.costs(0, 1) - 6'181'630), 10);
  EXPECT_THAT(read_text("SCALE: 100\n" + points_file("GEO", plane)).notices,
              HasSubstr("ignoring SCALE"));
}

TEST(Tsplib, DecimalDegreesUnderGeoGetANotice) {
  EXPECT_EQ(read_text(points_file("GEO", "1 48.59 2.3\n2 49 2\n")).notices, "");
  EXPECT_THAT(read_text(points_file("GEO", "1 48.59 2.3\n2 49 -2.6\n")).notices,
              HasSubstr("-2.6 has more than 59 minutes"));
}

TEST(Tsplib, OpenRoutesHaveAFreeEnd) {
  EXPECT_EQ(read_text(explicit_file("UPPER_ROW", "1 1 1 1 1 1", "TYPE: OVRP\n")).instance.problem,
            (Problem{.to = {}}));
}

TEST(Tsplib, UnroundedDistancesAreRoundedUpFinely) {
  const ReadOptions options{.unrounded = true};
  expect_costs(points_file("EUC_2D", "1 0 0\n2 0.3 0.4\n"), "0 0.5/0.5 0", options);
  const Reading diagonal =
      expect_costs(points_file("EUC_2D", "1 0 0\n2 1 1\n"), "0 1.41421357/1.41421357 0", options);
  EXPECT_TRUE(diagonal.instance.costs.is_narrow());
  std::string grid = "DIMENSION: 49\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  for (int i = 0; i < 49; ++i) {
    grid +=
        std::to_string(i + 1) + " 0." + std::to_string(i / 7) + " " + std::to_string(i % 7) + "\n";
  }
  EXPECT_TRUE(find_violation(read_text(grid).instance.costs));
  EXPECT_FALSE(find_violation(read_text(grid, options).instance.costs));
}

TEST(Tsplib, LooseHeaders) {
  expect_costs(
      "\n name = x\nCOMMENT : one\n2 more lines\nCOMMENT: b\ntype atsp (someone)\n"
      "edge_weight_section : 0 1\n2\n0 EOF\nDimension\t2\nEOF\n7 7",
      "0 1/2 0");
  const Reading from_zero = read_text(points_file("EUC_2D", "0 0 0\n1 3 4\nDEPOT_SECTION\n1\n-1"));
  EXPECT_EQ(from_zero.names, "0|1");
  EXPECT_EQ(from_zero.instance.problem, Problem::between(1, 1));
}

TEST(Tsplib, SalesmenLeaveFromTheDepot) {
  const std::string weights = "1 1 1 1 1 1\nDEPOT_SECTION\n3\n-1";
  for (const char* header : {"TYPE: TSP\nVEHICLES: 2\n", "TYPE: ATSP\nSALESMEN : 2\n"}) {
    EXPECT_EQ(read_text(explicit_file("UPPER_ROW", weights, header)).instance.problem,
              Problem::between(2, 2, 2));
  }
  const Reading fleet =
      read_text(explicit_file("UPPER_ROW", weights, "TYPE: CVRP\nVEHICLES: 2\nCAPACITY: 9\n"));
  EXPECT_EQ(fleet.instance.problem, Problem::between(2, 2));
  EXPECT_THAT(fleet.notices, HasSubstr("(VEHICLES), capacities (CAPACITY)"));
}

TEST(Tsplib, AListOfTheMtspBenchmarkStatesItsSalesmen) {
  for (const char* text : {"pair EUC_2D 2 3\r\n\r\n1 0 0\r\n 2 1.5e+00 2\r\nEOF\r\n",
                           "pair EUC_2D 3\n1\t0\t0\n2\t1.5\t2"}) {
    const Reading reading = read_text(text);
    ASSERT_EQ(reading.names, "1|2") << reading.error;
    EXPECT_NEAR(std::stod(reading.costs.substr(2)), 2.5, 1e-6);
    EXPECT_EQ(reading.instance.problem, Problem::between(0, 0, 3));
  }
  // The root of a tenth of 30² + 40² is 15.8.
  expect_costs("pair ATT 2 3\n1 0 0\n2 30 40\n", "0 16/16 0");
  expect_refusal("pair EUC_2D 3 3\n1 0 0\n2 30 40\n", "DIMENSION 3 calls for 9 numbers");
}

TEST(Tsplib, RefusalsNameTheCause) {
  expect_refusal(explicit_file("UPPER_ROW", "1 1 1 1 1 1", "TYPE: SOP\n"), "TYPE 'SOP'");
  expect_refusal(points_file("SPECIAL", "1 0 0\n2 1 1\n"), "EDGE_WEIGHT_TYPE 'SPECIAL'");
  expect_refusal(explicit_file("UPPER_DIAG_ROW", "1 1 1 1 1 1"), "may be UPPER_ROW");
  expect_refusal(explicit_file("UPPER_ROW", "1 1 1 1 1 1 1"), "has 7 numbers");
  expect_refusal(explicit_file("UPPER_ROW", "1 1 1\n1 1o 1"), "line 7: '1o'");
  expect_refusal(points_file("EUC_2D", "1 0 0\n1 1 1\n"), "line 5: node 1 is given twice");
  expect_refusal(points_file("EUC_2D", "1 0 0\n"), "calls for 6 numbers");
  expect_refusal(points_file("EUC_2D", "1 0 0\n2 1e50 0\n"), "too far apart");
  expect_refusal("DIMENSION: 50001\nEDGE_WEIGHT_SECTION\n0", "the limit of 50000");
  expect_refusal("TYPE: TOUR\nTOUR_SECTION\n1\n-1\n", "this is a TOUR");
}

std::vector<Path> tour_paths(const std::string& text, const Problem& problem) {
  return io::parse_solution(text, "tour", Instance::of(CostMatrix(4), problem)).solution.paths;
}

TEST(TsplibTour, StartsAnywhere) {
  EXPECT_EQ(tour_paths("TOUR_SECTION\n3 4 1 2 -1", {}), (std::vector<Path>{{0, 1, 2, 3, 0}}));
  EXPECT_EQ(tour_paths("TOUR_SECTION\n2 3 4 1", {}), (std::vector<Path>{{0, 1, 2, 3, 0}}));
  EXPECT_EQ(tour_paths("TOUR_SECTION\n3 4 1 2 3 -1", {}), (std::vector<Path>{{0, 1, 2, 3, 0}}));
  EXPECT_EQ(tour_paths("TOUR_SECTION\n3 4 1 2 -1", Problem::between(0, 3)),
            (std::vector<Path>{{0, 1, 2, 3}}));
  EXPECT_THROW(tour_paths("TOUR_SECTION\n1 2 3 5 -1", {}), InputError);
}

TEST(TsplibTour, CopiesOfTheDepotPartTheSalesmen) {
  const Problem two = Problem::between(0, 0, 2);
  const std::vector<Path> both = {{0, 1, 0}, {0, 2, 3, 0}};
  EXPECT_EQ(tour_paths("DIMENSION: 5\nTOUR_SECTION\n1 2 5 3 4 -1", two), both);
  EXPECT_EQ(tour_paths("TOUR_SECTION\n4 1 2 1 3 -1", two), both);
  EXPECT_EQ(tour_paths("DIMENSION: 5\nTOUR_SECTION\n1 2 3 4 5 -1", two),
            (std::vector<Path>{{0, 1, 2, 3, 0}, {0, 0}}));
}

TEST(TsplibTour, PathsOfEveryFormReadBack) {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Instance instance = small_instance(seed, 7, false);
    const Problem& problem = instance.problem;
    base::Random random(seed);
    Solution solution{.paths = std::vector<Path>(problem.k)};
    for (const Node node : problem.inner_nodes(instance.costs.size())) {
      solution.paths[random.below(problem.k)].push_back(node);
    }
    for (int i = 0; i < problem.k; ++i) {
      Path& path = solution.paths[i];
      path.insert(path.begin(), problem.source(i));
      path.push_back(problem.sink(i));
      std::erase(path, kAnyNode);
    }
    std::stable_partition(solution.paths.begin(), solution.paths.end(),
                          [](const Path& path) { return !path.empty(); });
    std::ostringstream text;
    io::write_tsplib_tour(text, instance, solution);
    ASSERT_EQ(io::parse_solution(text.str(), "tour", instance).solution.paths, solution.paths)
        << seed;
  }
}

}  // namespace
}  // namespace katspp::testing
