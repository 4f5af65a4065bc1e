#include "harness/stress/hunt_goal.hpp"

#include "lib/bounds/lp/lp_bound.hpp"

namespace katspp::stress {
namespace {

Solution solve_metric(const char* solver, const Instance& instance, const Catalog& catalog) {
  return catalog.solver(solver).solve({instance.costs, instance.problem, true}, {});
}

Cost optimum_of(Instance& instance, const Catalog& catalog) {
  instance.known.optimum = solve_metric("exact-dp", instance, catalog).cost;
  return *instance.known.optimum;
}

double approximation_ratio(Instance& instance, const Catalog& catalog) {
  return ratio_to_optimum(solve_metric("bicriteria", instance, catalog).cost, instance, catalog);
}

double integrality_gap(Instance& instance, const Catalog& catalog) {
  const Cost optimum = optimum_of(instance, catalog);
  if (optimum == 0) {
    return 0;
  }
  const std::optional<lp::LpBound> lp =
      lp::lp_bound(bounds::ReducedMetric(instance.costs, instance.problem));
  return lp && lp->solved && lp->safe_bound > 0 ? static_cast<double>(optimum) / lp->value : 0;
}

double distinct_covers(Instance& instance, const Catalog& catalog) {
  return static_cast<double>(solve_metric("bicriteria", instance, catalog).work.covers);
}

}  // namespace

double ratio_to_optimum(Cost cost, Instance& instance, const Catalog& catalog) {
  const Cost optimum = optimum_of(instance, catalog);
  return optimum > 0 ? static_cast<double>(cost) / static_cast<double>(optimum) : 0;
}

const std::vector<HuntGoal>& hunt_goals() {
  static const std::vector<HuntGoal> table = {
      {"ratio", "cost over the optimum", 14, approximation_ratio, "bicriteria and exact-dp"},
      {"lp-gap", "the optimum over LP (1)", 14, integrality_gap, "exact-dp and the LP"},
      {"covers", "distinct covers in Algorithm 1", 32, distinct_covers, "bicriteria"}};
  return table;
}

}  // namespace katspp::stress
