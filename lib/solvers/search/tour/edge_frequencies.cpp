#include "lib/solvers/search/tour/edge_frequencies.hpp"

#include <algorithm>

namespace katspp::search {
namespace {

/// ln(1 + 1/u) by its series in 1/(2u + 1), since std::log differs between libraries.
double log_of_ratio(int u) {
  // As x is at most 1/3, the error is below 1e-9.
  constexpr int kHighestDegree = 15;
  const double x = 1.0 / (2 * u + 1);
  double sum = 0;
  double power = x;
  for (int degree = 1; degree <= kHighestDegree; degree += 2) {
    sum += power / degree;
    power *= x * x;
  }
  return 2 * sum;
}

}  // namespace

EdgeFrequencies::EdgeFrequencies(const TourGraph& graph, const std::vector<Tour>& population)
    : undirected_(graph.is_undirected()), edges_(graph.size()), marginal_loss_{0} {
  double log_of_next = 0;
  for (int frequency = 1; frequency <= std::ssize(population); ++frequency) {
    log_of_next += log_of_ratio(frequency);
    marginal_loss_.push_back(log_of_next + frequency * log_of_ratio(frequency));
  }
  for (const Tour& member : population) {
    for (Node node = 0; node < graph.size(); ++node) {
      add(exit_of(node), member.mate(exit_of(node)), 1);
    }
  }
}

std::pair<Node, Node> EdgeFrequencies::key_of(Port one, Port other) const {
  const bool leads = undirected_ ? one < other : is_exit(one);
  return {node_of(leads ? one : other), node_of(leads ? other : one)};
}

int EdgeFrequencies::frequency(Port one, Port other) const {
  const auto [owner, far] = key_of(one, other);
  const auto edge = std::ranges::find(edges_[owner], far, &std::pair<Node, int>::first);
  return edge == edges_[owner].end() ? 0 : edge->second;
}

void EdgeFrequencies::add(Port one, Port other, int count) {
  const auto [owner, far] = key_of(one, other);
  std::vector<std::pair<Node, int>>& edges = edges_[owner];
  const auto edge = std::ranges::find(edges, far, &std::pair<Node, int>::first);
  if (edge == edges.end()) {
    edges.emplace_back(far, count);
  } else if ((edge->second += count) == 0) {
    edges.erase(edge);
  }
}

double EdgeFrequencies::entropy_lost(const Tour& member, const Rewiring& change) const {
  double lost = 0;
  for (const Port port : change.changed_ports()) {
    if (port < member.mate(port)) {
      lost -= marginal_loss_[frequency(port, member.mate(port)) - 1];
    }
    if (port < change.mate(port)) {
      lost += marginal_loss_[frequency(port, change.mate(port))];
    }
  }
  return lost;
}

void EdgeFrequencies::record(const Tour& member, const Rewiring& change) {
  for (const Port port : change.changed_ports()) {
    if (port < member.mate(port)) {
      add(port, member.mate(port), -1);
    }
    if (port < change.mate(port)) {
      add(port, change.mate(port), 1);
    }
  }
}

}  // namespace katspp::search
