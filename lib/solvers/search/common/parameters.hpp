// The tuned parameters that the parts of the search share. tour/ and routes/ each have their own.
//
// None follows from theory, and none affects correctness: each comment gives the trade-off that
// decides a value's rough size. Changing one changes the paths that a seed gives, so measure it
// with bench/routes/table.py and renew results/ci-baseline.
//
// A step is the unit of counted work, about 10 ns (see StepCosts). A share is a fraction of the
// steps and time that are left when a stage begins. n is the number of nodes.
#pragma once

#include <cstddef>
#include <cstdint>

namespace katspp::search {

/// The work of a search without a time limit: the least of a cubic and two linear terms.
struct DefaultWorkParameters {
  /// Steps per n³, which decide up to 70 nodes. Test suites solve thousands of such instances, so
  /// a dozen nodes get under a millisecond.
  std::uint64_t small_per_cubed_node = 40;
  /// Added to that, so that even a few nodes get a descent and some kicks.
  std::uint64_t small_base = 20'000;
  /// Steps per node up to 1,000 nodes, which then take the few seconds that a user will wait.
  std::uint64_t medium_per_node = 200'000;
  /// Beyond that the work grows a tenth as fast, to keep the wait short.
  std::uint64_t large_per_node = 20'000;
  /// Makes the two linear terms meet at 1,000 nodes.
  std::uint64_t large_base = 180'000'000;
  /// Each path after the first counts as a node, since its depot is one in the tour, but only up to
  /// this many: most further paths of a tiny instance stay empty.
  int most_extra_depots = 3;
  /// The makespan, or limits, count as this many more nodes. On a tiny instance, balancing the
  /// paths is much of the work.
  int balancing_extra_nodes = 6;
};
inline constexpr DefaultWorkParameters kDefaultWork;

/// The lower bounds that come before the search.
struct FirstBoundParameters {
  /// Of the time, for the first cover. It gives the bound and the candidates, so it is worth as
  /// much as the search itself.
  double cover_share = 0.5;
  /// For the cheapest arc out of each node: a weak bound, used only if there is no cover.
  double cheapest_arcs_share = 0.2;
  /// For the makespan's own bound, which helps the search only by ending it.
  double makespan_share = 0.15;
  /// A cover is computed for at most `most_ends` + `most_ends_per_node`·n listed ends. Each end
  /// adds a row to the assignment problem, and a few thousand rows are still quick.
  std::size_t most_ends = 2000;
  /// Lets each node be a start and an end once, which at most triples the rows.
  std::size_t most_ends_per_node = 2;
};
inline constexpr FirstBoundParameters kFirstBounds;

/// The nearest-neighbour start. Both limits keep its time quadratic when there are many paths.
struct GreedyParameters {
  /// How many paths look for their nearest node again in one step, at O(n) each.
  int paths_rescanned = 4;
  /// With a free pairing, each path chooses among this many of the sinks that are left.
  std::ptrdiff_t sinks_offered = 1024;
};
inline constexpr GreedyParameters kGreedy;

/// How the tour search and the route search divide the budget.
struct StageParameters {
  /// The share of the tour search that precedes the route search for the makespan. It is small
  /// because the least sum only suggests an order.
  double makespan_tour_share = 0.2;
  /// Its most steps per n², so that a long time limit goes to the makespan itself.
  double makespan_tour_steps_per_arc = 100;
  /// That share where a race follows, whose annealing melts most of the order.
  double race_tour_share = 0.05;
  /// Ruin and recreate alone is as good on fewer nodes.
  double fewest_nodes_for_race = 24;
  /// The race's share is this plus n over the divisor. Ruin and recreate gets the rest: it does
  /// better where a route has few stops, and far worse where it has many.
  double least_race_share = 0.4;
  double race_share_divisor = 700;
  /// After so many steps per n² on both, the search starts again.
  double epoch_steps_per_arc = 30'000;
  /// For fixed pairs, the share of the first tour search, which only provides a start.
  double pairs_tour_share = 0.2;
  /// The share of the route search that follows. It moves nodes between the pairs, and the last
  /// tour search, which orders them, gets as much.
  double pairs_route_share = 0.5;
  /// A generous estimate of the test for symmetry, which is skipped if less time is left.
  double symmetry_test_seconds_per_arc = 2e-9;
};
inline constexpr StageParameters kStages;

struct CandidateParameters {
  /// The length of each list in the tour search. Under the cover's duals, good arcs rank near the
  /// top, and patching reads whole lists, so longer ones cost more than they find.
  int tour_list_length = 12;
  /// The same in the route search, where each insertion prices two lists.
  int route_list_length = 10;
  /// The same for exchanges of edges, whose first new edge is a random candidate.
  int exchange_list_length = 8;
  /// The most arcs between depots that are ranked. It bounds a time that is quadratic in k.
  int most_depot_arcs = 1 << 21;
};
inline constexpr CandidateParameters kCandidateLists;

/// The steps that each operation counts for. They are rough relative times, so that a budget of
/// steps lasts about as long whatever it is spent on. Simpler operations count one step.
struct StepCosts {
  /// Building the candidate lists reads this many arcs in a step, as it reads them in order.
  int arcs_scanned_per_step = 4;
  /// For each place in a candidate list.
  int candidate = 4;
  /// Starting a k-opt move at a node.
  int move_start = 2;
  /// Adding an edge to it.
  int move_edge = 3;
  /// For each changed port, testing that a move gives a tour.
  int move_test = 3;
  /// Drawing a kick.
  int kick = 20;
  /// Finding the long edges passes this many nodes in a step.
  int nodes_ranked_per_step = 2;
  /// For each node, offering a tour to the incumbent.
  int tour_offer = 2;
  /// For each node, building a member of a population.
  int new_member = 16;
  /// For each edge of an AB-cycle.
  int cycle_edge = 2;
  /// For each changed port, finding a child's loss of entropy.
  int child_entropy = 2;
  /// For each changed port, replacing a member by its child.
  int child_adoption = 4;
  /// For each changed port, finding the subtours to patch.
  int subtour_search = 4;
  /// For each node of a subtour, walking its candidate lists.
  int subtour_node = 4;
  /// Drawing a move that closes a gap.
  int gap_move = 10;
  /// Making it shifts this many nodes in a step.
  int nodes_shifted_per_step = 2;
  /// Removing a stop from a route and putting it back.
  int stop_removal = 6;
  /// Pricing one place for it.
  int insertion_place = 2;
  /// Starting an exchange of edges.
  int exchange_start = 4;
  /// Finding the routes that it gives, and again for making it.
  int exchange_plan = 8;
  /// Making it rewrites this many nodes in a step.
  int nodes_rewritten_per_step = 3;
  /// Looking at a stop that a long edge may pass.
  int scanned_stop = 2;
  /// For each route, adapting its price.
  int route_price = 2;
  /// For each node, offering routes to the incumbent.
  int routes_offer = 3;
};
inline constexpr StepCosts kStepCosts;

/// How much work passes between two looks at the budget. A look reads the clock, so each interval
/// is long enough to hide that, and short enough to keep a time limit.
struct PollingIntervals {
  /// Rows of the matrix, for the candidate lists.
  int candidate_rows = 16;
  /// Steps of a descent: half a millisecond.
  std::uint64_t descent_steps = 50'000;
  /// Kicks of the iterated local search.
  int kicks = 4;
  /// Kicks of a new member.
  int member_kicks = 8;
  /// Rotations in gap closing.
  int gap_moves = 64;
  /// Reassigned successors in a random cycle cover.
  int cover_steps = 1024;
  /// Moves of annealing. The temperature falls at the same interval.
  int annealing_moves = 4;
  /// Nodes at which exchanges are tried. The prices adapt at the same interval.
  int swept_nodes = 128;
};
inline constexpr PollingIntervals kPolling;

}  // namespace katspp::search
