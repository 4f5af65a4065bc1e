#include "lib/solvers/search/tour/k_opt.hpp"

#include <algorithm>
#include <array>

namespace katspp::search {
namespace {

/// How many candidates a move tries for its first new edge, its second, and so on.
constexpr std::array<std::size_t, KOpt::kDeep - 1> kShallowBreadth = {10, 10};
constexpr std::array<std::size_t, KOpt::kDeep - 1> kDeepBreadth = {5, 4, 3, 3};
constexpr std::uint64_t kStepsBetweenClockReadings = 50'000;

}  // namespace

KOpt::KOpt(const TourGraph& graph, const Candidates& candidates)
    : graph_(&graph),
      candidates_(&candidates),
      kicks_(graph, candidates),
      change_(graph),
      is_awake_(graph.size()) {}

void KOpt::descend(Tour& tour, int depth, base::Random& random, const Budget& budget) {
  std::vector<Node> nodes = tour.order();
  random.shuffle(nodes);
  for (const Node node : nodes) {
    wake(node);
  }
  settle(tour, depth, budget);
}

void KOpt::kick(Tour& tour, Tour& trial, Cost slack, base::Random& random, const Budget& budget) {
  kicking_ = true;
  disturb(trial, random);
  settle(trial, kShallow, budget);
  if (trial.length() - tour.length() <= slack) {
    tour.copy_from(trial, touched_);
  } else {
    trial.copy_from(tour, touched_);
  }
  touched_.clear();
  kicking_ = false;
}

void KOpt::scramble(Tour& tour, int kicks, base::Random& random, const Budget& budget) {
  for (int kick = 0; kick < kicks && !budget.out_of_time(); ++kick) {
    disturb(tour, random);
  }
}

void KOpt::wake(Node node) {
  if (is_awake_[node] == 0) {
    is_awake_[node] = 1;
    awake_.push_back(node);
  }
}

void KOpt::settle(Tour& tour, int depth, const Budget& budget) {
  std::uint64_t next_reading = steps_ + kStepsBetweenClockReadings;
  const double last_step = static_cast<double>(steps_) + budget.steps_allowed();
  bool may_go_on = true;
  while (!awake_.empty()) {
    const Node node = awake_.front();
    awake_.pop_front();
    is_awake_[node] = 0;
    if (may_go_on && !improve_at(tour, node, kShallow) && depth > kShallow) {
      improve_at(tour, node, depth);
    }
    if (steps_ >= next_reading) {
      next_reading = steps_ + kStepsBetweenClockReadings;
      may_go_on = static_cast<double>(steps_) < last_step && !budget.out_of_time();
    }
  }
}

bool KOpt::improve_at(Tour& tour, Node node, int depth) {
  steps_ += 2;
  for (const Port port : {exit_of(node), entry_of(node)}) {
    chain_ = {tour.mate(port), port};
    if (extend(tour, tour.cost(port), depth)) {
      return true;
    }
  }
  return false;
}

bool KOpt::extend(Tour& tour, Cost gain, int depth) {
  const Port loose = chain_.back();
  const Cost reduced_gain =
      gain - candidates_->potential(chain_.front()) - candidates_->potential(loose);
  const std::span<const Candidate> all = candidates_->of(loose);
  const std::size_t breadth =
      (depth > kShallow ? kDeepBreadth : kShallowBreadth)[chain_.size() / 2 - 1];
  for (const Candidate& candidate : all.first(std::min(breadth, all.size()))) {
    if (candidate.reduced >= reduced_gain) {
      break;
    }
    for (int side = 0; side < graph_->sides(); ++side) {
      const Port port = candidate.port ^ side;
      if (node_of(port) == node_of(tour.mate(loose)) ||
          std::ranges::find(chain_, port) != chain_.end()) {
        continue;
      }
      chain_.push_back(port);
      chain_.push_back(tour.mate(port));
      if (close_or_extend(tour, gain - candidate.cost + tour.cost(port), depth)) {
        return true;
      }
      chain_.resize(chain_.size() - 2);
    }
  }
  return false;
}

bool KOpt::close_or_extend(Tour& tour, Cost gain, int depth) {
  steps_ += 3;
  const auto removed = static_cast<int>(chain_.size()) / 2;
  // Without reversals, exchanging an even number of edges never leaves one cycle.
  const bool may_close = graph_->is_undirected() || removed % 2 == 1;
  if (may_close && node_of(chain_.back()) != node_of(chain_.front()) &&
      gain > graph_->edge(chain_.back(), chain_.front())) {
    change_.reset(tour);
    change_.exchange(chain_);
    if (commit(tour)) {
      return true;
    }
  }
  return removed < depth && extend(tour, gain, depth);
}

bool KOpt::commit(Tour& tour) {
  steps_ += 3 * change_.changed_ports().size();
  if (!change_.gives_tour()) {
    return false;
  }
  for (const Port port : change_.changed_ports()) {
    wake(node_of(port));
  }
  const std::span<const Node> moved = change_.apply(tour);
  if (kicking_) {
    touched_.insert(touched_.end(), moved.begin(), moved.end());
  }
  steps_ += moved.size();
  return true;
}

bool KOpt::disturb(Tour& tour, base::Random& random) {
  const bool drawn = kicks_.draw(tour, change_, random);
  steps_ += 20 + change_.changed_ports().size();
  return drawn && commit(tour);
}

}  // namespace katspp::search
