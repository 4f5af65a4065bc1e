#include "lib/solvers/search/tour/evolution.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>

#include "lib/base/parallel_loop.hpp"
#include "lib/solvers/search/tour/crossover.hpp"
#include "lib/solvers/search/tour/k_opt.hpp"
#include "lib/solvers/search/tour/random_order.hpp"
#include "lib/solvers/search/tour/tour_parameters.hpp"

namespace katspp::search {
namespace {

class Evolution {
 public:
  Evolution(const TourGraph& graph, const Candidates& candidates, const EvolutionRequest& request,
            base::Random& random, Budget& budget)
      : graph_(&graph),
        candidates_(&candidates),
        request_(&request),
        random_(&random),
        budget_(&budget),
        worker_count_(graph.size() < kPopulation.fewest_nodes_for_threads
                          ? 1
                          : std::clamp(request.threads, 1, request.population)),
        loop_(worker_count_, worker_count_, 2),
        change_(graph) {
    for (int worker = 0; worker < worker_count_; ++worker) {
      workers_.push_back({KOpt(graph, candidates), Crossover(graph, candidates)});
    }
  }

  void run(const Tour& best) {
    shortest_ = best.length();
    create_population(best);
    if (budget_->out_of_time() || report_shortest()) {
      return;
    }
    EdgeFrequencies frequencies(*graph_, members_);
    for (int stagnant = 0; stagnant < kPopulation.stagnant_generations && !budget_->exhausted();) {
      stagnant = next_generation(frequencies) ? 0 : stagnant + 1;
      if (report_shortest()) {
        return;
      }
    }
  }

 private:
  /// What one thread works with.
  struct Worker {
    KOpt k_opt;
    Crossover crossover;
  };

  /// Each member draws from a stream of its own, so it does not matter which worker takes it.
  void for_each_member(const std::function<void(Worker&, int member, base::Random&)>& task) {
    const std::uint64_t seed = random_->next();
    std::atomic<int> next = 0;
    loop_.run([&](int worker) {
      for (int member = next++; member < request_->population && !budget_->out_of_time();
           member = next++) {
        base::Random random(base::Random(seed + member).next());
        task(workers_[worker], member, random);
      }
    });
    for (Worker& worker : workers_) {
      budget_->spend(worker.k_opt.take_steps() + worker.crossover.take_steps());
    }
  }

  void create_population(const Tour& best) {
    members_.assign(request_->population, best);
    budget_->spend(static_cast<std::uint64_t>(kStepCosts.new_member) * graph_->size() *
                   request_->population);
    for_each_member([&](Worker& worker, int member, base::Random& random) {
      Tour& tour = members_[member];
      if (member == 0 && request_->include_best) {
        return;
      }
      // A random order would not keep fixed pairs.
      if (graph_->layout() == TourGraph::Layout::kOrdered) {
        worker.k_opt.scramble(tour, tour.size(), random, *budget_);
      } else {
        tour = Tour(*graph_, random_order(*graph_, *candidates_, random));
      }
      worker.k_opt.descend(tour, KOpt::kShallow, random, *budget_);
      Tour trial = tour;
      const int kicks = graph_->is_undirected() ? 0 : tour.size() / kPopulation.nodes_per_kick;
      for (int kick = 0;
           kick < kicks && (kick % kPolling.member_kicks != 0 || !budget_->out_of_time()); ++kick) {
        worker.k_opt.kick(tour, trial, 0, random, *budget_);
      }
    });
  }

  /// Crosses each member with the next in a random order. False if none improved.
  bool next_generation(EdgeFrequencies& frequencies) {
    random_->shuffle(members_);
    std::vector<std::vector<Port>> children(members_.size());
    for_each_member([&](Worker& worker, int member, base::Random& random) {
      const Tour& donor = members_[(member + 1) % members_.size()];
      children[member] = worker.crossover.best_child(members_[member], donor, frequencies, random);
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
      frequencies.record(members_[member], change_);
      change_.find_subtours();
      budget_->spend(change_.apply(members_[member]).size() +
                     kStepCosts.child_adoption * children[member].size());
      improved = true;
    }
    return improved;
  }

  /// Reports the shortest member if it is the shortest tour yet. Returns whether to stop.
  bool report_shortest() {
    const Tour& tour = *std::ranges::min_element(members_, {}, &Tour::length);
    if (tour.length() >= shortest_) {
      return false;
    }
    assert(tour.is_consistent(*graph_));
    shortest_ = tour.length();
    return request_->report(tour);
  }

  const TourGraph* graph_;
  const Candidates* candidates_;
  const EvolutionRequest* request_;
  base::Random* random_;
  Budget* budget_;
  int worker_count_;
  base::ParallelLoop loop_;
  std::vector<Worker> workers_;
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
