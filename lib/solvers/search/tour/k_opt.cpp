#include "lib/solvers/search/tour/k_opt.hpp"

#include <algorithm>
#include <cassert>

#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {

KOpt::KOpt(const TourGraph& graph, const Candidates& candidates)
    : graph_(&graph),
      candidates_(&candidates),
      kicks_(graph, candidates),
      change_(graph),
      is_active_(graph.size()) {}

void KOpt::descend(Tour& tour, int depth, base::Random& random, const Budget& budget) {
  std::vector<Node> nodes = tour.order();
  random.shuffle(nodes);
  for (const Node node : nodes) {
    activate(node);
  }
  improve_active_nodes(tour, depth, budget);
  assert(tour.is_consistent(*graph_));
}

void KOpt::kick(Tour& tour, Tour& trial, Cost threshold, base::Random& random,
                const Budget& budget) {
  assert(trial.length() == tour.length());
  kicking_ = true;
  apply_random_kick(trial, random);
  improve_active_nodes(trial, kShallow, budget);
  if (trial.length() - tour.length() <= threshold) {
    tour.copy_from(trial, touched_);
  } else {
    trial.copy_from(tour, touched_);
  }
  assert(tour.is_consistent_at(*graph_, touched_) && trial.is_consistent_at(*graph_, touched_));
  touched_.clear();
  kicking_ = false;
}

void KOpt::scramble(Tour& tour, int kicks, base::Random& random, const Budget& budget) {
  for (int kick = 0; kick < kicks && !budget.out_of_time(); ++kick) {
    apply_random_kick(tour, random);
  }
}

void KOpt::activate(Node node) {
  if (is_active_[node] == 0) {
    is_active_[node] = 1;
    active_.push_back(node);
  }
}

void KOpt::improve_active_nodes(Tour& tour, int depth, const Budget& budget) {
  std::uint64_t next_reading = steps_ + kPolling.descent_steps;
  const double last_step = static_cast<double>(steps_) + budget.steps_allowed();
  bool may_go_on = true;
  while (!active_.empty()) {
    const Node node = active_.front();
    active_.pop_front();
    is_active_[node] = 0;
    if (may_go_on && !improve_at(tour, node, kShallow) && depth > kShallow) {
      improve_at(tour, node, depth);
    }
    if (steps_ >= next_reading) {
      next_reading = steps_ + kPolling.descent_steps;
      may_go_on = static_cast<double>(steps_) < last_step && !budget.out_of_time();
    }
  }
}

bool KOpt::improve_at(Tour& tour, Node node, int depth) {
  steps_ += kStepCosts.move_start;
  for (const Port port : {exit_of(node), entry_of(node)}) {
    chain_ = {tour.mate(port), port};
    if (extend(tour, tour.cost(port), depth)) {
      return true;
    }
  }
  return false;
}

bool KOpt::extend(Tour& tour, Cost gain, int depth) {
  const Port open_end = chain_.back();
  const Cost reduced_gain =
      gain - candidates_->potential(chain_.front()) - candidates_->potential(open_end);
  const std::span<const Candidate> all = candidates_->of(open_end);
  const std::size_t breadth =
      (depth > kShallow ? kKOpt.deep_breadth : kKOpt.shallow_breadth)[chain_.size() / 2 - 1];
  for (const Candidate& candidate : all.first(std::min(breadth, all.size()))) {
    if (candidate.reduced >= reduced_gain) {
      break;
    }
    for (int side = 0; side < graph_->sides(); ++side) {
      const Port port = candidate.port ^ side;
      if (node_of(port) == node_of(tour.mate(open_end)) ||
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
  steps_ += kStepCosts.move_edge;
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
  steps_ += kStepCosts.move_test * change_.changed_ports().size();
  if (!change_.gives_tour()) {
    return false;
  }
  for (const Port port : change_.changed_ports()) {
    activate(node_of(port));
  }
  const std::span<const Node> moved = change_.apply(tour);
  if (kicking_) {
    touched_.insert(touched_.end(), moved.begin(), moved.end());
  }
  steps_ += moved.size();
  return true;
}

bool KOpt::apply_random_kick(Tour& tour, base::Random& random) {
  const bool drawn = kicks_.draw(tour, change_, random);
  steps_ += kStepCosts.kick + change_.changed_ports().size();
  return drawn && commit(tour);
}

}  // namespace katspp::search
