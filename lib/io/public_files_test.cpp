// Files as their authors published them.
#include <fstream>

#include "katspp/catalog.hpp"
#include "lib/testing/reading.hpp"
#include "lib/testing/scratch_folder.hpp"
#include "lib/testing/shared_data.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

TEST(PublicFiles, MeasureTheirPublishedOptima) {
  KATSPP_SKIP_WITHOUT_DATA();
  std::ifstream optima(data_path("optima.csv"));
  std::string line;
  std::getline(optima, line);
  int measured = 0;
  while (std::getline(optima, line)) {
    const std::string file = data_path(line.substr(0, line.find(',')));
    const Cost optimum = std::stoll(line.substr(line.find(',') + 1));
    const bool is_assignment = line.starts_with("assignment/");
    const Instance instance = read_instance(file, {.keep_diagonal = is_assignment});
    const std::string tour = file.substr(0, file.rfind('.')) + ".opt.tour";
    if (is_assignment) {
      const auto assignment = Catalog().matcher("auto").match(MatrixAssignment(instance.costs), {});
      EXPECT_EQ(assignment.value_or(Assignment()).cost, optimum) << file;
    } else if (std::filesystem::exists(tour)) {
      const Path path = read_solution(tour, instance).paths.at(0);
      EXPECT_EQ(std::ssize(path), instance.costs.size() + 1) << file;
      EXPECT_EQ(path_cost(instance.costs, path), optimum) << file;
      ++measured;
    }
  }
  EXPECT_EQ(measured, 11);
}

struct RoadFile {
  std::string file;
  int size;
  std::string last_name;
  /// From the first node to the second, and back.
  std::string there;
  std::string back;
  std::string notice;
  std::string table;
};

TEST(PublicFiles, RoadMatrices) {
  KATSPP_SKIP_WITHOUT_DATA();
  const std::vector<RoadFile> files = {
      {"ORTEC-VRPTW-ASYM-852a6910-d1-n202-k20.txt", 203, "203", "1763", "1754", "time windows"},
      {"ORTEC-n242-k12.vrp", 242, "242", "3194", "3194", "capacities"},
      {"chiangmai_cafes_48_duration.csv", 48, "47", "122", "218"},
      {"decimal_comma_5_triangle.csv", 5, "Griya Sehati", "2.24", "2.24", "symmetric"},
      {"estonia_towns_47_duration.csv", 47, "Võru", "5704.74", "5678.62"},
      {"hokkaido_128_osrm.json", 128, "127", "3036.9", "3075.2", "", "dur"},
      {"hokkaido_128_osrm.json", 128, "127", "65660.9", "66289.2", "", "dist"},
      {"osrm_table_3.json", 3, "2", "39", "39.5"},
      {"taipei_51_semicolon.csv", 51, "S50", "501.3", "493.4"},
      {"vroom_example_2.json", 4, "3", "2104", "2103"},
      {"vroom_legacy_matrix_4.json", 4, "3", "2104", "2103"},
      {"waste_60_duration.csv", 60, "59", "73.44", "72.52"}};
  for (const RoadFile& road : files) {
    SCOPED_TRACE(road.file);
    const Reading reading =
        read_text(file_text(data_path("road/" + road.file)), {.table = road.table});
    const Instance& instance = reading.instance;
    ASSERT_EQ(instance.costs.size(), road.size) << reading.error;
    EXPECT_EQ(instance.nodes.back(), road.last_name);
    EXPECT_EQ(format_cost(instance.costs(0, 1), instance.decimals), road.there);
    EXPECT_EQ(format_cost(instance.costs(1, 0), instance.decimals), road.back);
    EXPECT_THAT(reading.notices, HasSubstr(road.notice));
    EXPECT_EQ(reading.notices.empty(), road.notice.empty());
  }
}

TEST(PublicFiles, ThoseThatCannotBeTakenAsTheyAreSayWhy) {
  KATSPP_SKIP_WITHOUT_DATA();
  expect_refusal(file_text(data_path("road/mapbox_matrix_2x3.json")), "2 rows, but row 1 has 3");
  expect_refusal(file_text(data_path("road/hokkaido_128_osrm.json")), "--table from 'dur', 'dist'");
  expect_refusal(file_text(data_path("tsp/eil7.vrp")), "21 numbers, but LOWER_DIAG_ROW");
  EXPECT_THAT(read_text(file_text(data_path("tsp/linhp318.tsp"))).notices,
              HasSubstr("fixed edges"));
}

}  // namespace
}  // namespace katspp::testing
