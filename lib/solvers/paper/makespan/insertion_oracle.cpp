#include <algorithm>

#include "lib/solvers/paper/makespan/oracles.hpp"

namespace katspp::paper {
namespace {

/// A path that takes in one node at a time, each the one that lengthens it least.
class GrowingPath {
 public:
  GrowingPath(const OracleTask& task, const std::vector<Node>& nodes)
      : task_(task), stops_{{task.source, kSink}, {task.sink, kSink}} {
    candidates_.reserve(nodes.size());
    for (const Node node : nodes) {
      candidates_.push_back({node, 0, detour(0, node)});
    }
  }

  /// Puts in one more node, unless none keeps the length within `budget`.
  bool grow(Cost budget) {
    const auto best = std::ranges::min_element(candidates_, {}, &Candidate::detour);
    if (best == candidates_.end() || best->detour == kMissing || length_ + best->detour > budget) {
      return false;
    }
    const Candidate chosen = *best;
    *best = candidates_.back();
    candidates_.pop_back();
    length_ += chosen.detour;
    const auto added = static_cast<int>(stops_.size());
    stops_.push_back({chosen.node, stops_[chosen.after].next});
    stops_[chosen.after].next = added;
    for (Candidate& candidate : candidates_) {
      update(candidate, chosen.after, added);
    }
    return true;
  }

  [[nodiscard]] Path visits() const {
    Path path;
    for (int stop = stops_[0].next; stop != kSink; stop = stops_[stop].next) {
      path.push_back(stops_[stop].node);
    }
    return path;
  }

 private:
  /// The source is stop 0.
  static constexpr int kSink = 1;

  struct Stop {
    Node node;
    int next;
  };

  struct Candidate {
    Node node;
    /// The stop after which it adds least, and what it adds.
    int after;
    Cost detour;
  };

  [[nodiscard]] Cost arc(Node from, Node to) const {
    return to == kAnyNode ? 0 : task_.costs(from, to);
  }

  /// A path without inner nodes has the length 0, since its one arc may be missing.
  [[nodiscard]] Cost detour(int after, Node node) const {
    const Node from = stops_[after].node;
    const Node to = stops_[stops_[after].next].node;
    const Cost round = add_costs(arc(from, node), arc(node, to));
    return round == kMissing || stops_.size() == 2 ? round : round - arc(from, to);
  }

  void offer(Candidate& candidate, int after) const {
    if (const Cost cost = detour(after, candidate.node); cost < candidate.detour) {
      candidate.after = after;
      candidate.detour = cost;
    }
  }

  /// Updates a candidate after the arc that left `split` was replaced by two, which leave `split`
  /// and `added`.
  void update(Candidate& candidate, int split, int added) const {
    const Cost former = candidate.detour;
    if (candidate.after == split) {
      candidate.detour = kMissing;
    }
    offer(candidate, split);
    offer(candidate, added);
    // No other arc was better than the former best, so the search can end on reaching that.
    for (int stop = 0; candidate.detour > former && stop != kSink; stop = stops_[stop].next) {
      offer(candidate, stop);
    }
  }

  const OracleTask& task_;
  std::vector<Stop> stops_;
  std::vector<Candidate> candidates_;
  Cost length_ = 0;
};

class InsertionOracle final : public PathOracle {
 public:
  explicit InsertionOracle(const OracleTask& task) : task_(task) {}

  [[nodiscard]] Path most_within(const std::vector<Node>& nodes, Cost budget) const override {
    GrowingPath path(task_, nodes);
    while (path.grow(budget)) {
    }
    return path.visits();
  }

  [[nodiscard]] Path cheapest_with(const std::vector<Node>& nodes, int count) const override {
    GrowingPath path(task_, nodes);
    for (int taken = 0; taken < count; ++taken) {
      if (!path.grow(kMissing)) {
        return {};
      }
    }
    return path.visits();
  }

 private:
  OracleTask task_;
};

}  // namespace

std::unique_ptr<PathOracle> insertion_oracle(const OracleTask& task) {
  return std::make_unique<InsertionOracle>(task);
}

}  // namespace katspp::paper
