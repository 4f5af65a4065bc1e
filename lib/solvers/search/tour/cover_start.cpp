#include "lib/solvers/search/tour/cover_start.hpp"

#include <utility>
#include <vector>

#include "lib/solvers/search/tour/patching.hpp"

namespace katspp::search {
namespace {

/// The graph's exits or entries, handed out by site. Several depots may share a site.
class PortsBySite {
 public:
  PortsBySite(const TourGraph& graph, Port first)
      : heads_(graph.costs().size() + 1, -1), nexts_(graph.size()) {
    // A tied source is left and a tied sink entered; their other ports hold the tie.
    const bool tied = graph.layout() == TourGraph::Layout::kTied;
    const Port tie = is_exit(first) ? exit_of(graph.size() - 1) : entry_of(graph.size() - 2);
    for (Port port = first; port < 2 * graph.size(); port += 2) {
      if (graph.site(port) != TourGraph::kDummy && !(tied && port == tie)) {
        nexts_[node_of(port)] = std::exchange(heads_[graph.site(port) + 1], port);
      }
    }
  }

  Port take(Node site) {
    return std::exchange(heads_[site + 1], nexts_[node_of(heads_[site + 1])]);
  }

 private:
  /// A linked list of the ports that are left for each site.
  std::vector<Port> heads_;
  std::vector<Port> nexts_;
};

}  // namespace

bool patch_cover(const TourGraph& graph, const Candidates& candidates, const Relaxation& relaxation,
                 Tour& tour) {
  PortsBySite exits(graph, exit_of(0));
  PortsBySite entries(graph, entry_of(0));
  Rewiring change(graph);
  change.reset(tour);
  for (const auto& [from, to] : relaxation.arcs()) {
    change.join(exits.take(from), entries.take(to));
  }
  Patcher(graph, candidates).patch(change, false);
  if (!change.gives_tour()) {
    return false;
  }
  change.apply(tour);
  return true;
}

}  // namespace katspp::search
