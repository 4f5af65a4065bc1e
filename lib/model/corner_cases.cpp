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

void add_corner_limits(base::Random& random, const CostMatrix& costs, Problem& problem) {
  const int even_share = static_cast<int>(problem.inner_nodes(costs.size()).size()) / problem.k;
  const Cost dearest_service = random.chance(0.4) ? costs.max_cost() / random.between(1, 4) + 1 : 0;
  if (dearest_service > 0) {
    problem.service.assign(costs.size(), dearest_service);
    if (random.chance(0.6)) {
      std::ranges::generate(problem.service, [&] { return random.below(dearest_service + 1); });
    }
  }
  // Of a path with its share of the stops, whose arcs are of middling cost at most.
  const auto draw_length = [&](Cost service) {
    const Cost ample = (even_share + 2) * (costs.max_cost() / 2 + service);
    return ample / 3 + random.below(ample + 1);
  };
  PathLimits& limits = problem.limits;
  if (random.chance(0.4)) {
    limits.min_stops = random.chance(0.5) ? 1 : random.between(0, even_share + 1);
  }
  if (random.chance(0.4)) {
    limits.max_stops = std::max(limits.min_stops, even_share + random.between(0, 2));
  }
  if (random.chance(0.4)) {
    limits.max_length = draw_length(dearest_service / 2);
  }
  if (random.chance(0.15)) {
    limits.max_travel = draw_length(0);
  }
  if (!problem.paired && problem.from.size() <= 1 && problem.to.size() <= 1 &&
      (limits.max_stops || limits.max_length || limits.max_travel) && random.chance(0.4)) {
    problem.k = 1;
    problem.fewest = true;
  }
}

}  // namespace katspp::model
