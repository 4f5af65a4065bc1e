// Finding the cuts that a solution of the degree constraints violates.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lib/bounds/lp/arcs.hpp"

namespace katspp::lp {

/// Is told the steps of work done, and returns whether to go on.
using StepCounter = std::function<bool(std::uint64_t)>;

/// Sets S of inner nodes with more than |S| − 1 units inside, which is to say less than one unit
/// entering. It finds one whenever there is one.
std::vector<Cut> subtour_cuts(int inner_count, const std::vector<Flow>& flows,
                              const StepCounter& count_steps);

/// For fixed pairs. If the pairs are split in two groups, no path leads from a source of the first
/// to a sink of the second, so the arcs from S and those sources into S and those sinks carry at
/// most |S| (Bektaş, Gouveia and Santos, 2017). It finds one whenever some source cannot send all
/// its units to its own sink.
std::vector<Cut> pairing_cuts(int inner_count, const std::vector<int>& supplies,
                              const std::vector<Flow>& flows, const StepCounter& count_steps);

}  // namespace katspp::lp
