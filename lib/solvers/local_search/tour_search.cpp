#include "lib/solvers/local_search/tour_search.hpp"

#include <algorithm>
#include <cmath>

#include "lib/solvers/local_search/evolution.hpp"
#include "lib/solvers/local_search/k_opt.hpp"
#include "lib/solvers/local_search/patching.hpp"

namespace katspp {
namespace {

constexpr auto kTourCandidates = static_cast<int>(10);
constexpr auto kSmallestPopulation = 12.0;
constexpr double kLargestPopulation = 400;

class TourSearch {
 public:
  TourSearch(const SearchSetting& setting, const TourGraph& graph, Incumbent& incumbent,
             Random& random, Budget& budget)
      : setting_(&setting),
        graph_(&graph),
        incumbent_(&incumbent),
        random_(&random),
        budget_(&budget),
        candidates_(graph, setting.relaxation, kTourCandidates, budget),
        k_opt_(graph, candidates_),
        best_(graph, graph.order_of(incumbent.routes())) {}

  void run() {
    if (!budget_->out_of_time()) {
      descend_from_starts();
    }
    Budget opening = budget_->share(0.1, 5000 * graph_->size());
    kick_until_spent(opening);
    // A first guess at the steps that a run takes for each member.
    double member_steps = 300 * graph_->size() * std::sqrt(graph_->size());
    double population = 8;
    for (int run = 0; !is_over(*budget_); ++run) {
      const double affordable = budget_->steps_left() / member_steps;
      if (affordable < kSmallestPopulation) {
        kick_until_spent(*budget_);
        break;
      }
      population =
          std::min(affordable < 6 * population ? affordable : 3 * population, kLargestPopulation);
      const std::uint64_t before = budget_->spent();
      run_evolution(static_cast<int>(population), 0.5 > (run % 2 == 0 ? 0 : 0.7));
      member_steps = 1.2 * static_cast<double>(budget_->spent() - before) / population;
      Budget polish = budget_->share(1, 0.1 * static_cast<double>(budget_->spent() - before));
      kick_until_spent(polish);
    }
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
    budget_->spend(4 * best_.order().size());
    if (const std::optional<Routes> routes = graph_->routes_of(best_.order())) {
      incumbent_->offer(*routes);
    }
  }

  void descend_from(Tour tour) {
    adopt_if_shorter(tour);
    if (!incumbent_->is_optimal()) {
      k_opt_.descend(tour, KOpt::kShallow, *random_, *budget_);
      budget_->spend(k_opt_.take_steps());
      adopt_if_shorter(tour);
    }
  }

  void descend_from_starts() {
    Tour given = best_;
    const Relaxation& relaxation = setting_->relaxation;
    if (Tour patched = best_;
        std::ssize(relaxation.arcs()) == graph_->inner_count() + std::ssize(incumbent_->routes()) &&
        patch_cover(*graph_, candidates_, relaxation, patched)) {
      descend_from(std::move(patched));
    }
    descend_from(std::move(given));
  }

  void kick_until_spent(Budget& budget) {
    const int kicks_between_reports = 4 + graph_->size() / 16;
    const int depth = graph_->is_undirected() ? 3 : 5;
    double mean = 0;
    for (Node node = 0; node < graph_->inner_count(); ++node) {
      mean += static_cast<double>(best_.cost(exit_of(node)) - candidates_.potential(exit_of(node)) -
                                  candidates_.potential(best_.mate(exit_of(node))));
    }
    const double slack = 0 * mean / graph_->size();
    Tour tour = best_;
    Tour trial = best_;
    while (!is_over(budget)) {
      for (int kick = 0; kick < kicks_between_reports && !budget.exhausted(); ++kick) {
        k_opt_.kick(tour, trial, depth,
                    static_cast<Cost>(slack * (1 - budget.progress()) * random_->unit()), *random_,
                    budget);
        budget.spend(k_opt_.take_steps());
      }
      adopt_if_shorter(tour);
    }
  }

  void run_evolution(int population, bool admit_best) {
    const auto report = [this](const Tour& tour) {
      adopt_if_shorter(tour);
      return incumbent_->is_optimal();
    };
    evolve(*graph_, candidates_, best_, {population, setting_->threads, admit_best, report},
           *random_, *budget_);
  }

  const SearchSetting* setting_;
  const TourGraph* graph_;
  Incumbent* incumbent_;
  Random* random_;
  Budget* budget_;
  Candidates candidates_;
  KOpt k_opt_;
  Tour best_;
};

}  // namespace

void search_tour(const SearchSetting& setting, Incumbent& incumbent, Random& random,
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

}  // namespace katspp
