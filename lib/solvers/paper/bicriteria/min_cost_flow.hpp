// Minimum-cost flow by LEMON's network simplex. This header is also read as C++17.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace katspp::paper {

struct NetworkArc {
  int from = 0;
  int to = 0;
  std::int64_t capacity = 0;
  std::int64_t cost = 0;
  /// Among the cheapest flows, one with the least flow on such arcs is chosen.
  bool last_resort = false;
};

/// The amount on each arc, or nothing if the supplies, which sum to zero, cannot be routed.
std::optional<std::vector<std::int64_t>> min_cost_flow(const std::vector<std::int64_t>& supplies,
                                                       const std::vector<NetworkArc>& arcs);

}  // namespace katspp::paper
