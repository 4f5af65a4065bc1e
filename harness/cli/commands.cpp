#include "harness/cli/command.hpp"

namespace katspp {

// Each is defined in the file of its name.
Command list_command();
Command run_suite_command();
Command stress_command();
Command replay_command();

const std::vector<Command>& commands() {
  static const std::vector<Command> table = {
      list_command(),
      run_suite_command(),
      stress_command(),
      replay_command(),
  };
  return table;
}

}  // namespace katspp
