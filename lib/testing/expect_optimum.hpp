// What the tests of exact solvers demand of an answer.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"

namespace katspp::testing {

/// Exactly k paths with the problem's ends, each inner node once, and the stated cost.
inline void expect_feasible(const Instance& instance, const Solution& solution) {
  const Problem& problem = instance.problem;
  ASSERT_EQ(solution.paths.size(), problem.k);
  std::vector<Node> sources;
  std::vector<Node> sinks;
  std::vector<Node> wanted_sources;
  std::vector<Node> wanted_sinks;
  std::vector<Node> inner;
  const int first = problem.from.empty() ? 0 : 1;
  const int after = problem.to.empty() ? 0 : 1;
  for (int i = 0; i < problem.k; ++i) {
    const Path& path = solution.paths[i];
    ASSERT_GE(path.size(), first + after);
    sources.push_back(first == 0 ? kAnyNode : path.front());
    sinks.push_back(after == 0 ? kAnyNode : path.back());
    wanted_sources.push_back(problem.source(i));
    wanted_sinks.push_back(problem.sink(i));
    inner.insert(inner.end(), path.begin() + first, path.end() - after);
  }
  if (!problem.paired) {
    std::ranges::sort(sinks);
    std::ranges::sort(wanted_sinks);
  }
  std::ranges::sort(inner);
  EXPECT_EQ(sources, wanted_sources);
  EXPECT_EQ(sinks, wanted_sinks);
  EXPECT_EQ(inner, problem.inner_nodes(instance.costs.size()));
  EXPECT_EQ(solution.cost, Solution::of(instance.costs, problem.objective, solution.paths).cost);
}

inline void expect_optimum(const Instance& instance, const Solution& solution, Cost optimum) {
  expect_feasible(instance, solution);
  EXPECT_EQ(solution.cost, optimum);
  EXPECT_EQ(solution.lower_bound, optimum);
  EXPECT_TRUE(solution.optimal);
  EXPECT_FALSE(solution.cut_short);
}

}  // namespace katspp::testing
