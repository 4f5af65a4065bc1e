// Whether a solution solves an instance, as `katspp check` asks.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"

namespace katspp {

struct Validation {
  /// Each thing that is wrong, as a sentence with node names; a few of each kind at most.
  std::vector<std::string> faults;
  /// The objective's value on the instance's costs, unless a node or an arc does not exist.
  std::optional<Cost> cost;

  [[nodiscard]] bool valid() const { return faults.empty(); }
};

/// Any paths are safe to pass. There may be `extra_paths` more than k. Throws InputError if the
/// instance's problem is not well formed.
Validation validate_paths(const Instance& instance, const std::vector<Path>& paths,
                          int extra_paths = 0);

/// Also compares the costs and the bound that the solution states, if it has `path_costs`.
Validation validate_solution(const Instance& instance, const Solution& solution,
                             int extra_paths = 0);

}  // namespace katspp
