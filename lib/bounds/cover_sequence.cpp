#include "lib/bounds/cover_sequence.hpp"

#include <algorithm>

#include "katspp/error.hpp"

namespace katspp::bounds {

const Cover& CoverSequence::next(std::vector<Node> nodes) {
  const bool is_relaxation = triangle_ || !last_;
  last_ = cheapest_cover(*metric_, std::move(nodes), *options_, last_ ? &*last_ : nullptr);
  if (!last_ && is_relaxation) {
    throw Infeasible("no solution exists: the missing arcs leave no way to visit every node");
  }
  if (!last_) {
    throw NoSolutionFound("the missing arcs leave a later cover unsolvable; a solution may exist");
  }
  if (is_relaxation) {
    sum_bound_ = std::max(sum_bound_, last_->cost);
  }
  work_ += last_->assignment.work;
  return *last_;
}

}  // namespace katspp::bounds
