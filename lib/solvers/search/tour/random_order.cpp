#include "lib/solvers/search/tour/random_order.hpp"

#include <algorithm>
#include <numeric>

#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {

std::vector<Node> random_order(const TourGraph& graph, const Candidates& candidates,
                               base::Random& random) {
  std::vector<Node> left(graph.size());
  std::iota(left.begin(), left.end(), 0);
  random.shuffle(left);
  // Where each node is in `left`, or −1 once it is visited.
  std::vector<int> slots(left.size());
  for (int slot = 0; slot < graph.size(); ++slot) {
    slots[left[slot]] = slot;
  }
  const auto next_after = [&](Node last) {
    for (const Candidate& candidate : candidates.of(exit_of(last))) {
      if (slots[node_of(candidate.port)] >= 0 && !random.chance(kPopulation.skip_chance)) {
        return node_of(candidate.port);
      }
    }
    return std::ranges::min(
        std::span(left).last(std::min(left.size(), kPopulation.nodes_sampled)), {},
        [&](Node node) { return graph.arc(last, node) - candidates.potential(entry_of(node)); });
  };
  std::vector<Node> order;
  order.reserve(left.size());
  while (!left.empty()) {
    const Node node = order.empty() ? left.back() : next_after(order.back());
    order.push_back(node);
    left[slots[node]] = left.back();
    slots[left.back()] = slots[node];
    slots[node] = -1;
    left.pop_back();
  }
  return order;
}

}  // namespace katspp::search
