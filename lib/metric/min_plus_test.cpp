// Compares each kernel with a plain loop. It links with the kernels alone, so that they can be
// tested cheaply at every level of optimisation.
#include "lib/metric/min_plus.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "katspp/cost.hpp"
#include "lib/base/random.hpp"
#include "lib/testing/vector_targets.hpp"

namespace katspp::metric {
namespace {

/// Every number of leftover rows occurs after none, one and two whole patches.
constexpr int kMostRows = 12;

/// A random block with a margin to its left, so that its rows are not aligned.
template <typename Entry>
struct Table {
  Table(int rows, int columns, base::Random& random)
      : margin(random.between(1, 5)), stride(margin + columns), entries(rows * stride + margin) {
    const Entry bound = random.chance(0.5) ? 20 : kMissingEntry<Entry>;
    for (Entry& entry : entries) {
      entry = random.chance(0.2) ? kMissingEntry<Entry> : random.below(bound);
    }
  }

  Block<Entry> block() { return {entries.data() + margin, stride}; }
  [[nodiscard]] Block<const Entry> view() const { return {entries.data() + margin, stride}; }

  std::size_t margin;
  std::size_t stride;
  std::vector<Entry> entries;
};

template <typename Entry>
Table<Entry> lowered(const Product<Entry>& product, Table<Entry> target) {
  for (int row = 0; row < product.rows; ++row) {
    Entry* out = target.block().row(row);
    for (int via = 0; via < product.depth; ++via) {
      const Entry first_leg = product.left.row(row)[via];
      const Entry* second_legs = product.right.row(via);
      for (int column = 0; column < kProductWidth; ++column) {
        out[column] = std::min(out[column], first_leg + second_legs[column]);
      }
    }
  }
  return target;
}

/// Checks the same products with each target, and stops at the first that fails.
template <typename Entry, typename Check>
void for_each_product(const Check& check) {
  testing::for_each_vector_target([&] {
    base::Random random(1);
    for (int rows = 0; rows <= kMostRows; ++rows) {
      for (const int depth : {0, 1, 2, 7, 33}) {
        if (::testing::Test::HasFailure()) {
          return;
        }
        SCOPED_TRACE(::testing::Message() << rows << " rows, depth " << depth);
        const Table<Entry> left(rows, depth, random);
        const Table<Entry> right(depth, kProductWidth, random);
        Table<Entry> target(rows, kProductWidth, random);
        check(Product<Entry>{left.view(), right.view(), rows, depth}, target);
      }
    }
  });
}

template <typename Entry>
class MinPlusTest : public ::testing::Test {};

using Widths = ::testing::Types<std::int32_t, std::int64_t>;
TYPED_TEST_SUITE(MinPlusTest, Widths, );

TYPED_TEST(MinPlusTest, LowerTakesTheLeastSumAndLeavesTheMarginAlone) {
  for_each_product<TypeParam>([](const Product<TypeParam>& product, Table<TypeParam>& target) {
    const Table<TypeParam> expected = lowered(product, target);
    min_plus_kernels<TypeParam>().lower(product, target.block());
    EXPECT_EQ(target.entries, expected.entries);
  });
}

TYPED_TEST(MinPlusTest, UndercutsSaysWhetherLowerWouldChangeAnything) {
  for_each_product<TypeParam>([](const Product<TypeParam>& product, Table<TypeParam>& target) {
    const auto undercuts = min_plus_kernels<TypeParam>().undercuts;
    const Table<TypeParam> least = lowered(product, target);
    EXPECT_EQ(undercuts(product, target.view()), least.entries != target.entries);
    EXPECT_FALSE(undercuts(product, least.view()));
  });
}

TYPED_TEST(MinPlusTest, UndercutsSeesASingleEntryInAnyPlace) {
  testing::for_each_vector_target([] {
    constexpr int kRows = 7;
    base::Random random(1);
    const Table<TypeParam> left(kRows, 2, random);
    const Table<TypeParam> right(2, kProductWidth, random);
    const Product<TypeParam> product{left.view(), right.view(), kRows, 2};
    Table<TypeParam> target(kRows, kProductWidth, random);
    std::ranges::fill(target.entries, 2 * kMissingEntry<TypeParam>);
    target = lowered(product, target);
    for (int row = 0; row < kRows; ++row) {
      for (int column = 0; column < kProductWidth; ++column) {
        ++target.block().row(row)[column];
        ASSERT_TRUE(min_plus_kernels<TypeParam>().undercuts(product, target.view()))
            << "row " << row << ", column " << column;
        --target.block().row(row)[column];
      }
    }
  });
}

/// The closure admits one node at a time in place, which is exact as its own row and column stay.
TYPED_TEST(MinPlusTest, LowerMayOverlapItsFactors) {
  testing::for_each_vector_target([] {
    base::Random random(1);
    Table<TypeParam> table(kProductWidth, kProductWidth, random);
    for (int via = 0; via < kProductWidth; via += 3) {
      const Product<TypeParam> product{{table.view().first + via, table.stride},
                                       {table.view().row(via), table.stride},
                                       kProductWidth - via % 4,
                                       1};
      const Table<TypeParam> expected = lowered(product, table);
      min_plus_kernels<TypeParam>().lower(product, table.block());
      ASSERT_EQ(table.entries, expected.entries) << "via " << via;
    }
  });
}

}  // namespace
}  // namespace katspp::metric
