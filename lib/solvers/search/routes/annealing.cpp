#include "lib/solvers/search/routes/annealing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "lib/solvers/search/routes/ruin_recreate.hpp"

namespace katspp::search {
namespace {

class Annealer {
 public:
  Annealer(const TourGraph& graph, const Candidates& candidates, const AnnealRequest& request,
           Incumbent& incumbent, base::Random& random)
      : graph_(&graph),
        request_(request),
        incumbent_(&incumbent),
        random_(&random),
        routes_(graph, incumbent.routes(), request.limited),
        moves_(graph, candidates, request.objective, request.pairing, routes_, random),
        limits_(request.limited != nullptr ? request.limited->limits : PathLimits()) {
    for (int route = 0; route < routes_.route_count(); ++route) {
      sum_ += routes_.length(route);
      excess_ += limits_.excess(routes_.load(route));
    }
    take_as_best();
  }

  void run(Budget& budget) {
    const AnnealingSchedule& schedule = request_.schedule;
    const double mean = mean_arc();
    if (request_.limited != nullptr) {
      penalty_ = {.limits = &limits_,
                  .stop_weight = kLimitPrices.first_stop_weight * (mean + 1),
                  .length_weight = kLimitPrices.first_length_weight};
    }
    while (!incumbent_->is_optimal() && !budget.exhausted()) {
      const double scale = 1 - kAnnealing.cooling * budget.progress();
      if (is_makespan()) {
        penalty_.target = best_value_ - 1 - static_cast<Cost>(schedule.target_gap * mean * scale);
        penalty_.weight = schedule.excess_penalty / scale;
      }
      if (request_.limited != nullptr) {
        adapt(penalty_.stop_weight, mean + 1, excess_.stops > 0);
        adapt(penalty_.length_weight, 1, excess_.length > 0);
      }
      for (int move = 0; move < kPolling.annealing_moves; ++move) {
        moves_.move(penalty_);
        accept_or_undo(schedule.temperature * mean * scale * scale * scale);
      }
      budget.spend(std::exchange(steps_, 0) + moves_.take_steps());
    }
    assert(routes_.is_consistent());
  }

 private:
  [[nodiscard]] bool is_makespan() const { return request_.objective == Objective::kMakespan; }

  /// A missing arc counts as the dearest that exists.
  [[nodiscard]] double mean_arc() const {
    double total = 0;
    for (Node node = 0; node < graph_->size(); ++node) {
      const Cost cost = routes_.cost_after(node);
      total += static_cast<double>(cost == graph_->penalty() ? graph_->costs().max_cost() : cost);
    }
    return total / (graph_->size() - routes_.route_count());
  }

  /// Moves the price of a limit, which is measured in `unit`.
  void adapt(double& weight, double unit, bool is_broken) const {
    const double rate = kLimitPrices.rate / graph_->size();
    const double kept = kLimitPrices.time_within;
    weight = std::clamp(weight * (1 + rate * (is_broken ? kept : kept - 1)),
                        kLimitPrices.least_weight * unit, kLimitPrices.most_weight * unit);
  }

  /// Takes the present routes as those to beat.
  void take_as_best() {
    least_excess_ = excess_;
    best_value_ = excess_.none() ? sum_ : kMissing;
    if (is_makespan() && excess_.none()) {
      best_value_ = 0;
      too_long_ = 0;
      for (int route = 0; route < routes_.route_count(); ++route) {
        if (routes_.length(route) > best_value_) {
          best_value_ = routes_.length(route);
          too_long_ = 0;
        }
        too_long_ += routes_.length(route) == best_value_ ? 1 : 0;
      }
    }
  }

  void accept_or_undo(double temperature) {
    double rise = 0;
    for (const auto& [route, old] : routes_.changed_routes()) {
      rise += penalty_.rise(old, routes_.load(route));
    }
    if (rise > temperature * (1 / std::sqrt(random_->unit() + kAnnealing.threshold_offset) -
                              kAnnealing.threshold_shift)) {
      routes_.undo();
      return;
    }
    for (const auto& [route, old] : routes_.changed_routes()) {
      sum_ += routes_.length(route) - old.length;
      too_long_ +=
          (routes_.length(route) >= best_value_ ? 1 : 0) - (old.length >= best_value_ ? 1 : 0);
      excess_ += limits_.excess(routes_.load(route));
      excess_ -= limits_.excess(old);
    }
    routes_.keep();
    if (excess_ < least_excess_ ||
        (excess_.none() && (is_makespan() ? too_long_ == 0 : sum_ < best_value_))) {
      incumbent_->offer(routes_.routes());
      take_as_best();
      steps_ += kStepCosts.routes_offer * graph_->size();
    }
  }

  const TourGraph* graph_;
  AnnealRequest request_;
  Incumbent* incumbent_;
  base::Random* random_;
  LinkedRoutes routes_;
  RuinRecreate moves_;
  model::LoadLimits limits_;
  ExcessPenalty penalty_;
  std::uint64_t steps_ = 0;
  Cost sum_ = 0;
  model::Excess excess_;
  model::Excess least_excess_;
  /// The best value of the objective within the limits, with missing arcs at the graph's penalty.
  Cost best_value_ = 0;
  /// For the makespan, how many routes are at least as long as that.
  int too_long_ = 0;
};

}  // namespace

void anneal(const TourGraph& graph, const Candidates& candidates, const AnnealRequest& request,
            Incumbent& incumbent, base::Random& random, Budget& budget) {
  Annealer(graph, candidates, request, incumbent, random).run(budget);
}

}  // namespace katspp::search
