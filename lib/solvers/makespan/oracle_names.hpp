// What the command line and suites call the oracles.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "katspp/solver.hpp"

namespace katspp {

inline std::vector<std::string> oracle_names() {
  return {"auto", "exact", "heuristic"};
}

/// `name` is one of oracle_names().
inline Oracle oracle_named(std::string_view name) {
  if (name == "auto") {
    return Oracle::kAuto;
  }
  return name == "exact" ? Oracle::kExact : Oracle::kHeuristic;
}

}  // namespace katspp
