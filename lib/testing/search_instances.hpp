// What the tests of the heuristics share.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "lib/testing/optimum_by_dp.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::testing {

/// Street distances between random points, each raised by up to `noise`. Without it, a metric.
inline CostMatrix plane_costs(std::uint64_t seed, int size, Cost noise) {
  base::Random random(seed);
  std::vector<Cost> places(2 * size);
  std::ranges::generate(places, [&] { return random.below(1000); });
  CostMatrix costs(size);
  for (Node from = 0; from < size; ++from) {
    for (Node to = 0; to < size; ++to) {
      const Cost distance = std::abs(places[2 * from] - places[2 * to]) +
                            std::abs(places[2 * from + 1] - places[2 * to + 1]);
      costs.set(from, to, from == to ? 0 : distance + random.below(noise + 1));
    }
  }
  return costs;
}

}  // namespace katspp::testing
