// The kernel of the closure and of the triangle test: a min-plus product, blocked for registers.
#pragma once

#include <cstddef>
#include <cstdint>

namespace katspp::metric {

/// The columns of one product.
inline constexpr int kProductWidth = 64;

/// The first entry of a block in a row-major table.
template <typename Entry>
struct Block {
  Entry* first;
  std::size_t stride;

  [[nodiscard]] Entry* row(int index) const { return first + index * stride; }
};

/// Entry (i, j) is the least of left(i, via) + right(via, j), for i below `rows`, via below `depth`
/// and j below kProductWidth.
template <typename Entry>
struct Product {
  Block<const Entry> left;
  Block<const Entry> right;
  int rows;
  int depth;
};

template <typename Entry>
struct MinPlusKernels {
  /// Lowers each entry of `target` to the product's. It may overlap the factors.
  void (*lower)(const Product<Entry>& product, Block<Entry> target);
  /// Whether `lower` would change anything.
  bool (*undercuts)(const Product<Entry>& product, Block<const Entry> target);
};

/// The kernels for this CPU. Entry is int32_t or int64_t.
template <typename Entry>
MinPlusKernels<Entry> min_plus_kernels();
template <>
MinPlusKernels<std::int32_t> min_plus_kernels();
template <>
MinPlusKernels<std::int64_t> min_plus_kernels();

}  // namespace katspp::metric
