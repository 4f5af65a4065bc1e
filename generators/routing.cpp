#include "generators/routing.hpp"

#include "generators/parameters.hpp"

namespace katspp::generators {
namespace {

const std::vector<std::string>& endpoint_forms() {
  static const std::vector<std::string> forms = {
      "common-common",   "common-multiple",   "common-any",   "round-trip",
      "multiple-common", "multiple-multiple", "multiple-any", "pairs",
      "any-common",      "any-multiple",      "any-any",      "rooted"};
  return forms;
}

/// The ends of one side, counted up from the first node.
std::vector<Node> rising_ends(std::string_view form, int k, int n) {
  std::vector<Node> ends(form == "any" ? 0 : form == "common" ? 1 : k);
  for (int i = 0; i < std::ssize(ends); ++i) {
    ends[i] = i % n;
  }
  return ends;
}

std::vector<Node> falling_ends(std::string_view form, int k, int n) {
  std::vector<Node> ends = rising_ends(form, k, n);
  for (Node& end : ends) {
    end = n - 1 - end;
  }
  return ends;
}

}  // namespace

std::vector<ParameterSpec> routing_specs(std::vector<ParameterSpec> more) {
  more.insert(more.begin(),
              {n_spec(),
               k_spec(),
               objective_spec(),
               {"endpoints",
                "SOURCES-SINKS, each of them any, common or multiple; or round-trip, pairs, rooted",
                "common-common"}});
  return more;
}

int routing_node_count(const Parameters& parameters) {
  routing_problem(parameters);
  return n_parameter(parameters);
}

Problem routing_problem(const Parameters& parameters) {
  const int n = n_parameter(parameters);
  const int k = k_parameter(parameters);
  const std::string_view form = choice_parameter(parameters, "endpoints", endpoint_forms());
  Problem problem{.k = k, .objective = objective_parameter(parameters)};
  if (form == "pairs" || form == "rooted") {
    problem.paired = true;
    problem.from = rising_ends("multiple", k, n);
    problem.to = form == "rooted" ? problem.from : falling_ends("multiple", k, n);
  } else if (form != "round-trip") {
    const std::size_t dash = form.find('-');
    problem.from = rising_ends(form.substr(0, dash), k, n);
    problem.to = falling_ends(form.substr(dash + 1), k, n);
  }
  return problem;
}

Instance routing_instance(const Parameters& parameters, CostMatrix costs,
                          std::vector<Point> coordinates) {
  Instance instance = Instance::of(std::move(costs), routing_problem(parameters));
  instance.coordinates = std::move(coordinates);
  return instance;
}

}  // namespace katspp::generators
