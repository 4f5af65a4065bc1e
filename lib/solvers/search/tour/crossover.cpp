#include "lib/solvers/search/tour/crossover.hpp"

#include <algorithm>

#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {

Crossover::Crossover(const TourGraph& graph, const Candidates& candidates)
    : graph_(&graph), change_(graph), patcher_(graph, candidates), left_at_(2 * graph.size(), -1) {
  unused_.fill(std::vector<char>(left_at_.size()));
}

std::vector<Port> Crossover::best_child(const Tour& base, const Tour& donor,
                                        const EdgeFrequencies& frequencies, base::Random& random) {
  find_differences(base, donor);
  cycles_.clear();
  cycle_ends_.clear();
  while (!differing_.empty() && cycle_ends_.size() < kCrossover.children) {
    std::swap(differing_[random.below(differing_.size())], differing_.back());
    trace_cycles(differing_.back(), {&base, &donor}, random);
    differing_.pop_back();
  }
  std::vector<Port> best;
  // With one cycle the only child is the donor.
  if (cycle_ends_.size() < 2) {
    return best;
  }
  cycle_ends_.resize(std::min(cycle_ends_.size(), kCrossover.children));
  double best_merit = 0;
  std::size_t begin = 0;
  for (const std::size_t end : cycle_ends_) {
    change_.reset(base);
    change_.exchange(std::span(cycles_).subspan(begin, end - begin));
    begin = end;
    const Cost gain = patcher_.patch(change_, true) ? change_.gain() : 0;
    if (gain <= 0) {
      continue;
    }
    steps_ += kStepCosts.child_entropy * change_.changed_ports().size();
    const double merit =
        static_cast<double>(gain) /
        std::max(frequencies.entropy_lost(base, change_), kCrossover.least_entropy_lost);
    if (merit > best_merit && change_.gives_tour()) {
      best_merit = merit;
      best.clear();
      for (const Port port : change_.changed_ports()) {
        if (port < change_.mate(port)) {
          best.insert(best.end(), {port, change_.mate(port)});
        }
      }
    }
  }
  return best;
}

void Crossover::find_differences(const Tour& base, const Tour& donor) {
  const bool undirected = graph_->is_undirected();
  const int size = graph_->size();
  char* const base_only = unused_[0].data();
  char* const donor_only = unused_[1].data();
  differing_.resize(size);
  std::size_t count = 0;
  for (Node node = 0; node < size; ++node) {
    const Port in = entry_of(node);
    const Port out = exit_of(node);
    const bool same_in = base.mate(in) == donor.mate(in);
    const bool same_out = base.mate(out) == donor.mate(out);
    // On an undirected graph the donor may have the same edge the other way round.
    const bool in_is_out = undirected && opposite(base.mate(in)) == donor.mate(out);
    const bool out_is_in = undirected && opposite(base.mate(out)) == donor.mate(in);
    const bool new_in = !(same_in || in_is_out);
    const bool new_out = !(same_out || out_is_in);
    base_only[in] = static_cast<char>(new_in);
    base_only[out] = static_cast<char>(new_out);
    donor_only[in] = static_cast<char>(!(same_in || out_is_in));
    donor_only[out] = static_cast<char>(!(same_out || in_is_out));
    differing_[count] = node;
    count += new_in || new_out ? 1 : 0;
  }
  differing_.resize(count);
  steps_ += size;
}

Port Crossover::choose_port(Node node, int parent, base::Random& random) {
  const std::vector<char>& unused = unused_[parent];
  if (!graph_->is_undirected()) {
    const Port port = parent == 0 ? exit_of(node) : entry_of(node);
    return unused[port] != 0 ? port : -1;
  }
  const Port port = entry_of(node) + random.below(2);
  if (unused[port] != 0) {
    return port;
  }
  return unused[opposite(port)] != 0 ? opposite(port) : -1;
}

void Crossover::trace_cycles(Node start, const std::array<const Tour*, 2>& parents,
                             base::Random& random) {
  Node node = start;
  int parent = 0;
  for (Port port = 0; (port = choose_port(node, parent, random)) >= 0;
       steps_ += kStepCosts.cycle_edge) {
    const Port far = parents[parent]->mate(port);
    unused_[parent][port] = unused_[parent][far] = 0;
    left_at_[entry_of(node) + parent] = static_cast<int>(walk_.size());
    walk_.push_back(port);
    node = node_of(far);
    parent = 1 - parent;
    const int opened = left_at_[entry_of(node) + parent];
    if (opened < 0) {
      continue;
    }
    for (int i = opened; i < std::ssize(walk_); ++i) {
      left_at_[entry_of(node_of(walk_[i])) + i % 2] = -1;
      if (i % 2 == 0) {
        cycles_.push_back(walk_[i]);
        cycles_.push_back(parents[0]->mate(walk_[i]));
      }
    }
    cycle_ends_.push_back(cycles_.size());
    walk_.resize(opened);
  }
}

}  // namespace katspp::search
