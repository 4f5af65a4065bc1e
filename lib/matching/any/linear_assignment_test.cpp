#include "katspp/linear_assignment.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <set>

#include "katspp/error.hpp"
#include "lib/base/random.hpp"
#include "lib/matching/any/small_matrix.hpp"
#include "lib/matching/matchers.hpp"
#include "lib/testing/hard_assignments.hpp"

namespace katspp::matching {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

constexpr double kAbsent = std::numeric_limits<double>::infinity();

/// Costs to minimise, which can be posed in every form.
struct Grid {
  int rows;
  int columns;
  std::vector<double> entries;

  [[nodiscard]] double at(int row, int column) const { return entries[row * columns + column]; }

  [[nodiscard]] Grid transposed() const {
    Grid turned{columns, rows, {}};
    for (int i = 0; i < rows * columns; ++i) {
      turned.entries.push_back(at(i % rows, i / rows));
    }
    return turned;
  }
};

enum class Form { kByRows, kByColumns, kSparse };

/// A maximum is posed on the negated costs, and its answer is negated again.
std::optional<LinearAssignment> posed(Grid grid, Form form, const AssignOptions& options) {
  const double sign = options.maximize ? -1 : 1;
  std::vector<std::int64_t> starts = {0};
  std::vector<std::int32_t> columns;
  std::vector<double> listed;
  for (int row = 0; row < grid.rows; ++row) {
    for (int column = grid.columns - 1; column >= 0; --column) {
      if (const double cost = grid.entries[row * grid.columns + column] *= sign;
          !std::isinf(cost)) {
        columns.push_back(column);
        listed.push_back(cost);
      }
    }
    starts.push_back(std::ssize(listed));
  }
  const Grid stored = form == Form::kByColumns ? grid.transposed() : grid;
  try {
    LinearAssignment found =
        form == Form::kSparse
            ? assign(SparseCosts{grid.rows, grid.columns, starts, columns, listed}, options)
            : assign(DenseCosts{grid.rows, grid.columns, stored.entries.data(),
                                form == Form::kByColumns},
                     options);
    found.cost *= sign;
    for (std::vector<double>* duals : {&found.row_duals, &found.column_duals}) {
      std::ranges::transform(*duals, duals->begin(), [&](double dual) { return sign * dual; });
    }
    return found;
  } catch (const Infeasible&) {
    return std::nullopt;
  }
}

/// The optimum over all subsets of the shorter side, or infinity.
long double optimum_over_subsets(const Grid& given) {
  const Grid grid = given.rows < given.columns ? given.transposed() : given;
  std::vector<long double> best(std::size_t{1} << grid.columns, kAbsent);
  best[0] = 0;
  for (int row = 0; row < grid.rows; ++row) {
    for (std::size_t used = best.size() - 1; used > 0; --used) {
      for (std::size_t rest = used; rest != 0; rest &= rest - 1) {
        const int column = std::countr_zero(rest);
        best[used] = std::min(best[used], best[used ^ 1U << column] + grid.at(row, column));
      }
    }
  }
  return best.back();
}

/// The sum of the chosen entries and of their magnitudes, once they are seen to be an assignment.
std::pair<long double, long double> chosen_sums(const Grid& grid, const LinearAssignment& found) {
  std::set<int> taken;
  std::pair<long double, long double> sums;
  for (int row = 0; row < grid.rows; ++row) {
    if (const int column = found.columns.at(row); column != kNoColumn) {
      EXPECT_TRUE(taken.insert(column).second);
      sums.first += grid.at(row, column);
      sums.second += std::abs(grid.at(row, column));
    }
  }
  EXPECT_EQ(std::ssize(taken), std::min(grid.rows, grid.columns));
  EXPECT_TRUE(std::isfinite(sums.first));
  return sums;
}

/// The duals, made feasible, must bound the optimum to within the promise.
void expect_proved(const Grid& grid, const std::optional<LinearAssignment>& found) {
  ASSERT_TRUE(found.has_value());
  const auto [sum, magnitude] = chosen_sums(grid, *found);
  const bool tall = grid.rows > grid.columns;
  const Grid wide = tall ? grid.transposed() : grid;
  const std::vector<double>& duals = tall ? found->row_duals : found->column_duals;
  EXPECT_TRUE(grid.rows == grid.columns || *std::ranges::max_element(duals) <= 0);
  long double bound = std::accumulate(duals.begin(), duals.end(), 0.0L);
  for (int row = 0; row < wide.rows; ++row) {
    long double least = kAbsent;
    for (int column = 0; column < wide.columns; ++column) {
      least = std::min(least, wide.at(row, column) - static_cast<long double>(duals[column]));
    }
    bound += least;
    EXPECT_LE(std::abs((tall ? found->column_duals : found->row_duals)[row] - least),
              1e-12 * magnitude);
  }
  EXPECT_LE(sum - bound, 1e-12 * magnitude);
  EXPECT_LE(std::abs(found->cost - sum), 1e-15 * magnitude);
  EXPECT_LE(found->gap, 1e-12 * magnitude);
}

Grid random_grid(base::Random& random, int rows, int columns, double missing, double stand_in) {
  const int kind = random.below(6);
  const double scale = random.pick(std::array{1e-200, 1e-3, 1.0, 1e9});
  Grid grid{rows, columns, {}};
  for (int i = 0; i < rows * columns; ++i) {
    const std::array kinds = {scale * random.unit(),
                              scale * (random.unit() - 0.5),
                              0.1 * random.below(4),
                              std::exp(-40 * random.unit()),
                              static_cast<double>(random.between(-5, 5)),
                              static_cast<double>(random.below(Cost{1} << 45))};
    grid.entries.push_back(random.chance(missing)               ? kAbsent
                           : stand_in > 0 && random.chance(0.3) ? stand_in
                                                                : kinds[kind]);
  }
  return grid;
}

double random_stand_in(base::Random& random) {
  return random.pick(std::array{0.0, 0.0, 1e12, 1e30, std::numeric_limits<double>::max()});
}

AssignOptions random_options(base::Random& random) {
  return {.maximize = random.chance(0.5),
          .matcher = &built_in_matchers()[random.chance(0.4) ? 0 : random.below(7)]};
}

TEST(Assign, AgreesWithExhaustiveSearch) {
  int infeasible = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    base::Random random(seed);
    const int shorter = random.between(1, 6);
    const int longer = shorter + random.below(random.pick(std::array{1, 3, 20}));
    const double missing = random.pick(std::array{0.0, 0.0, 0.6});
    Grid grid = random_grid(random, shorter, longer, missing, random_stand_in(random));
    grid = random.chance(0.5) ? grid.transposed() : grid;
    const long double optimum = optimum_over_subsets(grid);
    const auto found = posed(grid, Form{seed % 3}, random_options(random));
    ASSERT_EQ(found.has_value(), optimum != kAbsent);
    if (found) {
      const auto [sum, magnitude] = chosen_sums(grid, *found);
      ASSERT_LE(sum - optimum, 1e-12 * magnitude);
    }
    infeasible += found ? 0 : 1;
  }
  EXPECT_GT(infeasible, 50);
}

