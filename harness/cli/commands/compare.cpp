#include "harness/cli/arguments/comparison_options.hpp"
#include "katspp/error.hpp"

namespace katspp::cli {
namespace {

int run_compare(const Arguments& arguments, const Context& context) {
  const compare::TimeMeasure measure = measure_option(arguments);
  const compare::CompareOptions options{.tolerance = tolerance_option(arguments),
                                        .ignore_time = arguments.has("ignore-time"),
                                        .same_machine = arguments.has("same-machine")};
  const std::optional<std::string> base_solver = arguments.text("base-solver");
  const std::optional<std::string> new_solver = arguments.text("new-solver");
  if (base_solver.has_value() != new_solver.has_value()) {
    throw InputError("--base-solver and --new-solver need each other");
  }
  const compare::ResultSet base =
      compare::ResultSet::read(arguments.operands()[0], context.catalog, measure);
  const compare::ResultSet next =
      compare::ResultSet::read(arguments.operands()[1], context.catalog, measure);
  return print_comparison(base_solver && new_solver
                              ? compare::compare_solvers(base.of_solver(*base_solver),
                                                         next.of_solver(*new_solver), options)
                              : compare::compare_runs(base, next, options),
                          arguments, context.out);
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .summary = "Find regressions between two runs, or two Google Benchmark reports",
          .operands = "BASE NEW",
          .options = with_comparison_options(
              {{"ignore-time", "", "leave out times and primal integrals"},
               {"same-machine", "", "judge times even if the CPUs are unknown or seem to differ"},
               {"base-solver", "NAME", "compare this solver or matcher of BASE with --new-solver"},
               {"new-solver", "NAME", "the solver or matcher of NEW, which may be the same run"},
               {"drift", "PERCENT",
                "the machine's largest drift between runs that did not measure it (default 70)"}}),
          .examples = {"katspp compare yesterday today",
                       "katspp compare results/ci-baseline today --ignore-time --markdown",
                       "katspp compare today today --base-solver jv --new-solver auto"},
          .run = run_compare};
}

}  // namespace katspp::cli
