// Section 2.5 backwards: from paths of the reduced metric to paths of the input.
#pragma once

#include <vector>

#include "lib/bounds/reduced_metric.hpp"

namespace katspp::paper {

/// The input's paths, at no greater cost. Path i starts at source i or, if the sources are all
/// alike, ends at sink i; paths beyond the k-th come last. With both ends free, a path is empty
/// only if there are more paths than nodes.
std::vector<Path> restore_paths(const bounds::ReducedMetric& metric, const Problem& problem,
                                std::vector<Path> paths);

}  // namespace katspp::paper