TEST(Assign, AnswersASmallMatrixDirectlyOnlyWithAProof) {
  int answered = 0;
  for (int seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    base::Random random(seed);
    const int rows = random.between(1, 20);
    const int columns = random.between(rows, random.pick(std::array{rows, 20}));
    const Grid grid = random_grid(random, rows, columns, random.pick(std::array{0.0, 0.4}),
                                  random_stand_in(random));
    if (const auto found =
            assign_small(StoredMatrix({rows, columns, grid.entries.data()}, false))) {
      expect_proved(grid, found);
      ++answered;
    }
  }
  EXPECT_GT(answered, 1500);
  EXPECT_LT(answered, 2000);
}

TEST(Assign, RefusesAnInvalidEntryAnywhereInASmallMatrix) {
  base::Random random(1);
  for (int place = 0; place < 20; ++place) {
    for (const double invalid : {-kAbsent, std::nan("")}) {
      Grid grid = random_grid(random, 4, 5, 0, 0);
      grid.entries[place] = invalid;
      EXPECT_THROW(assign(DenseCosts{4, 5, grid.entries.data()}), InputError) << place;
    }
  }
}

TEST(Assign, ProvesLargerProblemsOfEveryShape) {
  for (int seed = 0; seed < 240; ++seed) {
    SCOPED_TRACE(seed);
    base::Random random(seed);
    const int shorter = random.between(33, 60);
    const int longer = shorter + random.below(random.pick(std::array{1, 5, 150}));
    const double missing = random.pick(std::array{0.0, 0.4});
    Grid grid = random_grid(random, shorter, longer, missing, random_stand_in(random));
    grid = random.chance(0.5) ? grid.transposed() : grid;
    expect_proved(grid, posed(grid, Form{seed % 3}, random_options(random)));
  }
}

