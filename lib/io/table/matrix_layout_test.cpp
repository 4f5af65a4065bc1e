// Where the matrix and its labels are found, and what is said of the rest.
#include "lib/testing/reading.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

constexpr std::string_view kOneWay = "0 5 7.5/3 0 4/8 9 0";
constexpr std::string_view kBothWays = "0 5 7/5 0 4/7 4 0";

TEST(Table, BareMatrixInAnyDialect) {
  for (const char* text : {
           "0,5,7.5\n3,0,4\n8,9,0\n",
           "0;5;7,5\r\n3;0;4\r\n8;9;0",
           "0\t5\t7,5\r3\t0\t4\r8\t9\t0\r",
           "  0   5 7.5\n  3 \t 0   4\n\n  8   9   0\n",
           "0 5 7,5\n3 0 4\n8 9 0\n",
           "0, 5, 7.5,\n3, 0, 4,\n8, 9, 0,\n,,,\n",
           "\"0\",\"5\",\"7,5\"\n\"3\",\"0\",\"4\"\n\"8\",\"9\",\"0\"\n",
           "sep=;\n0;5;7.5\n3;0;4\n8;9;0\n",
           "Minutes by car\n\n0,5,7.5\n3,0,4\n8,9,0\n* measured in May\n",
           "x,5,75e-1\n3.0,x,+4\n8,9,x\n",
           "-1,5,7.5\n3,-1,4\n8,9,-1\n",
           "1e99,5,7.5\n3,1e99,4\n8,9,1e99\n",
           ",5,7.5\n3,,4\n8,9,\n",
           "3\n0,5,7.5\n3,0,4\n8,9,0\n",
           "3\n0 5 7.5 3\n0 4 8 9 0\n",
           "```csv\n0,5,7.5\n3,0,4\n8,9,0\n```\n",
       }) {
    EXPECT_EQ(expect_costs(text, kOneWay).names, "0|1|2") << text;
  }
}

TEST(Table, LabelsInAHeaderAColumnOrBoth) {
  for (const char* text : {
           ",A,B,C\nA,0,5,7.5\nB,3,0,4\nC,8,9,0\n",
           "A,B,C\n0,5,7.5\n3,0,4\n8,9,0\n",
           "# A,B,C\n0,5,7.5\n3,0,4\n8,9,0\n",
           "A;0;5;7.5\nB;3;0;4\nC;8;9;0\n",
           "A B C\nA 0 5 7.5\nB 3 0 4\nC 8 9 0\n",
           "from/to,C,A,B\nA,7.5,0,5\nB,4,3,0\nC,0,8,9\n",
           "C,B,A,\n7.5,5,0,A\n4,0,3,B\n0,9,8,C\n",
           ",a ,b ,c \nA,0,5,7.5\nB,3,0,4\nC,8,9,0\n",
           ",A,B,C\n0,0,5,7.5\n1,3,0,4\n2,8,9,0\n",
           ",0,1,2\nA,0,5,7.5\nB,3,0,4\nC,8,9,0\n",
           "Times,,,\nYear,2024,,\n,A,B,C\n,min,min,min\nA,0,5,7.5\n\nB,3,0,4\nC,8,9,0\nEnd,,,\n",
           ",,,,\n,,A,B,C\n,A,0,5,7.5\n,B,3,0,4\n,C,8,9,0\n",
           "| | A | B | C |\n|---|---|---|---|\n|A|0|5|7.5|\n|B|3|0|4|\n|C|8|9|0|\n",
           ",A,B,C,Notes\nA,0,5,7.5,ok\nB,3,0,4,\nC,8,9,0,late\n",
           ",A,B,C,Total\nA,0,5,7.5,12.5\nB,3,0,4,7\nC,8,9,0,17\nTotal,11,14,11.5,36.5\n",
           "A,0,5,7.5\nB,3,0,4\nC,8,9,0\nTotal,11,14,11.5\n",
           "km,A,B,C\n,-,-,-\nA,0,5,7.5\nB,3,0,4\nC,8,9,0\n",
           "km,A,B,C\n,0,5,7.5\n,3,0,4\n,8,9,0\n",
       }) {
    EXPECT_EQ(expect_costs(text, kOneWay).names, "A|B|C") << text;
  }
}

