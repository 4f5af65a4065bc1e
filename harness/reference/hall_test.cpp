#include "harness/reference/hall.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "lib/base/random.hpp"

namespace katspp::reference {
namespace {

TEST(Hall, FindsAViolatorExactlyIfNoPermutationFits) {
  base::Random random(1);
  int violated = 0;
  for (int trial = 0; trial < 400; ++trial) {
    const int size = random.between(1, 6);
    std::vector<char> present(static_cast<std::size_t>(size) * size);
    std::ranges::generate(present, [&] { return random.chance(0.45); });
    const HasEntry has_entry = [&](int row, int column) {
      return present[row * size + column] != 0;
    };

    std::vector<int> columns(size);
    std::iota(columns.begin(), columns.end(), 0);
    bool fits = false;
    do {
      int row = 0;
      fits = std::ranges::all_of(columns, [&](int column) { return has_entry(row++, column); });
    } while (!fits && std::ranges::next_permutation(columns).found);

    EXPECT_EQ(has_no_assignment(size, has_entry), !fits) << trial;
    violated += fits ? 0 : 1;
  }
  EXPECT_GT(violated, 100);
  EXPECT_LT(violated, 300);
}

TEST(Hall, ARowCountsOnce) {
  EXPECT_FALSE(is_hall_violator(2, [](int row, int column) { return row == column; }, {0, 0}));
}

}  // namespace
}  // namespace katspp::reference
