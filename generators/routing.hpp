// What the families of random routing instances share: n, k, the objective, and the form of ends.
#pragma once

#include <vector>

#include "generators/families.hpp"

namespace katspp::generators {

/// The specs of `n`, `k`, `objective` and `endpoints`, followed by `more`.
std::vector<ParameterSpec> routing_specs(std::vector<ParameterSpec> more = {});

/// Validates those four keys, and returns n.
int routing_node_count(const Parameters& parameters);

/// The problem that they state. Sources count up from the first node and sinks down from the last,
/// so ends coincide only where the nodes are too few.
Problem routing_problem(const Parameters& parameters);

Instance routing_instance(const Parameters& parameters, CostMatrix costs,
                          std::vector<Point> coordinates = {});

}  // namespace katspp::generators
