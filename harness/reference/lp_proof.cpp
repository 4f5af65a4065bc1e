#include "harness/reference/lp_proof.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <vector>

#include "harness/reference/transport.hpp"

namespace katspp::reference {
namespace {

/// With this shift, these multipliers and at most 2^31 cuts, no sum comes near 2^127.
constexpr int kMostShift = 40;
constexpr Cost kMostMultiplier = Cost{1} << 60U;
/// Stands for a total that no solution meets.
constexpr base::Int128 kNoSolution = base::Int128{1} << 126U;

/// What a split of the tree demands of an arc.
struct ArcLimit {
  lp::Arc arc;
  int least = 0;
  int most = std::numeric_limits<int>::max();
};

/// For each tail, nothing or a mark on each head whose arc is ruled out.
using Excluded = std::vector<std::vector<bool>>;

/// The Lagrangian relaxation at one set of well-formed multipliers.
class Lagrangian {
 public:
  Lagrangian(const Transport& transport, const lp::Proof& proof, const lp::DualBound& duals,
             const Excluded& excluded)
      : transport_(transport),
        proof_(proof),
        duals_(duals),
        excluded_(excluded),
        cuts_of_(transport.tail_count()),
        reduced_(transport.head_count()),
        room_(transport.head_count()) {
    for (int head = 0; head < std::ssize(duals.heads); ++head) {
      right_hand_sides_ += base::Int128{duals.heads[head]} * transport.demand(head);
    }
    for (const auto& entry : duals.cuts) {
      const lp::Cut& cut = proof.cuts[entry.first];
      right_hand_sides_ += base::Int128{entry.second} * cut.limit;
      for (const int tail : cut.tails) {
        cuts_of_[tail].push_back(entry);
      }
    }
  }

  /// The bound on the solutions within the limits that use no excluded arc.
  Cost bound(const std::vector<ArcLimit>& limits) { return rounded_up(total(limits)); }

  /// Adds to `marks` each arc that is in no solution below the cutoff.
  void exclude(Cost cutoff, Excluded& marks) {
    const base::Int128 least = total({});
    for (int tail = 0; tail < transport_.tail_count(); ++tail) {
      marks[tail].resize(transport_.head_count());
      cheapest_shipment(tail, {});
      for (int head = 0; head < transport_.head_count(); ++head) {
        // The arc would take the place of the dearest one that the tail uses.
        const base::Int128 extra = std::max<base::Int128>(reduced_[head] - dearest_used_, 0);
        marks[tail][head] = marks[tail][head] || rounded_up(least + extra) >= cutoff;
      }
    }
  }

 private:
  [[nodiscard]] Cost rounded_up(base::Int128 total) const {
    if (duals_.ignores_costs) {
      return total > 0 ? kMissing : 0;
    }
    return static_cast<Cost>(std::clamp<base::Int128>(-(-total >> duals_.shift), 0, kMissing));
  }

  base::Int128 total(const std::vector<ArcLimit>& limits) {
    base::Int128 sum = right_hand_sides_;
    for (int tail = 0; tail < transport_.tail_count(); ++tail) {
      const base::Int128 shipment = cheapest_shipment(tail, limits);
      if (shipment == kNoSolution) {
        return kNoSolution;
      }
      sum += shipment;
    }
    return sum;
  }

  void price_arcs(int tail) {
    const std::vector<bool>& marks = excluded_[tail];
    const Cost weight = duals_.ignores_costs ? 0 : Cost{1} << duals_.shift;
    for (int head = 0; head < transport_.head_count(); ++head) {
      const Cost cost = transport_.cost(tail, head);
      const bool is_open = cost != kMissing && (marks.empty() || !marks[head]);
      room_[head] = is_open ? std::min(transport_.supply(tail), transport_.demand(head)) : 0;
      reduced_[head] =
          base::Int128{cost} * weight - (duals_.heads.empty() ? 0 : duals_.heads[head]);
    }
    for (const auto& [cut, multiplier] : cuts_of_[tail]) {
      for (const int head : proof_.cuts[cut].heads) {
        reduced_[head] -= multiplier;
      }
    }
  }

