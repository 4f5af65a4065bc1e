// The start for the makespan and under limits, by route first and cluster second: one order of the
// stops is cut into routes, with a bisection on their greatest length.
#pragma once

#include "lib/solvers/search/common/budget.hpp"
#include "lib/solvers/search/common/routes.hpp"

namespace katspp::search {

/// What the routes of a split get even shares of.
enum class Shares {
  kOfLength,
  /// Each arc counts by how far it lies from the route's ends. The routes are uneven, but all go
  /// far. A search can pull a route back, and pass near stops to those that go by, but can hardly
  /// send out one that stays near.
  kOfRemoteStops,
};

/// These routes' stops in the same order, cut anew.
Routes even_split(const CostMatrix& costs, const Routes& routes, Shares shares,
                  const Budget& budget);

/// The same within the problem's limits on stops, which must allow it. For the sum each route is
/// filled to its greatest length, or as little beyond as will do.
Routes split_within_limits(const CostMatrix& costs, const Problem& problem, const Routes& routes,
                           const Budget& budget);

}  // namespace katspp::search
