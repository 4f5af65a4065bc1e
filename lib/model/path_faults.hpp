// Whether paths solve an instance, from the definition of the problem. No solver uses any of this.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"
#include "katspp/solver.hpp"
#include "lib/base/int128.hpp"

namespace katspp::model {

/// Sentences with node names, a few of each kind at most.
struct PathFaults {
  std::vector<std::string> coverage;
  std::vector<std::string> endpoints;
  std::vector<std::string> count;
  std::vector<std::string> arcs;
  /// Too few stops, or too many.
  std::vector<std::string> stops;
  /// Too long a path, or too much travel.
  std::vector<std::string> lengths;

  [[nodiscard]] bool none() const {
    return coverage.empty() && endpoints.empty() && count.empty() && arcs.empty() &&
           stops.empty() && lengths.empty();
  }
  [[nodiscard]] std::vector<std::string> all() const;
};

/// The task's costs and problem stand in for the instance's own, which gives only the names. Paths
/// beyond the k-th may join any source to any sink. For the fewest paths, any number will do.
PathFaults path_faults(const Instance& instance, const Task& task, const std::vector<Path>& paths,
                       int most_paths);

/// Throws InputError unless the names, the problem, the service and the diagonal are those of a
/// routing instance.
void require_routing_instance(const Instance& instance);

/// k + extra_paths, kept within k and the largest int.
int most_paths(const Problem& problem, int extra_paths);

/// Why the stated costs are not those of the paths, all of whose nodes and arcs must exist.
std::optional<std::string> stated_cost_fault(const Instance& instance, const Solution& solution);

/// Any number of stored units, in the input's units.
std::string cost_text(const Instance& instance, base::Int128 cost);

/// A node's name in quotes, or its number if there is no such node.
std::string node_text(const Instance& instance, Node node);

/// The sum of the path's arcs, or nothing if a node or an arc does not exist.
std::optional<Cost> length_of(const CostMatrix& costs, const Path& path);

/// The same with the service at its stops.
std::optional<Cost> length_of(const CostMatrix& costs, const Problem& problem, const Path& path);

/// The objective's value, service included, if all the paths have a length.
std::optional<Cost> value_of(const CostMatrix& costs, const Problem& problem,
                             const std::vector<Path>& paths);

}  // namespace katspp::model