  /// The tail sends what the limits demand, and the rest of its supply over its cheapest arcs.
  base::Int128 cheapest_shipment(int tail, const std::vector<ArcLimit>& limits) {
    price_arcs(tail);
    std::map<int, int> demanded;
    for (const ArcLimit& limit : limits) {
      if (limit.arc.tail == tail) {
        room_[limit.arc.head] = std::min(room_[limit.arc.head], limit.most);
        demanded[limit.arc.head] = std::max(demanded[limit.arc.head], limit.least);
      }
    }
    base::Int128 cost = 0;
    int left = transport_.supply(tail);
    const auto send = [&](int head, int amount) {
      cost += reduced_[head] * amount;
      room_[head] -= amount;
      left -= amount;
    };
    for (const auto& [head, amount] : demanded) {
      if (amount > std::min(room_[head], left)) {
        return kNoSolution;
      }
      send(head, amount);
    }
    while (left > 0) {
      const int head = cheapest_open_head();
      if (head < 0) {
        return kNoSolution;
      }
      dearest_used_ = reduced_[head];
      send(head, std::min(room_[head], left));
    }
    return cost;
  }

  [[nodiscard]] int cheapest_open_head() const {
    int best = -1;
    for (int head = 0; head < transport_.head_count(); ++head) {
      if (room_[head] > 0 && (best < 0 || reduced_[head] < reduced_[best])) {
        best = head;
      }
    }
    return best;
  }

