// The built-in matchers.
#pragma once

#include <vector>

#include "katspp/solver.hpp"

namespace katspp::matching {

/// `auto` comes first.
const std::vector<Matcher>& built_in_matchers();

/// The matcher that the options name, or `auto`.
inline const Matcher& matcher_of(const SolverOptions& options) {
  return options.matcher != nullptr ? *options.matcher : built_in_matchers().front();
}

}  // namespace katspp::matching
