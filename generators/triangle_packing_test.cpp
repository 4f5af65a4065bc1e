#include <gtest/gtest.h>

#include "generators/families.hpp"

namespace katspp::generators {
namespace {

/// The graph G, read back from the costs of the reduction.
struct ReadBackGraph {
  const CostMatrix& costs;
  int size;

  [[nodiscard]] bool has_triangle(int u, int v, int w) const {
    return costs(u, size + v) + costs(size + v, 2 * size + w) + costs(2 * size + w, 3 * size + u) ==
           0;
  }

  [[nodiscard]] bool packs(int u = 0, unsigned used_v = 0, unsigned used_w = 0) const {
    for (int pair = 0; u < size && pair < size * size; ++pair) {
      const int v = pair / size;
      const int w = pair % size;
      if (((used_v >> v | used_w >> w) & 1U) == 0 && has_triangle(u, v, w) &&
          packs(u + 1, used_v | 1U << v, used_w | 1U << w)) {
        return true;
      }
    }
    return u == size;
  }

  [[nodiscard]] bool every_vertex_is_in_a_triangle() const {
    unsigned us = 0;
    unsigned vs = 0;
    unsigned ws = 0;
    for (int u = 0; u < size; ++u) {
      for (int pair = 0; pair < size * size; ++pair) {
        if (has_triangle(u, pair / size, pair % size)) {
          us |= 1U << u;
          vs |= 1U << pair / size;
          ws |= 1U << pair % size;
        }
      }
    }
    return (us & vs & ws) == (1U << size) - 1;
  }
};

Instance reduction(int size, Parameters parameters, std::uint64_t seed) {
  parameters["size"] = std::to_string(size);
  return generate(find_family("triangle-packing"), parameters, seed);
}

TEST(TrianglePacking, IsPackableExactlyAsClaimed) {
  for (int seed = 0; seed < 240; ++seed) {
    const int size = 1 + seed / 20;
    const bool packable = seed % 4 == 0;
    const Instance instance = reduction(
        size, {{"packable", packable ? "true" : "false"}, {"decoys", std::to_string(seed % 3)}},
        seed);
    EXPECT_EQ((ReadBackGraph{instance.costs, size}.packs()), packable) << instance.name;
    const Known expected =
        packable ? Known{.optimum = 0, .packable = true} : Known{.lower = 1, .packable = false};
    EXPECT_EQ(instance.known, expected);
  }
}

TEST(TrianglePacking, OnlyAnObviousObstructionLeavesAVertexInNoTriangle) {
  for (int seed = 0; seed < 44; ++seed) {
    const int size = 2 + seed / 4;
    const std::string obstruction = seed % 2 == 0 ? "hidden" : "obvious";
    const Instance instance =
        reduction(size, {{"packable", "false"}, {"obstruction", obstruction}}, seed);
    EXPECT_EQ((ReadBackGraph{instance.costs, size}.every_vertex_is_in_a_triangle()),
              obstruction == "hidden")
        << instance.name;
  }
}

TEST(TrianglePacking, PaddingExtendsTheFirstPathForFree) {
  const Instance instance = reduction(2, {{"padding", "3"}}, 1);
  EXPECT_EQ(instance.problem, Problem::of_pairs({{0, 10}, {1, 7}}));
  EXPECT_EQ(instance.costs(6, 8) + instance.costs(8, 9) + instance.costs(9, 10), 0);
  EXPECT_EQ(instance.costs(7, 8), 1);
  EXPECT_EQ(instance.costs(9, 8), 1);
}

}  // namespace
}  // namespace katspp::generators
