// Seeded small instances of every form, for property tests.
#pragma once

#include "katspp/instance.hpp"
#include "lib/model/corner_cases.hpp"

namespace katspp::testing {

/// An instance of 1 to `most_nodes` nodes. It may be infeasible.
inline Instance small_instance(std::uint64_t seed, int most_nodes, bool metric,
                               Objective objective = Objective::kSum) {
  base::Random random(seed);
  const int size = random.between(1, most_nodes);
  CostMatrix costs = model::corner_costs(random, size, metric);
  return Instance::of(std::move(costs), model::corner_problem(random, size, objective));
}

/// The same with limits, service or the fewest paths, as the seed has it, and for either objective.
inline Instance small_limited_instance(std::uint64_t seed, int most_nodes, bool metric) {
  base::Random random(~seed);
  Instance instance = small_instance(seed, most_nodes, metric,
                                     random.chance(0.5) ? Objective::kSum : Objective::kMakespan);
  model::add_corner_limits(random, instance.costs, instance.problem);
  return instance;
}

}  // namespace katspp::testing
