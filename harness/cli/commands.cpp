#include "harness/cli/command.hpp"

namespace katspp {

// Each is defined in the file of its name.

const std::vector<Command>& commands() {
  static const std::vector<Command> table = {};
  return table;
}

}  // namespace katspp
