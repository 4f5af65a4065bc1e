// The whole katspp command line with one more solver and one more matcher, by katspp::harness.
#include <katspp/harness.hpp>

namespace {

/// The only salesman visits the nodes in the order of the file.
katspp::Solution in_file_order(const katspp::Task& task, const katspp::SolverOptions& /*options*/) {
  katspp::Path path = task.problem.inner_nodes(task.costs.size());
  path.insert(path.begin(), task.problem.source(0));
  path.push_back(task.problem.sink(0));
  std::erase(path, katspp::kAnyNode);
  return katspp::Solution::of(task.costs, task.problem.objective, {path});
}

std::optional<std::string> unless_one_path(const katspp::Task& task,
                                           const katspp::SolverOptions& /*options*/) {
  if (task.problem.k != 1) {
    return "it routes only one salesman";
  }
  return std::nullopt;
}

}  // namespace

int main(int argc, char** argv) {
  katspp::Catalog catalog;
  catalog.add(katspp::Solver{.name = "file-order",
                             .summary = "visits the nodes in the order of the file",
                             .solve = in_file_order,
                             .refusal = unless_one_path});

  // A matcher returns an assignment with its duals. This one is `jv` without warm starts.
  const auto cold_jv = [jv = catalog.matcher("jv").match](const katspp::AssignmentProblem& problem,
                                                          const katspp::MatchOptions& options) {
    return jv(problem, {.threads = options.threads});
  };
  catalog.add(
      katspp::Matcher{.name = "cold-jv", .summary = "jv without warm starts", .match = cold_jv});

  return katspp::run_command_line(argc, argv, catalog);
}
