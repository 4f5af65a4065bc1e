#include "lib/testing/reading.hpp"

namespace katspp::testing {
namespace {

TEST(ArcList, WithOrWithoutAHeader) {
  for (const char* text : {
           "from,to,cost\nA,B,5\nB,C,4.5\nC,A,8\n",
           "Minutes;Destination;Origin ID\n5;B;A\n4,5;C;B\n8;A;C\n;B;C\n",
           "source,target,km,duration\nA,B,1,5\nA,A,0,0\nB,C,1,4.5\nC,A,1,8\nA,B,1,5\n",
           "A B 5\nB C 4.5\nC A 8\n",
           "from,to,cost\n,,km\nA,B,5\nB,C,4.5\nC,A,8\n",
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

TEST(Table, TheExportsOfPandasAndR) {
  for (const char* text : {
           "\"\",\"name\",\"A\",\"B\"\n\"1\",\"A\",0,5\n\"2\",\"B\",3,0\n",
           "\"\",\"Var1\",\"Var2\",\"value\"\n\"1\",\"A\",\"B\",5\n\"2\",\"B\",\"A\",3\n",
           ",index,variable,value\n0,A,A,0\n1,B,A,3\n2,A,B,5\n3,B,B,0\n",
           "level_0,level_1,0\nA,B,5\nB,A,3\n",
           ",,0\nA,A,0\nA,B,5\nB,A,3\nB,B,0\n",
           "Unnamed: 0,from,to,km\n0,A,B,5\n1,B,A,3\n",
       }) {
    EXPECT_EQ(expect_costs(text, "0 5/3 0").names, "A|B") << text;
  }
}

}  // namespace
}  // namespace katspp::testing
