#include "lib/testing/reading.hpp"

namespace katspp::testing {
namespace {

TEST(ReadOptions, LabelsOverrideTheGuess) {
  const std::string text = "0,1,2\n1,0,5\n2,3,0\n";
  expect_costs(text, "0 1 2/1 0 5/2 3 0");
  EXPECT_EQ(expect_costs(text, "0 5/3 0", {.labels = Labels::kBoth}).names, "1|2");
  expect_costs(",5,7\n5,,4\n7,4,\n", "0 5 7/5 0 4/7 4 0", {.labels = Labels::kNone});
  expect_costs("7,1,2\n5,3,4\n", "0 2/3 0", {.labels = Labels::kRows});
  expect_costs("7,5\n1,2\n3,4\n", "0 2/3 0", {.labels = Labels::kColumns});
  expect_refusal(text, "not square", {.labels = Labels::kRows});
  expect_refusal("A,0,1\nB,2,0\n", "'A' in column 1 is not a number", {.labels = Labels::kNone});
}

TEST(ReadOptions, MissingAndSymmetricHoldInEveryFormat) {
  for (const char* text : {"0,4,-1\n-1.0,0,2\n6,-1,0\n", "[[0, 4, -1], [-1, 0, 2], [6, -1e0, 0]]",
                           "3\n0 4 -1 -1 0 2 6 -1 0", "from,to,cost\nA,B,4\nB,A,-1\nB,C,2\nC,A,6\n",
                           "p sp 3 4\na 1 2 4\na 2 1 -1\na 2 3 2\na 3 1 6\n"}) {
    expect_refusal(text, "--missing");
    expect_costs(text, "0 4 inf/inf 0 2/6 inf 0", {.missing = "-1"});
    expect_costs(text, "0 4 6/4 0 2/6 2 0", {.missing = "-1", .symmetric = true});
  }
  expect_costs("0,?\n?,0\n", "0 inf/inf 0", {.missing = "?"});
  expect_costs("x,y\n0,0\n3,4\n0,4\n", "0 5 4/5 0 3/4 3 0", {.missing = "5"});
  expect_refusal("0,1\n2,0\n", "row 1, column 2", {.symmetric = true});
  expect_refusal("from,to,cost\nA,B,1\nB,A,2\n", "at two costs", {.symmetric = true});
}

}  // namespace
}  // namespace katspp::testing
