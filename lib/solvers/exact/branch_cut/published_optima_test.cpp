// The LP and branch-cut against values that were published or computed independently.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>

#include "katspp/io.hpp"
#include "lib/bounds/lp/lp_bound.hpp"
#include "lib/solvers/exact/branch_cut/branch_cut.hpp"
#include "lib/solvers/search/greedy.hpp"
#include "lib/testing/expect_optimum.hpp"
#include "lib/testing/shared_data.hpp"

namespace katspp::exact {
namespace {

/// The rows of a table that are about ATSP files, ready to be read field by field.
std::vector<std::istringstream> atsp_rows(const std::string& table) {
  std::vector<std::istringstream> rows;
  std::ifstream in(testing::data_path(table));
  for (std::string line; std::getline(in, line);) {
    if (line.starts_with("atsp/")) {
      std::ranges::replace(line, ',', ' ');
      rows.emplace_back(line);
    }
  }
  return rows;
}

/// From a poor start, so that the tree has to find the optimum itself.
void expect_proof_of(const Instance& instance, Cost optimum) {
  const Task task{instance.costs, instance.problem};
  const Solution start = search::greedy_solver().solve(task, {});
  testing::expect_optimum(instance, branch_cut(task, {.start = &start.paths}).solution.value(),
                          optimum);
}

TEST(PublishedOptima, TheLpAndTheOptimumOfPaths) {
  KATSPP_SKIP_WITHOUT_DATA();
  std::vector<std::istringstream> rows = atsp_rows("path-optima.csv");
  ASSERT_EQ(rows.size(), 12);
  for (std::istringstream& row : rows) {
    SCOPED_TRACE(row.str());
    std::string file;
    Node from = 0;
    Node to = 0;
    int k = 0;
    Cost cover = 0;
    double lp = 0;
    Cost optimum = 0;
    ASSERT_TRUE(row >> file >> from >> to >> k >> cover >> lp >> optimum);
    Instance instance = read_instance(testing::data_path(file));
    instance.problem = Problem::between(from - 1, to - 1, k);
    const lp::LpBound bound =
        lp::lp_bound(bounds::ReducedMetric(instance.costs, instance.problem)).value();
    EXPECT_NEAR(bound.value, lp, 1e-4);
    EXPECT_EQ(bound.safe_bound, std::llround(std::ceil(lp)));
    expect_proof_of(instance, optimum);
  }
}

TEST(PublishedOptima, TheShorterTsplibTours) {
  KATSPP_SKIP_WITHOUT_DATA();
  std::vector<std::istringstream> rows = atsp_rows("optima.csv");
  ASSERT_EQ(rows.size(), 19);
  for (std::istringstream& row : rows) {
    SCOPED_TRACE(row.str());
    std::string file;
    Cost optimum = 0;
    ASSERT_TRUE(row >> file >> optimum);
    const Instance instance = read_instance(testing::data_path(file));
    if (instance.costs.size() <= 100) {
      expect_proof_of(instance, optimum);
    }
  }
}

}  // namespace
}  // namespace katspp::exact
