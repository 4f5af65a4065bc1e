// The one way in which any solver is called.
#pragma once

#include <optional>
#include <string>

#include "katspp/solver.hpp"

namespace katspp::solvers {

/// Why `solver` does not take the task, or nothing if it does.
inline std::optional<std::string> refusal_of(const Solver& solver, const Task& task,
                                             const SolverOptions& options) {
  if (!solver.takes_limits && !task.problem.is_plain()) {
    return "it takes neither limits nor service";
  }
  return solver.refusal ? solver.refusal(task, options) : std::nullopt;
}

/// Runs a solver on a task that it takes, and fills in the solution's name and time.
Solution run_solver(const Solver& solver, const Task& task, const SolverOptions& options);

}  // namespace katspp::solvers
