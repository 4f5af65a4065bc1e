#include "harness/suite/suite.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "katspp/error.hpp"
#include "lib/testing/scratch_folder.hpp"

namespace katspp::suite {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class SuiteFile : public ::testing::Test {
 protected:
  Suite load(const std::string& text) {
    return load_suite({scratch.write("a [b]/s.toml", text)}, Catalog());
  }

  std::string complaint(const std::string& text) {
    try {
      load(text);
    } catch (const InputError& error) {
      return error.what();
    }
    return "no complaint";
  }

  testing::ScratchFolder scratch;
};

TEST_F(SuiteFile, ListsAreAxes) {
  const Suite suite = load(R"(name = "x"
    seed = 7
    time_limit = 2.5
    memory_limit = "1.5 GiB"
    [[instances]]
    family = "uniform"
    n = [10, 100]
    k = [1, 3]
    count = 5
    [[solvers]]
    name = "bicriteria"
    b = [1, "k+1"]
    matcher = "jv")");
  EXPECT_EQ(suite.seed, 7U);
  EXPECT_EQ(suite.limits.seconds, 2.5);
  EXPECT_EQ(suite.limits.memory_bytes, 3U << 29U);
  ASSERT_EQ(suite.groups.size(), 4U);
  EXPECT_EQ(suite.groups[3].instance(7, 4).id, "uniform k=3 n=100 seed=7 #4");
  ASSERT_EQ(suite.solvers.size(), 2U);
  EXPECT_EQ(suite.solvers[0].label, "bicriteria b=1 matcher=jv");
  EXPECT_EQ(suite.solvers[1].b, 0);
}

TEST_F(SuiteFile, ShufflingMixesRoutesWithAssignmentsInAnOrderThatEditsKeep) {
  const auto ids = [&](const std::string& setting, const std::string& sizes) {
    const Suite suite = load(fmt::format(R"({0}
      instances = [{{family = "uniform", n = [{1}]}}]
      assignments = [{{family = "uniform", n = [{1}]}}]
      solvers = [{{name = "greedy"}}]
      matchers = [{{name = "jv"}}])",
                                         setting, sizes));
    std::vector<std::string> order;
    order.reserve(suite.groups.size());
    for (const InstanceGroup& group : suite.groups) {
      order.push_back(group.base.id);
    }
    return order;
  };
  const std::vector<std::string> written = ids("", "3, 4, 5, 6, 7");
  const std::vector<std::string> mixed = ids("shuffle = true", "3, 4, 5, 6, 7");
  EXPECT_THAT(mixed, ::testing::UnorderedElementsAreArray(written));
  EXPECT_FALSE(std::is_permutation(mixed.begin(), mixed.begin() + 5, written.begin()));
  std::vector<std::string> longer = ids("shuffle = true", "9, 3, 4, 5, 6, 7");
  std::erase_if(longer, [](const std::string& id) { return id.find("n=9") != std::string::npos; });
  EXPECT_EQ(longer, mixed);
}

TEST_F(SuiteFile, MayBeSavedAsWindowsDoes) {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : std::string("name = 'caf\xE9'\r\n")) {
    utf16 += {letter, '\0'};
  }
  EXPECT_EQ(load(utf16).name, "café");
  EXPECT_EQ(load("name = 'caf\xE9'\r\n").name, "café");
}

TEST_F(SuiteFile, OverlappingTablesGiveDistinctInstances) {
  const std::string table = "[[instances]]\nfamily = \"uniform\"\nn = 5\ncount = 2\n";
  std::set<std::uint64_t> seeds;
  for (const InstanceGroup& group : load(table + table).groups) {
    seeds.insert({group.instance(1, 0).seed, group.instance(1, 1).seed});
  }
  EXPECT_EQ(seeds.size(), 4U);
}

TEST_F(SuiteFile, FilesAreRelativeToTheSuiteAndPartOfItsDigest) {
  const std::string text = "[[instances]]\nfiles = [\"d/*.csv\"]\noptima = \"optima.csv\"\n";
  scratch.write("a [b]/optima.csv", "file,optimum\r\nd/b.csv,7\r\n");
  scratch.write("a [b]/d/b.csv", "0,3\n4,0\n");
  scratch.write("a [b]/d/a.csv", "0\n");
  const Suite suite = load(text);
  EXPECT_THAT((std::vector{suite.groups.at(0).base.id, suite.groups.at(1).base.id}),
              ElementsAre("d/a.csv", "d/b.csv"));
  EXPECT_EQ(suite.groups[1].base.published_optimum, "7");
  scratch.write("a [b]/d/b.csv", "0,2\n5,0\n");
  EXPECT_NE(load(text).digest(), suite.digest());
}

