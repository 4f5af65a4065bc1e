// The options of `katspp solve`, for a program that takes them from its own users.
#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "katspp/solve.hpp"

namespace katspp {

// Each takes a value as the command line spells it, and throws InputError, with the nearest valid
// name, for any other.
Objective objective_named(std::string_view name);
MetricPolicy metric_policy_named(std::string_view name);
Oracle oracle_named(std::string_view name);
Labels labels_named(std::string_view name);
/// For SolveRequest::lp_bound: "cover" or "lp".
bool is_lp_bound(std::string_view name);
/// For ReadOptions::unrounded: "tsplib" or "none".
bool is_unrounded(std::string_view name);

/// Throws InputError if the threads, the pieces or the time limit are out of range.
void validate_options(const SolverOptions& options);

/// Changes to an instance's problem. What is absent stays, except that a round trip whose start
/// alone is moved stays a round trip, and that a list of ends or of pairs sets k.
struct ProblemOptions {
  std::optional<int> k = {};
  bool fewest = false;
  /// An empty list means free ends.
  std::optional<std::vector<Node>> from = {};
  std::optional<std::vector<Node>> to = {};
  std::optional<std::vector<std::pair<Node, Node>>> pairs = {};
  std::optional<Objective> objective = {};
  std::optional<int> min_stops = {};
  /// The largest int lifts the instance's own limit.
  std::optional<int> max_stops = {};
  /// These are decimal numbers in the input's units, such as "12.5". "none" lifts a limit.
  std::optional<std::string> max_length = {};
  std::optional<std::string> max_travel = {};
  /// Empty, one for all nodes, or one for each.
  std::vector<std::string> service = {};
};

/// Forgets what was known of the optimum if the problem changes, and gives the costs more decimals
/// if a service has them. One with more than fit is rounded up if there is a `notice` to say so.
/// Throws InputError for a bad value or a contradiction, and then changes nothing.
void pose_problem(const ProblemOptions& options, Instance& instance, const NoticeSink& notice = {});

/// Closes the instance's costs under kClose, and throws InputError for a non-metric under kRequire.
/// Once `stop` is set, it soon throws Unfinished and leaves the costs unspecified.
void impose_metric(MetricPolicy policy, Instance& instance, int threads = 1,
                   const std::atomic<bool>* stop = nullptr);

}  // namespace katspp