TEST(Assign, ProvesRealCostsWithStructure) {
  for (const testing::HardAssignment& family : testing::kHardAssignments) {
    const CostMatrix costs = family.build(130, 1);
    for (const int rows : {50, 120, 130}) {
      SCOPED_TRACE(std::string(family.name) + " " + std::to_string(rows));
      Grid grid{rows, costs.size(), {}};
      for (int i = 0; i < rows * costs.size(); ++i) {
        const Cost cost = costs(i / costs.size(), i % costs.size());
        grid.entries.push_back(cost == kMissing ? kAbsent : static_cast<double>(cost) / 7);
      }
      for (const Form form : {Form::kByRows, Form::kSparse}) {
        if (const auto found = posed(grid, form, {}); family.name == "no-assignment" && rows > 50) {
          EXPECT_FALSE(found.has_value());
        } else {
          expect_proved(grid, found);
        }
      }
    }
  }
}

// So many rows get an auction, which must end and must notice if one column has no arc.
TEST(Assign, ProvesALargeSparseProblemOrFindsItInfeasible) {
  constexpr int kRows = 4000;
  base::Random random(1);
  std::vector<std::int64_t> starts = {0};
  std::vector<std::int32_t> columns;
  std::vector<double> entries;
  for (int row = 0; row < kRows; ++row) {
    for (int arc = 0; arc < 6; ++arc) {
      columns.push_back(arc == 0 ? row : random.below(kRows));
      entries.push_back(random.below(1'000'000));
    }
    starts.push_back(std::ssize(entries));
  }
  const SparseCosts costs{kRows, kRows, starts, columns, entries};
  const LinearAssignment found = assign(costs);
  EXPECT_EQ(std::ssize(std::set(found.columns.begin(), found.columns.end())), kRows);
  int tight = 0;
  for (int arc = 0; arc < std::ssize(entries); ++arc) {
    const double slack = entries[arc] - found.row_duals[arc / 6] - found.column_duals[columns[arc]];
    ASSERT_GE(slack, 0);
    tight += slack == 0 && found.columns[arc / 6] == columns[arc] ? 1 : 0;
  }
  EXPECT_EQ(tight, kRows);
  std::ranges::replace(columns, 7, 8);
  EXPECT_THROW(assign(costs), Infeasible);
}

TEST(Assign, IsExactOnLargeWholeNumbers) {
  constexpr std::int64_t kBase = 1'000'000'000'000'000;
  const std::array<std::int64_t, 4> entries = {kBase, 1, 2 * kBase, kBase};
  const LinearAssignment found = assign(DenseCosts{2, 2, entries.data()});
  EXPECT_THAT(found.columns, ElementsAre(0, 1));
  EXPECT_EQ(found.gap, 0);
}

TEST(Assign, KeepsSmallCostsBesideAStandInThatMustBeChosen) {
  const std::array entries = {1e30, 1e30, 1e30, 0.3, 0.1, 0.25, 0.2, 0.15, 0.45};
  EXPECT_THAT(assign(DenseCosts{3, 3, entries.data()}).columns, ElementsAre(2, 1, 0));
}

// With a stand-in of 1024 the sums are exact, and the optimum is the same as with any larger one.
TEST(Assign, FindsTheBestOfTheOtherCostsHoweverManyStandInsMustBeChosen) {
  int forced = 0;
  for (int seed = 0; seed < 300; ++seed) {
    base::Random random(seed);
    Grid modest{random.between(2, 9), random.between(2, seed % 2 == 0 ? 9 : 70), {}};
    if (random.chance(0.5)) {
      std::swap(modest.rows, modest.columns);
    }
    const double share = 1 - 1.5 / std::max(modest.rows, modest.columns);
    for (int i = 0; i < modest.rows * modest.columns; ++i) {
      modest.entries.push_back(random.chance(share) ? 1024 : random.between(-999, 999) / 1024.0);
    }
    Grid huge = modest;
    std::ranges::replace(huge.entries, 1024.0, random.pick(std::array{1e18, 1e30, 1.7e308}));
    const auto found = posed(huge, Form{seed % 3}, random_options(random));
    const long double optimum = optimum_over_subsets(modest);
    EXPECT_EQ(chosen_sums(modest, found.value()).first, optimum) << seed;
    forced += optimum > 500 ? 1 : 0;
  }
  EXPECT_GT(forced, 30);
}

