// Held and Karp's recurrence: one salesman's cheapest ways through the subsets of inner nodes.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "katspp/solver.hpp"
#include "lib/base/clock.hpp"

namespace katspp::exact {

/// Bit i stands for the i-th inner node.
using Subset = std::uint32_t;

/// A cost for each subset. Those beyond its size are missing.
using SubsetCosts = std::vector<Cost>;

inline Cost cost_at(const SubsetCosts& table, Subset subset) {
  return subset < table.size() ? table[subset] : kMissing;
}

/// The cost of an arc, where a free end costs nothing.
inline Cost leg_cost(const CostMatrix& costs, Node from, Node to) {
  return from == kAnyNode || to == kAnyNode ? 0 : costs(from, to);
}

/// Throws NoSolutionFound once the deadline has passed.
void require_time(const base::Deadline& deadline);

class Sweep {
 public:
  /// All three must outlive it.
  Sweep(const CostMatrix& costs, const std::vector<Node>& inner, const base::Deadline& deadline);

  /// Sends a salesman from `source` through the subsets of `within`, adding his cost to that of
  /// the `earlier` salesmen. That table must stay as it is. Repeating the last run is free.
  void run(const SubsetCosts& earlier, Node source, Subset within);

  /// Chooses where the salesman ends, for the two functions below.
  void end_at(Node sink);
  /// The least sum at which he and the earlier salesmen visit exactly `visited`.
  [[nodiscard]] Cost total(Subset visited) const;
  /// His path in that solution, which must exist. Removes its nodes from `visited`.
  [[nodiscard]] Path take_path(Subset& visited) const;

  /// The subsets swept so far.
  [[nodiscard]] std::uint64_t states() const { return states_; }

 private:
  void extend(Subset visited);
  [[nodiscard]] Cost& reach(Subset visited, int last) const {
    return reach_[static_cast<std::size_t>(visited) * count_ + last];
  }

  const CostMatrix& costs_;
  const std::vector<Node>& inner_;
  const base::Deadline& deadline_;
  int count_;
  /// arcs_into_[v * count_ + u] is the cost from inner node u to v.
  std::vector<Cost> arcs_into_;
  std::vector<Cost> from_source_;
  std::vector<Cost> to_sink_;
  /// The least sum for a subset and the node at which the salesman stands. Left uninitialised.
  std::unique_ptr<Cost[]> reach_;
  const SubsetCosts* earlier_ = nullptr;
  Node source_ = kAnyNode;
  Node sink_ = kAnyNode;
  Cost idle_cost_ = 0;
  Subset within_ = 0;
  std::uint64_t states_ = 0;
};

}  // namespace katspp::exact
