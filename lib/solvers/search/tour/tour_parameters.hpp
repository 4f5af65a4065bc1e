// The tuned parameters of the tour search. common/parameters.hpp has the terms.
#pragma once

#include <array>
#include <cstddef>

#include "lib/solvers/search/common/parameters.hpp"

namespace katspp::search {

struct KOptParameters {
  /// How many candidates a 3-opt move tries for its first and second new edge. With only two levels
  /// it can afford nearly the whole list.
  std::array<std::size_t, 4> shallow_breadth = {10, 10};
  /// The same for a 5-opt move. The product bounds its work, so it is kept near that of 3-opt.
  std::array<std::size_t, 4> deep_breadth = {5, 4, 3, 3};
  /// On fewer stops, symmetric costs are searched as directed: those moves reach every reversal.
  std::size_t fewest_undirected_stops = 5;
};
inline constexpr KOptParameters kKOpt;

/// A local kick cuts the tour at nodes that are near each other, and a long-edge kick at its
/// dearest edges.
struct KickParameters {
  /// The random steps along candidates from one cut of a local kick to the next: far enough to
  /// leave a 3-opt move's reach, and near enough that the new edges are short.
  int walk_length = 3;
  /// How often a local kick on a directed graph is a reversal. No other move there reverses a
  /// segment, so it is as common as the double bridge.
  double local_reversal_chance = 0.5;
  /// A reversal of L nodes takes O(L) time, so it is made with probability this length over L.
  int usual_reversal_length = 40;
  /// A directed reversal is refused if it raises the segment's cost by more than the cost over this
  /// divisor, as the descent would hardly win that back.
  int reversal_rise_divisor = 2;
  /// The long edges number this times √n, a guess at the number of clusters.
  double long_edges_per_root = 1.5;
  /// A kick cuts long edges with probability `long_edge_weight` / (n + `long_edge_offset`). It
  /// moves O(n) nodes, so this bounds its mean work per kick.
  int long_edge_weight = 100;
  /// Keeps that probability below a tenth on small tours.
  int long_edge_offset = 1000;
  /// How often a long-edge kick is a reversal. That is seldom, as it pays only on nearly symmetric
  /// costs.
  double long_reversal_chance = 0.2;
  /// A long-edge double bridge is the cheapest of up to this many draws, since most ways to reorder
  /// clusters are hopeless.
  int most_bridge_draws = 32;
  /// The same for a long-edge reversal, which has only one end to choose.
  int most_reversal_draws = 8;
};
inline constexpr KickParameters kKicks;

/// Iterated local search: a kick and a descent, accepted below a threshold that falls to zero.
struct IteratedSearchParameters {
  /// The first threshold, in mean reduced costs of the tour's edges: that of two double bridges.
  double initial_threshold = 8;
  /// With fewer steps per node than this, the threshold is lower in proportion, because the tour
  /// would have no time to recover.
  double recovery_steps_per_node = 20'000;
  /// The long edges and the threshold are renewed after `batch_base` + n / `batch_divisor` kicks.
  /// Renewing takes O(n) time, so the batch grows with n.
  int batch_divisor = 8;
  /// Gives tiny tours a batch too.
  int batch_base = 4;
  /// The most that precedes the first population. It solves easy instances, and leaves hard ones
  /// nearly all of the budget.
  double opening_share = 0.1;
};
inline constexpr IteratedSearchParameters kIteratedSearch;

/// How the tour search divides its work between kicks and populations.
struct EffortParameters {
  /// The most steps of kicks for each node before the first population.
  double opening_steps_per_node = 0;
  /// A first guess at the steps that a population takes for each member, in units of n^1.5. Later
  /// populations go by the one before.
  double member_steps = 0;
  /// If the budget affords fewer members, it goes to kicks, since they would converge too early.
  double smallest_population = 0;
  /// The steps of kicks after a population, as a fraction of that population's.
  double kicks_after_population = 0;
};
/// Crossover is weaker on a directed graph, where two parents may pass a stretch in opposite ways.
/// There a population must be larger and takes longer, and kicks get more of the work.
inline constexpr EffortParameters kDirectedEffort = {.opening_steps_per_node = 30'000,
                                                     .member_steps = 120,
                                                     .smallest_population = 20,
                                                     .kicks_after_population = 0.15};
inline constexpr EffortParameters kUndirectedEffort = {.opening_steps_per_node = 3'000,
                                                       .member_steps = 50,
                                                       .smallest_population = 10,
                                                       .kicks_after_population = 0.05};

/// The genetic algorithm, which restarts with ever larger populations.
struct PopulationParameters {
  /// Small, so that an easy instance is solved early.
  double first_size = 24;
  /// Bounds the memory, and the time until a population gives its result.
  double largest_size = 400;
  /// From one population to the next. All earlier ones together then cost half of the latest.
  double growth = 3;
  /// If the budget affords less than this many times the planned size, a larger population could
  /// not follow, so this one takes it all.
  double last_size_ratio = 2.5;
  /// A population is planned as if it took this many times its estimate, as one that is cut off
  /// before it converges is largely wasted.
  double budget_margin = 1.1;
  /// A member of the next population is expected to take this many times the steps, because a
  /// larger population needs more generations.
  double member_steps_growth = 1.2;
  /// A population ends after this many generations in which no member improved. Each pairs the
  /// members anew, so one alone says little.
  int stagnant_generations = 4;
  /// On fewer nodes, a generation is over before a thread has woken.
  int fewest_nodes_for_threads = 48;
  /// How often a new member's nearest-neighbour tour passes over a candidate: enough to make the
  /// members differ, and little enough to keep their descents short.
  double skip_chance = 0.1;
  /// Where no candidate is free, it takes the nearest of this many nodes, to stay linear in n.
  std::size_t nodes_sampled = 64;
  /// On a directed graph a new member gets one kick for so many nodes. Kicks turn its stretches the
  /// better way round, which crossover seldom does; many more would make the members alike.
  int nodes_per_kick = 7;
};
inline constexpr PopulationParameters kPopulation;

struct CrossoverParameters {
  /// The most children of two parents. Each is patched, and only the best is kept.
  std::size_t children = 30;
  /// Stands for the loss of a child that costs no entropy. It is tiny, so that such a child wins.
  double least_entropy_lost = 1e-6;
};
inline constexpr CrossoverParameters kCrossover;

struct PatchingParameters {
  /// Where no candidate leaves a subtour, this many of its changed edges are tried against all
  /// others. The limit keeps that rare case linear.
  int edges_tried_without_candidates = 16;
  /// The loss of each merge to come is forecast as the losses so far over their number plus this,
  /// so that the first few do not count for too much.
  double forecast_damping = 2;
  /// The forecast is divided by this before it may end the patching: losing a good child is worse
  /// than finishing a bad one.
  double forecast_divisor = 4;
};
inline constexpr PatchingParameters kPatching;

struct GapClosingParameters {
  /// The share after the first descent. It is large, as without it there may be no solution at all.
  double first_share = 0.4;
  /// The share after each population. It is smaller, as the first attempt has failed.
  double later_share = 0.2;
  /// On a directed graph, the part of that for random cycle covers, since rotations are scarce
  /// there.
  double random_cover_share = 0.7;
  /// The most edges that an undirected move removes besides the gap. Longer random moves seldom
  /// give a tour.
  int most_undirected_edges = 4;
  /// The same in pairs of arcs, as a directed move removes an odd number in all.
  int most_directed_pairs = 3;
};
inline constexpr GapClosingParameters kGapClosing;

}  // namespace katspp::search
