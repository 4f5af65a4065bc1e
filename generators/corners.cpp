// The hard corners: zeros, ties, extreme costs, missing arcs, coinciding ends, k above n.
#include <algorithm>
#include <array>
#include <limits>

#include "generators/limit_keys.hpp"
#include "generators/parameters.hpp"
#include "lib/model/corner_cases.hpp"

namespace katspp::generators {
namespace {

constexpr int kMostCornerNodes = 64;
/// How often the costs are raised to the limit of an integer type.
constexpr double kTypeLimitChance = 0.15;

bool is_closed(const Parameters& parameters) {
  return flag_parameter(parameters, "closed");
}

int corners_node_count(const Parameters& parameters) {
  is_closed(parameters);
  objective_parameter(parameters);
  return int_parameter(parameters, "n", 1, kMostCornerNodes);
}

/// Adds one amount to every arc, which keeps a metric, so that the dearest lies at or near the
/// limit of an integer type.
void raise_to_a_type_limit(base::Random& random, CostMatrix& costs) {
  constexpr Cost kNarrowLimit = kMissingEntry<std::int32_t>;
  const Cost limit = random.pick(std::array<Cost, 5>{
      kNarrowLimit / 2, kNarrowLimit - 1, kNarrowLimit, std::numeric_limits<int>::max(), kMaxCost});
  const Cost lift = limit - costs.max_cost();
  for (Node from = 0; lift > 0 && from < costs.size(); ++from) {
    for (Node to = 0; to < costs.size(); ++to) {
      costs.set(from, to, from == to ? 0 : add_costs(costs(from, to), lift));
    }
  }
}

Instance build_corners(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = corners_node_count(parameters);
  CostMatrix costs = model::corner_costs(random, n, is_closed(parameters));
  if (random.chance(kTypeLimitChance)) {
    raise_to_a_type_limit(random, costs);
  }
  Problem problem = model::corner_problem(random, n, objective_parameter(parameters));
  while (flag_parameter(parameters, kDrawnLimitsKey) && problem.is_plain()) {
    model::add_corner_limits(random, costs, problem);
    for (Cost& service : problem.service) {
      service = std::min(service, kMaxCost - costs.max_cost());
    }
    if (std::ranges::all_of(problem.service, [](Cost service) { return service == 0; })) {
      problem.service.clear();
    }
  }
  return Instance::of(std::move(costs), std::move(problem));
}

}  // namespace

Family corners_family() {
  return {.name = "corners",
          .summary = "zeros, ties, extreme costs and missing arcs, with random ends and k",
          .kind = FamilyKind::kNonMetric,
          .parameters = {{"n", "the number of nodes, up to 64", "8"},
                         {"closed", "true for a metric, false for costs as drawn", "true"},
                         objective_spec(),
                         {kDrawnLimitsKey, "true for random limits, service or the fewest paths",
                          "false"}},
          .node_count = corners_node_count,
          .build = build_corners};
}

}  // namespace katspp::generators
