#include "lib/solvers/search/common/relaxation.hpp"

namespace katspp::search {

Relaxation::Relaxation(const CostMatrix& costs, const Problem& problem, const bounds::Cover& cover)
    : leaving_(costs.size() + 1), entering_(costs.size() + 1) {
  const bounds::ReducedMetric metric(costs, problem);
  const Assignment& assignment = cover.assignment;
  for (int row = 0; row < std::ssize(assignment.columns); ++row) {
    const int column = assignment.columns[row];
    // The arcs that join s and t to their guards are not the input's.
    if (metric.is_source_guard(column) || metric.is_sink_guard(row)) {
      continue;
    }
    const Node from = row < metric.source() ? metric.original(row) : problem.source(0);
    const Node to = column < metric.source() ? metric.original(column) : problem.sink(0);
    leaving_[from + 1] = assignment.row_duals[row];
    entering_[to + 1] = assignment.column_duals[column];
    arcs_.emplace_back(from, to);
  }
}

}  // namespace katspp::search
