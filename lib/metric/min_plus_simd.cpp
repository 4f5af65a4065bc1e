#include <algorithm>
#include <type_traits>

#include "lib/base/highway_targets.hpp"
#include "lib/base/prefetch.hpp"
#include "lib/metric/min_plus.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lib/metric/min_plus_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace katspp::metric::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

// A patch of the target stays in registers, of which AVX-512 has 32 and the others 16.
constexpr int kPatchRows = 4;
constexpr int kPatchVectors = HWY_TARGET == HWY_AVX3 ? 4 : 2;

/// Lowers one patch, or if Target is const only says whether that would change it. Rows past the
/// product's last repeat it, which is harmless because taking a minimum twice changes nothing.
template <typename Entry, typename Target>
HWY_INLINE bool multiply_patch(const Product<Entry>& product, Block<Target> target, int top,
                               int column) {
  const hn::ScalableTag<Entry> d;
  const std::size_t lanes = hn::Lanes(d);
  const Entry* left[kPatchRows];
  Target* out[kPatchRows];
  hn::Vec<decltype(d)> least[kPatchRows][kPatchVectors];
  for (int i = 0; i < kPatchRows; ++i) {
    const int row = std::min(top + i, product.rows - 1);
    left[i] = product.left.row(row);
    out[i] = target.row(row) + column;
    for (int v = 0; v < kPatchVectors; ++v) {
      least[i][v] = hn::LoadU(d, out[i] + v * lanes);
      base::prefetch(out[i], kProductWidth + v * lanes);
    }
  }
  for (int via = 0; via < product.depth; ++via) {
    const Entry* right = product.right.row(via) + column;
    for (int i = 0; i < kPatchRows; ++i) {
      const auto first_leg = hn::Set(d, left[i][via]);
      for (int v = 0; v < kPatchVectors; ++v) {
        least[i][v] = hn::Min(least[i][v], hn::Add(first_leg, hn::LoadU(d, right + v * lanes)));
      }
    }
  }
  auto changes = hn::Zero(d);
  for (int i = 0; i < kPatchRows; ++i) {
    for (int v = 0; v < kPatchVectors; ++v) {
      if constexpr (std::is_const_v<Target>) {
        changes = hn::Or(changes, hn::Xor(least[i][v], hn::LoadU(d, out[i] + v * lanes)));
      } else {
        hn::StoreU(least[i][v], d, out[i] + v * lanes);
      }
    }
  }
  return !hn::AllTrue(d, hn::Eq(changes, hn::Zero(d)));
}

template <typename Entry, typename Target>
bool multiply(const Product<Entry>& product, Block<Target> target) {
  const int patch_width = kPatchVectors * static_cast<int>(hn::Lanes(hn::ScalableTag<Entry>()));
  for (int column = 0; column < kProductWidth; column += patch_width) {
    for (int top = 0; top < product.rows; top += kPatchRows) {
      if (multiply_patch(product, target, top, column)) {
        return true;
      }
    }
  }
  return false;
}

template <typename Entry>
void lower(const Product<Entry>& product, Block<Entry> target) {
  multiply(product, target);
}

MinPlusKernels<std::int32_t> narrow_min_plus() {
  return {lower<std::int32_t>, multiply<std::int32_t, const std::int32_t>};
}

MinPlusKernels<std::int64_t> wide_min_plus() {
  return {lower<std::int64_t>, multiply<std::int64_t, const std::int64_t>};
}

}  // namespace
}  // namespace katspp::metric::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace katspp::metric {

HWY_EXPORT(narrow_min_plus);
HWY_EXPORT(wide_min_plus);

template <>
MinPlusKernels<std::int32_t> min_plus_kernels() {
  return HWY_DYNAMIC_DISPATCH(narrow_min_plus)();
}

template <>
MinPlusKernels<std::int64_t> min_plus_kernels() {
  return HWY_DYNAMIC_DISPATCH(wide_min_plus)();
}

}  // namespace katspp::metric
#endif
