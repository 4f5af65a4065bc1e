#include "lib/model/corner_cases.hpp"

#include <algorithm>
#include <array>

namespace katspp::model {

CostMatrix corner_costs(base::Random& random, int size, bool metric) {
  const Cost highest = random.pick(std::array<Cost, 6>{0, 1, 3, 100, 1'000'000, kMaxCost / 64});
  const double missing = random.pick(std::array{0.0, 0.0, 0.2, 0.6});
  const bool symmetric = random.chance(0.25);
  CostMatrix costs(size);
  const auto draw = [&] { return random.chance(missing) ? kMissing : random.below(highest + 1); };
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < from; ++to) {
      costs.set(from, to, draw());
      costs.set(to, from, symmetric ? costs(from, to) : draw());
    }
  }
  for (Node via = 0; metric && via < size; ++via) {
    for (Node from = 0; from < size; ++from) {
      for (Node to = 0; to < size; ++to) {
        costs.set(from, to, std::min(costs(from, to), add_costs(costs(from, via), costs(via, to))));
      }
    }
  }
  return costs;
}

Problem corner_problem(base::Random& random, int size, Objective objective) {
  Problem problem{.k = random.between(1, random.chance(0.15) ? size + 2 : 3),
                  .paired = random.chance(0.3),
                  .objective = objective};
  for (std::vector<Node>* ends : {&problem.from, &problem.to}) {
    ends->resize(problem.paired ? problem.k : random.pick(std::array{0, 1, 1, problem.k}));
    std::ranges::generate(*ends, [&] { return random.below(size); });
  }
  if (problem.paired && random.chance(0.3)) {
    problem.to = problem.from;
  }
  return problem;
}

}  // namespace katspp::model
