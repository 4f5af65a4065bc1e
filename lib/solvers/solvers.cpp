#include "lib/solvers/solvers.hpp"

#include "lib/model/clock.hpp"
#include "lib/solvers/bicriteria/bicriteria.hpp"
#include "lib/solvers/branch_cut/branch_cut.hpp"
#include "lib/solvers/exact_dp.hpp"
#include "lib/solvers/greedy.hpp"

namespace katspp {

const std::vector<Solver>& built_in_solvers() {
  static const std::vector<Solver> solvers = {
      bicriteria_solver(),
      exact_dp_solver(),
      branch_cut_solver(),
      greedy_solver(),
  };
  return solvers;
}

Solution run_solver(const Solver& solver, const Task& task, const SolverOptions& options) {
  const Stopwatch watch;
  Solution solution = solver.solve(task, options);
  solution.solver = solver.name;
  solution.seconds.solve = watch.seconds();
  return solution;
}

}  // namespace katspp
