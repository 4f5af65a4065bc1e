#include "lib/solvers/exact/dp/exact_dp.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "katspp/error.hpp"
#include "lib/testing/expect_optimum.hpp"
#include "lib/testing/line_costs.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::exact {
namespace {

/// Tries every walk of every salesman to every sink that he may take.
class Enumeration {
 public:
  explicit Enumeration(const Instance& instance)
      : costs_(instance.costs),
        problem_(instance.problem),
        unvisited_(problem_.inner_nodes(costs_.size())) {
    for (int i = 0; i < problem_.k; ++i) {
      sinks_.push_back(problem_.sink(i));
    }
    walk(0, problem_.source(0), 0, 0);
  }

  [[nodiscard]] Cost optimum() const { return best_; }

 private:
  [[nodiscard]] Cost arc(Node from, Node to) const {
    return from == kAnyNode || to == kAnyNode ? 0 : costs_(from, to);
  }

  void walk(int salesman, Node at, Cost length, Cost earlier) {
    if (std::max(length, earlier) >= best_) {
      return;
    }
    for (std::size_t i = 0; i < unvisited_.size(); ++i) {
      const Node next = unvisited_[i];
      unvisited_.erase(unvisited_.begin() + i);
      walk(salesman, next, add_costs(length, arc(at, next)), earlier);
      unvisited_.insert(unvisited_.begin() + i, next);
    }
    const bool any_sink = !problem_.paired && problem_.to.size() > 1;
    for (int i = salesman; i < (any_sink ? problem_.k : salesman + 1); ++i) {
      std::swap(sinks_[salesman], sinks_[i]);
      finish(salesman, add_costs(length, arc(at, sinks_[salesman])), earlier);
      std::swap(sinks_[salesman], sinks_[i]);
    }
  }

  void finish(int salesman, Cost length, Cost earlier) {
    const Cost value = problem_.objective == Objective::kSum ? add_costs(earlier, length)
                                                             : std::max(earlier, length);
    if (salesman + 1 < problem_.k) {
      walk(salesman + 1, problem_.source(salesman + 1), 0, value);
    } else if (unvisited_.empty()) {
      best_ = std::min(best_, value);
    }
  }

  const CostMatrix& costs_;
  const Problem& problem_;
  std::vector<Node> unvisited_;
  std::vector<Node> sinks_;
  Cost best_ = kMissing;
};

Solution solve_by_dp(const Instance& instance, const SolverOptions& options = {}) {
  return exact_dp_solver().solve({instance.costs, instance.problem}, options);
}

TEST(ExactDp, AgreesWithEnumerationOnEveryForm) {
  int infeasible = 0;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = testing::small_instance(
        seed, 7, seed % 3 == 0, seed % 2 == 0 ? Objective::kSum : Objective::kMakespan);
    if (instance.problem.k > 6) {
      continue;
    }
    const Cost optimum = Enumeration(instance).optimum();
    if (optimum == kMissing) {
      EXPECT_THROW(solve_by_dp(instance), Infeasible);
      ++infeasible;
    } else {
      testing::expect_optimum(instance, solve_by_dp(instance), optimum);
    }
  }
  EXPECT_GT(infeasible, 100);
}

TEST(ExactDp, TakesTheMostPathsInEveryForm) {
  Instance instance = Instance::of(testing::line_costs(12), Problem::between(0, 1, kMaxPaths));
  testing::expect_optimum(instance, solve_by_dp(instance), kMaxPaths + 20);

  // Half start at 0 and half at 5; half end at 5 and half at 1.
  Problem& problem = instance.problem;
  problem.from.assign(kMaxPaths, 0);
  problem.to.assign(kMaxPaths, 5);
  std::fill_n(problem.from.rbegin(), kMaxPaths / 2, 5);
  std::fill_n(problem.to.rbegin(), kMaxPaths / 2, 1);
  testing::expect_optimum(instance, solve_by_dp(instance), kMaxPaths / 2 + 12 + 6);
  problem.objective = Objective::kMakespan;
  testing::expect_optimum(instance, solve_by_dp(instance), 12);
  problem.paired = true;
  testing::expect_optimum(instance, solve_by_dp(instance), 16);
}

TEST(ExactDp, SolvesEighteenInnerNodes) {
  const Instance instance = Instance::of(testing::line_costs(19));
  testing::expect_optimum(instance, solve_by_dp(instance), 36);
}

TEST(ExactDp, RefusesTooManyNodesOrEnds) {
  const CostMatrix costs = testing::line_costs(40);
  const Solver solver = exact_dp_solver();
  EXPECT_EQ(solver.refusal({costs, Problem()}, {}), "it takes at most 20 inner nodes, not 39");
  EXPECT_TRUE(std::isinf(exact_dp_steps({costs, Problem()})));

  Problem depots{.k = 24, .from = {}};
  for (Node depot = 0; depot < depots.k; ++depot) {
    depots.from.push_back(depot);
  }
  EXPECT_EQ(solver.refusal({costs, depots}, {}), std::nullopt);
  depots.to = depots.from;
  EXPECT_NE(solver.refusal({costs, depots}, {}), std::nullopt);
  EXPECT_THROW(solver.solve({costs, depots}, {}), InputError);
}

TEST(ExactDp, StopsOnRequestWithoutClaimingInfeasibility) {
  const std::atomic<bool> stop = true;
  EXPECT_THROW(solve_by_dp(Instance::of(testing::line_costs(19)), {.stop = &stop}),
               NoSolutionFound);
}

}  // namespace
}  // namespace katspp::exact
