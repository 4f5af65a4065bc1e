#include "katspp/validate.hpp"

#include "lib/model/path_faults.hpp"

namespace katspp {

Validation validate_paths(const Instance& instance, const std::vector<Path>& paths,
                          int extra_paths) {
  const Problem& problem = instance.problem;
  problem.validate(instance.costs.size());
  return {model::path_faults(instance, {instance.costs, problem}, paths,
                             model::most_paths(problem, extra_paths))
              .all(),
          model::value_of(instance.costs, problem, paths)};
}

Validation validate_solution(const Instance& instance, const Solution& solution, int extra_paths) {
  Validation validation = validate_paths(instance, solution.paths, extra_paths);
  if (!validation.cost || solution.path_costs.empty()) {
    return validation;
  }
  if (std::optional<std::string> fault = model::stated_cost_fault(instance, solution)) {
    validation.faults.push_back(std::move(*fault));
  }
  const bool has_k_paths =
      instance.problem.fewest || std::ssize(solution.paths) == instance.problem.k;
  if (has_k_paths && solution.lower_bound > *validation.cost) {
    validation.faults.emplace_back("the stated lower bound is above the solution's own cost");
  }
  if (instance.problem.fewest && solution.least_k > std::ssize(solution.paths)) {
    validation.faults.emplace_back(
        "the stated least k is above the solution's own number of paths");
  }
  return validation;
}

}  // namespace katspp