TEST(Assign, ReadsEveryTypeOfEntry) {
  base::Random random(1);
  std::vector<std::int32_t> narrow(37 * 101);
  std::ranges::generate(narrow, [&] { return random.between(-9999, 9999); });
  const std::vector<std::int64_t> wide(narrow.begin(), narrow.end());
  const std::vector<float> singles(narrow.begin(), narrow.end());
  const std::vector<double> doubles(narrow.begin(), narrow.end());
  for (const auto& [rows, columns] : {std::pair(37, 101), {101, 37}, {61, 61}}) {
    const double cost = assign(DenseCosts{rows, columns, doubles.data()}).cost;
    for (const CostPointer entries :
         {CostPointer(narrow.data()), CostPointer(wide.data()), CostPointer(singles.data())}) {
      EXPECT_EQ(assign(DenseCosts{rows, columns, entries}).cost, cost);
    }
  }
}

TEST(Assign, GivesEqualCostsTheDiagonal) {
  for (const int size : {8, 70}) {
    const std::vector<double> ones(size * size, 1);
    std::vector<int> diagonal(size);
    std::iota(diagonal.begin(), diagonal.end(), 0);
    EXPECT_EQ(assign(DenseCosts{size, size, ones.data()}).columns, diagonal);
  }
}

TEST(Assign, AssignsNothingInAnEmptyMatrix) {
  EXPECT_THAT(assign(DenseCosts{2, 0}).columns, ElementsAre(kNoColumn, kNoColumn));
  EXPECT_THAT(assign(DenseCosts{0, 3}).column_duals, ElementsAre(0, 0, 0));
}

TEST(Assign, RefusesInvalidEntriesWhereverTheyAre) {
  base::Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const auto [rows, columns] =
        random.pick(std::array{std::pair(3, 3), std::pair(41, 41), std::pair(21, 99)});
    Grid grid = random_grid(random, rows, columns, 0, 0);
    grid.entries[random.below(rows * columns)] = random.chance(0.5) ? -kAbsent : std::nan("");
    const auto solve = [&] { posed(grid, Form{trial % 2}, {.maximize = trial % 3 == 0}); };
    EXPECT_THAT(solve, ThrowsMessage<InputError>(HasSubstr("contains invalid numeric entries")));
  }
}

TEST(Assign, ChecksTheArraysOfASparseMatrixAndTakesTheBestOfARepeatedEntry) {
  const std::vector<std::int32_t> columns = {1, 1, 0};
  const std::vector<double> entries = {5, 2, 0};
  const auto solve = [&](int width, const std::vector<std::int64_t>& starts) {
    return assign(SparseCosts{2, width, starts, columns, entries}).cost;
  };
  EXPECT_EQ(solve(2, {0, 2, 3}), 2);
  EXPECT_THROW(solve(1, {0, 2, 3}), InputError);
  EXPECT_THROW(solve(2, {0, 4, 3}), InputError);
  EXPECT_THROW(solve(2, {0, 3}), InputError);
  EXPECT_THROW(solve(2, {0, 3, 3}), Infeasible);
}

TEST(Assign, StopsWhenAsked) {
  base::Random random(1);
  const std::atomic<bool> stop = true;
  const Grid grid = random_grid(random, 50, 50, 0, 0);
  EXPECT_THROW(posed(grid, Form::kByRows, {.stop = &stop}), Unfinished);
  EXPECT_THROW(posed(grid, Form::kSparse, {.stop = &stop}), Unfinished);
}

TEST(Assign, GivesAUsersMatcherSmallSquaresWithinTheReleasedLimits) {
  int calls = 0;
  const Matcher mine{.name = "auto", .match = [&](const AssignmentProblem& problem, const auto&) {
                       ++calls;
                       EXPECT_LE(problem.size(), 100);
                       for (int i = 0; i < problem.size() * problem.size(); ++i) {
                         const Cost cost = problem.at(i / problem.size(), i % problem.size());
                         EXPECT_TRUE(cost == kMissing || (cost >= 0 && cost <= problem.max_cost()));
                       }
                       const Assignment found = matcher_of({}).match(problem, {}).value();
                       return std::optional(Assignment{found.columns, found.cost});
                     }};
  base::Random random(1);
  const Grid grid = random_grid(random, 5, 60'000, 0, 0);
  expect_proved(grid, posed(grid, Form::kByRows, {.matcher = &mine}));
  EXPECT_GT(calls, 0);
}

TEST(Assign, RefusesWhatIsNoAssignment) {
  const Matcher faulty{.match = [](const auto&, const auto&) { return Assignment{{0, 0}}; }};
  EXPECT_THROW(posed({2, 2, {1, 2, 3, 4}}, Form::kByRows, {.matcher = &faulty}), InvalidSolution);
}

}  // namespace
}  // namespace katspp::matching