TEST(Table, NumbersAsLabels) {
  for (const char* text : {
           ",10,20,5\n10,0,5,7.5\n20,3,0,4\n5,8,9,0\n",
           "id,5,10,20\n10,7.5,0,5\n20,4,3,0\n5,0,8,9\n",
           ",10,20,5\n10,,5,7.5\n20,3,,4\n5,8,9,\n",
           "10,20,5\n10,0,5,7.5\n20,3,0,4\n5,8,9,0\n",
           "10,20,5\n0,5,7.5\n3,0,4\n8,9,0\n",
           "10,0,5,7.5\n20,3,0,4\n5,8,9,0\n",
       }) {
    EXPECT_EQ(expect_costs(text, kOneWay).names, "10|20|5") << text;
  }
  EXPECT_EQ(expect_costs("Depot,1,2\n0,5,7.5\n3,0,4\n8,9,0\n", kOneWay).names, "Depot|1|2");
  EXPECT_EQ(expect_costs("Depot,0,5,7.5\n1,3,0,4\n2,8,9,0\n", kOneWay).names, "Depot|1|2");
  EXPECT_EQ(expect_costs(",1.1,1.2,2\n1.1,0,5,7.5\n1.2,3,0,4\n2,8,9,0\n", kOneWay).names,
            "1.1|1.2|2");
  expect_costs(",1,2,3\n0,0,5,7.5\n1,3,0,4\n2,8,9,0\n", kOneWay);
}

TEST(Table, ASymmetricMatrixIsNotItsOwnHeader) {
  for (const char* text : {"0,5,7\n5,0,4\n7,4,0\n", "-,5,7\n5,-,4\n7,4,-\n",
                           "x,5,7\n5,x,4\n7,4,x\n", "inf,5,7\n5,inf,4\n7,4,inf\n"}) {
    expect_costs(text, kBothWays);
  }
  EXPECT_THAT(expect_costs(",7,5\n7,,4\n5,4,\n", "0 7 5/7 0 4/5 4 0").notices,
              HasSubstr("in doubt which numbers are labels"));
  expect_refusal(",2,5,7\n2,,4,9\n5,4,,1\n7,9,1,\n",
                 "ambiguous whether the first row and column are labels");
}

TEST(Table, OneTriangleIsMirroredWithANotice) {
  for (const char* text : {
           "0,5,7\n,0,4\n,,0\n",
           "0,,\n5,0,\n7,4,0\n",
           "0\n5 0\n7 4 0\n",
           "0 5 7\n0 4\n0\n",
           "5\n7,4\n",
           "5 7\n4\n",
           ",5,7\n,,4\n,,\n",
           ",,\n5,,\n7,4,\n",
           ",A,B,C\nA\nB,5\nC,7,4\n",
           "A B C\nA 0 5 7\nB 0 4\nC 0\n",
           "A,,,\nB,5,,\nC,7,4,\n",
           "A,,5,7\nB,,,4\nC,,,\n",
           "A,B,C\n,5,7\n,,4\n,,\n",
       }) {
    EXPECT_THAT(expect_costs(text, kBothWays).notices, HasSubstr("symmetric")) << text;
  }
  expect_costs("0,5,7\ninf,0,4\ninf,inf,0\n", "0 5 7/inf 0 4/inf inf 0");
  EXPECT_THAT(read_text("0,5,7\n0,0,4\n0,0,0\n").notices, HasSubstr("below the diagonal is 0"));
}

