#include "harness/reference/transport.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace katspp::reference {
namespace {

bool is_rising_below(const std::vector<int>& members, int count) {
  return std::ranges::adjacent_find(members, std::greater_equal()) == members.end() &&
         (members.empty() || (members.front() >= 0 && members.back() < count));
}

std::vector<int> all_but(const std::vector<int>& members, int count) {
  std::vector<int> others;
  for (int other = 0; other < count; ++other) {
    if (!std::ranges::binary_search(members, other)) {
      others.push_back(other);
    }
  }
  return others;
}

}  // namespace

Transport::Transport(const Instance& instance, bool paired)
    : costs_(&instance.costs), paired_(paired) {
  const Problem& problem = instance.problem;
  for (const Node node : problem.inner_nodes(costs_->size())) {
    tails_.push_back({node, 1});
  }
  heads_ = tails_;
  inner_count_ = tail_count();

  const auto add_ends = [&](std::vector<Terminal>& side, bool sources) {
    std::map<std::pair<Node, Node>, std::size_t> places;
    for (int i = 0; i < problem.k; ++i) {
      const Node end = sources ? problem.source(i) : problem.sink(i);
      const auto [place, is_new] = places.try_emplace(
          paired ? std::pair(problem.source(i), problem.sink(i)) : std::pair(end, end),
          side.size());
      if (is_new) {
        side.push_back({end, 0});
      }
      ++side[place->second].units;
    }
  };
  add_ends(tails_, true);
  add_ends(heads_, false);
}

bool Transport::is_valid(const lp::Cut& cut) const {
  if (!is_rising_below(cut.tails, tail_count()) || !is_rising_below(cut.heads, head_count())) {
    return false;
  }
  if (is_subtour_or_pairing_cut(cut.tails, cut.heads, cut.limit)) {
    return true;
  }
  // By the degree equations, the other tails send the other heads a fixed amount more.
  const std::vector<int> other_tails = all_but(cut.tails, tail_count());
  Cost other_limit = cut.limit;
  for (const int tail : other_tails) {
    other_limit += supply(tail);
  }
  for (const int head : cut.heads) {
    other_limit -= demand(head);
  }
  return is_subtour_or_pairing_cut(other_tails, all_but(cut.heads, head_count()), other_limit);
}

// A path's stay of r nodes in a set S has r − 1 arcs. With the arc that enters from a source in
// `tails` and the one that leaves to a sink in `heads` it has at most r, if no pair has both.
bool Transport::is_subtour_or_pairing_cut(const std::vector<int>& tails,
                                          const std::vector<int>& heads, Cost limit) const {
  const auto sources = std::ranges::lower_bound(tails, inner_count_);
  const auto sinks = std::ranges::lower_bound(heads, inner_count_);
  if (!std::equal(tails.begin(), sources, heads.begin(), sinks)) {
    return false;
  }
  const Cost set_size = sources - tails.begin();
  if (sources == tails.end() && sinks == heads.end()) {
    return limit >= std::max<Cost>(set_size - 1, 0);
  }
  const auto has_own_sink = [&](int pair) { return std::binary_search(sinks, heads.end(), pair); };
  return paired_ && limit >= set_size && std::none_of(sources, tails.end(), has_own_sink);
}

}  // namespace katspp::reference
