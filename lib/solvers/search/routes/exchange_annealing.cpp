#include "lib/solvers/search/routes/exchange_annealing.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "lib/solvers/search/routes/edge_exchange.hpp"
#include "lib/solvers/search/routes/route_prices.hpp"

namespace katspp::search {
namespace {

constexpr unsigned kQuantileBits = 10;
constexpr std::size_t kQuantileCount = std::size_t{1} << kQuantileBits;

/// The value at `fraction` of a geometric course. Square roots are exact with every maths library,
/// which powers are not.
double on_course(const Course& course, double fraction) {
  constexpr int kBinaryDigits = 10;
  double value = course.from;
  double factor = course.to / course.from;
  for (int digit = 0; digit < kBinaryDigits; ++digit) {
    factor = std::sqrt(factor);
    fraction *= 2;
    if (fraction >= 1) {
      value *= factor;
      fraction -= 1;
    }
  }
  return value;
}

}  // namespace

class ExchangeAnnealing::Run {
 public:
  Run(const ExchangeAnnealing& shared, Incumbent& incumbent, base::Random& random)
      : shared_(&shared),
        graph_(shared.graph_),
        candidates_(shared.candidates_),
        incumbent_(&incumbent),
        random_(&random),
        routes_(*graph_, incumbent.routes()),
        exchange_(*graph_, shared.pairing_, routes_),
        prices_(routes_.route_count()) {
    take_as_best();
    const auto total = static_cast<double>(
        std::accumulate(routes_.lengths().begin(), routes_.lengths().end(), Cost{0}));
    const double mean_length = std::max(total / routes_.route_count(), 1.0);
    unit_ = std::max(shared.candidate_spread_,
                     kExchanges.least_unit * mean_length * routes_.route_count() / graph_->size());
    // The legs to the depots are left out, as they say nothing of how close the stops lie.
    double legs = 0;
    for (const std::vector<Node>& order : routes_.orders()) {
      legs += static_cast<double>(routes_.cost(exit_of(order.front())) +
                                  routes_.cost(entry_of(order.back())));
    }
    softness_unit_ = std::max((total - legs) / routes_.route_count(), unit_);
  }

  void cool(const CoolingPhase& phase, Budget& budget) {
    double adapted_at = 0;
    while (!incumbent_->is_optimal() && !budget.exhausted()) {
      const double progress = budget.progress();
      temperature_ = unit_ * on_course(phase.temperature, progress);
      const double softness = softness_unit_ * on_course(phase.softness, progress);
      prices_.adapt(routes_.lengths(), softness, phase.adaptation * (progress - adapted_at));
      adapted_at = progress;
      sweep_on();
      budget.spend(std::exchange(steps_, 0) + kStepCosts.route_price * routes_.lengths().size());
      if (std::exchange(is_best_new_, false)) {
        incumbent_->offer(routes_.routes_of(best_orders_));
        budget.spend(kStepCosts.routes_offer * graph_->size());
      }
    }
    assert(routes_.is_consistent());
  }

 private:
  /// Tries moves at the next nodes along the routes, which keeps their surroundings in the cache.
  void sweep_on() {
    if (sweep_.empty()) {
      for (const std::vector<Node>& order : routes_.orders()) {
        sweep_.insert(sweep_.end(), order.begin(), order.end());
      }
    }
    for (int left = kPolling.swept_nodes; left > 0 && !sweep_.empty(); --left, sweep_.pop_back()) {
      for (int attempt = 0; attempt < kExchanges.attempts_per_node; ++attempt) {
        attempt_at(sweep_.back());
      }
    }
  }

  void attempt_at(Node node) {
    std::uint64_t bits = random_->next();
    const auto draw = [&bits](unsigned width) {
      return std::exchange(bits, bits >> width) & ((std::uint64_t{1} << width) - 1);
    };
    const Port port = entry_of(node) + static_cast<Port>(draw(1));
    const Port mate = routes_.mate(port);
    if (mate == ArrayRoutes::kNoMate) {
      return;
    }
    steps_ += kStepCosts.exchange_start;
    cycle_.ports[0] = mate;
    cycle_.ports[1] = port;
    home_ = routes_.route_of(node);
    home_weight_ = prices_.weight(home_);
    allowed_rise_ = temperature_ * shared_->quantiles_[draw(kQuantileBits)];
    transfer_allowance_ =
        kExchanges.transfer_allowance * unit_ * shared_->quantiles_[draw(kQuantileBits)];
    first_side_ = graph_->is_undirected() ? static_cast<int>(draw(1)) : 0;
    const Cost gain = reduced_cost_at(port);
    constexpr unsigned kChanceBits = 16;
    const double scan_chance =
        std::min(kExchanges.scan_chance_per_unit * static_cast<double>(gain) / unit_ +
                     kExchanges.scan_chance_by_slack / home_weight_,
                 kExchanges.most_scan_chance);
    if (static_cast<double>(draw(kChanceBits)) < scan_chance * (1U << kChanceBits)) {
      scan_for_passed_stops();
    } else if (const std::span<const Candidate> near = candidates_->of(port); !near.empty()) {
      follow<1>(near[draw(kChanceBits) * near.size() >> kChanceBits], gain,
                static_cast<Cost>(allowed_rise_));
    }
  }

