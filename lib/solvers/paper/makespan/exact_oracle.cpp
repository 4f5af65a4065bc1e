#include <algorithm>
#include <bit>
#include <cstdint>

#include "lib/solvers/paper/makespan/oracles.hpp"

namespace katspp::paper {
namespace {

class ExactOracle final : public PathOracle {
 public:
  ExactOracle(const OracleTask& task, std::vector<Node> inner)
      : task_(task),
        inner_(std::move(inner)),
        ending_at_(inner_.size() << inner_.size(), kMissing),
        whole_(std::size_t{1} << inner_.size(), kMissing) {
    for (Set set = 1; set < whole_.size(); ++set) {
      for (Set rest = set; rest != 0; rest &= rest - 1) {
        const int last = std::countr_zero(rest);
        const Cost cost = best_before(set ^ (Set{1} << last), inner_[last]).first;
        ending_at_[set * inner_.size() + last] = cost;
      }
      whole_[set] = best_before(set, task_.sink).first;
    }
  }

  [[nodiscard]] Path most_within(const std::vector<Node>& nodes, Cost budget) const override {
    const Set all = set_of(nodes);
    Set best = 0;
    std::pair<int, Cost> best_rank = {0, 0};
    for (Set set = all; set != 0; set = (set - 1) & all) {
      if (whole_[set] <= budget && std::pair(std::popcount(set), -whole_[set]) > best_rank) {
        best = set;
        best_rank = {std::popcount(set), -whole_[set]};
      }
    }
    return path_over(best);
  }

  [[nodiscard]] Path cheapest_with(const std::vector<Node>& nodes, int count) const override {
    const Set all = set_of(nodes);
    Set best = 0;
    for (Set set = all; set != 0; set = (set - 1) & all) {
      if (whole_[set] < whole_[best] && std::popcount(set) == count) {
        best = set;
      }
    }
    return path_over(best);
  }

 private:
  /// Bit i stands for inner_[i].
  using Set = std::uint32_t;

  [[nodiscard]] Set set_of(const std::vector<Node>& nodes) const {
    Set set = 0;
    for (const Node node : nodes) {
      set |= Set{1} << (std::ranges::lower_bound(inner_, node) - inner_.begin());
    }
    return set;
  }

  /// The least cost from the source over all of `set` to `next`, and the bit visited last.
  [[nodiscard]] std::pair<Cost, int> best_before(Set set, Node next) const {
    const auto arc = [&](Node from) { return next == kAnyNode ? 0 : task_.costs(from, next); };
    std::pair<Cost, int> best = {set == 0 ? arc(task_.source) : kMissing, 0};
    for (Set rest = set; rest != 0; rest &= rest - 1) {
      const int last = std::countr_zero(rest);
      const Cost cost = ending_at_[set * inner_.size() + last] + arc(inner_[last]);
      if (cost < best.first) {
        best = {cost, last};
      }
    }
    return best;
  }

  [[nodiscard]] Path path_over(Set set) const {
    Path path;
    for (Node next = task_.sink; set != 0; next = path.back()) {
      const int last = best_before(set, next).second;
      path.push_back(inner_[last]);
      set ^= Set{1} << last;
    }
    std::ranges::reverse(path);
    return path;
  }

  OracleTask task_;
  std::vector<Node> inner_;
  /// For each set and each node in it: the least cost from the source over the set to that node.
  std::vector<Cost> ending_at_;
  /// For each set but the empty one: the least cost from the source over it to the sink.
  std::vector<Cost> whole_;
};

}  // namespace

std::unique_ptr<PathOracle> exact_oracle(const OracleTask& task, std::vector<Node> inner) {
  return std::make_unique<ExactOracle>(task, std::move(inner));
}

}  // namespace katspp::paper
