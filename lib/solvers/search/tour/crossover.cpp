#include "lib/solvers/search/tour/crossover.hpp"

#include <algorithm>

namespace katspp::search {
namespace {

constexpr std::size_t kChildren = 30;
/// Stands for the loss of a child that costs no entropy.
constexpr double kLeastEntropyLost = 1e-6;

/// ln(1 + 1/u) by its series in 1/(2u + 1), since std::log differs between libraries.
double log_of_ratio(int u) {
  const double x = 1.0 / (2 * u + 1);
  double sum = 0;
  double power = x;
  for (int degree = 1; degree < 16; degree += 2) {
    sum += power / degree;
    power *= x * x;
  }
  return 2 * sum;
}

}  // namespace

EdgeCensus::EdgeCensus(const TourGraph& graph, const std::vector<Tour>& population)
    : undirected_(graph.is_undirected()), edges_(graph.size()), crowding_{0} {
  double log_of_next = 0;
  for (int users = 1; users <= std::ssize(population); ++users) {
    log_of_next += log_of_ratio(users);
    crowding_.push_back(log_of_next + users * log_of_ratio(users));
  }
  for (const Tour& member : population) {
    for (Node node = 0; node < graph.size(); ++node) {
      add_users(exit_of(node), member.mate(exit_of(node)), 1);
    }
  }
}

std::pair<Node, Node> EdgeCensus::key_of(Port one, Port other) const {
  const bool leads = undirected_ ? one < other : is_exit(one);
  return {node_of(leads ? one : other), node_of(leads ? other : one)};
}

int EdgeCensus::users(Port one, Port other) const {
  const auto [owner, far] = key_of(one, other);
  const auto edge = std::ranges::find(edges_[owner], far, &std::pair<Node, int>::first);
  return edge == edges_[owner].end() ? 0 : edge->second;
}

void EdgeCensus::add_users(Port one, Port other, int count) {
  const auto [owner, far] = key_of(one, other);
  std::vector<std::pair<Node, int>>& edges = edges_[owner];
  const auto edge = std::ranges::find(edges, far, &std::pair<Node, int>::first);
  if (edge == edges.end()) {
    edges.emplace_back(far, count);
  } else if ((edge->second += count) == 0) {
    edges.erase(edge);
  }
}

double EdgeCensus::entropy_lost(const Tour& member, const Rewiring& change) const {
  double lost = 0;
  for (const Port port : change.changed_ports()) {
    if (port < member.mate(port)) {
      lost -= crowding_[users(port, member.mate(port)) - 1];
    }
    if (port < change.mate(port)) {
      lost += crowding_[users(port, change.mate(port))];
    }
  }
  return lost;
}

void EdgeCensus::record(const Tour& member, const Rewiring& change) {
  for (const Port port : change.changed_ports()) {
    if (port < member.mate(port)) {
      add_users(port, member.mate(port), -1);
    }
    if (port < change.mate(port)) {
      add_users(port, change.mate(port), 1);
    }
  }
}

Crossover::Crossover(const TourGraph& graph, const Candidates& candidates)
    : graph_(&graph), change_(graph), patcher_(graph, candidates), left_at_(2 * graph.size(), -1) {
  unused_.fill(std::vector<char>(left_at_.size()));
}

std::vector<Port> Crossover::best_child(const Tour& base, const Tour& donor,
                                        const EdgeCensus& census, base::Random& random) {
  find_differences(base, donor);
  cycles_.clear();
  cycle_ends_.clear();
  while (!differing_.empty() && cycle_ends_.size() < kChildren) {
    std::swap(differing_[random.below(differing_.size())], differing_.back());
    trace_cycles(differing_.back(), {&base, &donor}, random);
    differing_.pop_back();
  }
  std::vector<Port> best;
  // With one cycle the only child is the donor.
  if (cycle_ends_.size() < 2) {
    return best;
  }
  cycle_ends_.resize(std::min(cycle_ends_.size(), kChildren));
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
    steps_ += 2 * change_.changed_ports().size();
    const double merit =
        static_cast<double>(gain) / std::max(census.entropy_lost(base, change_), kLeastEntropyLost);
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
  for (Port port = 0; (port = choose_port(node, parent, random)) >= 0; steps_ += 2) {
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
