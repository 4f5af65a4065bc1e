#include "lib/solvers/exact/branch_cut/tree_search.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "lib/solvers/exact/branch_cut/branching.hpp"

namespace katspp::exact {
namespace {

struct Branch {
  Cost bound = 0;
  std::vector<lp::Column> restrictions;
  /// The split that made it, the side that it is, and the LP's value before.
  std::optional<Split> split;
  int side = 0;
  double parent_value = 0;
  int proof_node = 0;
};

/// The paths of an integral flow, or nothing if rounding has spoilt it.
std::optional<std::vector<Path>> paths_of_flow(const lp::Network& network,
                                               const std::vector<lp::Flow>& flows) {
  const int inner = network.inner_count();
  std::vector<int> supplies = network.supplies();
  std::vector<int> demands = network.demands();
  std::vector<int> next(inner);
  std::vector<lp::Arc> first_arcs;
  for (const lp::Flow& flow : flows) {
    for (auto units = std::lround(flow.amount); units > 0; --units) {
      --supplies[flow.arc.tail];
      --demands[flow.arc.head];
      if (flow.arc.tail < inner) {
        next[flow.arc.tail] = flow.arc.head;
      } else {
        first_arcs.push_back(flow.arc);
      }
    }
  }
  const auto is_met = [](int left) { return left == 0; };
  if (!std::ranges::all_of(supplies, is_met) || !std::ranges::all_of(demands, is_met)) {
    return std::nullopt;
  }
  std::vector<Path> paths;
  std::size_t visited = 0;
  for (const lp::Arc first : first_arcs) {
    std::vector<int> nodes;
    int head = first.head;
    for (; head < inner; head = next[head]) {
      nodes.push_back(head);
    }
    if (network.is_paired() && head != first.tail) {
      return std::nullopt;
    }
    visited += nodes.size();
    paths.push_back(network.restore(first.tail, nodes, head));
  }
  return visited == next.size() ? std::optional(std::move(paths)) : std::nullopt;
}

class TreeSearch {
 public:
  TreeSearch(const lp::Network& network, Cost cutoff, lp::Budget& budget, lp::Proof* proof)
      : network_(network),
        budget_(budget),
        proof_(proof),
        relaxation_(network, budget, proof_),
        branching_(relaxation_, budget),
        cutoff_(cutoff) {}

  TreeResult run(Cost lower_bound, const TreeObserver& observe) {
    open_.emplace(0, Branch{.bound = lower_bound});
    while (!open_.empty() && !budget_.exhausted()) {
      if (observe) {
        observe(cutoff_, recent_bound());
      }
      std::optional<Branch> branch = std::move(open_.extract(open_.begin()).mapped());
      if (branch->split && branch->bound < cutoff_ && cutoff_ < excluded_for_) {
        relaxation_.restrict_to({});
        exclude_arcs(relaxation_.solve(cutoff_));
      }
      while (branch && branch->bound < cutoff_) {
        branch = explore(std::move(*branch));
      }
    }
    result_.lower_bound = least_bound();
    return std::move(result_);
  }

 private:
  [[nodiscard]] Cost least_bound() const {
    Cost least = std::min(cutoff_, undecided_bound_);
    for (const auto& [value, branch] : open_) {
      least = std::min(least, branch.bound);
    }
    return least;
  }

  /// least_bound() reads every open branch, so it is renewed only as the tree grows by an eighth.
  Cost recent_bound() {
    if (result_.branches >= renewal_at_) {
      renewal_at_ = result_.branches + result_.branches / 8 + 1;
      recent_bound_ = least_bound();
    }
    return recent_bound_;
  }

  void exclude_arcs(const lp::Outcome& root) {
    if (root.solved && cutoff_ < excluded_for_) {
      relaxation_.exclude_arcs(cutoff_);
    }
    excluded_for_ = cutoff_;
  }

  /// Closes the branch, or splits it and returns the side to dive into.
  std::optional<Branch> explore(Branch branch) {
    if (!relaxation_.restrict_to(branch.restrictions)) {
      // It demands an excluded arc, which needs no duals to show.
      if (proof_.is_open()) {
        proof_.set_bound(branch.proof_node, lp::DualBound{.claimed = kMissing});
      }
      return std::nullopt;
    }
    ++result_.branches;
    lp::Outcome outcome = relaxation_.solve(cutoff_);
    proof_.set_bound(branch.proof_node, std::move(outcome.duals));
    branch.bound = std::max(branch.bound, outcome.bound);
    if (branch.split && outcome.bound != kMissing) {
      branching_.learn(*branch.split, branch.side, outcome.value - branch.parent_value);
    }
    if (!outcome.solved || !accept_if_integral(outcome.flows)) {
      undecided_bound_ = std::min(undecided_bound_, branch.bound);
      return std::nullopt;
    }
    if (branch.bound >= cutoff_) {
      return std::nullopt;
    }
    if (!branch.split) {
      exclude_arcs(outcome);
    }
    const double most_gain = std::min(static_cast<double>(cutoff_) - outcome.value,
                                      static_cast<double>(network_.max_cost()));
    branch.split = branching_.choose(outcome, most_gain);
    if (!branch.split) {
      return std::nullopt;
    }
    branch.parent_value = outcome.value;
    const lp::Column& lower_side = branch.split->sides[0];
    const std::array<int, 2> children =
        proof_.split(branch.proof_node, lower_side.arc, lower_side.upper);
    // Among equal values the newest comes first, which keeps the search deep and the LP warm.
    open_.emplace_hint(open_.lower_bound(outcome.value), outcome.value,
                       side_of(branch, 0, children));
    return side_of(std::move(branch), 1, children);
  }

  static Branch side_of(Branch parent, int side, const std::array<int, 2>& proof_nodes) {
    parent.proof_node = proof_nodes[side];
    parent.side = side;
    parent.restrictions.push_back(parent.split->sides[side]);
    return parent;
  }

  /// Keeps an integral flow if it is the best so far. Returns false if it is integral but no
  /// solution.
  bool accept_if_integral(const std::vector<lp::Flow>& flows) {
    if (std::ranges::any_of(flows, is_fractional)) {
      return true;
    }
    std::optional<std::vector<Path>> paths = paths_of_flow(network_, flows);
    if (!paths) {
      return false;
    }
    Cost cost = 0;
    for (const auto& [arc, amount] : flows) {
      cost += network_.cost(arc) * std::lround(amount);
    }
    if (cost < cutoff_) {
      cutoff_ = cost;
      result_.paths = std::move(*paths);
      result_.found_at = budget_.elapsed();
    }
    return true;
  }

  const lp::Network& network_;
  lp::Budget& budget_;
  lp::ProofWriter proof_;
  lp::Relaxation relaxation_;
  Branching branching_;
  /// By the value of the parent's LP.
  std::multimap<double, Branch> open_;
  Cost cutoff_;
  /// The cutoff when arcs were last excluded.
  Cost excluded_for_ = kMissing;
  /// The least bound of the branches whose LP was left unsolved.
  Cost undecided_bound_ = kMissing;
  Cost recent_bound_ = 0;
  std::uint64_t renewal_at_ = 0;
  TreeResult result_;
};

}  // namespace

TreeResult search_tree(const lp::Network& network, Cost lower_bound, Cost cutoff,
                       lp::Budget& budget, lp::Proof* proof, const TreeObserver& observe) {
  return TreeSearch(network, cutoff, budget, proof).run(lower_bound, observe);
}

}  // namespace katspp::exact