  [[nodiscard]] Cost reduced(Port one, Port other, Cost cost) const {
    return cost - candidates_->potential(one) - candidates_->potential(other);
  }
  [[nodiscard]] Cost reduced_cost_at(Port port) const {
    return reduced(port, routes_.mate(port), routes_.cost(port));
  }

  /// How much a move that reaches into a route may add to the sum. Between routes of unlike weight
  /// it can pay for that by the stretch that it moves.
  [[nodiscard]] Cost allowance_in(int route) const {
    const double contrast = std::min(std::abs(prices_.weight(route) / home_weight_ - 1), 1.0);
    return static_cast<Cost>(allowed_rise_ + transfer_allowance_ * contrast);
  }

  /// Adds the candidate's edge to the `kRemoved` edges so far, which have gained `gain` in reduced
  /// costs, and removes an edge at its far end. True if a move was made.
  template <int kRemoved>
  bool follow(const Candidate& candidate, Cost gain, Cost allowance) {
    const Port open_end = cycle_.ports[2 * kRemoved - 1];
    gain -= candidate.reduced;
    if (gain < -allowance || node_of(candidate.port) == node_of(cycle_.ports[2 * kRemoved - 2])) {
      return false;
    }
    cycle_.new_costs[kRemoved - 1] = candidate.cost;
    for (int side = 0; side < graph_->sides(); ++side) {
      const Port port = candidate.port ^ side ^ first_side_;
      const Port mate = routes_.mate(port);
      const bool is_removed = kRemoved > 1 && (port == cycle_.ports[0] || port == cycle_.ports[1]);
      if (is_removed || mate == ArrayRoutes::kNoMate || node_of(mate) == node_of(open_end)) {
        continue;
      }
      const int route = routes_.route_of(node_of(port));
      if (remove_and_go_on<kRemoved + 1>(
              port, gain, route == home_ ? allowance : std::max(allowance, allowance_in(route)))) {
        return true;
      }
    }
    return false;
  }

  /// Makes the edge at `port` the last of `kRemoved`, and closes the cycle there or one edge later.
  template <int kRemoved>
  bool remove_and_go_on(Port port, Cost gain, Cost allowance) {
    const Port open_end = routes_.mate(port);
    cycle_.ports[2 * kRemoved - 2] = port;
    cycle_.ports[2 * kRemoved - 1] = open_end;
    gain += reduced_cost_at(port);
    ++steps_;
    const Cost closing = graph_->edge(cycle_.ports[0], open_end);
    if (gain - reduced(cycle_.ports[0], open_end, closing) >= -allowance &&
        node_of(open_end) != node_of(cycle_.ports[0]) && closing != graph_->penalty()) {
      cycle_.new_costs[kRemoved - 1] = closing;
      if (make_if_accepted(kRemoved)) {
        return true;
      }
    }
    if constexpr (kRemoved < EdgeExchange::kMostEdges) {
      for (const Candidate& candidate : candidates_->of(open_end)) {
        if (gain - candidate.reduced < -allowance) {
          break;
        }
        if (follow<kRemoved>(candidate, gain, allowance)) {
          return true;
        }
      }
    }
    return false;
  }

  /// A long edge passes stops that are no candidates of its ends. This looks for such a stop among
  /// a few with consecutive numbers, whose costs lie side by side, and draws the edge through it.
  void scan_for_passed_stops() {
    const int stops = graph_->inner_count();
    Node stop = random_->below(stops);
    const Port port = cycle_.ports[1];
    const Port side = graph_->is_undirected() ? first_side_ : 1 - (port & 1);
    for (int left = std::min(kExchanges.scanned_stops, stops); left > 0; --left) {
      stop = stop + 1 < stops ? stop + 1 : 0;
      steps_ += kStepCosts.scanned_stop;
      if (stop != node_of(port) && stop != node_of(cycle_.ports[0]) &&
          draw_edge_through(entry_of(stop) + side)) {
        return;
      }
    }
  }

