// Assignment costs with the kinds of structure that slow one method or another down.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <string_view>
#include <vector>

#include "katspp/matrix.hpp"
#include "lib/base/random.hpp"

namespace katspp::testing {

/// A row or a column: its index, and a random point of a square.
struct Side {
  static constexpr Cost kExtent = 10'000;
  Cost index;
  Cost x;
  Cost y;
};

struct CostEntry {
  Side row;
  Side column;
  Cost size;
  /// Uniform below 2^40.
  Cost noise;

  [[nodiscard]] Cost squared_distance() const {
    return (row.x - column.x) * (row.x - column.x) + (row.y - column.y) * (row.y - column.y);
  }
  [[nodiscard]] Cost distance() const {
    return static_cast<Cost>(std::sqrt(static_cast<double>(squared_distance())));
  }
};

struct HardAssignment {
  std::string_view name;
  Cost (*cost)(const CostEntry&);

  [[nodiscard]] CostMatrix build(int size, std::uint64_t seed) const {
    base::Random random(seed);
    std::vector<Side> sides;
    sides.reserve(2 * static_cast<std::size_t>(size));
    for (int i = 0; i < 2 * size; ++i) {
      sides.push_back({i % size, random.below(Side::kExtent), random.below(Side::kExtent)});
    }
    CostMatrix costs(size);
    for (int row = 0; row < size; ++row) {
      for (int column = 0; column < size; ++column) {
        const Cost noise = random.below(Cost{1} << 40);
        costs.set(row, column, cost({sides[row], sides[size + column], size, noise}));
      }
    }
    return costs;
  }
};

inline constexpr HardAssignment kHardAssignments[] = {
    {"wide-uniform", [](const CostEntry& e) { return e.noise; }},
    {"few-values", [](const CostEntry& e) { return e.noise % 100; }},
    {"outliers", [](const CostEntry& e) { return e.noise % 7 == 0 ? kMaxCost : e.noise % 9999; }},
    {"all-tied", [](const CostEntry& e) { return e.row.x + e.column.x; }},
    {"noisy-sum", [](const CostEntry& e) { return e.row.x + e.column.x + e.noise % 1000; }},
    {"product", [](const CostEntry& e) { return e.row.x * e.column.x; }},
    {"coarse-product", [](const CostEntry& e) { return e.row.index * e.column.index / e.size; }},
    {"noisy-product",
     [](const CostEntry& e) { return e.noise % (e.row.index * e.column.index + 1); }},
    {"rank-two", [](const CostEntry& e) { return e.row.x * e.column.x + e.row.y * e.column.y; }},
    {"two-point-sets", [](const CostEntry& e) { return e.distance(); }},
    {"squared-distances", [](const CostEntry& e) { return e.squared_distance(); }},
    {"shifted-points",
     [](CostEntry const& e) {
       CostEntry moved = e;
       moved.column.x += Side::kExtent / 2;
       return moved.distance();
     }},
    {"line", [](const CostEntry& e) { return std::abs(e.row.x - e.column.x); }},
    {"clusters",
     [](const CostEntry& e) {
       return std::abs(e.row.x % 10 - e.column.x % 10) * 100'000 + e.noise % 1000;
     }},
    {"few-kinds",
     [](const CostEntry& e) {
       return static_cast<Cost>(base::Random(e.row.x % 20 * 20 + e.column.x % 20).next() % 1000);
     }},
    {"overlaps",
     [](const CostEntry& e) { return std::max<Cost>(0, e.row.x % 30 - e.column.x % 30); }},
    {"thresholds", [](const CostEntry& e) { return Cost{e.row.x < e.column.x ? 0 : 1}; }},
    {"mostly-missing",
     [](const CostEntry& e) {
       const bool present = e.row.index == e.column.index || e.noise % e.size < 5;
       return present ? e.noise / e.size % 1'000'000 : kMissing;
     }},
    {"staircase",
     [](const CostEntry& e) { return e.column.index <= e.row.index ? e.noise % 9999 : kMissing; }},
    {"no-assignment",
     [](const CostEntry& e) {
       const bool barred = 2 * e.row.index <= e.size && 2 * e.column.index >= e.size - 1;
       return barred ? kMissing : e.row.x * e.column.x / 100;
     }},
};

}  // namespace katspp::testing