  const Transport& transport_;
  const lp::Proof& proof_;
  const lp::DualBound& duals_;
  const Excluded& excluded_;
  base::Int128 right_hand_sides_ = 0;
  std::vector<std::vector<std::pair<int, Cost>>> cuts_of_;
  // Of the tail that was priced last.
  std::vector<base::Int128> reduced_;
  std::vector<int> room_;
  base::Int128 dearest_used_ = 0;
};

bool is_well_formed(const lp::DualBound& duals, const Transport& transport,
                    const lp::Proof& proof) {
  const auto is_moderate = [](Cost value) {
    return value >= -kMostMultiplier && value <= kMostMultiplier;
  };
  const auto is_cut_multiplier = [&](const std::pair<int, Cost>& entry) {
    return entry.first >= 0 && entry.first < std::ssize(proof.cuts) && entry.second <= 0 &&
           is_moderate(entry.second);
  };
  return duals.shift >= 0 && duals.shift <= kMostShift && duals.claimed <= kMissing &&
         (duals.heads.empty() || std::ssize(duals.heads) == transport.head_count()) &&
         std::ranges::all_of(duals.heads, is_moderate) &&
         std::ranges::all_of(duals.cuts, is_cut_multiplier);
}

/// Each node but the root has one parent, which comes before it and splits an arc that exists.
bool is_tree(const std::vector<lp::ProofNode>& nodes, const Transport& transport) {
  std::vector<int> parents(nodes.size());
  for (int index = 0; index < std::ssize(nodes); ++index) {
    const lp::ProofNode& node = nodes[index];
    if (node.first_child == 0) {
      continue;
    }
    const bool has_arc = node.arc.tail >= 0 && node.arc.tail < transport.tail_count() &&
                         node.arc.head >= 0 && node.arc.head < transport.head_count();
    if (!has_arc || node.most < 0 || node.most > kMaxPaths || node.first_child <= index ||
        node.first_child >= std::ssize(nodes) - 1 || parents[node.first_child]++ > 0 ||
        parents[node.first_child + 1]++ > 0) {
      return false;
    }
  }
  return !nodes.empty();
}

Fault proof_shape_fault(const Transport& transport, const lp::Proof& proof) {
  for (std::size_t cut = 0; cut < proof.cuts.size(); ++cut) {
    if (!transport.is_valid(proof.cuts[cut])) {
      return fmt::format("cut {} is no subtour cut and no pairing cut", cut);
    }
  }
  if (!is_tree(proof.nodes, transport)) {
    return "its splits form no tree";
  }
  const auto has_sound_bound = [&](const lp::ProofNode& node) {
    return !node.bound || is_well_formed(*node.bound, transport, proof);
  };
  const auto has_sound_duals = [&](const lp::Exclusion& exclusion) {
    return is_well_formed(exclusion.duals, transport, proof);
  };
  if (!std::ranges::all_of(proof.nodes, has_sound_bound) ||
      !std::ranges::all_of(proof.exclusions, has_sound_duals)) {
    return "a multiplier is out of range, or has the wrong sign";
  }
  return std::nullopt;
}

Cost own_claim(const lp::ProofNode& node) {
  return node.bound ? std::max<Cost>(node.bound->claimed, 0) : 0;
}

/// What the proof shows if every claim in it holds.
Cost claimed_bound(const lp::Proof& proof) {
  std::vector<Cost> claims(proof.nodes.size());
  for (std::size_t index = claims.size(); index-- > 0;) {
    const int child = proof.nodes[index].first_child;
    claims[index] = std::max(own_claim(proof.nodes[index]),
                             child > 0 ? std::min(claims[child], claims[child + 1]) : 0);
  }
  Cost bound = claims.front();
  for (const lp::Exclusion& exclusion : proof.exclusions) {
    bound = std::min(bound, std::max<Cost>(exclusion.cutoff, 0));
  }
  return bound;
}

/// Goes down the tree only as far as the first nodes that claim the bound themselves.
Fault unproved_node(const Transport& transport, const lp::Proof& proof, const Excluded& excluded,
                    Cost bound) {
  struct Visit {
    int node;
    /// The limits of its ancestors, and its own unless it is the root.
    std::size_t inherited;
    std::optional<ArcLimit> limit;
  };
  std::vector<ArcLimit> limits;
  for (std::vector<Visit> stack = {{0, 0, std::nullopt}}; !stack.empty();) {
    const Visit visit = stack.back();
    stack.pop_back();
    limits.resize(visit.inherited);
    if (visit.limit) {
      limits.push_back(*visit.limit);
    }
    const lp::ProofNode& node = proof.nodes[visit.node];
    if (own_claim(node) < bound) {
      stack.push_back({node.first_child, limits.size(), ArcLimit{node.arc, 0, node.most}});
      stack.push_back({node.first_child + 1, limits.size(), ArcLimit{node.arc, node.most + 1}});
    } else if (const Cost shown = Lagrangian(transport, proof, *node.bound, excluded).bound(limits);
               shown < own_claim(node)) {
      return fmt::format("the duals of its node {} give {} stored units, not the claimed {}",
                         visit.node, shown, own_claim(node));
    }
  }
  return std::nullopt;
}

}  // namespace

ProofAudit audit_proof(const Instance& instance, const lp::Proof& proof) {
  if (proof.paired && !instance.problem.paired) {
    return {"it assumes fixed pairs"};
  }
  const Transport transport(instance, proof.paired);
  if (Fault fault = proof_shape_fault(transport, proof)) {
    return {std::move(fault)};
  }
  const Cost bound = claimed_bound(proof);
  if (bound == 0) {
    return {};
  }
  Excluded excluded(transport.tail_count());
  for (const lp::Exclusion& exclusion : proof.exclusions) {
    Excluded more = excluded;
    Lagrangian(transport, proof, exclusion.duals, excluded).exclude(exclusion.cutoff, more);
    excluded = std::move(more);
  }
  Fault fault = unproved_node(transport, proof, excluded, bound);
  const Cost proved = fault ? 0 : bound;
  return {std::move(fault), proved};
}

}  // namespace katspp::reference
