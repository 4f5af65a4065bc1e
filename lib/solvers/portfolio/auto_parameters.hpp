// Every tuned parameter of `auto`. lib/solvers/search/common/parameters.hpp leads to those of the
// search that it runs, and says how to measure a change.
#pragma once

#include <cstdint>

namespace katspp::portfolio {

/// A share is a fraction of the time that is left when a stage begins. Work is counted in steps:
/// about 10 ns each in the search, and about 1 ns in exact-dp and branch-cut.
struct AutoParameters {
  /// For the paper's algorithms. It is large because they give the factor and the first cover, and
  /// an interrupted run gives neither.
  double paper_share = 0.7;

  /// Below so many steps, exact-dp is quicker than setting up a search.
  double instant_dp_steps = 2e6;
  /// What exact-dp may take when there is no time limit: half a second.
  double affordable_dp_steps = 5e8;
  /// Turns the time that is left into steps of exact-dp.
  double dp_steps_per_second = 1e9;
  /// exact-dp starts only if its estimate fits in this share, since it gives nothing until it ends.
  double dp_planned_share = 0.5;
  /// It is stopped after this share, which allows for a slow machine and leaves the search some
  /// time.
  double dp_share = 0.8;

  /// With less time than this for each arc, several stages would spend most of it on setting up, so
  /// one search takes it all.
  double least_seconds_per_arc = 5e-7;
  /// The short search gets the default work over this divisor. It need only give branch-cut a good
  /// cutoff.
  std::uint64_t short_search_divisor = 10;
  /// The same part of the time.
  double short_search_share = 0.1;

  /// Where branch-cut can prove the optimum, its first turn gets this many steps for each of the
  /// search's default work, so that a failed proof costs less time than the search.
  std::uint64_t proof_steps_per_search_step = 4;
  /// Added to that: enough to prove most instances of some dozens of nodes, in a third of a second.
  std::uint64_t least_proof_steps = 300'000'000;
  /// The share of that turn. It is small, as the search has yet to do most of its work.
  double first_proof_share = 0.2;
  /// For the makespan, branch-cut gives only a bound by way of the sum, and so gets less.
  double sum_bound_share = 0.05;

  /// For the bounds by forests and by insertion, which end sooner if they have no more to gain.
  /// Where ends differ, branch-cut follows them, and its share comes out of this one.
  double further_bounds_share = 0.12;
  /// Without a time limit they get a step for each of the search's, which is a tenth of its time,
  /// and these besides: enough to close the gap on many instances of a few dozen nodes.
  double least_further_bound_steps = 2e7;
  /// And so many for each arc, which pays for about a dozen passes over a large matrix.
  double further_bound_steps_per_arc = 10;
  /// Of their effort, the most for the forests where insertion follows.
  double forest_share_before_insertion = 0.6;
  /// About what LP (1) takes on symmetric costs. Where branch-cut's first turn has less, forests
  /// give nearly the LP's value instead.
  double lp_steps_per_arc = 2000;
  /// Turns the time of that turn into steps.
  double lp_steps_per_second = 1e9;

  /// After so many steps per n² the search has seldom more to find, and a proof is worth more.
  std::uint64_t long_search_steps_per_arc = 5000;
  /// The share of branch-cut's second turn. The search gets the rest, in case the proof fails.
  double second_proof_share = 0.8;
};
inline constexpr AutoParameters kAutoParameters;

}  // namespace katspp::portfolio
