// Shrinking a failing job: fewer nodes, a smaller k, fewer and looser limits, simpler costs.
//
// Every step keeps a metric a metric. An induced submatrix is one; so are ⌈d/c⌉ and min(d, c); and
// after single arcs are changed, the costs are closed again.
#pragma once

#include <functional>

#include "harness/runner/failures/reproducer.hpp"
#include "lib/base/clock.hpp"

namespace katspp::runner {

/// Takes each step after which the job `still_fails`, until none is left or the deadline passes.
Reproducer shrink(Reproducer failing, const std::function<bool(const Reproducer&)>& still_fails,
                  const base::Deadline& deadline);

}  // namespace katspp::runner
