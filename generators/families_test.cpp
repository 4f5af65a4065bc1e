#include "generators/families.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>

#include "katspp/error.hpp"
#include "katspp/solution.hpp"
#include "lib/base/random.hpp"

namespace katspp::generators {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

bool obeys_triangle_inequality(const CostMatrix& costs) {
  for (Node from = 0; from < costs.size(); ++from) {
    for (Node via = 0; via < costs.size(); ++via) {
      for (Node to = 0; to < costs.size(); ++to) {
        if (costs(from, to) == kMissing || costs(from, to) > costs(from, via) + costs(via, to)) {
          return false;
        }
      }
    }
  }
  return true;
}

std::uint64_t digest_of(const CostMatrix& costs) {
  std::uint64_t digest = 0;
  for (Node from = 0; from < costs.size(); ++from) {
    for (Node to = 0; to < costs.size(); ++to) {
      digest = base::Random(digest + costs(from, to)).next();
    }
  }
  return digest;
}

const std::vector<std::string> kRandomMetrics = {"uniform", "detour",       "euclidean",
                                                 "grid",    "reachability", "nested"};

TEST(Families, MetricsAreCompleteAndObeyTheTriangleInequalityAtEverySmallSize) {
  for (const std::string& name : kRandomMetrics) {
    for (int n = 1; n <= 27; ++n) {
      const Instance instance = generate(find_family(name), {{"n", std::to_string(n)}}, n);
      ASSERT_EQ(instance.costs.size(), n);
      EXPECT_TRUE(obeys_triangle_inequality(instance.costs)) << instance.name;
      EXPECT_EQ(instance.costs(n / 2, n / 2), 0) << instance.name;
    }
  }
}

TEST(Families, OnlyEuclideanIsSymmetricAndRoadIsNoMetric) {
  for (const std::string& name : kRandomMetrics) {
    EXPECT_EQ(generate(find_family(name), {}, 1).costs.is_symmetric(), name == "euclidean") << name;
  }
  EXPECT_FALSE(obeys_triangle_inequality(generate(find_family("road"), {{"n", "60"}}, 1).costs));
}

TEST(Families, PlantedHoldsItsSolutionAndLittleElse) {
  const Instance bare = generate(find_family("planted"), {{"n", "30"}, {"extra", "0"}}, 1);
  Path path = {0};
  for (Node to = 0; to < 30 && path.size() <= 30; ++to) {
    if (to != path.back() && bare.costs(path.back(), to) != kMissing) {
      path.push_back(std::exchange(to, -1));
    }
  }
  EXPECT_EQ(path.size(), 30);
  EXPECT_EQ(path.back(), 29);
  EXPECT_EQ(path_cost(bare.costs, path), bare.known.upper);
  EXPECT_TRUE(generate(find_family("planted"), {{"symmetric", "true"}}, 1).costs.is_symmetric());
}

TEST(Families, DefaultsGiveAValidInstanceOfThePlannedSize) {
  for (const Family& family : families()) {
    const Instance instance = generate(family, {}, 1);
    const int n = planned_node_count(family, {});
    EXPECT_EQ(instance.costs.size(), n) << family.name;
    EXPECT_EQ(std::ssize(instance.nodes), n) << family.name;
    EXPECT_TRUE(instance.coordinates.empty() || std::ssize(instance.coordinates) == n);
    EXPECT_TRUE(instance.costs.is_narrow()) << family.name;
    EXPECT_NO_THROW(instance.problem.validate(n)) << family.name;
  }
}

// A change here makes every stored run incomparable with new ones.
TEST(Families, AreTheSameOnEveryMachine) {
  std::map<std::string, std::uint64_t> pinned = {
      {"uniform", 0x084c05241c035b54U},
      {"detour", 0x9532199d8aea1b14U},
      {"euclidean", 0x85b8d503807a0c2aU},
      {"grid", 0x199306288a5109acU},
      {"reachability", 0x913f2ac6a74b2a15U},
      {"nested", 0x2e6f15e6bcdf56f9U},
      {"road", 0x4c833e2c267d730eU},
      {"planted", 0x0d12ef6ebe77f85fU},
      {"gap", 0x0e1b037daa1184b6U},
      {"triangle-packing", 0xdd11a2455c87fe86U},
      {"corners", 0x3ac23b499734e987U},
      {"assignment-uniform", 0xe354c45a331fc506U},
      {"assignment-zero-one", 0x4915c5ac491249c6U},
      {"assignment-points", 0x07a102f23cbc6063U},
      {"assignment-embeddings", 0x7b4a16fb7b46c4e9U},
      {"assignment-low-rank", 0xb550662c8b0d44f7U},
      {"machol-wien", 0x34fba55a4d5296f0U},
  };
  for (const Family& family : families()) {
    Parameters parameters = {{"n", "50"}};
    if (family.name == "gap") {
      parameters = {{"chains", "4"}, {"growth", "1"}};
    } else if (family.name == "triangle-packing") {
      parameters = {{"size", "11"}, {"packable", "false"}, {"obstruction", "hidden"}};
    }
    const std::uint64_t digest = digest_of(generate(family, parameters, 7).costs);
    EXPECT_EQ(digest, pinned[family.name]) << family.name << " 0x" << std::hex << digest;
    EXPECT_EQ(digest == digest_of(generate(family, parameters, 8).costs),
              family.name == "machol-wien");
  }
}

TEST(Families, EndpointFormsNameTheirEnds) {
  const auto problem_of = [](const std::string& form, const std::string& n = "8") {
    return generate(find_family("euclidean"), {{"n", n}, {"k", "3"}, {"endpoints", form}}, 1)
        .problem;
  };
  EXPECT_EQ(problem_of("common-common"), Problem::between(0, 7, 3));
  EXPECT_EQ(problem_of("round-trip"), Problem::between(0, 0, 3));
  EXPECT_EQ(problem_of("pairs"), Problem::of_pairs({{0, 7}, {1, 6}, {2, 5}}));
  EXPECT_EQ(problem_of("rooted"), Problem::of_pairs({{0, 0}, {1, 1}, {2, 2}}));
  EXPECT_EQ(problem_of("pairs", "2"), Problem::of_pairs({{0, 1}, {1, 0}, {0, 1}}));
  EXPECT_THAT(problem_of("any-multiple").from, IsEmpty());
  EXPECT_THAT(problem_of("any-multiple").to, ElementsAre(7, 6, 5));
  EXPECT_THAT(problem_of("multiple-any").from, ElementsAre(0, 1, 2));
  EXPECT_THAT(problem_of("multiple-any").to, IsEmpty());
}

TEST(Families, UniformHonoursItsLargestCost) {
  const Family& uniform = find_family("uniform");
  EXPECT_EQ(generate(uniform, {{"max", "1"}}, 1).costs.max_cost(), 1);
  const CostMatrix wide = generate(uniform, {{"max", "10000000000000"}}, 1).costs;
  EXPECT_FALSE(wide.is_narrow());
  EXPECT_TRUE(obeys_triangle_inequality(wide));
}

TEST(Families, MacholWienKnowsItsCheapestPermutation) {
  const Instance instance = generate(find_family("machol-wien"), {{"n", "6"}}, 1);
  std::vector<Node> columns(6);
  std::iota(columns.begin(), columns.end(), 0);
  Cost best = kMissing;
  do {
    Cost cost = 0;
    for (Node row = 0; row < 6; ++row) {
      cost += instance.costs(row, columns[row]);
    }
    best = std::min(best, cost);
  } while (std::next_permutation(columns.begin(), columns.end()));
  EXPECT_EQ(instance.known.optimum, best);
}

TEST(Families, TakeLimitsAndKeepOnlyWhatIsStillKnown) {
  const Family& gap = find_family("gap");
  const Instance plain = generate(gap, {{"chains", "4"}}, 1);
  const Instance limited =
      generate(gap, {{"chains", "4"}, {"max_stops", "8"}, {"service", "2"}}, 1);
  EXPECT_EQ(limited.costs, plain.costs);
  EXPECT_EQ(limited.problem.limits, PathLimits{.max_stops = 8});
  EXPECT_EQ(limited.problem.service_at(1), 2);
  EXPECT_EQ(limited.known, Known{.lower = 3});
  const Instance fewest = generate(gap, {{"k", "fewest"}, {"max_length", "1"}}, 1);
  EXPECT_TRUE(fewest.problem.fewest);
  EXPECT_EQ(fewest.known, Known());
  EXPECT_EQ(generate(gap, {{"chains", "4"}, {"min_stops", "0"}}, 1).known, plain.known);
  EXPECT_EQ(generate(find_family("planted"), {{"max_travel", "9"}}, 1).known, Known());
}

TEST(Families, CornersDrawLimitsOnTheSameCostsAndEnds) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Instance plain = generate(find_family("corners"), {}, seed);
    const Instance limited = generate(find_family("corners"), {{"limits", "true"}}, seed);
    EXPECT_TRUE(plain.problem.is_plain());
    EXPECT_FALSE(limited.problem.is_plain());
    EXPECT_EQ(limited.costs, plain.costs);
    EXPECT_EQ(limited.problem.from, plain.problem.from);
  }
}

