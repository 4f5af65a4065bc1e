// The usual benchmark of assignment codes: independent uniform costs.
#include "generators/matrices.hpp"
#include "generators/parameters.hpp"

namespace katspp::generators {
namespace {

Instance build_assignment_uniform(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  return Instance::of(
      tabulate(n_parameter(parameters), [&](Node, Node) { return random.between(1, 1'000'000); }));
}

}  // namespace

Family assignment_uniform_family() {
  return {.name = "assignment-uniform",
          .summary = "an assignment problem with independent costs from 1 to 10^6",
          .kind = FamilyKind::kAssignment,
          .parameters = {n_spec()},
          .node_count = n_parameter,
          .build = build_assignment_uniform};
}

}  // namespace katspp::generators
