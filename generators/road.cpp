// Travel times in seconds between addresses that cluster in towns, 100 km across. A trip takes
// local roads, or the highway between town centres if that is quicker. Each address is slow to
// leave and to reach in its own way, and each trip has noise, so like real road matrices these are
// close to a metric without being one.
#include <algorithm>

#include "generators/matrices.hpp"
#include "generators/parameters.hpp"
#include "generators/routing.hpp"

namespace katspp::generators {
namespace {

constexpr Cost kLocalMetresASecond = 9;
constexpr Cost kHighwayMetresASecond = 27;
/// Seconds to leave an address, or to arrive at it.
constexpr int kLongestDelay = 45;
/// A highway is this much longer than the straight line, in percent.
constexpr Cost kLeastHighwayPercent = 110;
constexpr Cost kMostHighwayPercent = 130;
/// The town of rank r has a radius of kLeastTownRadius + kTownRadiusByRank / r metres.
constexpr int kLeastTownRadius = 1'500;
constexpr int kTownRadiusByRank = 4'500;
/// Some addresses lie in the country round their town.
constexpr double kRuralChance = 0.1;
constexpr int kRuralRadius = 15'000;
/// Noise adds up to a quarter to a short trip, and up to a minute and 4% to a long one.
constexpr Cost kShortNoiseDivisor = 4;
constexpr Cost kLongNoiseSeconds = 60;
constexpr Cost kLongNoiseDivisor = 25;

struct Address {
  int town = 0;
  Cost to_centre = 0;
  Cost leaving = 0;
  Cost arriving = 0;
};

/// A sum of three uniform draws, which is roughly normal with a deviation of half the radius.
int town_offset(base::Random& random, int radius) {
  int sum = 0;
  for (int draw = 0; draw < 3; ++draw) {
    sum += random.between(-radius, radius);
  }
  return sum / 2;
}

Instance build_road(const Parameters& parameters, std::uint64_t seed) {
  base::Random random(seed);
  const int n = n_parameter(parameters);
  const int towns = 1 + static_cast<int>(std::sqrt(n)) / 2;
  const std::vector<Point> centres = random_points(random, towns);
  const CostMatrix highway = tabulate(towns, [&](int from, int to) {
    const Cost straight = plane_distance(centres[from], centres[to]) / kHighwayMetresASecond;
    return random.between(straight * kLeastHighwayPercent / 100,
                          straight * kMostHighwayPercent / 100);
  });

  std::vector<Point> points(n);
  std::vector<Address> addresses(n);
  for (Node node = 0; node < n; ++node) {
    // Towns with low numbers are larger, in people and in area.
    const int town = random.below(random.between(1, towns));
    const int radius = random.chance(kRuralChance)
                           ? kRuralRadius
                           : kLeastTownRadius + kTownRadiusByRank / (town + 1);
    points[node].x = centres[town].x + town_offset(random, radius);
    points[node].y = centres[town].y + town_offset(random, radius);
    addresses[node] = {town, plane_distance(points[node], centres[town]) / kLocalMetresASecond,
                       random.below(kLongestDelay), random.below(kLongestDelay)};
  }

  CostMatrix costs = tabulate_arcs(n, [&](Node from, Node to) {
    const Address& start = addresses[from];
    const Address& end = addresses[to];
    const Cost driving = std::min(plane_distance(points[from], points[to]) / kLocalMetresASecond,
                                  start.to_centre + highway(start.town, end.town) + end.to_centre);
    const Cost noise = random.below(
        std::min(driving / kShortNoiseDivisor, kLongNoiseSeconds + driving / kLongNoiseDivisor) +
        1);
    return 1 + start.leaving + driving + noise + end.arriving;
  });
  return routing_instance(parameters, std::move(costs), std::move(points));
}

}  // namespace

Family road_family() {
  return {.name = "road",
          .summary = "road-like travel times between clustered addresses; not a metric",
          .kind = FamilyKind::kNonMetric,
          .parameters = routing_specs(),
          .node_count = routing_node_count,
          .build = build_road};
}

}  // namespace katspp::generators
