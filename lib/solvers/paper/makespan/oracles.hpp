// The subroutines of Theorems A.5 and A.6: one path from s to t over some of the remaining nodes.
#pragma once

#include <memory>
#include <vector>

#include "katspp/solver.hpp"

namespace katspp::paper {

/// The most inner nodes for the exact oracles, whose table has m·2^m entries.
inline constexpr int kMostExactOracleNodes = 18;

/// Directed Orienteering.
class OrienteeringOracle {
 public:
  virtual ~OrienteeringOracle() = default;

  /// The inner nodes of a path that costs at most `budget` and visits many of `nodes`: so many that
  /// no other can be put in. Empty if it finds none.
  [[nodiscard]] virtual Path most_within(const std::vector<Node>& nodes, Cost budget) const = 0;
};

/// Directed k-Stroll.
class StrollOracle {
 public:
  virtual ~StrollOracle() = default;

  /// The inner nodes of a cheap path that visits `count` of `nodes`. Empty if it finds none.
  [[nodiscard]] virtual Path cheapest_with(const std::vector<Node>& nodes, int count) const = 0;
};

/// Both oracles for paths between the same ends.
class PathOracle : public OrienteeringOracle, public StrollOracle {};

/// The matrix must outlive the oracle. A `sink` of kAnyNode leaves the end free.
struct OracleTask {
  const CostMatrix& costs;
  Node source;
  Node sink;
};

/// α = 1, by Held and Karp's table over the subsets of `inner`, which is in rising order. Takes
/// O(2^m m²) time once, and O(2^|nodes|) for each call.
std::unique_ptr<PathOracle> exact_oracle(const OracleTask& task, std::vector<Node> inner);

/// Cheapest insertion, with no factor. A call takes about O(|nodes|) for each node that it visits.
std::unique_ptr<PathOracle> insertion_oracle(const OracleTask& task);

}  // namespace katspp::paper
