// What the families claim of their optima, against the subset DP.
#include <gtest/gtest.h>

#include "generators/families.hpp"
#include "katspp/catalog.hpp"

namespace katspp::generators {
namespace {

Solution solved(const Instance& instance, const std::string& solver) {
  return Catalog().solver(solver).solve({instance.costs, instance.problem, true}, {});
}

void expect_true_claims(const std::string& family, const Parameters& parameters, int seed) {
  const Instance instance = generate(find_family(family), parameters, seed);
  const Cost optimum = solved(instance, "exact-dp").cost;
  const Known& known = instance.known;
  ASSERT_TRUE(known.optimum || known.lower) << instance.name;
  EXPECT_EQ(known.optimum.value_or(optimum), optimum) << instance.name;
  EXPECT_LE(known.lower.value_or(0), optimum) << instance.name;
}

TEST(KnownOptima, Gap) {
  for (int variant = 0; variant < 4 * 5 * 4; ++variant) {
    expect_true_claims("gap",
                       {{"chains", std::to_string(1 + variant % 4)},
                        {"k", std::to_string(1 + variant % 5)},
                        {variant / 20 % 2 == 0 ? "length" : "growth", "1"},
                        {"objective", variant < 40 ? "sum" : "makespan"}},
                       variant);
  }
}

TEST(KnownOptima, Nested) {
  for (int n = 1; n <= 12; ++n) {
    for (const char* form : {"common-common", "any-any", "any-common", "common-any", "round-trip",
                             "pairs", "rooted"}) {
      expect_true_claims("nested", {{"n", std::to_string(n)}, {"endpoints", form}}, n);
    }
  }
}

TEST(KnownOptima, TrianglePacking) {
  for (int seed = 0; seed < 48; ++seed) {
    expect_true_claims("triangle-packing",
                       {{"size", std::to_string(1 + seed % 4)},
                        {"padding", std::to_string(seed % 3)},
                        {"packable", seed < 12 ? "true" : "false"}},
                       seed);
  }
}

TEST(Nested, ForcesACoverForEachLevel) {
  for (const int levels : {4, 6, 8}) {
    const Instance instance =
        generate(find_family("nested"), {{"n", std::to_string(1 << levels)}}, levels);
    EXPECT_GE(solved(instance, "bicriteria").work.covers, levels - 1);
  }
}

}  // namespace
}  // namespace katspp::generators
