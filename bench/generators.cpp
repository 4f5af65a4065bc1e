// generate/FAMILY/N: one instance of each family, at its default size and at n = 1000.
#include <fmt/core.h>

#include <algorithm>

#include "bench/benchmarks.hpp"
#include "katspp/metric.hpp"

namespace katspp::bench {
namespace {

void add_generator(const Family& family, const Parameters& parameters) {
  const int size = planned_node_count(family, parameters);
  add(fmt::format("generate/{}/{}", family.name, size), [=](benchmark::State& state) {
    Instance instance;
    while (state.KeepRunning()) {
      instance = generate(family, parameters, 1);
    }
    verify(instance.costs.size() == size, "the instance has the wrong number of nodes");
    verify(family.kind != FamilyKind::kMetric || !find_violation(instance.costs),
           "the instance breaks the triangle inequality");
  });
}

}  // namespace

void add_generator_benchmarks() {
  for (const Family& family : families()) {
    add_generator(family, {});
    if (std::ranges::count(family.parameters, "n", &ParameterSpec::name) > 0) {
      add_generator(family, {{"n", "1000"}});
    }
  }
}

}  // namespace katspp::bench
