#include "lib/solvers/on_plain_form.hpp"

#include <fmt/core.h>

#include "katspp/error.hpp"
#include "lib/solvers/no_solution.hpp"

namespace katspp::solvers {

Solution solve_plain_form(const model::PlainForm& form, const SolveFunction& solve,
                          const SolverOptions& options) {
  SolverOptions plain = options;
  plain.start = form.plain_paths(options.start);
  if (options.on_progress) {
    plain.on_progress = [&](SolverProgress progress) {
      if (progress.cost) {
        progress.cost = form.original_cost(*progress.cost);
      }
      progress.lower_bound = form.original_cost(progress.lower_bound);
      options.on_progress(progress);
    };
  }
  try {
    return form.original_solution(solve(form.task(), plain));
  } catch (const Infeasible&) {
    if (form.original().problem.limits.any()) {
      throw no_way(form.original());
    }
    throw;
  }
}

Solver on_plain_form(Solver solver, int most_min_stops, std::string_view refusal) {
  const auto exceeds = [most_min_stops](const Problem& problem) {
    const PathLimits& limits = problem.limits;
    return limits.min_stops > most_min_stops || limits != PathLimits{.min_stops = limits.min_stops};
  };
  solver.takes_limits = true;
  solver.refusal = [exceeds, refusal, own = std::move(solver.refusal)](
                       const Task& task,
                       const SolverOptions& options) -> std::optional<std::string> {
    if (exceeds(task.problem)) {
      return std::string(refusal);
    }
    if (!own) {
      return std::nullopt;
    }
    return task.problem.is_plain() ? own(task, options)
                                   : own(model::PlainForm(task).task(), options);
  };
  solver.solve = [exceeds, refusal, name = solver.name, own = std::move(solver.solve)](
                     const Task& task, const SolverOptions& options) {
    if (exceeds(task.problem)) {
      throw InputError(fmt::format("{} does not take this problem: {}", name, refusal));
    }
    return task.problem.is_plain() ? own(task, options)
                                   : solve_plain_form(model::PlainForm(task), own, options);
  };
  return solver;
}

}  // namespace katspp::solvers
