// A problem as users state it, by node names, on the command line or in a suite.
#pragma once

#include <optional>
#include <string>

#include "katspp/instance.hpp"

namespace katspp::io {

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
};

/// Sets the instance's problem, and forgets what was known of the optimum if the problem changes.
/// Throws InputError for an unknown node or a contradiction.
void apply_request(const ProblemRequest& request, Instance& instance);

}  // namespace katspp::io
