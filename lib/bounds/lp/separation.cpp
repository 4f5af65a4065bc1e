#include "lib/bounds/lp/separation.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "lib/bounds/lp/min_cut.hpp"

namespace katspp::lp {
namespace {

/// Groups of inner nodes that some violated set, if there is one, does not split. Two groups merge
/// when a whole unit flows between them (Padberg and Rinaldi, 1990).
class Shrinking {
 public:
  Shrinking(int inner_count, const std::vector<Flow>& flows)
      : members_(inner_count), links_(inner_count), entering_(inner_count, 1) {
    for (int node = 0; node < inner_count; ++node) {
      members_[node] = {node};
    }
    for (const auto& [arc, amount] : flows) {
      if (std::max(arc.tail, arc.head) < inner_count) {
        links_[arc.tail][arc.head] += amount;
        links_[arc.head][arc.tail] += amount;
      }
    }
    for (int group = 0; group < inner_count; ++group) {
      while (absorb_neighbour(group)) {
      }
    }
  }

  /// Some are empty.
  [[nodiscard]] const std::vector<std::vector<int>>& groups() const { return members_; }
  /// The groups met on the way that are violated sets themselves.
  [[nodiscard]] const std::vector<std::vector<int>>& violated() const { return violated_; }

 private:
  bool absorb_neighbour(int group) {
    const auto link = std::ranges::find_if(
        links_[group], [](const auto& entry) { return entry.second > 1 - 1e-9; });
    if (link == links_[group].end()) {
      return false;
    }
    const int other = link->first;
    const double least_before = std::min(entering_[group], entering_[other]);
    entering_[group] += entering_[other] - link->second;
    for (const auto& [neighbour, amount] : links_[other]) {
      links_[neighbour].erase(other);
      if (neighbour != group) {
        links_[neighbour][group] += amount;
        links_[group][neighbour] += amount;
      }
    }
    links_[other].clear();
    if (members_[group].size() < members_[other].size()) {
      members_[group].swap(members_[other]);
    }
    members_[group].insert(members_[group].end(), members_[other].begin(), members_[other].end());
    members_[other] = {};
    if (entering_[group] < least_before - kLeastViolation) {
      violated_.push_back(members_[group]);
    }
    return true;
  }

  std::vector<std::vector<int>> members_;
  /// The flow between two groups, both ways together.
  std::vector<std::map<int, double>> links_;
  std::vector<double> entering_;
  std::vector<std::vector<int>> violated_;
};

/// Sets made of groups, into which the sources cannot send one unit.
std::vector<std::vector<int>> starved_sets(const std::vector<std::vector<int>>& all_groups,
                                           const std::vector<Flow>& flows,
                                           const StepCounter& count_steps) {
  const auto inner_count = static_cast<int>(all_groups.size());
  std::vector<const std::vector<int>*> groups = {nullptr};
  std::vector<int> group_of(inner_count);
  for (const std::vector<int>& members : all_groups) {
    for (const int node : members) {
      group_of[node] = static_cast<int>(groups.size());
    }
    if (!members.empty()) {
      groups.push_back(&members);
    }
  }
  std::vector<Flow> arcs;
  for (const auto& [arc, amount] : flows) {
    const int from = arc.tail < inner_count ? group_of[arc.tail] : 0;
    if (arc.head < inner_count && from != group_of[arc.head]) {
      arcs.push_back({{from, group_of[arc.head]}, amount});
    }
  }
  const auto count = static_cast<int>(groups.size());
  MinCut graph(count, std::move(arcs));
  std::vector<std::vector<int>> sets;
  for (int target = 1; target < count && count_steps(graph.steps()); ++target) {
    if (const auto side = graph.starved_side(target, 1)) {
      std::vector<int>& set = sets.emplace_back();
      for (const int group : *side) {
        set.insert(set.end(), groups[group]->begin(), groups[group]->end());
      }
    }
    // Later sets then leave this group out, so no set is found twice.
    graph.feed(target);
  }
  return sets;
}

/// Inner nodes, next to the sink of `pair`, that its source cannot send all its units into.
std::optional<std::vector<int>> unreached_by_pair(int inner_count, int pair, int units,
                                                  const std::vector<Flow>& flows) {
  const int sink = inner_count + 1;
  std::vector<Flow> arcs;
  for (const auto& [arc, amount] : flows) {
    if ((arc.tail < inner_count || arc.tail == pair) &&
        (arc.head < inner_count || arc.head == pair)) {
      arcs.push_back(
          {{arc.tail == pair ? 0 : arc.tail + 1, arc.head == pair ? sink : arc.head + 1}, amount});
    }
  }
  std::optional<std::vector<int>> side =
      MinCut(sink + 1, std::move(arcs)).starved_side(sink, units);
  if (side) {
    std::erase(*side, sink);
    std::ranges::transform(*side, side->begin(), [](int node) { return node - 1; });
    std::ranges::sort(*side);
  }
  return side;
}

/// The most violated pairing cut on `set`: each pair gives its source or its sink, whichever
/// exchanges more with the set.
Cut pairing_cut_on(const std::vector<int>& set, int inner_count, int end_count,
                   const std::vector<Flow>& flows) {
  std::vector<double> surplus(end_count);
  for (const auto& [arc, amount] : flows) {
    if (arc.tail >= inner_count && std::ranges::binary_search(set, arc.head)) {
      surplus[arc.tail] += amount;
    } else if (arc.head >= inner_count && std::ranges::binary_search(set, arc.tail)) {
      surplus[arc.head] -= amount;
    }
  }
  Cut cut{set, set, static_cast<int>(set.size())};
  for (int pair = inner_count; pair < end_count; ++pair) {
    (surplus[pair] > 0 ? cut.tails : cut.heads).push_back(pair);
  }
  return cut;
}

}  // namespace

std::vector<Cut> subtour_cuts(int inner_count, const std::vector<Flow>& flows,
                              const StepCounter& count_steps) {
  const Shrinking shrinking(inner_count, flows);
  count_steps(300 * flows.size());
  std::vector<std::vector<int>> sets = starved_sets(shrinking.groups(), flows, count_steps);
  sets.insert(sets.end(), shrinking.violated().begin(), shrinking.violated().end());
  std::set<std::vector<int>> seen;
  std::vector<Cut> cuts;
  for (std::vector<int>& set : sets) {
    std::ranges::sort(set);
    if (seen.insert(set).second) {
      cuts.push_back({set, set, static_cast<int>(set.size()) - 1});
    }
  }
  return cuts;
}

std::vector<Cut> pairing_cuts(int inner_count, const std::vector<int>& supplies,
                              const std::vector<Flow>& flows, const StepCounter& count_steps) {
  const auto end_count = static_cast<int>(supplies.size());
  std::vector<Flow> reversed = flows;
  for (Flow& flow : reversed) {
    std::swap(flow.arc.tail, flow.arc.head);
  }
  std::set<std::vector<int>> seen;
  std::vector<Cut> cuts;
  for (int pair = inner_count; pair < end_count && count_steps(400 * flows.size()); ++pair) {
    // The set may lie next to the sink, or next to the source.
    for (const std::vector<Flow>* way : {&flows, &std::as_const(reversed)}) {
      const auto set = unreached_by_pair(inner_count, pair, supplies[pair], *way);
      if (!set) {
        break;
      }
      if (seen.insert(*set).second) {
        cuts.push_back(pairing_cut_on(*set, inner_count, end_count, flows));
      }
    }
  }
  return cuts;
}

}  // namespace katspp::lp