  bool draw_edge_through(Port near) {
    const Port first = cycle_.ports[0];
    const Port second = cycle_.ports[1];
    const Port far = opposite(near);
    const Cost to_near = graph_->edge(second, near);
    const Cost from_far = graph_->edge(first, far);
    const Cost detour =
        reduced(second, near, to_near) + reduced(first, far, from_far) - reduced_cost_at(second);
    const int route = routes_.route_of(node_of(near));
    const double weight = prices_.weight(route);
    const double saving =
        unit_ + static_cast<double>(std::max(reduced_cost_at(near), reduced_cost_at(far)));
    if (home_weight_ * (static_cast<double>(detour) - allowed_rise_) > weight * saving ||
        to_near == graph_->penalty() || from_far == graph_->penalty() ||
        node_of(routes_.mate(near)) == node_of(second)) {
      return false;
    }
    const Cost allowance =
        allowance_in(route) + (home_weight_ < weight ? std::max<Cost>(detour, 0) : 0);
    cycle_.new_costs[0] = to_near;
    // The stop alone, whose neighbours need not be each other's candidates.
    const Port before = routes_.mate(near);
    const Port after = routes_.mate(far);
    const Cost shortcut = graph_->edge(before, after);
    if (after != second && after != first && shortcut != graph_->penalty() &&
        detour + reduced(before, after, shortcut) - reduced_cost_at(near) - reduced_cost_at(far) <=
            allowance) {
      cycle_ = {{first, second, near, before, after, far}, {to_near, shortcut, from_far}};
      if (make_if_accepted(3)) {
        return true;
      }
    }
    return remove_and_go_on<2>(near, reduced_cost_at(second) - reduced(second, near, to_near),
                               allowance);
  }

  bool make_if_accepted(int edges) {
    steps_ += kStepCosts.exchange_plan;
    const std::span<const ArrayRoutes::Replacement> plan = exchange_.plan(cycle_, edges);
    double rise = 0;
    bool changes_a_length = false;
    for (const ArrayRoutes::Replacement& replacement : plan) {
      rise += prices_.rise(replacement.route, replacement.length);
      changes_a_length |= replacement.length != routes_.lengths()[replacement.route];
    }
    // On symmetric costs, nearly all moves that change no length only exchange copies of a depot.
    if (plan.empty() || rise > home_weight_ * allowed_rise_ ||
        (!changes_a_length && graph_->is_undirected())) {
      return false;
    }
    for (const ArrayRoutes::Replacement& replacement : plan) {
      too_long_ += (replacement.length >= best_makespan_ ? 1 : 0) -
                   (routes_.lengths()[replacement.route] >= best_makespan_ ? 1 : 0);
      prices_.update(replacement.route, replacement.length);
    }
    steps_ +=
        kStepCosts.exchange_plan + routes_.replace(plan) / kStepCosts.nodes_rewritten_per_step;
    if (too_long_ == 0) {
      take_as_best();
      is_best_new_ = true;
    }
    return true;
  }

  void take_as_best() {
    best_orders_ = routes_.orders();
    best_makespan_ = std::ranges::max(routes_.lengths());
    too_long_ = std::ranges::count(routes_.lengths(), best_makespan_);
    steps_ += routes_.route_count();
  }

  const ExchangeAnnealing* shared_;
  const TourGraph* graph_;
  const Candidates* candidates_;
  Incumbent* incumbent_;
  base::Random* random_;
  ArrayRoutes routes_;
  EdgeExchange exchange_;
  RoutePrices prices_;
  /// Of the temperature.
  double unit_ = 0;
  double softness_unit_ = 0;
  double temperature_ = 0;
  std::uint64_t steps_ = 0;
  /// The nodes that the present sweep has yet to reach.
  std::vector<Node> sweep_;

  // The move that is being tried, and the route in which it began.
  EdgeExchange::Cycle cycle_;
  int home_ = 0;
  double home_weight_ = 1;
  /// In units of that route's length.
  double allowed_rise_ = 0;
  double transfer_allowance_ = 0;
  int first_side_ = 0;

  std::vector<std::vector<Node>> best_orders_;
  Cost best_makespan_ = 0;
  /// How many routes are at least that long.
  std::ptrdiff_t too_long_ = 0;
  bool is_best_new_ = false;
};

ExchangeAnnealing::ExchangeAnnealing(const TourGraph& graph, const Candidates& candidates,
                                     Pairing pairing)
    : graph_(&graph), candidates_(&candidates), pairing_(pairing), quantiles_(kQuantileCount) {
  for (Node stop = 0; stop < graph.inner_count(); ++stop) {
    if (const std::span<const Candidate> near = candidates.of(exit_of(stop)); !near.empty()) {
      const Candidate& worse = near[std::min(kExchanges.unit_rank, near.size() - 1)];
      candidate_spread_ += static_cast<double>(worse.reduced - near.front().reduced);
    }
  }
  candidate_spread_ /= graph.inner_count();
  for (std::size_t i = 0; i < kQuantileCount; ++i) {
    // 16·(1 − u^(1/16)) is near −ln u.
    const double u = (static_cast<double>(i) + 0.5) / kQuantileCount;
    quantiles_[i] = 16 * (1 - std::sqrt(std::sqrt(std::sqrt(std::sqrt(u)))));
  }
}

void ExchangeAnnealing::anneal(std::span<const CoolingPhase> phases, Incumbent& incumbent,
                               base::Random& random, Budget& budget) const {
  Run run(*this, incumbent, random);
  for (const CoolingPhase& phase : phases) {
    Budget share = budget.share(phase.share);
    run.cool(phase, share);
  }
}

}  // namespace katspp::search
