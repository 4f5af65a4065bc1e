// Costs are exact integers. An instance's `decimals` says where the decimal point goes.
#pragma once

#include <cstdint>
#include <string>

namespace katspp {

using Cost = std::int64_t;
using Node = std::int32_t;

/// The entry for a missing arc in 32-bit or 64-bit storage. Two entries add without overflow.
template <typename Entry>
inline constexpr Entry kMissingEntry = (Entry{1} << (8 * sizeof(Entry) - 2)) - 1;

/// The cost of a missing arc, and of any path that uses one.
inline constexpr Cost kMissing = kMissingEntry<Cost>;

// Within these limits every solution costs less than kMissing.
inline constexpr Cost kMaxCost = 10'000'000'000'000;
inline constexpr int kMaxNodes = 50'000;
inline constexpr int kMaxPaths = 100'000;
inline constexpr int kMaxB = 1'000'000;

/// a + b, or kMissing if either is missing.
constexpr Cost add_costs(Cost a, Cost b) {
  return a + b < kMissing ? a + b : kMissing;
}

/// cost / 10^decimals, exactly and without trailing zeros: (1250, 2) gives "12.5".
std::string format_cost(Cost cost, int decimals);

}  // namespace katspp
