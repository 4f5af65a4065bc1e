// The tuned parameters of the searches on routes. common/parameters.hpp has the terms.
#pragma once

#include <array>
#include <cstddef>

#include "lib/solvers/search/common/parameters.hpp"

namespace katspp::search {

/// The cutting of one tour into even routes.
struct EvenSplitParameters {
  /// Each piece chooses among this many of the routes that are left, to stay linear in k.
  std::ptrdiff_t routes_offered = 64;
  /// The bisection ends within one part in this many. The split is only a start for annealing.
  int precision = 4096;
};
inline constexpr EvenSplitParameters kEvenSplit;

struct RoutePriceParameters {
  /// The weight of a route with much slack, where the mean is 1. It keeps such a route orderly, and
  /// still lets it go far out of its way for a critical one.
  double least_weight = 0.05;
  /// How far, in units of the softness, a multiplier may fall below the greatest. The weight is
  /// then near its least, and a deeper fall would only take long to undo.
  double deepest_shift = 4;
};
inline constexpr RoutePriceParameters kRoutePrices;

/// Annealing on exchanges of edges. Its unit of length is the mean gap in reduced cost from a
/// stop's best candidate to a worse one, which in the plane is about one arc.
struct ExchangeParameters {
  /// The rank of that worse candidate, from 0.
  std::size_t unit_rank = 4;
  /// The least unit, in mean arcs, for costs with so many ties that the gap vanishes.
  double least_unit = 0.05;
  /// Moves tried at a node before the sweep goes on. They share their reads of the matrix.
  int attempts_per_node = 4;
  /// The mean that a move between routes of very unlike weights may add to their sum. More finds
  /// few more moves, and prices many in vain.
  double transfer_allowance = 2;
  /// An edge looks for stops that it passes with this chance for each unit of its reduced cost, so
  /// that the long legs to a depot do so most.
  double scan_chance_per_unit = 0.1;
  /// It adds this over its route's weight, so that a route with slack looks for work far away.
  double scan_chance_by_slack = 0.01;
  /// Leaves even the longest edge some moves along the candidates.
  double most_scan_chance = 0.9;
  /// The stops that it then looks at: a cache line or two of the matrix.
  int scanned_stops = 16;
};
inline constexpr ExchangeParameters kExchanges;

/// A value that changes geometrically.
struct Course {
  double from = 1;
  double to = 1;
};

struct CoolingPhase {
  double share = 1;
  /// In the unit of ExchangeParameters. Routes in the plane melt above 0.5 and freeze below 0.1.
  Course temperature;
  /// Of the RoutePrices, in mean lengths of a route without its first and last arc.
  Course softness;
  /// By how many times its route's excess a multiplier would move over the whole phase.
  double adaptation = 0;
};

/// Tuned on uniform, clustered and drilled point sets of 300 to 6,000 nodes with 3 to 20 routes.
struct RaceParameters {
  /// The least that a run of the first heat gets. A shorter one says little of where it would end.
  double first_steps_per_node = 20'000;
  /// Or this many per n², if that is less: few nodes settle soon, and more runs find rarer layouts.
  double first_steps_per_arc = 40;
  /// That makes 64 runners for each thread.
  int most_heats = 7;
  /// Hot and soft enough to redraw the routes.
  CoolingPhase first_cooling = {0.75, {1.4, 0.14}, {0.15, 0.03}, 200};
  /// Cooler, so that a runner keeps the layout by which it has won.
  CoolingPhase later_cooling = {0.75, {0.55, 0.14}, {0.1, 0.03}, 200};
  /// Ends each run by making the prices as sharp as the makespan itself.
  CoolingPhase quench = {1, {0.14, 0.02}, {0.03, 0.002}, 50};
  /// Of the last run. The tour search then reorders the routes, with the next share of the rest.
  double last_annealing_share = 0.85;
  double reordering_share = 0.75;
  /// Evens out what the routes have gained by that, and is too cold to lose it.
  CoolingPhase levelling = {1, {0.03, 0.01}, {0.01, 0.001}, 50};
};
inline constexpr RaceParameters kRace;

/// The route search, in rounds of annealing that each end by reordering the long routes.
struct RoundParameters {
  /// The first round is short, so that a good solution comes early.
  double first_steps_per_node = 20'000;
  /// Its most, so that a small budget still has room for a second round.
  double first_share = 0.2;
  /// From one round to the next. All earlier ones together then cost half of the latest.
  double growth = 3;
  /// Rounds stop growing at this many steps per n². From there on, the budget buys more restarts
  /// with other schedules.
  double most_steps_per_arc = 5000;
  /// If less than this many rounds' steps are left, the round takes them all rather than leave a
  /// shorter one.
  double last_round_ratio = 2;
  /// Of a round. Reordering needs only the small rest, as it starts from good routes.
  double annealing_share = 0.85;
  /// Annealing orders routes with fewer stops well enough.
  std::size_t fewest_reordered_stops = 16;
  /// The most steps per squared stop for reordering a route, so that short ones end early.
  double reordering_steps_per_arc = 500;
  /// Each annealing thread holds its own copy of the routes, so their number is bounded.
  int most_threads = 256;
};
inline constexpr RoundParameters kRounds;

/// How a round of annealing begins. As it cools, the target nears the best makespan and the penalty
/// rises. The unit of length is the mean arc of the round's first solution.
struct AnnealingSchedule {
  double temperature = 0;
  /// What a unit of a route's length above the target costs, besides itself.
  double excess_penalty = 0;
  /// How far the target lies below the best makespan.
  double target_gap = 0;
};

struct AnnealingParameters {
  /// Long rounds take these in turn, since no one schedule suits all instances. A mild penalty
  /// lowers the sum, and a steep one with a near target evens out the routes.
  std::array<AnnealingSchedule, 4> schedules = {
      {{.temperature = 3, .excess_penalty = 2, .target_gap = 1},
       {.temperature = 10, .excess_penalty = 10, .target_gap = 0.1},
       {.temperature = 10, .excess_penalty = 30, .target_gap = 0.1},
       {.temperature = 3, .excess_penalty = 4, .target_gap = 0.1}}};
  /// A round with fewer steps per n² takes the first schedule, as it would not recover from a high
  /// temperature.
  double long_round_steps_per_arc = 400;
  /// For the same reason the temperature is lower in proportion if a round has fewer steps per node
  /// than this, and also fewer per n² than the next.
  double full_temperature_steps_per_node = 1e5;
  /// Lets small instances, which recover sooner, reach the full temperature.
  double full_temperature_steps_per_arc = 250;
  /// Under limits no race has drawn the routes, and the cut of one tour must melt. So a short round
  /// is this many times as hot, up to the next multiple of the full temperature.
  double limited_warmth_factor = 8;
  double most_limited_warmth = 2.5;
  /// The temperature is multiplied by 1 + this / n². Among few nodes every move upsets the balance
  /// of the routes, and would be refused. The factor is 2 at 55 nodes, and fades beyond.
  double small_instance_temperature = 3000;
  /// The same for the penalty, which must keep that balance at the higher temperature. The factor
  /// is 2 at 17 nodes.
  double small_instance_penalty = 300;
  /// A scale falls from 1 by this much over a round. The temperature follows its cube, and so ends
  /// at 0.3%: nearly a descent. The target's gap follows the scale, and the penalty its inverse.
  double cooling = 0.85;
  /// A rise is accepted up to T·(1/√(u + `threshold_offset`) − `threshold_shift`) for a uniform u.
  /// That has nearly the shape of Metropolis's −T·ln(u), and is the same with every maths library.
  /// The offset caps it near 30·T.
  double threshold_offset = 0.001;
  /// Keeps it just above 0, so that a move that changes nothing is always accepted.
  double threshold_shift = 0.99;
};
inline constexpr AnnealingParameters kAnnealing;

/// What it costs to break a limit: in mean arcs for a stop, and in units of length for one of them.
struct LimitPriceParameters {
  double first_stop_weight = 10;
  double first_length_weight = 10;
  /// The part of the time in which a limit is to be kept. Only then can a solution be found, but
  /// the ways between solutions are shorter if they may break it.
  double time_within = 0.5;
  /// A price moves by about this over n of itself at each look at the budget: slowly enough for
  /// every route to answer.
  double rate = 3;
  /// A limit that never binds keeps a price from which it can soon recover.
  double least_weight = 0.05;
  /// One that cannot be kept leaves the length some say.
  double most_weight = 1e4;
};
inline constexpr LimitPriceParameters kLimitPrices;

struct RuinRecreateParameters {
  /// The most consecutive stops in a removed string. Greedy insertion seldom rebuilds more as well
  /// as they were.
  int longest_string = 10;
  /// The most strings in one move: enough to shift stops round three neighbouring routes.
  int most_strings = 3;
  /// The most draws for the further strings, as a neighbour may be a depot or already removed.
  int most_string_draws = 8;
  /// For the makespan, the first stop is drawn again up to so often while its route is within the
  /// target. That favours long routes, and still lets short ones make room.
  int most_seed_redraws = 3;
  /// A move begins with a 2-opt or 2-opt* move with probability `two_opt_weight` / (stops per route
  /// + `two_opt_offset`). That takes time in proportion to the stops, so this bounds its mean work.
  int two_opt_weight = 10;
  /// Keeps that probability below a quarter on short routes.
  int two_opt_offset = 40;
  /// How often its new arc is a candidate. The few others reach routes and depots that are far
  /// away.
  double two_opt_candidate_chance = 0.9;
  /// How often two routes are joined head to head. That reverses stops, which suits only nearly
  /// symmetric costs, so it is a little rarer than exchanging tails.
  double head_to_head_chance = 0.4;
  /// How often exchanged tails take their sinks along if they may, which keeps their last arcs.
  double sinks_follow_chance = 0.75;
  /// With a free pairing, how often a move also swaps two sinks. Most such swaps spoil the move.
  double sink_swap_chance = 0.1;
  /// How often the stops return in random order. Otherwise they keep theirs, in which a string can
  /// move as a whole.
  double shuffle_chance = 0.7;
  /// The ends of this many routes are tried for each stop, besides its candidates. That reaches
  /// empty routes at a cost that does not grow with k.
  int routes_tried = 4;
  /// Insertion overlooks one better place in so many (a blink), so that it varies a little.
  int blink_period = 64;
  /// The period in a noisy move, which reaches solutions of which no part is a greedy choice.
  int noisy_blink_period = 2;
  /// A move is noisy with probability this / (n + this): often on tiny instances, where greedy
  /// moves are soon exhausted, and hardly ever on large ones.
  int noisy_weight = 12;
};
inline constexpr RuinRecreateParameters kRuinRecreate;

}  // namespace katspp::search
