// The shortest-path closure, for a caller who may change their mind.
#pragma once

#include <atomic>

#include "katspp/matrix.hpp"

namespace katspp::metric {

/// As metric_closure(), but it throws Unfinished soon after `stop` is set. A small matrix is always
/// finished.
CostMatrix closure_until(const std::atomic<bool>* stop, CostMatrix costs, int threads);

}  // namespace katspp::metric
