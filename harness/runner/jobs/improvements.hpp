// A search's costs over time, from a solver's calls or from a command's output.
#pragma once

#include <string>

#include "harness/results/record.hpp"

namespace katspp::runner {

/// Ignores a cost that is no lower than the last. Those that follow each other within a fifth of
/// their time are thinned out, so that a record holds a hundred or so at most.
void add_improvement(Record& record, Improvement improvement);

/// Takes "cut_short" and "improvements" from a command's output, if that is a JSON object. Throws
/// InputError if either is malformed.
void take_stated_progress(const std::string& output, Record& record);

}  // namespace katspp::runner
