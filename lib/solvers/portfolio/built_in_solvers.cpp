#include "lib/solvers/portfolio/built_in_solvers.hpp"

#include "lib/solvers/exact/branch_cut/branch_cut.hpp"
#include "lib/solvers/exact/dp/exact_dp.hpp"
#include "lib/solvers/limits/taking_limits.hpp"
#include "lib/solvers/on_plain_form.hpp"
#include "lib/solvers/paper/bicriteria/bicriteria.hpp"
#include "lib/solvers/paper/fixed_pairs/rooted_cycles.hpp"
#include "lib/solvers/paper/fixed_pairs/tree_doubling.hpp"
#include "lib/solvers/paper/fixed_pairs/two_pair.hpp"
#include "lib/solvers/paper/makespan/makespan_covers.hpp"
#include "lib/solvers/paper/makespan/regret_cover.hpp"
#include "lib/solvers/paper/makespan/split_cover.hpp"
#include "lib/solvers/portfolio/auto.hpp"
#include "lib/solvers/search/greedy.hpp"
#include "lib/solvers/search/local_search.hpp"

namespace katspp::portfolio {
namespace {

Solver taking_service(Solver paper_solver) {
  return solvers::on_plain_form(std::move(paper_solver), 0,
                                "a limit on the paths would void its theorem");
}

}  // namespace

const std::vector<Solver>& built_in_solvers() {
  static const std::vector<Solver> all = {
      auto_solver(),
      taking_service(paper::bicriteria_solver()),
      taking_service(paper::two_pair_solver()),
      taking_service(paper::tree_doubling_solver()),
      taking_service(paper::rooted_cycles_solver()),
      taking_service(paper::orienteering_cover_solver()),
      taking_service(paper::stroll_cover_solver()),
      taking_service(paper::regret_cover_solver()),
      taking_service(paper::split_cover_solver()),
      exact::exact_dp_solver(),
      solvers::on_plain_form(exact::branch_cut_solver(), 1,
                             "of the limits it takes only a min-stops of 1"),
      limits::taking_limits(search::local_search_solver()),
      solvers::on_plain_form(search::greedy_solver(), 0, "it takes no limits on the paths"),
  };
  return all;
}

}  // namespace katspp::portfolio
