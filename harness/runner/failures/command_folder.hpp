// Finding the folder in which a reproducer's command should run on this machine.
#pragma once

#include <string>

#include "harness/suite/specs.hpp"

namespace katspp::runner {

/// The folder that stands for the saved `solver.folder`, which need not exist here. The candidates
/// are, in this order:
///  1. the same place in the Git checkout around the working folder, if that is another checkout;
///  2. the saved folder;
///  3. ever shorter ends of the saved path, below the working folder, its checkout, the checkout
///     around `reproducer_path`, and the folder that holds the reproducer's run.
/// The first that holds the most of the files that the command names is chosen. Throws InputError
/// if the saved folder is gone and no other holds any of them.
std::string find_command_folder(const suite::SolverSpec& solver,
                                const std::string& reproducer_path);

/// Makes the command run in `folder`. Absolute paths into the saved folder move along.
void move_command(suite::SolverSpec& solver, const std::string& folder);

}  // namespace katspp::runner
