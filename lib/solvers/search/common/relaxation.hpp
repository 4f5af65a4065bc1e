// The assignment relaxation as the search uses it: the first cover's arcs and duals, in terms of
// the input's nodes.
#pragma once

#include <utility>
#include <vector>

#include "lib/bounds/cover.hpp"

namespace katspp::search {

/// The default has no arcs and zero potentials.
class Relaxation {
 public:
  Relaxation() = default;
  Relaxation(const CostMatrix& costs, const Problem& problem, const bounds::Cover& cover);

  /// An arc's reduced cost is cost − leaving(from) − entering(to). A node may be kAnyNode.
  [[nodiscard]] Cost leaving(Node node) const { return leaving_.empty() ? 0 : leaving_[node + 1]; }
  [[nodiscard]] Cost entering(Node node) const {
    return entering_.empty() ? 0 : entering_[node + 1];
  }

  /// The cover's arcs, one out of each inner node and one out of each of idle_routes()' sources.
  [[nodiscard]] const std::vector<std::pair<Node, Node>>& arcs() const { return arcs_; }

 private:
  std::vector<Cost> leaving_;
  std::vector<Cost> entering_;
  std::vector<std::pair<Node, Node>> arcs_;
};

}  // namespace katspp::search
