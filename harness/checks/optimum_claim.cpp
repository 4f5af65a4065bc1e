#include "harness/checks/optimum_claim.hpp"

#include <cmath>
#include <cstdint>

#include "lib/base/int128.hpp"

namespace katspp::checks {
namespace {

/// cost ≤ factor · base. OPT is often 0, so nothing is divided. A whole factor is exact, and any
/// other is rounded up by one ulp, since 1.15 is stored as slightly less.
bool is_within(Cost cost, double factor, Cost base) {
  if (std::abs(factor) < 0x1p62 && factor == std::floor(factor)) {
    return cost <= base::Int128{static_cast<std::int64_t>(factor)} * base;
  }
  return cost <= static_cast<long double>(std::nextafter(factor, HUGE_VAL)) * base;
}

}  // namespace

Verdict judge(const ClaimOnOptimum& claim, const OptimumBounds& bounds) {
  const auto holds_at = [&](Cost optimum) {
    return claim.value != kMissing && is_within(claim.value, claim.factor, optimum);
  };
  if (bounds.upper && !holds_at(*bounds.upper)) {
    return Verdict::kFail;
  }
  return bounds.lower == kMissing || holds_at(bounds.lower) ? Verdict::kPass : Verdict::kUndecided;
}

}  // namespace katspp::checks
