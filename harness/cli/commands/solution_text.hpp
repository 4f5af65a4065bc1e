// A solution as a person reads it.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"
#include "katspp/solver.hpp"

namespace katspp::cli {

/// Each path by node name with its cost, then the limits, the total, the lower bound and the gap.
void print_solution(std::ostream& out, const Instance& instance, const Solution& solution);

/// "cost 57.6 | lower bound 52 | gap 10.77% | at 1.2 s".
std::string progress_text(const Instance& instance, const SolverProgress& progress);

/// A sentence if salesmen stay idle while another has work to share.
std::optional<std::string> idle_advice(const Instance& instance, const Solution& solution);

}  // namespace katspp::cli
