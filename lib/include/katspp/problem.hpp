// What the salesmen are asked to do: how many paths, between which ends, at what objective.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "katspp/cost.hpp"

namespace katspp {

enum class Objective { kSum, kMakespan };

/// "sum" or "makespan".
std::string_view name_of(Objective objective);

/// Stands for a free end.
inline constexpr Node kAnyNode = -1;

/// What each path must keep to. Its stops are its inner nodes.
struct PathLimits {
  int min_stops = 0;
  std::optional<int> max_stops = {};
  /// The most that a path may cost, service included.
  std::optional<Cost> max_length = {};
  /// The most that its arcs alone may cost.
  std::optional<Cost> max_travel = {};

  [[nodiscard]] bool any() const { return *this != PathLimits(); }
  bool operator==(const PathLimits&) const = default;
};

/// k paths that together visit each inner node (one that is not named as an end) exactly once.
/// Named ends appear only as ends, and may coincide. The default is one round trip from node 0.
struct Problem {
  int k = 1;
  /// Empty: free starts. One node: all paths start there. k nodes: each starts a path.
  std::vector<Node> from = {0};
  /// Likewise for the ends of the paths.
  std::vector<Node> to = {0};
  /// General k-ATSPP: path i runs from from[i] to to[i]. Both lists then have k nodes.
  bool paired = false;
  Objective objective = Objective::kSum;
  PathLimits limits = {};
  /// Empty, or for each node what a stop there adds to its path's cost. Named ends are no stops.
  std::vector<Cost> service = {};
  /// As few paths as the limits allow, and then the least objective. They share their ends, and
  /// `k` is not used.
  bool fewest = false;

  /// k paths from `source` to `sink`.
  static Problem between(Node source, Node sink, int k = 1);
  static Problem of_pairs(const std::vector<std::pair<Node, Node>>& pairs);

  /// The i-th of the k sources, or kAnyNode.
  [[nodiscard]] Node source(int i) const { return end_of(from, i); }
  /// The i-th of the k sinks, or kAnyNode.
  [[nodiscard]] Node sink(int i) const { return end_of(to, i); }

  /// The nodes that are not named as an end, in rising order.
  [[nodiscard]] std::vector<Node> inner_nodes(int node_count) const;

  /// The part of a path that lies between its named ends.
  [[nodiscard]] std::span<const Node> stops_of(std::span<const Node> path) const;
  [[nodiscard]] Cost service_at(Node stop) const { return service.empty() ? 0 : service[stop]; }

  /// The paper's problem: k paths, with neither limits nor service.
  [[nodiscard]] bool is_plain() const { return !limits.any() && service.empty() && !fewest; }
  /// The same problem for exactly so many paths, which share their ends.
  [[nodiscard]] Problem with_k(int path_count) const;

  /// Throws InputError unless this is a well-formed problem on `node_count` nodes.
  void validate(int node_count) const;

  bool operator==(const Problem&) const = default;

 private:
  static Node end_of(const std::vector<Node>& ends, int i) {
    return ends.empty() ? kAnyNode : ends[ends.size() == 1 ? 0 : i];
  }
};

}  // namespace katspp
