#include "lib/testing/reading.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

TEST(Table, ThousandsAreReadOnlyWhereTheyAreCertain) {
  expect_costs("0,\"1,234.5\"\n\"2,000\",0\n", "0 1234.5/2000 0");
  expect_costs("0;1.234,5\n2.000;0\n", "0 1234.5/2000 0");
  expect_costs("0;1\u00A0234,5\n2 000;0\n", "0 1234.5/2000 0");
  EXPECT_THAT(expect_costs("0;1,234\n2;0\n", "0 1.234/2 0").notices, HasSubstr("decimal comma"));
  expect_refusal("0,\"1,234\"\n950,0\n", "line 1: '1,234' is ambiguous");
  expect_refusal("0;1,5\n2.5;0\n", "line 2: '2.5' does not use ','");
}

TEST(Table, UnitsBecomeSecondsOrMetres) {
  for (const char* cell : {"01:05:00", "65:00", "1 hour 5 mins", "1h 5m", "1h5min", "3900s",
                           "PT1H5M", "P0DT1H5M0S", "0 days 01:05:00", "65 min."}) {
    EXPECT_THAT(
        expect_costs(std::string("A,0,") + cell + "\nB,0:00:01.5,-\n", "0 3900/1.5 0").notices,
        HasSubstr("seconds"));
  }
  EXPECT_THAT(expect_costs("0;1,2 km;1 mi\n900 m;0;10 ft\n;1.000,5 km;0\n",
                           "0 1200 1609.344/900 0 3.048/inf 1000500 0")
                  .notices,
              HasSubstr("metres"));
  expect_costs("0,45m\n1h 5m,0\n", "0 2700/3900 0");
  expect_costs("from,to,fare\nA,B,$1.50\nB,A,$2\n", "0 1.5/2 0");
  expect_costs("shift,8:00,9:00\nAnn,1,2\nBo,3,4\n", "1 2/3 4", {.keep_diagonal = true});
  expect_refusal("0,5 km\n3 min,0\n", "'5 km' has a unit, but other costs convert to seconds");
  expect_refusal("0,5 km,2 km\n3,0,1 km\n1 km,1 km,0\n", "line 2: '3' has no unit");
  expect_refusal("0,1\n5 parsecs,0\n", "'5 parsecs'");
}

}  // namespace
}  // namespace katspp::testing
