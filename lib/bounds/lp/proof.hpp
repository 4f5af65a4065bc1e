// The evidence for a bound from LP (1) or from branch and cut, in integers that a check can add up.
//
// Tails and heads are numbered as in network.hpp: the inner nodes in rising order, and then the
// distinct sources or sinks in the order of their first mention. A free end counts as one.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "katspp/cost.hpp"
#include "lib/bounds/lp/arcs.hpp"

namespace katspp::lp {

/// Lagrange multipliers, in units of 2^-shift. The tails need none: with the other rows relaxed,
/// each tail simply takes its cheapest arcs.
struct DualBound {
  /// The bound that they are said to give. kMissing says that there is no solution.
  Cost claimed = 0;
  int shift = 0;
  /// They price the rows as if every arc were free, so a positive bound proves infeasibility.
  bool ignores_costs = false;
  /// One for each head, or none for all zeros.
  std::vector<Cost> heads;
  /// A place in Proof::cuts, and its negative multiplier.
  std::vector<std::pair<int, Cost>> cuts;
};

/// A node of the branch-and-bound tree. It holds the solutions that meet its ancestors' splits.
struct ProofNode {
  std::optional<DualBound> bound;
  /// 0 for a leaf. Otherwise `arc` carries at most `most` in that child, and more in the next.
  int first_child = 0;
  Arc arc;
  int most = 0;
};

/// Reduced-cost fixing: it rules out each arc with which the duals reach the cutoff.
struct Exclusion {
  DualBound duals;
  Cost cutoff = 0;
};

struct Proof {
  /// The further tails and heads are the distinct pairs, rather than the distinct ends.
  bool paired = false;
  std::vector<Cut> cuts;
  /// Each may rest on those before it, and the nodes on all of them.
  std::vector<Exclusion> exclusions;
  /// The root comes first, and children come after their parents.
  std::vector<ProofNode> nodes = std::vector<ProofNode>(1);
};

}  // namespace katspp::lp