TEST(Table, MissingArcsAreCounted) {
  const Reading reading =
      expect_costs("0,,inf\nNA,0,null\nnan,1,0\n", "0 inf inf/inf 0 inf/inf 1 0");
  EXPECT_THAT(reading.notices, HasSubstr("5 arcs are missing"));
}

TEST(Table, AwkwardLabelsSurvive) {
  EXPECT_EQ(read_text(",\"a\r\nb\",\"say \"\"x\"\", y\",'=1\n\"a\r\nb\",0,1,1\n"
                      "\"say \"\"x\"\", y\",1,0,1\n'=1,1,1,0\n")
                .names,
            "a\nb|say \"x\", y|=1");
  EXPECT_EQ(expect_costs(",NA,a,A\nA,7.5,5,0\na,4,0,3\nNA,0,9,8\n", kOneWay).names, "A|a|NA");
  expect_costs("\"Unit;4;a\",0,5,7.5\n\"Unit;5;a\",3,0,4\nC,8,9,0\n", kOneWay);
  EXPECT_EQ(read_text("sep=é\nCafé,0,1\nB,2,0\n").names, "Café|B");
  EXPECT_EQ(read_text(",A,A,B\nA,0,1,2\nA,3,0,4\nB,5,6,0\n").names, "A|A (1)|B");
  EXPECT_EQ(expect_costs("source,a,target\n0,5,7.5\n3,0,4\n8,9,0\n", kOneWay).names,
            "source|a|target");
  EXPECT_THAT(expect_costs(",A,B,St C\nA,0,5,7.5\nB,3,0,4\nSt. C,8,9,0\n", kOneWay).notices,
              HasSubstr("taken as the same node"));
}

TEST(Table, RefusalsNameTheCause) {
  expect_refusal(" \n", "the file is empty");
  expect_refusal("hello\nworld\n", "no rows of costs");
  expect_refusal("a\nb\nc\nd\ne\nversion 1\n", "no table of costs");
  expect_refusal("0,1,2\r\n3,0\r\n5,6,0\r\n", "line 2: this row has 2 cells");
  expect_refusal("0,1,2\n3,0,4,5\n5,6,0\n", "line 2: this row has 4 cells");
  expect_refusal("0,1,2\n1,0,3\n", "not square");
  expect_refusal("0,1\n3\n", "ambiguous");
  expect_refusal("0\n5 0\n7 4 1\n", "only some of its edge is 0");
  expect_refusal("A,B,C,D\n0\n5,0\n7,4,0\n", "the column 'D' has no row");
  expect_refusal(",A,B,C,D\nA,0\nB,5,0\nC,7,4,0\n", "the column 'D' has no row");
  expect_refusal("0,1,2\n3,0,#REF!\n5,6,0\n", "line 2: '#REF!'");
  expect_refusal("0,1\n-2,0\n",
                 "line 2: the cost '-2' in row 2, column 1 of the matrix is negative");
  expect_refusal("0,1e14\n2,0\n", "above the limit");
  expect_refusal(",A,B,C\nA,0,1,2\nB,3,0,4\n", "the column 'C' has no row");
  expect_refusal(",A,B,D\nA,0,1,2\nB,3,0,4\nC,5,6,7\n", "have no counterpart");
  expect_refusal(",P,Q\nA,1,2\nB,3,4\n", "different labels");
  expect_refusal("C,B,A\n7,5,0\n4,0,3\n0,9,8\n", "another order");
  expect_refusal("id,a,b\n1,3,2\n2,4,9\n3,5,1\n4,2,6\n5,1,3\n", "a list needs a header");
  expect_refusal("0,1,2\n#REF!,0,3\n5,6,0\n", "line 2: '#REF!' in column 1");
  expect_refusal("3\n1 2 3 4\n5 6 7 8\n", "calls for 9 costs, but 8 follow");
  expect_refusal("70000\n1 2 3\n", "more than the limit");
}

