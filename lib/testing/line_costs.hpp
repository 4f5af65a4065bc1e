// Metrics whose optima can be seen at a glance.
#pragma once

#include <cstdlib>
#include <numeric>
#include <vector>

#include "katspp/matrix.hpp"

namespace katspp::testing {

inline CostMatrix points_on_a_line(const std::vector<Cost>& places) {
  CostMatrix costs(static_cast<int>(places.size()));
  for (Node from = 0; from < costs.size(); ++from) {
    for (Node to = 0; to < costs.size(); ++to) {
      costs.set(from, to, std::abs(places[from] - places[to]));
    }
  }
  return costs;
}

/// Node i stands at i.
inline CostMatrix line_costs(int size) {
  std::vector<Cost> places(size);
  std::iota(places.begin(), places.end(), 0);
  return points_on_a_line(places);
}

}  // namespace katspp::testing
