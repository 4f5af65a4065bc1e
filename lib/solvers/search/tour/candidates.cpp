#include "lib/solvers/search/tour/candidates.hpp"

#include <algorithm>
#include <tuple>

#include "lib/base/random.hpp"
#include "lib/solvers/search/common/parameters.hpp"

namespace katspp::search {
namespace {

bool ranks_before(const Candidate& one, const Candidate& other) {
  return std::tie(one.reduced, one.tie_break) < std::tie(other.reduced, other.tie_break);
}

}  // namespace

Candidates::Candidates(const TourGraph& graph, const Relaxation& relaxation, int width,
                       Budget& budget)
    : graph_(&graph),
      width_(std::min(width, 2 * graph.size())),
      potentials_(2 * graph.size()),
      lists_(potentials_.size() * width_),
      counts_(potentials_.size()),
      limits_(potentials_.size(), kMissing) {
  set_potentials(relaxation);
  const CostMatrix& costs = graph.costs();
  const int inner = graph.inner_count();
  const int depots = graph.size() - inner;
  for (Node from = 0;
       from < graph.size() && (from % kPolling.candidate_rows != 0 || !budget.out_of_time());
       ++from) {
    const Node site = graph.site(exit_of(from));
    if (site < 0) {
      for (Node to = 0; site == kAnyNode && to < inner; ++to) {
        offer_arc(from, to);
      }
    } else if (costs.is_narrow()) {
      scan_row(from, costs.row<std::int32_t>(site));
    } else {
      scan_row(from, costs.row<std::int64_t>(site));
    }
    const int compared =
        graph.is_depot(from) ? std::min(depots, kCandidateLists.most_depot_arcs / depots) : depots;
    for (int i = 0; i < compared; ++i) {
      offer_arc(from, inner + (std::max(from - inner, 0) + i) % depots);
    }
    budget.spend(inner / kStepCosts.arcs_scanned_per_step + compared +
                 kStepCosts.candidate * width_);
  }
}

void Candidates::set_potentials(const Relaxation& relaxation) {
  for (Port port = 0; port < std::ssize(potentials_); ++port) {
    const Node site = graph_->site(port);
    if (site == TourGraph::kDummy) {
      continue;
    }
    if (!graph_->is_undirected()) {
      potentials_[port] = is_exit(port) ? relaxation.leaving(site) : relaxation.entering(site);
    } else if (graph_->layout() != TourGraph::Layout::kTied || !graph_->is_depot(node_of(port))) {
      potentials_[port] = (relaxation.leaving(site) + relaxation.entering(site)) / 2;
    }
  }
}

template <typename Entry>
void Candidates::scan_row(Node from, std::span<const Entry> row) {
  const Cost leaving = potentials_[exit_of(from)];
  const int inner = graph_->inner_count();
  for (Node to = 0; to < inner; ++to) {
    const Entry cost = row[graph_->site(entry_of(to))];
    const Cost reduced = cost - leaving - potentials_[entry_of(to)];
    if (reduced <= std::max(limits_[exit_of(from)], limits_[entry_of(to)]) &&
        cost != kMissingEntry<Entry>) [[unlikely]] {
      offer_arc(from, to);
    }
  }
}

void Candidates::offer_arc(Node from, Node to) {
  const Cost cost = graph_->arc(from, to);
  if (from == to || cost == graph_->penalty()) {
    return;
  }
  const Cost reduced = cost - potentials_[exit_of(from)] - potentials_[entry_of(to)];
  const auto tie_break = static_cast<std::uint32_t>(
      base::Random((static_cast<std::uint64_t>(from) << 32U) + to).next());
  insert(exit_of(from), {entry_of(to), tie_break, cost, reduced});
  insert(entry_of(to), {exit_of(from), tie_break, cost, reduced});
}

void Candidates::insert(Port port, const Candidate& candidate) {
  Candidate* const list = &lists_[port * width_];
  std::size_t& count = counts_[port];
  if (candidate.reduced > limits_[port]) {
    return;
  }
  // The candidate takes a free slot, or else competes with the worst. A depot competes with the
  // worst depot once depots fill half of the list, as their copies would crowd out all else.
  std::size_t slot = std::min(count, width_ - 1);
  if (graph_->is_depot(node_of(candidate.port))) {
    std::size_t depots = 0;
    for (std::size_t i = 0; i < count; ++i) {
      if (graph_->is_depot(node_of(list[i].port)) && ++depots == width_ / 2) {
        slot = i;
      }
    }
  }
  if (slot < count && !ranks_before(candidate, list[slot])) {
    return;
  }
  count = std::max(count, slot + 1);
  for (; slot > 0 && ranks_before(candidate, list[slot - 1]); --slot) {
    list[slot] = list[slot - 1];
  }
  list[slot] = candidate;
  if (count == width_) {
    limits_[port] = list[count - 1].reduced;
  }
}

}  // namespace katspp::search
