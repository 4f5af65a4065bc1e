// Assignment problems full of ties: about two zeros a row, too few for a perfect matching.
#include "generators/matrices.hpp"
#include "generators/parameters.hpp"

namespace katspp::generators {
namespace {

Instance build_assignment_zero_one(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  return Instance::of(tabulate(n, [&](Node, Node) { return random.below(n) < 2 ? 0 : 1; }));
}

}  // namespace

Family assignment_zero_one_family() {
  return {.name = "assignment-zero-one",
          .summary = "an assignment problem whose costs are 0 with probability 2/n, and else 1",
          .kind = FamilyKind::kAssignment,
          .parameters = {n_spec()},
          .node_count = n_parameter,
          .build = build_assignment_zero_one};
}

}  // namespace katspp::generators
