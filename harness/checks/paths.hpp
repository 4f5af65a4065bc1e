// Whether paths solve an instance.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"

namespace katspp::checks {

/// Sentences with node names, a few of each kind at most.
struct PathFaults {
  std::vector<std::string> coverage;
  std::vector<std::string> endpoints;
  std::vector<std::string> count;
  std::vector<std::string> arcs;

  [[nodiscard]] bool none() const {
    return coverage.empty() && endpoints.empty() && count.empty() && arcs.empty();
  }
};

/// `problem` stands in for the instance's own. Paths beyond the k-th may join any source to any
/// sink.
PathFaults path_faults(const Instance& instance, const Problem& problem,
                       const std::vector<Path>& paths, int most_paths);

/// The sum of the path's arcs, or nothing if a node or an arc does not exist.
std::optional<Cost> length_of(const CostMatrix& costs, const Path& path);

/// The sum or the greatest of the paths' lengths, if they all have one.
std::optional<Cost> value_of(const CostMatrix& costs, const std::vector<Path>& paths,
                             Objective objective);

}  // namespace katspp::checks
