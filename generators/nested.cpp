// Pairs of nodes, pairs of pairs, and so on, each level twice as far apart as the one below. A
// cheapest cover joins only siblings, so Algorithm 1 needs about log2 n different covers.
//
// The nodes are the leaves of a binary tree, and an arc's cost depends only on the largest cluster
// that it leaves. That gives d(u, v) ≤ max(d(u, w), d(w, v)), and so a metric.
#include <bit>

#include "generators/matrices.hpp"
#include "generators/parameters.hpp"
#include "generators/routing.hpp"

namespace katspp::generators {
namespace {

/// The least cost between two leaves. It doubles at each level, and direction and noise each add up
/// to a quarter, so the levels never overlap.
constexpr Cost kLeafDistance = 64;

class ClusterTree {
 public:
  ClusterTree(base::Random& random, int leaves) {
    for (int level = 0; (leaves - 1) >> level > 0; ++level) {
      const Cost base = kLeafDistance << level;
      std::vector<Cost>& costs = to_sibling_.emplace_back(((leaves - 1) >> level) + 1);
      for (std::size_t cluster = 0; cluster < costs.size(); ++cluster) {
        // Going right is always the cheaper way between two siblings.
        costs[cluster] = base + (cluster % 2 == 0 ? 0 : base / 4) + random.below(base / 4);
      }
    }
  }

  /// Between two different leaves.
  [[nodiscard]] Cost cost(int from, int to) const {
    const auto level = std::bit_width(static_cast<unsigned>(from ^ to)) - 1;
    return to_sibling_[level][from >> level];
  }

  /// The path through the leaves from left to right crosses once between each two siblings, the
  /// cheaper way. It is thus a minimum spanning tree, and no other path costs less.
  [[nodiscard]] Cost cheapest_path(int leaves) const {
    Cost total = 0;
    for (int leaf = 1; leaf < leaves; ++leaf) {
      total += cost(leaf - 1, leaf);
    }
    return total;
  }

 private:
  std::vector<std::vector<Cost>> to_sibling_;
};

Instance build_nested(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  const ClusterTree tree(random, n);
  const std::vector<Node> leaf = random_inner_order(random, n);
  Instance instance = routing_instance(parameters, tabulate_arcs(n, [&](Node from, Node to) {
                                         return tree.cost(leaf[from], leaf[to]);
                                       }));
  const Problem& problem = instance.problem;
  if (problem.k == 1) {
    const bool ends_at_last_leaf = problem.sink(0) == kAnyNode || problem.sink(0) == n - 1;
    (ends_at_last_leaf ? instance.known.optimum : instance.known.lower) = tree.cheapest_path(n);
  }
  return instance;
}

}  // namespace

Family nested_family() {
  return {.name = "nested",
          .summary = "nested clusters that force about log n different covers",
          .parameters = routing_specs(),
          .node_count = routing_node_count,
          .build = build_nested};
}

}  // namespace katspp::generators
