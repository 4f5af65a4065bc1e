#include "lib/solvers/portfolio/reachability.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "lib/base/text/utf8.hpp"

namespace katspp::portfolio {
namespace {

using Finding = std::optional<std::string>;

/// One direction of the argument. Backwards, arcs are reversed and the sinks are the starts.
class ReachSearch {
 public:
  ReachSearch(const CostMatrix& costs, const Problem& problem,
              const std::vector<std::string>& names, Passing passing, bool forwards)
      : costs_(costs),
        problem_(problem),
        names_(names),
        forwards_(forwards),
        starts_(forwards ? problem.from : problem.to),
        inner_(problem.inner_nodes(costs.size())),
        passable_(costs.size(), passing == Passing::kAllNodes) {
    for (const Node node : inner_) {
      passable_[node] = true;
    }
  }

  /// Every node but the starts themselves lies on some path.
  [[nodiscard]] Finding unreached_node() const {
    if (starts_.empty()) {
      return too_many_first_nodes();
    }
    const std::vector<Node> nodes = unreached_from(starts_);
    if (nodes.empty()) {
      return std::nullopt;
    }
    const std::string start = starts_.size() == 1 ? name(starts_[0]) : "";
    return forwards_ ? fmt::format("node {} cannot be reached from {}", name(nodes[0]),
                                   start.empty() ? "any start" : start)
                     : fmt::format("node {} cannot be left towards {}", name(nodes[0]),
                                   start.empty() ? "any end" : start);
  }

  /// Each search may take O(n²), so only so many pairs are tried.
  [[nodiscard]] Finding unjoined_pair() const {
    int searches_left = 16;
    for (int i = 0; problem_.paired && i < problem_.k && searches_left > 0; ++i) {
      const Node from = problem_.from[i];
      const Node to = problem_.to[i];
      if (!has_arc(from, to)) {
        --searches_left;
        if (const std::vector<Node> nodes = unreached_from({from});
            std::binary_search(nodes.begin(), nodes.end(), to)) {
          return fmt::format("node {} cannot be reached from {}, its pair", name(to), name(from));
        }
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::string name(Node node) const { return text::excerpt(names_[node]); }

  [[nodiscard]] bool has_arc(Node from, Node to) const {
    return (forwards_ ? costs_(from, to) : costs_(to, from)) != kMissing;
  }

  /// In rising order. A start reaches itself.
  [[nodiscard]] std::vector<Node> unreached_from(std::vector<Node> queue) const {
    std::sort(queue.begin(), queue.end());
    queue.erase(std::unique(queue.begin(), queue.end()), queue.end());
    std::vector<Node> unreached(costs_.size());
    std::iota(unreached.begin(), unreached.end(), 0);
    for (std::size_t head = 0; head < queue.size() && !unreached.empty(); ++head) {
      const Node at = queue[head];
      std::erase_if(unreached, [&](Node node) {
        const bool reached = has_arc(at, node);
        if (reached && passable_[node]) {
          queue.push_back(node);
        }
        return reached;
      });
    }
    return unreached;
  }

  /// With free starts, a node that no arc enters must start a path of its own.
  [[nodiscard]] Finding too_many_first_nodes() const {
    if (problem_.fewest) {
      return std::nullopt;
    }
    int count = 0;
    for (const Node node : inner_) {
      Node other = 0;
      while (other < costs_.size() &&
             (other == node || !passable_[other] || !has_arc(other, node))) {
        ++other;
      }
      if (other == costs_.size() && ++count > problem_.k) {
        return fmt::format(
            "node {} and {} more cannot be {}, and each would need a path of its own", name(node),
            problem_.k, forwards_ ? "reached" : "left");
      }
    }
    return std::nullopt;
  }

  const CostMatrix& costs_;
  const Problem& problem_;
  const std::vector<std::string>& names_;
  bool forwards_;
  const std::vector<Node>& starts_;
  std::vector<Node> inner_;
  std::vector<bool> passable_;
};

}  // namespace

std::optional<std::string> find_cut_off_node(const CostMatrix& costs, const Problem& problem,
                                             const std::vector<std::string>& names,
                                             Passing passing) {
  const ReachSearch forwards(costs, problem, names, passing, true);
  if (Finding finding = forwards.unreached_node()) {
    return finding;
  }
  if (Finding finding = ReachSearch(costs, problem, names, passing, false).unreached_node()) {
    return finding;
  }
  return forwards.unjoined_pair();
}

}  // namespace katspp::portfolio
