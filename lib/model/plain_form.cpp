#include "lib/model/plain_form.hpp"

#include <algorithm>

namespace katspp::model {
namespace {

/// The fewest stops that any path can have, since the others hold only so many.
Cost least_stops(const Problem& problem, Cost stops) {
  const Cost on_other_paths = (problem.k - 1) * Cost{problem.limits.max_stops.value_or(kMaxNodes)};
  return std::max<Cost>(problem.limits.min_stops,
                        problem.limits.max_stops ? stops - on_other_paths : 0);
}

/// `arc` gives each entry, and none is above `most`.
template <typename Arc>
CostMatrix matrix_of(int size, Cost most, Arc arc) {
  const auto filled = [&]<typename Entry>(std::vector<Entry> entries) {
    entries.reserve(static_cast<std::size_t>(size) * size);
    for (Node from = 0; from < size; ++from) {
      for (Node to = 0; to < size; ++to) {
        entries.push_back(static_cast<Entry>(std::min<Cost>(arc(from, to), kMissingEntry<Entry>)));
      }
    }
    return CostMatrix(size, std::move(entries));
  };
  return most < kMissingEntry<std::int32_t> ? filled(std::vector<std::int32_t>())
                                            : filled(std::vector<std::int64_t>());
}

/// Puts `stand_in` for each free end if idling is forbidden, and otherwise for the start if both
/// are free. Returns whether it was needed.
bool name_free_ends(Problem& problem, Node stand_in, bool forbids_idling) {
  if (problem.from.empty() && (forbids_idling || problem.to.empty())) {
    problem.from = {stand_in};
  }
  if (problem.to.empty() && forbids_idling) {
    problem.to = {stand_in};
  }
  return problem.source(0) == stand_in || problem.sink(0) == stand_in;
}

/// Only idle paths use them. Removing both directions keeps any symmetry.
void remove_arcs_between_ends(const Problem& problem, CostMatrix& costs) {
  std::vector<Node> ends = problem.from;
  ends.insert(ends.end(), problem.to.begin(), problem.to.end());
  std::ranges::sort(ends);
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  for (const Node from : ends) {
    for (const Node to : ends) {
      costs.set(from, to, kMissing);
    }
  }
}

}  // namespace

PlainForm::PlainForm(const Task& task)
    : original_(task),
      problem_{task.problem.k, task.problem.from, task.problem.to, task.problem.paired,
               task.problem.objective},
      metric_(task.metric) {
  const Problem& problem = task.problem;
  const std::vector<Node> stops = problem.inner_nodes(task.costs.size());
  is_exact_ = keeps(problem.limits, static_cast<int>(stops.size()));
  Cost service = 0;
  for (const Node stop : stops) {
    service += problem.service_at(stop);
  }
  const bool is_sum = problem.objective == Objective::kSum;
  offset_ = is_sum ? service : 0;
  const bool needs_stops =
      least_stops(problem, std::ssize(stops)) > 0 && (problem.k > 1 || stops.empty());
  occupies_idle_paths_ = needs_stops && !is_sum && task.metric && problem.from.size() <= 1 &&
                         problem.to.size() <= 1 && std::ssize(stops) >= problem.k;
  const bool forbids_idling = needs_stops && !occupies_idle_paths_;
  if (forbids_idling || service > offset_) {
    rewrite_costs(stops, service > offset_, forbids_idling);
  }
}

bool PlainForm::keeps(const PathLimits& limits, int stops) {
  return limits.min_stops <= 1 && !limits.max_length && !limits.max_travel &&
         limits.max_stops.value_or(kMaxNodes) >= stops;
}

void PlainForm::rewrite_costs(const std::vector<Node>& stops, bool carries_service,
                              bool forbids_idling) {
  const CostMatrix& costs = original_.costs;
  const Node stand_in = costs.size();
  const int size = stand_in + (name_free_ends(problem_, stand_in, forbids_idling) ? 1 : 0);

  std::vector<Cost> entering(size);
  for (const Node stop : stops) {
    entering[stop] = carries_service ? original_.problem.service[stop] : 0;
  }
  const Cost most = costs.max_cost() + std::ranges::max(entering);
  std::vector<Cost> leaving(size);
  if (problem_.from.empty()) {
    std::swap(entering, leaving);
  } else if (carries_service && !problem_.to.empty() && 2 * most <= kMaxCost &&
             costs.is_symmetric()) {
    scale_ = std::ranges::any_of(entering, [](Cost cost) { return cost % 2 != 0; }) ? 2 : 1;
    std::ranges::transform(entering, entering.begin(),
                           [&](Cost cost) { return cost * scale_ / 2; });
    leaving = entering;
  }

  // As a source on a metric, the stand-in must offer no short cut between two nodes.
  const Cost into_stand_in = forbids_idling ? 0 : kMissing;
  costs_ = matrix_of(size, scale_ * most, [&](Node from, Node to) {
    if (from == to) {
      return Cost{0};
    }
    Cost travel = into_stand_in;
    if (to != stand_in) {
      travel = from == stand_in ? 0 : costs(from, to);
    }
    return travel == kMissing ? kMissing : scale_ * travel + leaving[from] + entering[to];
  });
  if (forbids_idling) {
    metric_ = false;
    remove_arcs_between_ends(problem_, *costs_);
  }
}

Cost PlainForm::original_cost(Cost plain) const {
  return plain == kMissing ? kMissing : (plain + scale_ - 1) / scale_ + offset_;
}

std::vector<Path> PlainForm::plain_paths(std::vector<Path> paths) const {
  for (Path& path : paths) {
    if (problem_.from != original_.problem.from) {
      path.insert(path.begin(), problem_.from[0]);
    }
    if (problem_.to != original_.problem.to) {
      path.push_back(problem_.to[0]);
    }
  }
  return paths;
}

std::vector<Path> PlainForm::original_paths(std::vector<Path> paths) const {
  const Problem& problem = original_.problem;
  for (Path& path : paths) {
    std::erase(path, original_.costs.size());
  }
  const auto has_stop_to_spare = [&](const Path& path) {
    return problem.stops_of(path).size() > 1;
  };
  const int first_stop = problem.from.empty() ? 0 : 1;
  auto donor = paths.begin();
  for (Path& path : paths) {
    if (occupies_idle_paths_ && problem.stops_of(path).empty()) {
      donor = std::find_if(donor, paths.end(), has_stop_to_spare);
      path.insert(path.begin() + first_stop, (*donor)[first_stop]);
      donor->erase(donor->begin() + first_stop);
    }
  }
  return paths;
}

Solution PlainForm::original_solution(Solution plain) const {
  Solution measured =
      Solution::of(original_.costs, original_.problem, original_paths(std::move(plain.paths)));
  plain.paths = std::move(measured.paths);
  plain.path_costs = std::move(measured.path_costs);
  plain.cost = measured.cost;
  plain.lower_bound = original_cost(plain.lower_bound);
  plain.optimal = plain.cost == plain.lower_bound && std::ssize(plain.paths) == problem_.k;
  return plain;
}

}  // namespace katspp::model
