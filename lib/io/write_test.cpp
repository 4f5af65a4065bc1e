#include <filesystem>

#include "lib/base/output_file.hpp"
#include "lib/io/problem_request.hpp"
#include "lib/testing/reading.hpp"
#include "lib/testing/scratch_folder.hpp"
#include "lib/testing/small_instances.hpp"

namespace katspp::testing {
namespace {

using ::testing::HasSubstr;

TEST(Write, CostsReadBackFromEveryFormat) {
  const ScratchFolder scratch;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Instance instance = small_instance(seed, 6, false);
    instance.decimals = static_cast<int>(seed % 4);
    std::string costs;
    for (Node node = 0; node < instance.costs.size(); ++node) {
      costs += (node > 0 ? "/" : "") + io::cost_row(instance, node, ' ', "inf");
    }
    const bool complete = costs.find("inf") == std::string::npos;
    for (const std::string name : {"a.json", "a.CSV", "a.npy", "a.atsp", "a.tsp"}) {
      const bool fits = name == "a.tsp" ? complete && instance.costs.is_symmetric()
                                        : complete || name != "a.atsp";
      if (fits) {
        write_instance(scratch.path(name), instance);
        expect_costs(file_text(scratch.path(name)), costs);
      } else {
        EXPECT_THROW(write_instance(scratch.path(name), instance), InputError);
      }
    }
  }
}

TEST(Write, CsvKeepsLabelsAsText) {
  const ScratchFolder scratch;
  Instance instance = Instance::of(CostMatrix(10));
  instance.nodes = {"=1+1", "'=1+1", "-5",      "a;b,\"c\"\nd",           " x ",
                    "7",    "NA",    "from/to", "a\nTOUR_SECTION\n1;2\n", "Total"};
  write_instance(scratch.path("a.csv"), instance);
  EXPECT_THAT(file_text(scratch.path("a.csv")), HasSubstr("\n'=1+1,0"));
  EXPECT_EQ(read_instance(scratch.path("a.csv")).nodes, instance.nodes);
  instance.costs.set(9, 9, 5);
  EXPECT_THROW(write_instance(scratch.path("a.csv"), instance), InputError);
}

TEST(Write, SaysWhatAFormatLeavesOut) {
  const ScratchFolder scratch;
  Instance instance = Instance::of(CostMatrix(2), Problem::between(1, 1, 3));
  instance.known.optimum = 0;
  std::string notices;
  const NoticeSink notice = [&](const std::string& sentence) { notices += sentence; };
  write_instance(scratch.path("a.json"), instance, notice);
  EXPECT_EQ(notices, "");
  write_instance(scratch.path("a.npy"), instance, notice);
  EXPECT_THAT(notices, HasSubstr("the problem (k, ends and objective), what is known"));
  write_instance(scratch.path("a.atsp"), instance);
  EXPECT_EQ(read_instance(scratch.path("a.atsp")).problem, instance.problem);
  EXPECT_THROW(write_instance(scratch.path("a.xlsx"), instance), InputError);
  EXPECT_THROW(write_instance(scratch.path("absent/a.json"), instance), InputError);
}

TEST(Write, AFailureLeavesTheOldFile) {
  ScratchFolder scratch;
  const std::string path = scratch.write("old", "old");
  const auto fail_midway = [](std::ostream& out) { (out << "new").setstate(std::ios::badbit); };
  EXPECT_THROW(base::write_whole_file(path, fail_midway), Unfinished);
  EXPECT_EQ(file_text(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}), 1);

  std::filesystem::create_symlink("old", scratch.path("link"));
  base::write_whole_file(scratch.path("link"), [](std::ostream& out) { out << "new"; });
  EXPECT_EQ(file_text(path), "new");
}

Problem requested(const io::ProblemRequest& request, const Problem& own = {}) {
  Instance instance = Instance::of(CostMatrix(5), own);
  instance.nodes = {"A", "B", "Mill, old", "12:30", "Mill"};
  io::apply_request(request, instance);
  return instance.problem;
}

TEST(ProblemRequest, NamesMayHoldCommasAndColons) {
  EXPECT_EQ(requested({.k = 3, .from = "Mill, old", .to = "B"}), Problem::between(2, 1, 3));
  EXPECT_EQ(requested({.from = "Mill,Mill, old, B", .to = "any"}),
            (Problem{.k = 3, .from = {4, 2, 1}, .to = {}}));
  EXPECT_EQ(requested({.pairs = "12:30:Mill, old,A:12:30"}), Problem::of_pairs({{3, 2}, {0, 3}}));
}

TEST(ProblemRequest, WhatIsAbsentComesFromTheInstance) {
  const Problem pairs = Problem::of_pairs({{0, 1}, {1, 0}});
  EXPECT_EQ(requested({}, pairs), pairs);
  EXPECT_EQ(requested({.from = "B"}), Problem::between(1, 1));
  EXPECT_EQ(requested({.to = "B"}, Problem::between(2, 2, 4)), Problem::between(2, 1, 4));
  EXPECT_EQ(requested({.k = 2}, Problem::of_pairs({{0, 1}})), Problem::between(0, 1, 2));

  Instance instance = Instance::of(CostMatrix(2));
  instance.known.optimum = 0;
  io::apply_request({.k = 1}, instance);
  EXPECT_TRUE(instance.known.optimum);
  io::apply_request({.objective = Objective::kMakespan}, instance);
  EXPECT_FALSE(instance.known.optimum);
}

TEST(ProblemRequest, ContradictionsAreRefused) {
  for (const io::ProblemRequest& request :
       std::vector<io::ProblemRequest>{{.from = "C"},
                                       {.from = "A,"},
                                       {.k = 3, .from = "A,B"},
                                       {.from = "A,B", .to = "A,B,B"},
                                       {.pairs = "A:B,A"},
                                       {.k = 2, .pairs = "A:B"},
                                       {.to = "A", .pairs = "A:B"}}) {
    EXPECT_THROW(requested(request), InputError);
  }
}

}  // namespace
}  // namespace katspp::testing
