#include "harness/cli/commands/commands.hpp"

namespace katspp::cli {

// Each is defined in the file of its name.
Command solve_command();
Command check_command();
Command metric_command();
Command match_command();
Command generate_command();
Command list_command();
Command run_suite_command();
Command stress_command();
Command replay_command();
Command merge_command();
Command compare_command();
Command ab_command();
Command report_command();
Command history_command();
Command selftest_command();
Command manual_command();
Command completion_command();

const std::vector<Command>& commands() {
  static const std::vector<Command> table = {
      solve_command(),      check_command(),    metric_command(),    match_command(),
      generate_command(),   list_command(),     run_suite_command(), stress_command(),
      replay_command(),     selftest_command(), merge_command(),     compare_command(),
      ab_command(),         report_command(),   history_command(),   manual_command(),
      completion_command(),
  };
  return table;
}

}  // namespace katspp::cli
