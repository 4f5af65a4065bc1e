// Whether the paths solve the instance, at the costs that the solution states.
#include "harness/checks/job.hpp"
#include "harness/checks/table.hpp"

namespace katspp::checks {
namespace {

Outcome first_sentence(const Job& job, const std::vector<std::string>& faults) {
  if (job.solution == nullptr) {
    return std::nullopt;
  }
  return faults.empty() ? passed() : failed("{}", faults.front());
}

}  // namespace

Outcome check_coverage(const Job& job) {
  return first_sentence(job, job.faults.coverage);
}

Outcome check_endpoints(const Job& job) {
  return first_sentence(job, job.faults.endpoints);
}

Outcome check_path_count(const Job& job) {
  return first_sentence(job, job.faults.count);
}

Outcome check_arcs(const Job& job) {
  return first_sentence(job, job.faults.arcs);
}

Outcome check_stops(const Job& job) {
  const PathLimits& limits = job.problem.limits;
  return limits.min_stops > 0 || limits.max_stops ? first_sentence(job, job.faults.stops)
                                                  : Outcome();
}

Outcome check_length(const Job& job) {
  const PathLimits& limits = job.problem.limits;
  // A path without a length is for `coverage` and `arcs`.
  return job.cost && (limits.max_length || limits.max_travel)
             ? first_sentence(job, job.faults.lengths)
             : Outcome();
}

Outcome check_service(const Job& job) {
  if (job.problem.service.empty() || !job.valid_cost() ||
      job.solution->path_costs.size() != job.solution->paths.size()) {
    return std::nullopt;
  }
  std::vector<Cost> service_at(job.instance.costs.size());
  for (const Node stop : job.problem.inner_nodes(job.instance.costs.size())) {
    service_at[stop] = job.problem.service[stop];
  }
  for (std::size_t i = 0; i < job.solution->paths.size(); ++i) {
    const Path& path = job.solution->paths[i];
    Cost owed = 0;
    for (const Node node : path) {
      owed += service_at[node];
    }
    const base::Int128 stated = base::Int128{job.solution->path_costs[i]} -
                                model::length_of(job.instance.costs, path).value_or(0);
    if (stated != owed) {
      return failed("path {} is said to cost {} beyond its arcs, but its service is {}", i + 1,
                    job.text(stated), job.text(owed));
    }
  }
  return passed();
}

Outcome check_cost(const Job& job) {
  return job.cost ? finding_of(model::stated_cost_fault(job.instance, *job.solution)) : Outcome();
}

}  // namespace katspp::checks
