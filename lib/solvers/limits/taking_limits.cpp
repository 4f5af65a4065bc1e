#include "lib/solvers/limits/taking_limits.hpp"

#include "lib/solvers/limits/feasibility.hpp"
#include "lib/solvers/limits/fewest_paths.hpp"
#include "lib/solvers/limits/limit_parameters.hpp"
#include "lib/solvers/limits/obstacles.hpp"
#include "lib/solvers/limits/within_limits.hpp"

namespace katspp::limits {

Solver taking_limits(Solver solver) {
  solver.takes_limits = true;
  solver.solve = [solve_plain = std::move(solver.solve)](const Task& task,
                                                         const SolverOptions& options) {
    if (task.problem.is_plain()) {
      return solve_plain(task, options);
    }
    const Stage whole{options, base::Deadline(options)};
    require_no_obstacle(task, whole.part(kLimitParameters.obstacle_share).deadline);
    SolverOptions rest = options;
    rest.time_limit = whole.deadline.remaining();
    return task.problem.fewest ? solve_for_fewest(task, rest, solve_plain)
                               : solve_within_limits(task, rest, solve_plain);
  };
  return solver;
}

}  // namespace katspp::limits