TEST(Table, NoNodeIsAddedOrLost) {
  EXPECT_EQ(expect_costs(",0,1,1\n0,0,4,4\n1,5,0,0\n1,5,0,0\n", "0 4 4/5 0 0/5 0 0").names,
            "0|1|1 (2)");
  expect_costs("nan,1,2,3\n1,0,5,7.5\n2,3,0,4\n3,8,9,0\n", kOneWay);
  for (const char* text :
       {"A,0,1,\nB,2,0,\nC,,,\n", "1,0,1,\n2,2,0,\n3,,,\n", ",A,B,C\nA,0,1,\nB,2,0,\nC\n",
        "from,to,cost\nA,B,1\nB,A,2\nC,,\n", "from,to,cost\nA,B,1\nB,A,2\n,C,\n",
        "from to cost\nA B 1\nB A 2\nC\n"}) {
    expect_costs(text, "0 1 inf/2 0 inf/inf inf 0");
  }
  expect_costs("A,,,\nB,,0,1\nC,,2,0\n", "0 inf inf/inf 0 1/inf 2 0");
  EXPECT_EQ(expect_costs("from,to,cost\n0.0,1,4\n1.0,0,5\n", "0 4/5 0").names, "0|1");
  EXPECT_EQ(read_text("from,to,cost\n1.1,1.10,4\n01,1,5\n").names, "1.1|1.10|01|1");
  EXPECT_EQ(read_text(",All,B\nB,3,0\nAll,0,5\n").names, "B|All");
}

TEST(Table, WhatIsSkippedGetsANotice) {
  const Reading reading =
      expect_costs("Minutes,,,\n,A,B,Notes\nA,0,1,late\nB,2,0,\nBy car,,,\n", "0 1/2 0");
  EXPECT_THAT(reading.notices, HasSubstr("skipping 2 rows: 'Minutes', 'By car'"));
  EXPECT_THAT(reading.notices, HasSubstr("skipping column 4, 'Notes'"));
  EXPECT_THAT(expect_costs("from,to,cost\nA,B,1\nB,A,2\nSource: a survey,,\n", "0 1/2 0").notices,
              HasSubstr("skipping 1 row: 'Source: a survey'"));
}

TEST(Table, SmallOrOddTablesAreToldFromTheirTrimmings) {
  for (const char* text :
       {"Year,2024\nid,798,889\n798,0,8\n889,0\n", "Depot 0\n1 8 0\n",
        "Year|2024\nnode|NA|Quay\nNA|-|8\nQuay|8|-\n", ",5,9\n,5,0,8\n,9,8,0\n,Total,8,8\n"}) {
    expect_costs(text, "0 8/8 0");
  }
  expect_costs("0,0,1,2\n0,0,1,2\n1,1,0,2\n2,2,2,0\n", "0 0 1 2/0 0 1 2/1 1 0 2/2 2 2 0");
  expect_costs("1,5,7\n,1,4\n,,1\n", kBothWays);
  EXPECT_EQ(expect_costs("Kiln\nNA,5\nA,7,4\n", kBothWays).names, "Kiln|NA|A");
  expect_costs(",6,9\n2,,2\n4,8,\n", "0 6 9/2 0 2/4 8 0");
  expect_costs("Distances\n3,5,7.5\n3,1,4\n8,9,2\n", kOneWay);
}

TEST(Table, ATriangleMayLackItsLastRow) {
  for (const char* text : {",A,B,C\nA,0,5,7\nB,,0,4\n", ",1,2,3\n1,,5,7\n2,,,4\n", "0,5,7\n,0,4\n",
                           "0 5 7\n0 4\n", "A B C\nA 5 7\nB 4\n"}) {
    expect_costs(text, kBothWays);
  }
  expect_refusal("A,0,5,7\nB,,0,4\n", "lacks the row of its last node");
}

}  // namespace
}  // namespace katspp::testing
