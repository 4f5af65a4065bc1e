// A cost matrix with its names, its problem, and what is known of the optimum.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "katspp/matrix.hpp"
#include "katspp/problem.hpp"

namespace katspp {

/// Facts about the optimum of an instance's own problem, from its generator or a publication.
struct Known {
  std::optional<Cost> optimum;
  std::optional<Cost> lower;
  std::optional<Cost> upper;
  /// The value of LP (1), where it is known and whole.
  std::optional<Cost> lp;
  /// For the reduction of Section 3.3: whether the graph has a perfect triangle packing.
  std::optional<bool> packable;

  bool operator==(const Known&) const = default;
};

struct Point {
  double x = 0;
  double y = 0;
};

struct Instance {
  std::string name;
  /// One distinct name for each node.
  std::vector<std::string> nodes;
  CostMatrix costs;
  /// A stored cost c means c / 10^decimals in the input's units.
  int decimals = 0;
  Problem problem;
  Known known;
  /// For drawing: empty, or one point for each node.
  std::vector<Point> coordinates;

  /// An instance whose nodes are named "0", "1" and so on.
  static Instance of(CostMatrix costs, Problem problem = {});
};

}  // namespace katspp
