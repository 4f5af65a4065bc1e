#include "lib/base/random.hpp"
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
              HasSubstr("read as costs"));
  expect_refusal(",5,7\n5,,4\n7,4,\n", "ambiguous whether the first row and column are labels");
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

TEST(Table, ThousandsAreReadOnlyWhereTheyAreCertain) {
  expect_costs("0,\"1,234.5\"\n\"2,000\",0\n", "0 1234.5/2000 0");
  expect_costs("0;1.234,5\n2.000;0\n", "0 1234.5/2000 0");
  expect_costs("0;1\u00A0234,5\n2 000;0\n", "0 1234.5/2000 0");
  EXPECT_THAT(expect_costs("0;1,234\n2;0\n", "0 1.234/2 0").notices, HasSubstr("decimal comma"));
  expect_refusal("0,\"1,234\"\n950,0\n", "line 1: '1,234' is ambiguous");
  expect_refusal("0;1,5\n2.5;0\n", "line 2: '2.5' does not use ','");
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
  expect_refusal("0,1,2\r\n3,0\r\n5,6,0\r\n", "line 2: this row has 2 cells");
  expect_refusal("0,1,2\n3,0,4,5\n5,6,0\n", "line 2: this row has 4 costs");
  expect_refusal("0,1,2\n1,0,3\n", "not square");
  expect_refusal("0,1\n3\n", "ambiguous");
  expect_refusal("1\n0,2\n3,0\n", "the matrix has 3 rows");
  expect_refusal("0,1,2\n3,0,#REF!\n5,6,0\n", "line 2: '#REF!'");
  expect_refusal("0,1\n-2,0\n",
                 "line 2: the cost '-2' in row 2, column 1 of the matrix is negative");
  expect_refusal("0,1e14\n2,0\n", "above the limit");
  expect_refusal(",A,B,C\nA,0,1,2\nB,3,0,4\n", "the column 'C' has no row");
  expect_refusal(",A,B,D\nA,0,1,2\nB,3,0,4\nC,5,6,7\n", "have no counterpart");
  expect_refusal(",P,Q\nA,1,2\nB,3,4\n", "different labels");
  expect_refusal("C,B,A\n7,5,0\n4,0,3\n0,9,8\n", "another order");
  expect_refusal("id,x,y\n1,3,2\n2,4,9\n3,5,1\n4,2,6\n5,1,3\n", "coordinates need TSPLIB");
  expect_refusal("3\n1 2 3 4\n5 6 7 8\n", "calls for 9 costs, but 8 follow");
  expect_refusal("70000\n1 2 3\n", "more than the limit");
}

TEST(Table, AnAssignmentKeepsItsDiagonalAndItsColumns) {
  const ReadOptions options{.keep_diagonal = true};
  expect_costs("job,P,Q\nAnn,1,2\nBo,3,4\n", "1 2/3 4", options);
  expect_costs(",B,A\nA,1,2\nB,3,4\n", "1 2/3 4", options);
  expect_costs("1,2\n,4\n", "1 2/inf 4", options);
  expect_costs("2\n1 2\n3 4\n", "1 2/3 4", options);
  expect_costs("7\n", "7", options);
  expect_costs("from,to,cost\nAnn,P,1\nBo,Q,4\nBo,P,3\n", "1 inf/3 4", options);
}

TEST(ArcList, WithOrWithoutAHeader) {
  for (const char* text : {
           "from,to,cost\nA,B,5\nB,C,4.5\nC,A,8\n",
           "Minutes;Destination;Origin ID\n5;B;A\n4,5;C;B\n8;A;C\n;B;C\n",
           "source,target,km,duration\nA,B,1,5\nA,A,0,0\nB,C,1,4.5\nC,A,1,8\nA,B,1,5\n",
           "A B 5\nB C 4.5\nC A 8\n",
       }) {
    EXPECT_EQ(expect_costs(text, "0 5 inf/inf 0 4.5/8 inf 0").names, "A|B|C") << text;
  }
  EXPECT_EQ(expect_costs("10,2,3\n2,10,4\n2,1,5\n1,2,6\n1,10,7\n", "0 6 7/5 0 4/inf 3 0").names,
            "1|2|10");
  expect_costs("from,to,km,min\nA,B,1,2\nB,A,3,4\n", "0 1/3 0", {.table = "km"});
  expect_refusal("from,to,km,min\nA,B,1,2\nB,A,3,4\n", "--table from 'km', 'min'");
  expect_refusal("from,to,cost\nA,B,1\nB,A,1\nA,B,2\n", "line 4: the arc from 'A' to 'B' is given");
  expect_refusal("from,to,cost\nA,B,1\nB,A,1,5\nA,C,1\n", "line 3: this row has 4 cells");
}

struct SavedTable {
  std::string text;
  std::string costs;
};

/// A random matrix with a random mix of labels, column order, separator and trimmings.
SavedTable random_saved_table(base::Random& random) {
  const int size = random.between(3, 7);
  const std::string separator = random.pick(std::array{",", ";", "\t", " ", ", "});
  const std::string end = random.pick(std::array{"\n", "\r\n", "\n\n"});
  const std::string prefix = random.pick(std::array{"", "stop"});
  const bool header = random.chance(0.5);
  const bool labels = random.chance(0.5);
  const bool symmetric = random.chance(0.5);
  const int turn = header && labels ? random.below(size) : 0;
  const int salt = random.between(1, 9);
  const auto cost = [&](int from, int to) {
    return std::to_string(from == to ? 0 : 1 + (from + to * (symmetric ? 1 : 2)) * salt % 7);
  };
  SavedTable table{.text = random.chance(0.3) ? "Distances" + end : ""};
  table.text += header && labels ? "node" + separator : "";
  for (int column = 0; header && column < size; ++column) {
    table.text += prefix + std::to_string((column + turn) % size + 1);
    table.text += column + 1 < size ? separator : end;
  }
  for (int row = 0; row < size; ++row) {
    table.text += labels ? prefix + std::to_string(row + 1).append(separator) : "";
    for (int column = 0; column < size; ++column) {
      table.text += cost(row, (column + turn) % size) + (column + 1 < size ? separator : end);
      table.costs += cost(row, column) + (column + 1 < size ? " " : "/");
    }
  }
  table.costs.pop_back();
  return table;
}

TEST(Table, EveryWayOfSavingGivesTheSameCosts) {
  base::Random random(1);
  for (int round = 0; round < 3000 && !HasFailure(); ++round) {
    const SavedTable table = random_saved_table(random);
    expect_costs(table.text, table.costs);
  }
}

}  // namespace
}  // namespace katspp::testing
