#include "lib/bounds/lp/network.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace katspp::lp {
namespace {

std::vector<Node> node_range(Node first, Node end) {
  std::vector<Node> nodes(end - first);
  std::iota(nodes.begin(), nodes.end(), first);
  return nodes;
}

std::vector<int> complement(const std::vector<int>& members, int count) {
  std::vector<int> others;
  std::ranges::set_difference(node_range(0, count), members, std::back_inserter(others));
  return others;
}

int units_of(const std::vector<int>& members, const std::vector<int>& units) {
  return std::accumulate(members.begin(), members.end(), 0,
                         [&](int sum, int member) { return sum + units[member]; });
}

}  // namespace

Network::Network(const bounds::ReducedMetric& metric, const std::vector<Node>& nodes)
    : metric_(&metric) {
  const auto source_guards = std::ranges::lower_bound(nodes, metric.first_source_guard());
  const auto sink_guards = std::ranges::lower_bound(nodes, metric.first_sink_guard());
  add_inner({nodes.begin(), source_guards});
  add_ends(tails_, {source_guards, sink_guards}, metric.source());
  add_ends(heads_, {sink_guards, nodes.end()}, metric.sink());
}

Network::Network(const bounds::ReducedMetric& metric, bool paired) : metric_(&metric) {
  add_inner(node_range(0, metric.first_source_guard()));
  if (paired && metric.k() > 1) {
    add_pairs();
    return;
  }
  add_ends(tails_, node_range(metric.first_source_guard(), metric.first_sink_guard()),
           metric.source());
  add_ends(heads_, node_range(metric.first_sink_guard(), metric.source()), metric.sink());
}

void Network::add_inner(const std::vector<Node>& nodes) {
  for (const Node node : nodes) {
    inputs_.push_back(metric_->original(node));
  }
  tails_ = heads_ = {nodes, std::vector<int>(nodes.size(), 1)};
}

void Network::add_ends(Side& side, const std::vector<Node>& guards, Node common_end) const {
  std::map<Node, std::size_t> places;
  for (const Node guard : guards) {
    const auto [place, added] = places.try_emplace(metric_->original(guard), side.nodes.size());
    if (added) {
      side.nodes.push_back(guard);
      side.units.push_back(0);
    }
    ++side.units[place->second];
  }
  if (const int unguarded = metric_->k() - static_cast<int>(guards.size()); unguarded > 0) {
    side.nodes.push_back(common_end);
    side.units.push_back(unguarded);
  }
}

void Network::add_pairs() {
  std::map<std::pair<Node, Node>, int> places;
  for (int i = 0; i < metric_->k(); ++i) {
    const Node source = metric_->first_source_guard() + i;
    const Node sink = metric_->first_sink_guard() + i;
    const auto [place, added] =
        places.try_emplace({metric_->original(source), metric_->original(sink)}, tail_count());
    if (added) {
      tails_.nodes.push_back(source);
      heads_.nodes.push_back(sink);
      tails_.units.push_back(0);
    }
    ++tails_.units[place->second];
  }
  heads_.units = tails_.units;
  paired_ = places.size() > 1;
}

Cost Network::cost(Arc arc) const {
  const bool is_loop = arc.tail == arc.head && arc.tail < inner_count();
  const bool breaks_pair =
      paired_ && arc.tail != arc.head && std::min(arc.tail, arc.head) >= inner_count();
  return is_loop || breaks_pair ? kMissing
                                : (*metric_)(tails_.nodes[arc.tail], heads_.nodes[arc.head]);
}

int Network::capacity(Arc arc) const {
  return std::min(tails_.units[arc.tail], heads_.units[arc.head]);
}

void Network::read_costs(int tail, std::span<Cost> costs) const {
  int head = 0;
  if (tail < inner_count()) {
    const CostMatrix& matrix = metric_->original_costs();
    const Node from = inputs_[tail];
    for (const Node to : inputs_) {
      costs[head++] = matrix(from, to);
    }
    costs[tail] = kMissing;
  }
  for (; head < head_count(); ++head) {
    costs[head] = cost({tail, head});
  }
}

Cut Network::sparser_form(Cut cut) const {
  if (cut.tails.size() * cut.heads.size() <=
      (tail_count() - cut.tails.size()) * (head_count() - cut.heads.size())) {
    return cut;
  }
  Cut other{complement(cut.tails, tail_count()), complement(cut.heads, head_count())};
  other.limit = cut.limit + units_of(other.tails, supplies()) - units_of(cut.heads, demands());
  return other;
}

Path Network::restore(int source, const std::vector<int>& inner, int sink) const {
  Path path = {metric_->source(), tails_.nodes[source]};
  for (const int node : inner) {
    path.push_back(tails_.nodes[node]);
  }
  path.insert(path.end(), {heads_.nodes[sink], metric_->sink()});
  path.erase(std::unique(path.begin(), path.end()), path.end());
  return metric_->restore(path);
}

}  // namespace katspp::lp
