#include "lib/testing/reading.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

// The corners of a right triangle.
constexpr std::string_view kTriangle = "0 3 5/3 0 4/5 4 0";

TEST(Points, InAPlaneUnderTheirUsualNames) {
  for (
      const char* text : {
          "name,x,y\nA,1,1\nB,4,1\nC,4,5\n",
          "Stops\n\nid;Y coord;Name;X coord;demand\n7;1,5;A;1;3\n8;1,5;B;4;\n9;5,5;C;4;2\n* km\n",
          ",easting,northing\n,m,m\nA,1,1\nB,4,1\nC,4,5\n",
          "label x y z\nA 1 7 1\nB 4 7 1\nC 4 7 5\n",
          R"([{"name": "A", "x": 1, "y": 1}, {"name": "B", "x": 4, "y": 1}, {"name": "C", "x": 4, "y": 5}])",
          R"({"A": [1, 1], "B": [4, 1], "C": [4, 5]})",
          R"({"name": ["A", "B", "C"], "x": [1, 4, 4], "y": [1, 1, 5]})",
          R"({"x": {"A": 1, "B": 4, "C": 4}, "y": {"A": 1, "B": 1, "C": 5}})",
          R"({"columns": ["x", "y"], "index": ["A", "B", "C"], "data": [[1, 1], [4, 1], [4, 5]]})",
          R"({"depot": {"id": "A", "x": 1, "y": 1}, "stops": [{"id": "B", "x": 4, "y": 1}, {"id": "C", "x": 4, "y": 5}]})",
      }) {
    const Reading reading = expect_costs(text, kTriangle);
    EXPECT_EQ(reading.names, "A|B|C") << text;
    EXPECT_THAT(reading.notices, HasSubstr("straight lines"));
  }
  for (const char* text : {"id,x,y\n0,0,0\n1,3,0\n2,3,4\n", "3\n1 1 1\n2 4 1\n3 4 5\n",
                           "3\n1 1\n4 1\n4 5\n", "[[1, 1], [4, 1], [4, 5]]"}) {
    expect_costs(text, kTriangle);
  }
  expect_costs("A square\n1 10 0\n2 13 0\n3 13 4\n4 10 4\n", "0 3 5 4/3 0 4 5/5 4 0 3/4 5 3 0");
}

TEST(Points, OnTheEarth) {
  // Two points of the equator and the pole are each a quarter of 2π · 6371 km apart.
  for (
      const char* text : {
          "lat,lon\n0,0\n0,-90\n90,10\n",
          "stop_lon;stop_lat\n0,0;0,0\n90° W;0\n10;90 N\n",
          R"([{"location": {"lat": 0, "lng": 0}}, {"location": {"lat": "0", "lng": "-90"}}, {"location": {"lat": 90, "lng": 10}}])",
          R"({"type": "MultiPoint", "coordinates": [[0, 0], [-90, 0, 250], [10, 90]]})",
      }) {
    const Reading reading = read_text(text);
    ASSERT_EQ(reading.instance.costs.size(), 3) << text << reading.error;
    for (Node node = 0; node < 3; ++node) {
      EXPECT_NEAR(std::stod(format_cost(reading.instance.costs(node, (node + 1) % 3),
                                        reading.instance.decimals)),
                  10007.5434, 1e-3);
    }
    EXPECT_EQ(reading.instance.coordinates[1].x, -90);
  }
}

TEST(Points, GeoJsonFeatures) {
  const auto collection = [](const std::string& geometry) {
    return R"({"type": "FeatureCollection", "features": [
        {"type": "Feature", "id": 7, "properties": {"Name": "A"}, "geometry": {"type": "Point", "coordinates": [5, 52]}},
        {"type": "Feature", "id": 8, "properties": null, "geometry": {"type": "Point", "coordinates": [4, 52]}},
        {"type": "Feature", "geometry": )" +
           geometry + "}]}";
  };
  const Reading reading =
      read_text(collection(R"({"type": "LineString", "coordinates": [[5, 52], [4, 52]]})"));
  EXPECT_EQ(reading.names, "A|8");
  EXPECT_THAT(reading.notices, HasSubstr("skipping 1 shape"));
  expect_refusal(collection("null"), "'geometry' must be an object");
}

TEST(Points, NoneIsLostOrMadeUp) {
  expect_refusal("name,lat,lon\nA,52,5\nB,,\nC,51,4\n",
                 "line 3: a coordinate of this point is blank");
  expect_refusal("name,lat,lon\nA,52,5\nB,139.7,35.7\n", "'139.7' is not a latitude");
  expect_refusal("pickup_lat,pickup_lon,drop_lat,drop_lon\n1,2,3,4\n", "name a coordinate");
  expect_refusal(R"([{"x": 1, "y": 1}, {"x": 4}])", "record 2 has no 'y'");
  expect_refusal(R"([{"at": [5, 52]}, {"at": [4, 52]}])", "lat and lon");
  expect_refusal("5\n1,10,0\n2,13,0\n3,13,4\n4,10,4\n", "the count is 5, but 4 follow");
  expect_refusal("1,2,5\n2,3,4\n3,4,1\n4,5,2\n5,1,3\n", "a list needs a header");
  expect_costs("x,y,z\n0,3,5\n3,0,4\n5,4,0\n", kTriangle);
  expect_costs(R"({"x": {"x": 0, "y": 1}, "y": {"x": 2, "y": 0}})", "0 1/2 0");
}

}  // namespace
}  // namespace katspp::testing
