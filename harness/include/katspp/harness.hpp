// The whole katspp command line, for a program that adds its own solvers or matchers.
#pragma once

#include "katspp/catalog.hpp"

namespace katspp {

/// Runs the command that the arguments name, and returns its exit code. Call it from main() with
/// the same catalog every time: the harness starts the program again for its worker processes.
int run_command_line(int argc, const char* const* argv, const Catalog& catalog = Catalog());

}  // namespace katspp
