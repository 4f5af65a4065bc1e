// The files that users hold, through the program: what it reads, and the routes that it writes.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <array>
#include <fstream>
#include <sstream>

#include "harness/system/command.hpp"
#include "lib/io/json/json_value.hpp"
#include "lib/io/table/dialect.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::cli {
namespace {

using ::testing::HasSubstr;

class InputFiles : public ::testing::Test {
 protected:
  /// Runs a shell line in a copy of testdata/inputs.
  system::CommandResult shell(const std::string& line) {
    return system::run_command(
        {"sh", "-c", R"(cp "$1"/testdata/inputs/* .; katspp() { "$0" "$@"; }; )" + line,
         KATSPP_PROGRAM, KATSPP_SOURCE_DIR},
        {.seconds = 300}, folder_.path(""));
  }

  void expect_output(const std::string& line, int code, const std::string& words) {
    const system::CommandResult result = shell(line);
    EXPECT_EQ(result.code, code) << line << "\n" << result.error_tail;
    EXPECT_THAT(result.output + result.error_tail, HasSubstr(words)) << line;
  }

 private:
  testing::ScratchFolder folder_;
};

/// `choices` is one number, or several between bars.
bool is_near_one_of(double value, const std::string& choices, double tolerance) {
  std::istringstream numbers(choices);
  for (std::string number; std::getline(numbers, number, '|');) {
    if (std::abs(value - std::stod(number)) <= tolerance * value) {
      return true;
    }
  }
  return false;
}

TEST_F(InputFiles, GiveTheirExpectedResults) {
  std::ifstream table(KATSPP_SOURCE_DIR "/testdata/inputs/expected.csv");
  std::string line;
  std::getline(table, line);
  int rows = 0;
  for (; std::getline(table, line); ++rows) {
    SCOPED_TRACE(line);
    io::Fields fields;
    io::Dialect().split(line, fields);
    std::array<std::string, 7> cells;
    ASSERT_EQ(fields.size(), cells.size());
    std::ranges::transform(fields, cells.begin(), io::label_of);
    const auto& [command, file, arguments, codes, costs, tolerance, says] = cells;
    std::ostringstream words;
    words << "katspp " << command << ' ' << file << ' ' << arguments << " --json";
    const system::CommandResult result = shell(words.str());
    ASSERT_TRUE(is_near_one_of(result.code, codes, 0)) << result.error_tail;
    EXPECT_THAT(result.error_tail, HasSubstr(says));
    if (!costs.empty()) {
      const ReadOptions options;
      const io::Source output{"output", result.output, options};
      const double cost = io::JsonValue::document(output).object("output").at("cost").real("cost");
      EXPECT_TRUE(is_near_one_of(cost, costs, tolerance.empty() ? 0 : std::stod(tolerance)))
          << cost;
    }
  }
  EXPECT_EQ(rows, 40);
}

TEST_F(InputFiles, SolveSaysWhatItRead) {
  expect_output("katspp solve table.xlsx", 0,
                "3 nodes, labels in the first row and column, on the sheet '");
  expect_output("katspp solve latlon.csv", 0, "5 nodes, latitudes and longitudes");
  expect_output("katspp solve three-places.csv --labels columns", 0,
                "3 nodes, labels in the first row\n");
  expect_output("katspp solve minus-one.csv --labels row", 2, "did you mean 'rows'?");
}

TEST_F(InputFiles, RoutesGoToASpreadsheetOrAMap) {
  const std::string solve = R"(printf 'name,x,y\n=A,0,0\n"B, b",3,4\n' | katspp solve - -o )";
  expect_output(
      solve + "out.csv >/dev/null && cat out.csv", 0,
      "path,stop,node,cost,total,x,y\n1,0,'=A,0,0,0,0\n1,1,\"B, b\",5,5,3,4\n1,2,'=A,5,10,0,0\n");
  expect_output(
      solve + "out.geojson && cat out.geojson", 0,
      R"({"path": 1, "cost": 10}, "geometry": {"type": "LineString", "coordinates": [[0, 0], [3, 4], [0, 0]]})");
  expect_output(
      "katspp solve latlon.csv -o out.geojson >/dev/null && katspp solve out.geojson --from Kiln",
      0, "total cost   271.1");
  expect_output("katspp solve tiny.gr -o out.geojson", 2, "GeoJSON needs coordinates");
  expect_output("katspp solve tiny.gr -o out.kml", 2, ".csv or .geojson");
}

TEST_F(InputFiles, VrplibRoutesSetTheFleet) {
  // The rectangle has sides of 30 and 40, and a diagonal of 50.
  const std::string check = R"(printf 'Route #1: 1 2\nRoute #2: 3\nCost %s\n' )";
  expect_output(check + "200 | katspp check plain.vrp -", 0, "valid\ncost 200");
  expect_output(check + "199 | katspp check plain.vrp -", 1, "not the stated 199");
  expect_output(check + "200 | katspp check plain.vrp - -k 1", 1, "invalid");
  expect_output(check + "110 | katspp check open.vrp -", 0, "valid\ncost 110");
  expect_output("echo 'Route #1: 1 2' | katspp check plain.vrp -", 1, "invalid");
  expect_output("echo 'Route #1: 1 4' | katspp check plain.vrp -", 2, "unknown node '4'");
}

TEST_F(InputFiles, SolveStatesTheLimits) {
  const std::string solve = "katspp solve six-places.csv ";
  expect_output(
      solve + "-k fewest --max-stops 3 --max-length 99 --service 1", 0,
      "each path    at most 3 stops, cost at most 99\npaths        2, proved to be the fewest\n");
  expect_output(solve + "--service 0.5", 0, ", 5 stops): Mill");
  expect_output(solve + "--service 0.5", 0, ", service 2.5)\n");
  expect_output(solve + "-k fewest --max-stops 2 --json", 0, R"("k": 3, "least_k": 3)");
  expect_output(solve + "-k 3", 0, "--min-stops 1 gives each a stop");
  expect_output(solve + "--from Pier,Yard", 0, "both paths end at 'Mill'");
  expect_output(solve + "--from Pier,Yard", 0, "--pairs Pier:Pier,Yard:Yard");
  expect_output(solve + "-k few", 2, "'fewest'");
  expect_output("katspp solve limits.vrp --max-length none --service 0", 0, "total cost   140\n");
}

TEST_F(InputFiles, CheckJudgesEveryLimit) {
  // The routes travel for 120 and 80, and each stop takes 5.
  const std::string check =
      R"(printf 'Route #1: 1 2\nRoute #2: 3\nCost 200\n' | katspp check limits.vrp - )";
  expect_output(check, 0, "valid\ncost 215\n");
  expect_output(check, 0, "that of the travel alone");
  expect_output(check + "--metric close --max-length 129", 1, "path 1 has the length 130");
  expect_output(check + "--max-travel 119.9", 1, "path 1 travels for 120");
  expect_output(check + "--max-stops 1", 1, "path 1 has 2 stops");
  expect_output(check + "--min-stops 2", 1, "path 2 has 1 stop");
  // The best routes travel for 60 and 120.
  for (const std::string file : {"out.json", "out.tour"}) {
    expect_output(
        fmt::format("katspp solve limits.vrp -o {0} >/dev/null && katspp check limits.vrp {0}",
                    file),
        0, "valid\ncost 195\n");
  }
  expect_output(
      R"(echo '{"paths": [[1, 2, 3, 1], [1, 4, 1]], "least_k": 3}' | katspp check limits.vrp -)", 1,
      "the stated least k is above");
}

TEST_F(InputFiles, ASuiteTakesTheReadingOptions) {
  const auto run = [](const std::string& keys) {
    return R"(printf 'name = "a"\n[[solvers]]\nname = "exact-dp"\n[[instances]]\nmetric = "keep"\n)" +
           keys +
           R"(\n' > a.toml; rm -rf out; katspp run a.toml --out out && cat out/records.jsonl)";
  };
  expect_output(run(R"(files = "minus-one.csv"\nmissing = -1)"), 0, R"("cost":12,)");
  expect_output(run(R"(files = "each-pair-once.csv"\nsymmetric = true)"), 0, R"("cost":13,)");
  expect_output(run(R"(files = "three-places.csv"\nlabels = "columns")"), 0, R"("cost":59.04,)");
  expect_output(run(R"(files = "minus-one.csv"\nlabels = "row")"), 2, "a.toml:7");
  expect_output(run(R"(files = "minus-one.csv"\nsymmetric = 1)"), 2, "a.toml:7");
}

}  // namespace
}  // namespace katspp::cli
