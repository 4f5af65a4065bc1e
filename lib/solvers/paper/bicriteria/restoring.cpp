#include "lib/solvers/paper/bicriteria/restoring.hpp"

#include <algorithm>

#include "lib/solvers/ends.hpp"

namespace katspp::paper {
namespace {

void sort_by_guard(std::vector<Path>& paths, const bounds::ReducedMetric& metric, bool at_source) {
  std::ranges::stable_sort(paths, {}, [&](const Path& path) {
    const Node node = at_source ? path[1] : path[path.size() - 2];
    const bool guard = at_source ? metric.is_source_guard(node) : metric.is_sink_guard(node);
    return guard ? node : metric.sink();
  });
}

/// With both ends free, cutting an arc out of a path fills an empty path, and raises no cost.
void employ_idle_salesmen(std::vector<Path>& paths, const CostMatrix& costs) {
  const std::size_t count = paths.size();
  std::erase(paths, Path());
  std::vector<std::pair<Cost, Node>> arcs_into;
  for (const Path& path : paths) {
    for (std::size_t i = 1; i < path.size(); ++i) {
      arcs_into.emplace_back(costs(path[i - 1], path[i]), path[i]);
    }
  }
  std::ranges::sort(arcs_into, std::greater());
  arcs_into.resize(std::min(arcs_into.size(), count - paths.size()));
  std::vector<bool> starts_path(costs.size());
  for (const auto& [cost, node] : arcs_into) {
    starts_path[node] = true;
  }

  std::vector<Path> pieces;
  for (const Path& path : paths) {
    for (const Node node : path) {
      if (node == path.front() || starts_path[node]) {
        pieces.emplace_back();
      }
      pieces.back().push_back(node);
    }
  }
  pieces.resize(count);
  paths = std::move(pieces);
}

}  // namespace

std::vector<Path> restore_paths(const bounds::ReducedMetric& metric, const Problem& problem,
                                std::vector<Path> paths) {
  if (!solvers::all_alike(problem.from) || !solvers::all_alike(problem.to)) {
    sort_by_guard(paths, metric, !solvers::all_alike(problem.from));
  }
  for (Path& path : paths) {
    path = metric.restore(path);
  }
  if (problem.from.empty() && problem.to.empty()) {
    employ_idle_salesmen(paths, metric.original_costs());
  }
  return paths;
}

}  // namespace katspp::paper
