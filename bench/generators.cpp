// generate/FAMILY/N: one instance of each family, at its default size and if it can at n = 1000.
#include <fmt/core.h>

#include "bench/benchmarks.hpp"
#include "katspp/error.hpp"
#include "katspp/metric.hpp"

namespace katspp::bench {
namespace {

bool accepts(const generators::Family& family, const Parameters& parameters) {
  try {
    return generators::planned_node_count(family, parameters) > 0;
  } catch (const InputError&) {
    return false;
  }
}

void add_generator(const generators::Family& family, const Parameters& parameters) {
  const int size = generators::planned_node_count(family, parameters);
  add(fmt::format("generate/{}/{}", family.name, size), [=](benchmark::State& state) {
    Instance instance;
    while (state.KeepRunning()) {
      instance = generators::generate(family, parameters, 1);
    }
    verify(instance.costs.size() == size, "the instance has the wrong number of nodes");
    verify(family.kind != generators::FamilyKind::kMetric || !find_violation(instance.costs),
           "the instance breaks the triangle inequality");
  });
}

}  // namespace

void add_generator_benchmarks() {
  for (const generators::Family& family : generators::families()) {
    add_generator(family, {});
    if (const Parameters large = {{"n", "1000"}}; accepts(family, large)) {
      add_generator(family, large);
    }
  }
}

}  // namespace katspp::bench
