// A solution as a person reads it.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>

#include "katspp/instance.hpp"
#include "katspp/solution.hpp"

namespace katspp::cli {

/// Each path by node name with its cost, then the total, the lower bound and the gap.
void print_solution(std::ostream& out, const Instance& instance, const Solution& solution);

/// A sentence if salesmen stay idle while another has work to share.
std::optional<std::string> idle_advice(const Instance& instance, const Solution& solution);

}  // namespace katspp::cli
