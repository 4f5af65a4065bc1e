#include "lib/solvers/search/tour/tour_search.hpp"

#include <algorithm>
#include <cmath>

#include "lib/solvers/search/tour/evolution.hpp"
#include "lib/solvers/search/tour/gap_closing.hpp"
#include "lib/solvers/search/tour/k_opt.hpp"
#include "lib/solvers/search/tour/patching.hpp"

namespace katspp::search {
namespace {

constexpr int kTourCandidates = 12;
constexpr double kFirstPopulation = 24;
constexpr double kLargestPopulation = 400;
/// A kick may at first lengthen the tour by up to this many mean reduced costs, if there are
/// kStepsToRecover steps a node to make up for it.
constexpr double kFirstSlack = 8;
constexpr double kStepsToRecover = 20'000;

/// How the work is divided between kicks and populations.
struct Division {
  /// The steps of kicks for each node, before the first population.
  double opening = 0;
  /// A first guess at the steps that a run takes for each member, in units of n^1.5.
  double member_steps = 0;
  /// Kicks do better than a smaller population.
  double smallest_population = 0;
  /// The steps of kicks after a run, as a fraction of the run's.
  double polish = 0;
};

// Crossover is weaker on a directed graph, where two parents may pass a stretch in opposite ways.
constexpr Division kDirectedDivision = {30'000, 120, 20, 0.15};
constexpr Division kUndirectedDivision = {3'000, 50, 10, 0.05};

class TourSearch {
 public:
  TourSearch(const SearchSetting& setting, const TourGraph& graph, Incumbent& incumbent,
             base::Random& random, Budget& budget)
      : setting_(&setting),
        graph_(&graph),
        incumbent_(&incumbent),
        random_(&random),
        budget_(&budget),
        division_(graph.is_undirected() ? kUndirectedDivision : kDirectedDivision),
        candidates_(graph, setting.relaxation, kTourCandidates, budget),
        k_opt_(graph, candidates_),
        best_(graph, graph.order_of(incumbent.routes())) {}

  void run() {
    if (budget_->out_of_time()) {
      return;
    }
    descend_from_starts();
    close_gaps_for(0.4);
    const double size = graph_->size();
    const double member_steps = division_.member_steps * size * std::sqrt(size);
    kick_for(0.1, division_.opening * size);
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
    best_ = tour;
    budget_->spend(2 * best_.order().size());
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

  /// Anneals: the slack of a kick falls to nothing as the share of the budget is spent.
  void kick_for(double fraction, double most_steps = Budget::kUnlimited) {
    Budget share = budget_->share(fraction, most_steps);
    const int size = graph_->size();
    const double mean = mean_reduced_cost();
    Tour tour = best_;
    Tour trial = best_;
    while (!is_over(share)) {
      k_opt_.note_long_edges(tour);
      share.spend(size / 2 + 1);
      const double left = std::max(share.steps_left(), 0.0);
      const double whole = left + static_cast<double>(share.spent());
      const double slack = kFirstSlack * mean * left / std::max(whole, kStepsToRecover * size);
      for (int kick = 0; kick < 4 + size / 8 && (kick % 4 != 0 || !share.exhausted()); ++kick) {
        k_opt_.kick(tour, trial, static_cast<Cost>(slack * random_->unit()), *random_, share);
        share.spend(k_opt_.take_steps());
      }
      adopt_if_shorter(tour);
    }
  }

  /// Each population is three times the last, unless the budget has room for just one more.
  void evolve_while_affordable(double member_steps) {
    const auto report = [this](const Tour& tour) {
      adopt_if_shorter(tour);
      return incumbent_->is_optimal();
    };
    double wanted = kFirstPopulation;
    for (bool admit_best = true; !is_over(*budget_); admit_best = !admit_best) {
      const double affordable = budget_->steps_left() / member_steps / (1.1 + division_.polish);
      if (affordable < division_.smallest_population) {
        return;
      }
      const bool is_last = affordable < 2.5 * wanted;
      const double population = std::min(is_last ? affordable : wanted, kLargestPopulation);
      const std::uint64_t before = budget_->spent();
      evolve(*graph_, candidates_, best_,
             {static_cast<int>(population), setting_->threads, admit_best || is_last, report},
             *random_, *budget_);
      const auto steps = static_cast<double>(budget_->spent() - before);
      kick_for(1, division_.polish * steps);
      close_gaps_for(0.2);
      member_steps = 1.2 * steps / population;
      wanted = 3 * population;
    }
  }

  const SearchSetting* setting_;
  const TourGraph* graph_;
  Incumbent* incumbent_;
  base::Random* random_;
  Budget* budget_;
  Division division_;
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
