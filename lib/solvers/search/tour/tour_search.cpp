#include "lib/solvers/search/tour/tour_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "lib/solvers/search/tour/cover_start.hpp"
#include "lib/solvers/search/tour/evolution.hpp"
#include "lib/solvers/search/tour/gap_closing.hpp"
#include "lib/solvers/search/tour/k_opt.hpp"
#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {
namespace {

class TourSearch {
 public:
  TourSearch(const SearchSetting& setting, const TourGraph& graph, Incumbent& incumbent,
             base::Random& random, Budget& budget)
      : setting_(&setting),
        graph_(&graph),
        incumbent_(&incumbent),
        random_(&random),
        budget_(&budget),
        effort_(graph.is_undirected() ? kUndirectedEffort : kDirectedEffort),
        candidates_(graph, setting.relaxation, kCandidateLists.tour_list_length, budget),
        k_opt_(graph, candidates_),
        best_(graph, graph.order_of(incumbent.routes())) {}

  void run() {
    if (budget_->out_of_time()) {
      return;
    }
    descend_from_starts();
    close_gaps_for(kGapClosing.first_share);
    const double size = graph_->size();
    const double member_steps = effort_.member_steps * size * std::sqrt(size);
    kick_for(kIteratedSearch.opening_share, effort_.opening_steps_per_node * size);
    evolve_while_affordable(member_steps);
    kick_for(1);
  }

 private:
  [[nodiscard]] bool is_over(const Budget& budget) const {
    return incumbent_->is_optimal() || budget.exhausted();
  }

  void adopt_if_shorter(const Tour& tour) {
    if (tour.length() >= best_.length()) {
      return;
    }
    assert(tour.is_consistent(*graph_));
    best_ = tour;
    budget_->spend(kStepCosts.tour_offer * best_.order().size());
    if (const std::optional<Routes> routes = graph_->routes_of(best_.order())) {
      incumbent_->offer(*routes);
    }
  }

  void descend_from(Tour tour) {
    adopt_if_shorter(tour);
    if (!incumbent_->is_optimal()) {
      k_opt_.descend(tour, KOpt::kDeep, *random_, *budget_);
      budget_->spend(k_opt_.take_steps());
      adopt_if_shorter(tour);
    }
  }

  void descend_from_starts() {
    Tour given = best_;
    Tour patched = best_;
    const Relaxation& relaxation = setting_->relaxation;
    const bool has_cover =
        relaxation.arcs().size() == graph_->inner_count() + incumbent_->routes().size();
    if (has_cover && patch_cover(*graph_, candidates_, relaxation, patched)) {
      descend_from(std::move(patched));
    }
    descend_from(std::move(given));
  }

  void close_gaps_for(double fraction) {
    if (!incumbent_->is_feasible()) {
      Tour tour = best_;
      Budget share = budget_->share(fraction);
      close_gaps(*graph_, candidates_, tour, *random_, share);
      descend_from(std::move(tour));
    }
  }

  /// Over the edges between inner nodes that are not missing.
  [[nodiscard]] double mean_reduced_cost() const {
    double total = 0;
    for (Node node = 0; node < graph_->inner_count(); ++node) {
      if (best_.cost(exit_of(node)) != graph_->penalty()) {
        total += static_cast<double>(candidates_.reduced_cost(best_, exit_of(node)));
      }
    }
    return std::max(total, 0.0) / graph_->size();
  }

  /// Iterated local search. A kick is kept if it lengthens the tour by at most a random part of a
  /// threshold, which falls to zero as the share of the budget is spent.
  void kick_for(double fraction, double most_steps = Budget::kUnlimited) {
    Budget share = budget_->share(fraction, most_steps);
    const int size = graph_->size();
    const double mean = mean_reduced_cost();
    Tour tour = best_;
    Tour trial = best_;
    const int batch = kIteratedSearch.batch_base + size / kIteratedSearch.batch_divisor;
    while (!is_over(share)) {
      k_opt_.note_long_edges(tour);
      share.spend(size / kStepCosts.nodes_ranked_per_step + 1);
      const double left = std::max(share.steps_left(), 0.0);
      const double whole = left + static_cast<double>(share.spent());
      const double threshold = kIteratedSearch.initial_threshold * mean * left /
                               std::max(whole, kIteratedSearch.recovery_steps_per_node * size);
      for (int kick = 0; kick < batch && (kick % kPolling.kicks != 0 || !share.exhausted());
           ++kick) {
        k_opt_.kick(tour, trial, static_cast<Cost>(threshold * random_->unit()), *random_, share);
        share.spend(k_opt_.take_steps());
      }
      adopt_if_shorter(tour);
    }
  }

  /// Runs ever larger populations. The last takes all that the budget affords. Every other one
  /// starts without the best tour, so that it may converge elsewhere.
  void evolve_while_affordable(double member_steps) {
    const auto report = [this](const Tour& tour) {
      adopt_if_shorter(tour);
      return incumbent_->is_optimal();
    };
    double wanted = kPopulation.first_size;
    for (bool include_best = true; !is_over(*budget_); include_best = !include_best) {
      const double affordable = budget_->steps_left() / member_steps /
                                (kPopulation.budget_margin + effort_.kicks_after_population);
      if (affordable < effort_.smallest_population) {
        return;
      }
      const bool is_last = affordable < kPopulation.last_size_ratio * wanted;
      const double population = std::min(is_last ? affordable : wanted, kPopulation.largest_size);
      const std::uint64_t before = budget_->spent();
      evolve(*graph_, candidates_, best_,
             {static_cast<int>(population), setting_->threads, include_best || is_last, report},
             *random_, *budget_);
      const auto steps = static_cast<double>(budget_->spent() - before);
      kick_for(1, effort_.kicks_after_population * steps);
      close_gaps_for(kGapClosing.later_share);
      member_steps = kPopulation.member_steps_growth * steps / population;
      wanted = kPopulation.growth * population;
    }
  }

  const SearchSetting* setting_;
  const TourGraph* graph_;
  Incumbent* incumbent_;
  base::Random* random_;
  Budget* budget_;
  EffortParameters effort_;
  Candidates candidates_;
  KOpt k_opt_;
  Tour best_;
};

}  // namespace

void search_tour(const SearchSetting& setting, Incumbent& incumbent, base::Random& random,
                 Budget& budget) {
  if (incumbent.is_optimal() || budget.exhausted()) {
    return;
  }
  const TourGraph graph =
      TourGraph::suiting(setting.costs, incumbent.routes(), setting.pairing, setting.symmetric);
  // Two nodes have one tour.
  if (graph.size() > 2) {
    TourSearch(setting, graph, incumbent, random, budget).run();
  }
}

}  // namespace katspp::search