TEST(Families, BadParametersAreNamed) {
  const auto expect_error = [](const std::string& family, const Parameters& parameters,
                               const std::string& message) {
    EXPECT_THAT([&] { planned_node_count(find_family(family), parameters); },
                ThrowsMessage<InputError>(HasSubstr(message)));
  };
  expect_error("unifrom", {}, "did you mean 'uniform'");
  expect_error("gap", {{"chain", "2"}}, "did you mean 'chains'");
  expect_error("grid", {{"n", "0"}}, "'n' is '0'");
  expect_error("grid", {{"n", "1.5"}}, "'n' is '1.5'");
  expect_error("grid", {{"k", "99999999999999999999"}}, "'k' is");
  expect_error("road", {{"endpoints", "roundtrip"}}, "did you mean 'round-trip'");
  expect_error("gap", {{"chains", "50000"}, {"length", "50000"}}, "the limit is 50000");
  expect_error("grid", {{"max_length", "far"}}, "'max_length' must be");
  expect_error("grid", {{"min_stops", "3"}, {"max_stops", "2"}}, "must be at least min-stops");
  expect_error("grid", {{"k", "fewest"}}, "no limit calls for a second path");
  expect_error("grid", {{"k", "fewest"}, {"max_stops", "2"}, {"endpoints", "pairs"}}, "'pairs'");
  expect_error("corners", {{"limits", "true"}, {"service", "1"}}, "draws all the limits");
  expect_error("machol-wien", {{"service", "1"}}, "'service'");
  expect_error("triangle-packing", {{"packable", "yes"}}, "'packable'");
  expect_error("triangle-packing",
               {{"size", "1"}, {"packable", "false"}, {"obstruction", "hidden"}}, "at least 2");
}

}  // namespace
}  // namespace katspp::generators
