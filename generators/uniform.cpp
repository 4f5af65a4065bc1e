// Independent uniform costs, closed to a metric.
#include "generators/matrices.hpp"
#include "generators/parameters.hpp"
#include "generators/routing.hpp"
#include "katspp/metric.hpp"

namespace katspp::generators {
namespace {

Cost dearest_draw(const Parameters& parameters) {
  return whole_parameter(parameters, "max", 1, kMaxCost);
}

int uniform_node_count(const Parameters& parameters) {
  dearest_draw(parameters);
  return routing_node_count(parameters);
}

Instance build_uniform(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  const Cost dearest = dearest_draw(parameters);
  const auto draw = [&](Node, Node) { return random.between(Cost{1}, dearest); };
  return routing_instance(parameters, metric_closure(dearest < kMissingEntry<std::int32_t>
                                                         ? tabulate_arcs(n, draw)
                                                         : tabulate_arcs<Cost>(n, draw)));
}

}  // namespace

Family uniform_family() {
  return {.name = "uniform",
          .summary = "independent uniform costs, closed to a metric",
          .parameters = routing_specs({{"max", "costs are drawn from 1 to this", "1000000"}}),
          .node_count = uniform_node_count,
          .build = build_uniform};
}

}  // namespace katspp::generators
