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

Outcome check_cost(const Job& job) {
  return job.cost ? finding_of(model::stated_cost_fault(job.instance, *job.solution)) : Outcome();
}

}  // namespace katspp::checks
