#include "lib/solvers/solvers.hpp"

#include "lib/model/clock.hpp"
#include "lib/solvers/auto.hpp"
#include "lib/solvers/bicriteria/bicriteria.hpp"
#include "lib/solvers/branch_cut/branch_cut.hpp"
#include "lib/solvers/exact_dp/exact_dp.hpp"
#include "lib/solvers/greedy.hpp"
#include "lib/solvers/local_search/local_search.hpp"
#include "lib/solvers/makespan/makespan_covers.hpp"
#include "lib/solvers/rooted_cycles.hpp"
#include "lib/solvers/tree_doubling.hpp"
#include "lib/solvers/two_pair.hpp"

namespace katspp {

const std::vector<Solver>& built_in_solvers() {
  static const std::vector<Solver> solvers = {
      auto_solver(),          bicriteria_solver(),    two_pair_solver(),
      tree_doubling_solver(), rooted_cycles_solver(), orienteering_cover_solver(),
      stroll_cover_solver(),  exact_dp_solver(),      branch_cut_solver(),
      local_search_solver(),  greedy_solver(),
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
