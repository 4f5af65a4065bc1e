// Machol and Wien's assignment problem, c(i, j) = i·j counted from 0: the worst case of shortest
// augmenting paths. By the rearrangement inequality row i takes column n − 1 − i.
#include "generators/matrices.hpp"
#include "generators/parameters.hpp"

namespace katspp::generators {
namespace {

Instance build_machol_wien(const Parameters& parameters, std::uint64_t /*seed*/) {
  const int n = n_parameter(parameters);
  const auto product = [](Cost row, Cost column) { return row * column; };
  Instance instance =
      Instance::of(product(n, n) < kMissingEntry<std::int32_t> ? tabulate(n, product)
                                                               : tabulate<Cost>(n, product));
  instance.known.optimum = Cost{n} * (n - 1) * (n - 2) / 6;
  return instance;
}

}  // namespace

Family machol_wien_family() {
  return {.name = "machol-wien",
          .summary = "the assignment problem c(i, j) = i·j, hard for shortest augmenting paths",
          .kind = FamilyKind::kAssignment,
          .parameters = {n_spec()},
          .node_count = n_parameter,
          .build = build_machol_wien};
}

}  // namespace katspp::generators
