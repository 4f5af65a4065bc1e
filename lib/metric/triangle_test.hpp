// The triangle test under a deadline.
#pragma once

#include <optional>

#include "katspp/metric.hpp"
#include "lib/base/clock.hpp"

namespace katspp::metric {

struct TriangleTest {
  std::optional<Violation> violation;
  /// False if the deadline came first, so that nothing is known.
  bool finished = true;
};

/// As find_violation(). A small matrix is always finished.
TriangleTest test_triangles(const CostMatrix& costs, int threads, const base::Deadline& deadline);

}  // namespace katspp::metric
