#include "lib/solvers/exact/dp/sweep.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "katspp/error.hpp"

namespace katspp::exact {
namespace {

/// Under a millisecond of work.
constexpr std::uint64_t kStatesPerClockReading = 4096;

}  // namespace

void require_time(const base::Deadline& deadline) {
  if (deadline.passed()) {
    throw NoSolutionFound("exact-dp was stopped before it had a solution");
  }
}

Sweep::Sweep(const CostMatrix& costs, const std::vector<Node>& inner,
             const base::Deadline& deadline)
    : costs_(costs),
      inner_(inner),
      deadline_(deadline),
      count_(static_cast<int>(inner.size())),
      from_source_(count_),
      to_sink_(count_),
      reach_(std::make_unique_for_overwrite<Cost[]>(inner.size() << inner.size())) {
  arcs_into_.reserve(inner.size() * inner.size());
  for (const Node to : inner) {
    for (const Node from : inner) {
      arcs_into_.push_back(costs(from, to));
    }
  }
}

void Sweep::run(const SubsetCosts& earlier, Node source, Subset within) {
  if (&earlier == earlier_ && source == source_ && (within & ~within_) == 0) {
    return;
  }
  earlier_ = &earlier;
  source_ = source;
  within_ = within;
  for (int node = 0; node < count_; ++node) {
    from_source_[node] = leg_cost(costs_, source, inner_[node]);
  }
  for (Subset visited = 0; visited != within; visited = (visited - within) & within) {
    extend(visited);
    if (++states_ % kStatesPerClockReading == 0) {
      require_time(deadline_);
    }
  }
}

void Sweep::extend(Subset visited) {
  std::array<int, 8 * sizeof(Subset)> members;
  int member_count = 0;
  for (Subset rest = visited; rest != 0; rest &= rest - 1) {
    members[member_count++] = std::countr_zero(rest);
  }
  const Cost before = cost_at(*earlier_, visited);
  const Cost* ending_at = &reach(visited, 0);
  for (Subset rest = within_ & ~visited; rest != 0; rest &= rest - 1) {
    const int next = std::countr_zero(rest);
    const Cost* arcs = &arcs_into_[next * count_];
    Cost best = add_costs(before, from_source_[next]);
    for (int i = 0; i < member_count; ++i) {
      best = std::min(best, ending_at[members[i]] + arcs[members[i]]);
    }
    reach(visited | Subset{1} << next, next) = best;
  }
}

void Sweep::end_at(Node sink) {
  sink_ = sink;
  idle_cost_ = leg_cost(costs_, source_, sink);
  for (int node = 0; node < count_; ++node) {
    to_sink_[node] = leg_cost(costs_, inner_[node], sink);
  }
}

Cost Sweep::total(Subset visited) const {
  Cost best = add_costs(cost_at(*earlier_, visited), idle_cost_);
  for (Subset rest = visited; rest != 0; rest &= rest - 1) {
    const int last = std::countr_zero(rest);
    best = std::min(best, reach(visited, last) + to_sink_[last]);
  }
  return best;
}

Path Sweep::take_path(Subset& visited) const {
  Path path = {sink_};
  Cost sum = total(visited);
  Cost from_source = idle_cost_;
  const Cost* arcs = to_sink_.data();
  while (cost_at(*earlier_, visited) + from_source != sum) {
    int last = 0;
    while ((visited >> last & 1U) == 0 || reach(visited, last) + arcs[last] != sum) {
      ++last;
    }
    path.push_back(inner_[last]);
    sum = reach(visited, last);
    from_source = from_source_[last];
    arcs = &arcs_into_[last * count_];
    visited ^= Subset{1} << last;
  }
  path.push_back(source_);
  std::erase(path, kAnyNode);
  std::ranges::reverse(path);
  return path;
}

}  // namespace katspp::exact
