// The optimum of a tiny instance, straight from the definition and with no solver's code.
//
// For each source and sink it finds the cheapest path through each set of inner nodes, and then
// tries every way to hand out the sets, and the sinks, to the salesmen. With m inner nodes that
// takes O(2^m · m²) time for each source, and O(3^m) for each salesman but the first and the last.
#pragma once

#include "katspp/instance.hpp"

namespace katspp::reference {

/// The work, in steps of about a nanosecond. Infinite if the tables would be too large.
double enumeration_steps(const Instance& instance);

/// OPT for a given k, or kMissing if there is no solution. enumeration_steps() must be finite.
Cost enumerate_optimum(const Instance& instance);

struct FewestPaths {
  /// 0 if there is no solution.
  int k = 0;
  Cost cost = kMissing;
};

/// The same where the problem asks for the fewest paths.
FewestPaths enumerate_fewest(const Instance& instance);

}  // namespace katspp::reference
