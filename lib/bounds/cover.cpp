#include "lib/bounds/cover.hpp"

#include <algorithm>
#include <numeric>

#include "katspp/error.hpp"
#include "lib/matching/matchers.hpp"

namespace katspp::bounds {
namespace {

/// Below this mean length, copying runs is slower than picking entries one by one.
constexpr std::size_t kShortestUsefulRun = 16;

/// Removing nodes leaves the duals feasible, so those of the remaining columns carry over.
std::vector<Cost> inherited_duals(const Cover& previous, const std::vector<Node>& nodes, int size) {
  const std::vector<Cost>& old_duals = previous.assignment.column_duals;
  std::vector<Cost> duals;
  if (old_duals.empty() || old_duals.size() != previous.assignment.columns.size()) {
    return duals;
  }
  duals.reserve(size);
  std::size_t old_column = 0;
  for (const Node node : nodes) {
    while (previous.nodes[old_column] != node) {
      ++old_column;
    }
    duals.push_back(old_duals[old_column]);
  }
  duals.resize(size, old_duals.back());
  return duals;
}

/// Matchers may be the user's own, and the solvers index by their answers.
void require_usable(const Assignment& answer, const AssignmentProblem& problem,
                    const Matcher& matcher) {
  const int size = problem.size();
  bool usable = std::ssize(answer.columns) == size && answer.cost >= 0 && answer.cost < kMissing;
  std::vector<bool> taken(size);
  for (int row = 0; usable && row < size; ++row) {
    const int column = answer.columns[row];
    usable = column >= 0 && column < size && !taken[column] && problem.at(row, column) != kMissing;
    if (usable) {
      taken[column] = true;
    }
  }
  if (!usable) {
    throw Unfinished("the matcher '" + matcher.name + "' returned no valid assignment");
  }
}

}  // namespace

CoverAssignment::CoverAssignment(const ReducedMetric& metric, std::vector<Node> nodes)
    : metric_(&metric), nodes_(std::move(nodes)), copies_(std::min(metric.k(), node_count())) {
  for (int column = 0; column < node_count() && nodes_[column] < metric.first_source_guard();
       ++column) {
    const Node original = metric.original(nodes_[column]);
    inner_originals_.push_back(original);
    if (runs_.empty() || runs_.back().original + runs_.back().length != original) {
      runs_.push_back({column, original, 0});
    }
    ++runs_.back().length;
  }
}

Cost CoverAssignment::at(int row, int column) const {
  if (row == column && row < node_count()) {
    return kMissing;
  }
  return (*metric_)(row < node_count() ? nodes_[row] : metric_->source(),
                    column < node_count() ? nodes_[column] : metric_->sink());
}

template <typename Entry>
const Entry* CoverAssignment::fill_row(int row, Entry* scratch) const {
  const auto entry_at = [&](int column) {
    return static_cast<Entry>(std::min<Cost>(at(row, column), kMissingEntry<Entry>));
  };
  int filled = 0;
  if (row < node_count() && !metric_->is_sink_guard(nodes_[row])) {
    const Entry* stored =
        metric_->original_costs().row<Entry>(metric_->original(nodes_[row])).data();
    if (runs_.size() * kShortestUsefulRun <= inner_originals_.size()) {
      for (const Run& run : runs_) {
        std::copy_n(stored + run.original, run.length, scratch + run.column);
      }
    } else {
      std::ranges::transform(inner_originals_, scratch, [stored](Node to) { return stored[to]; });
    }
    filled = static_cast<int>(inner_originals_.size());
    scratch[row] = kMissingEntry<Entry>;
  }
  for (int column = filled; column < node_count(); ++column) {
    scratch[column] = entry_at(column);
  }
  std::fill_n(scratch + node_count(), copies_, entry_at(node_count()));
  return scratch;
}

const std::int32_t* CoverAssignment::row(int row, std::int32_t* scratch) const {
  return fill_row(row, scratch);
}

const std::int64_t* CoverAssignment::row(int row, std::int64_t* scratch) const {
  return fill_row(row, scratch);
}

std::optional<Cover> cheapest_cover(const ReducedMetric& metric, std::vector<Node> nodes,
                                    const SolverOptions& options, const Cover* previous) {
  const CoverAssignment problem(metric, nodes);
  const int straight = metric.k() - problem.repeated();
  const Cost straight_cost = straight > 0 ? metric(metric.source(), metric.sink()) : 0;
  if (straight_cost == kMissing) {
    return std::nullopt;
  }
  const std::vector<Cost> start =
      previous != nullptr ? inherited_duals(*previous, nodes, problem.size()) : std::vector<Cost>();
  const Matcher& matcher = matching::matcher_of(options);
  std::optional<Assignment> assignment =
      nodes.empty() ? Assignment()
                    : matcher.match(problem, {.start_duals = start, .threads = options.threads});
  if (!assignment) {
    return std::nullopt;
  }
  require_usable(*assignment, problem, matcher);
  assignment->work.covers = 1;
  const Cost cost = assignment->cost + straight * straight_cost;
  return Cover{std::move(nodes), std::move(*assignment), cost};
}

std::optional<Cover> first_cover(const ReducedMetric& metric, const SolverOptions& options) {
  std::vector<Node> nodes(metric.source());
  std::iota(nodes.begin(), nodes.end(), 0);
  return cheapest_cover(metric, std::move(nodes), options);
}

}  // namespace katspp::bounds
