// The tour search's first tour: the cycles of the assignment relaxation, patched into one.
#pragma once

#include "lib/solvers/search/tour/candidates.hpp"

namespace katspp::search {

/// Changes `tour` into the relaxation's cover, patched. False if that breaks the depots' order.
bool patch_cover(const TourGraph& graph, const Candidates& candidates, const Relaxation& relaxation,
                 Tour& tour);

}  // namespace katspp::search
