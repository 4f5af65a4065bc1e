#include "lib/solvers/search/tour/evolution.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "lib/base/parallel_loop.hpp"
#include "lib/solvers/search/tour/crossover.hpp"
#include "lib/solvers/search/tour/k_opt.hpp"

namespace katspp::search {
namespace {

/// On fewer nodes, a generation is over before a thread has woken.
constexpr int kFewestSharedNodes = 48;
/// A run ends after this many generations in which no member improved.
constexpr int kBarrenGenerations = 4;

/// Nearest neighbour by reduced cost, from a random node, passing over a candidate now and then.
std::vector<Node> random_order(const TourGraph& graph, const Candidates& candidates,
                               base::Random& random) {
  constexpr double kChanceToPass = 0.1;
  constexpr std::size_t kNodesSampled = 64;
  std::vector<Node> left(graph.size());
  std::iota(left.begin(), left.end(), 0);
  random.shuffle(left);
  std::vector<int> slots(left.size());
  for (int slot = 0; slot < graph.size(); ++slot) {
    slots[left[slot]] = slot;
  }
  const auto next_after = [&](Node last) {
    for (const Candidate& candidate : candidates.of(exit_of(last))) {
      if (slots[node_of(candidate.port)] >= 0 && !random.chance(kChanceToPass)) {
        return node_of(candidate.port);
      }
    }
    return std::ranges::min(
        std::span(left).last(std::min(left.size(), kNodesSampled)), {},
        [&](Node node) { return graph.arc(last, node) - candidates.potential(entry_of(node)); });
  };
  std::vector<Node> order;
  order.reserve(left.size());
  while (!left.empty()) {
    const Node node = order.empty() ? left.back() : next_after(order.back());
    order.push_back(node);
    left[slots[node]] = left.back();
    slots[left.back()] = slots[node];
    slots[node] = -1;
    left.pop_back();
  }
  return order;
}

class Evolution {
 public:
  Evolution(const TourGraph& graph, const Candidates& candidates, const EvolutionRequest& request,
            base::Random& random, Budget& budget)
      : graph_(&graph),
        candidates_(&candidates),
        request_(&request),
        random_(&random),
        budget_(&budget),
        lane_count_(graph.size() < kFewestSharedNodes
                        ? 1
                        : std::clamp(request.threads, 1, request.population)),
        workers_(lane_count_, lane_count_, 2),
        change_(graph) {
    for (int lane = 0; lane < lane_count_; ++lane) {
      lanes_.push_back({KOpt(graph, candidates), Crossover(graph, candidates)});
    }
  }

  void run(const Tour& best) {
    shortest_ = best.length();
    found_population(best);
    if (budget_->out_of_time() || report_shortest()) {
      return;
    }
    EdgeCensus census(*graph_, members_);
    for (int barren = 0; barren < kBarrenGenerations && !budget_->exhausted();) {
      barren = breed(census) ? 0 : barren + 1;
      if (report_shortest()) {
        return;
      }
    }
  }

 private:
  /// What one thread works with.
  struct Lane {
    KOpt k_opt;
    Crossover crossover;
  };

  /// Each member draws from a stream of its own, so the lanes' order does not matter.
  void for_each_member(const std::function<void(Lane&, int member, base::Random&)>& task) {
    const std::uint64_t seed = random_->next();
    std::atomic<int> next = 0;
    workers_.run([&](int lane) {
      for (int member = next++; member < request_->population && !budget_->out_of_time();
           member = next++) {
        base::Random random(base::Random(seed + member).next());
        task(lanes_[lane], member, random);
      }
    });
    for (Lane& lane : lanes_) {
      budget_->spend(lane.k_opt.take_steps() + lane.crossover.take_steps());
    }
  }

  void found_population(const Tour& best) {
    members_.assign(request_->population, best);
    budget_->spend(std::uint64_t{16} * graph_->size() * request_->population);
    for_each_member([&](Lane& lane, int member, base::Random& random) {
      Tour& tour = members_[member];
      if (member == 0 && request_->admit_best) {
        return;
      }
      // A random order would not keep fixed pairs.
      if (graph_->layout() == TourGraph::Layout::kOrdered) {
        lane.k_opt.scramble(tour, tour.size(), random, *budget_);
      } else {
        tour = Tour(*graph_, random_order(*graph_, *candidates_, random));
      }
      lane.k_opt.descend(tour, KOpt::kShallow, random, *budget_);
      // Kicks turn more of a directed tour the better way round, which crossover seldom does.
      Tour trial = tour;
      const int kicks = graph_->is_undirected() ? 0 : tour.size() / 7;
      for (int kick = 0; kick < kicks && (kick % 8 != 0 || !budget_->out_of_time()); ++kick) {
        lane.k_opt.kick(tour, trial, 0, random, *budget_);
      }
    });
  }

  /// Crosses each member with the next in a random order. False if none improved.
  bool breed(EdgeCensus& census) {
    random_->shuffle(members_);
    std::vector<std::vector<Port>> children(members_.size());
    for_each_member([&](Lane& lane, int member, base::Random& random) {
      const Tour& donor = members_[(member + 1) % members_.size()];
      children[member] = lane.crossover.best_child(members_[member], donor, census, random);
    });
    bool improved = false;
    for (std::size_t member = 0; member < members_.size(); ++member) {
      if (children[member].empty()) {
        continue;
      }
      change_.reset(members_[member]);
      for (std::size_t i = 0; i < children[member].size(); i += 2) {
        change_.join(children[member][i], children[member][i + 1]);
      }
      census.record(members_[member], change_);
      change_.find_subtours();
      budget_->spend(change_.apply(members_[member]).size() + 4 * children[member].size());
      improved = true;
    }
    return improved;
  }

  /// Whether to stop.
  bool report_shortest() {
    const Tour& tour = *std::ranges::min_element(members_, {}, &Tour::length);
    if (tour.length() >= shortest_) {
      return false;
    }
    shortest_ = tour.length();
    return request_->report(tour);
  }

  const TourGraph* graph_;
  const Candidates* candidates_;
  const EvolutionRequest* request_;
  base::Random* random_;
  Budget* budget_;
  int lane_count_;
  base::ParallelLoop workers_;
  std::vector<Lane> lanes_;
  Rewiring change_;
  std::vector<Tour> members_;
  Cost shortest_ = 0;
};

}  // namespace

void evolve(const TourGraph& graph, const Candidates& candidates, const Tour& best,
            const EvolutionRequest& request, base::Random& random, Budget& budget) {
  Evolution(graph, candidates, request, random, budget).run(best);
}

}  // namespace katspp::search
