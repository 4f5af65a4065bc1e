#include "lib/solvers/portfolio/walks.hpp"

#include <algorithm>

#include "katspp/error.hpp"

namespace katspp::portfolio {
namespace {

/// The nodes strictly between the ends of a shortest path, from the last to the first.
Path nodes_between(const CostMatrix& costs, const CostMatrix& closure, Node from, Node to) {
  std::vector<Cost> remaining(costs.size());
  for (Node node = 0; node < costs.size(); ++node) {
    remaining[node] = closure(node, to);
  }
  std::vector<Node> previous(costs.size(), kAnyNode);
  previous[from] = from;
  std::vector<Node> queue = {from};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const Node at = queue[head];
    for (Node next = 0; next < costs.size(); ++next) {
      if (previous[next] != kAnyNode || costs(at, next) + remaining[next] != remaining[at]) {
        continue;
      }
      previous[next] = at;
      queue.push_back(next);
      if (costs(next, to) == remaining[next]) {
        Path between;
        for (Node node = next; node != from; node = previous[node]) {
          between.push_back(node);
        }
        return between;
      }
    }
  }
  throw Unfinished("internal error: an arc of the closure is no path of the input");
}

}  // namespace

Path expand_to_walk(const CostMatrix& costs, const CostMatrix& closure, const Path& path) {
  Path walk;
  for (const Node node : path) {
    if (!walk.empty() && costs(walk.back(), node) != closure(walk.back(), node)) {
      const Path between = nodes_between(costs, closure, walk.back(), node);
      walk.insert(walk.end(), between.rbegin(), between.rend());
    }
    walk.push_back(node);
  }
  return walk;
}

}  // namespace katspp::portfolio
