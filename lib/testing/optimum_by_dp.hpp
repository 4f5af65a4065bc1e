// The optimum that tests hold other solvers and bounds against.
#pragma once

#include <optional>

#include "katspp/error.hpp"
#include "lib/solvers/exact/dp/exact_dp.hpp"

namespace katspp::testing {

/// Nothing if the task is infeasible.
inline std::optional<Cost> optimum_by_dp(const Task& task) {
  try {
    return exact::exact_dp_solver().solve(task, {}).cost;
  } catch (const Infeasible&) {
    return std::nullopt;
  }
}

}  // namespace katspp::testing