TEST_F(SuiteFile, EachMistakeGetsItsLineAndItsCause) {
  scratch.write("a [b]/m.csv", "0,1,9\n1,0,1\n9,1,0\n");
  const std::string instances = "[[instances]]\nfamily = \"uniform\"\n";
  const std::string files = "[[instances]]\nfiles = \"m.csv\"\n";
  const std::string solvers = "[[solvers]]\nname = \"greedy\"\n";
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {"\ntime_limt = 1", ":2: unknown key 'time_limt'; did you mean 'time_limit'?"},
      {"seed = ", ":1: invalid TOML at column 8: encountered end-of-file"},
      {"seed = -1", ":1: 'seed' must be"},
      {"seed = [1, 2]", ":1: 'seed' takes one value"},
      {"time_limit = nan", ":1: 'time_limit' must be a number above 0"},
      {"memory_limit = \"2 acres\"", ":1: 'memory_limit' must be a size"},
      {"instances = 3", ":1: 'instances' must be written as [[instances]]"},
      {instances + "cuont = 2", ":3: unknown key 'cuont'; did you mean 'count'?"},
      {instances + "n = []", ":3: 'n' is an empty list"},
      {instances + "n = 9999999", ":3: 'n'"},
      {instances + "count = 0", ":3: 'count' must be"},
      {solvers + instances + "k = [1, 2]\ncount = 999999999", ":6: the suite passes the limit"},
      {"[[instances]]\nfamily = \"unifrom\"",
       ":2: unknown family 'unifrom'; did you mean 'uniform'?"},
      {"[[instances]]\nfamly = \"uniform\"", ":2: unknown key 'famly'; did you mean 'family'?"},
      {"[[instances]]\nfamily = \"machol-wien\"", "belongs in [[assignments]]"},
      {"[[instances]]\nfiles = [\"*.none\"]", ":2: no file matches"},
      {files + "metric = \"require\"", "the costs are not a metric"},
      {files + "metric = \"clsoe\"", ":3: unknown metric 'clsoe'; did you mean 'close'?"},
      {files + "from = \"Mars\"", "Mars"},
      {files + "service = [1, -1]", ":3: 'service' must be"},
      {files + "k = 'least'", "a whole number or 'fewest'"},
      {instances + "min_stops = 1.5", ":3: 'min_stops' is '1.5'"},
      {instances + "min_stops = 3\nmax_stops = 2", ":4: max-stops is 2"},
      {instances + "k = 'fewest'", ":3: k is 'fewest', but no limit"},
      {"[[assignments]]\nfamily = 'uniform'\nservice = 1", ":3: 'service' has no meaning"},
      {solvers + "limits = true", ":3: 'limits' is for a command"},
      {"[[solvers]]\nname = \"gredy\"", ":2: unknown solver 'gredy'; did you mean 'greedy'?"},
      {"[[solvers]]\nb = 1", ":1: the table needs a 'name'"},
      {solvers + "matcher = \"vj\"", ":3: unknown matcher 'vj'"},
      {solvers + "b = 0", ":3: 'b' must be"},
      {solvers + solvers, ":4: 'greedy' is listed twice"},
      {solvers + "command = [\"./absent\"]", ":3: cannot start './absent'"},
      {solvers + "command = [\"./m.csv\"]", ":3: cannot start './m.csv'"},
      {solvers + "command = \"sh mine.sh\"", "no shell is used"}};
  for (const auto& [text, expected] : mistakes) {
    EXPECT_THAT(complaint(text), HasSubstr(expected)) << text;
  }
}

TEST(BuiltInSuites, AllLoad) {
  std::vector<std::string> names;
  for (const BuiltInSuite& suite : built_in_suites()) {
    names.push_back(load_suite({suite.name}, Catalog()).name);
  }
  EXPECT_THAT(names, ElementsAre("ci", "matchers", "nightly", "smoke", "timing"));
}

}  // namespace
}  // namespace katspp::suite
