// Minimum cuts in a small graph with fractional capacities, by LEMON's preflow.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "lib/bounds/lp/arcs.hpp"

namespace katspp::lp {

/// A cut counts as violated by this much or more.
inline constexpr double kLeastViolation = 1e-5;

class MinCut {
 public:
  /// Each of `arcs` joins two of the nodes, with its amount as capacity. Node 0 is the source.
  MinCut(int node_count, std::vector<Flow> arcs);
  ~MinCut();

  /// If less than `demand` reaches `target`: the fewest nodes, it among them, that so little
  /// enters.
  std::optional<std::vector<int>> starved_side(int target, double demand);
  /// Lets one more unit flow from the source straight to `node`.
  void feed(int node);
  /// The work of one cut.
  [[nodiscard]] std::uint64_t steps() const;

 private:
  struct Graph;
  std::unique_ptr<Graph> graph_;
};

}  // namespace katspp::lp
