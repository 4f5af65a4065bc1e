// `run --slurm N`: the shards as a Slurm job array, and a merge job that follows it however it
// ends.
#pragma once

#include <vector>

#include "harness/cli/command.hpp"

namespace katspp {

/// `own`, followed by --slurm, --wait and --sbatch.
std::vector<Option> with_slurm_options(std::vector<Option> own);

/// Whether --slurm is given. Throws InputError for options that need it, or that it rules out.
bool wants_slurm(const Arguments& arguments);

/// Submits the run that `arguments` describe; with --resume, only its unfinished shards. Returns 0,
/// or with --wait the merged run's exit code. The caller has made sure that the suite is valid.
int run_on_slurm(const Arguments& arguments, const Context& context);

}  // namespace katspp
