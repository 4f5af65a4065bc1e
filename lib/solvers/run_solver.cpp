#include "lib/solvers/run_solver.hpp"

#include "lib/base/clock.hpp"

namespace katspp::solvers {

Solution run_solver(const Solver& solver, const Task& task, const SolverOptions& options) {
  const base::Stopwatch watch;
  Solution solution = solver.solve(task, options);
  solution.solver = solver.name;
  solution.seconds.solve = watch.seconds();
  return solution;
}

}  // namespace katspp::solvers
