#include "katspp/instance.hpp"

namespace katspp {

Instance Instance::of(CostMatrix costs, Problem problem) {
  Instance instance;
  instance.nodes.reserve(costs.size());
  for (Node node = 0; node < costs.size(); ++node) {
    instance.nodes.push_back(std::to_string(node));
  }
  instance.costs = std::move(costs);
  instance.problem = std::move(problem);
  return instance;
}

}  // namespace katspp
