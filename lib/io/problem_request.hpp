// A problem as users state it, by node names, on the command line or in a suite.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

#include "katspp/instance.hpp"

namespace katspp::io {

/// As `max_length` or `max_travel`, and as `max_stops`, these lift the instance's own limit.
inline constexpr std::string_view kNoLimit = "none";
inline constexpr int kNoStopLimit = std::numeric_limits<int>::max();

/// What is absent is taken from the instance's own problem, except that a round trip whose start
/// alone is moved stays a round trip.
struct ProblemRequest {
  std::optional<int> k;
  /// "A", "A,B,C" or "any".
  std::optional<std::string> from;
  std::optional<std::string> to;
  /// "A:B,C:D".
  std::optional<std::string> pairs;
  std::optional<Objective> objective;
  /// In place of `k`.
  bool fewest = false;
  std::optional<int> min_stops;
  std::optional<int> max_stops;
  /// Decimal numbers in the input's units.
  std::optional<std::string> service;
  std::optional<std::string> max_length;
  std::optional<std::string> max_travel;
};

/// Sets the instance's problem, and forgets what was known of the optimum if the problem changes.
/// A service with more decimals than the costs rescales them, and such a limit is rounded down.
/// Throws InputError for an unknown node or a contradiction, and then changes nothing.
void apply_request(const ProblemRequest& request, Instance& instance);

}  // namespace katspp::io
