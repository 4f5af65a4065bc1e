// How the closure and the triangle test cut a matrix up for the caches.
//
// A round takes kRoundDepth nodes as the middle of a path, and copies their rows into a panel. Each
// strip of rows, which is one thread's task, is then multiplied with each chunk of the panel.
#pragma once

#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <new>
#include <vector>

#include "katspp/cost.hpp"
#include "lib/metric/min_plus.hpp"

namespace katspp::metric {

/// A chunk of the panel then takes 32 kB in 32 bits, about the size of a first-level cache.
inline constexpr int kRoundDepth = 128;
/// Enough rows to reuse a chunk while it is cached, and few enough to give all threads work.
inline constexpr int kStripRows = 32;

/// Consecutive nodes.
struct NodeRange {
  Node first;
  int count;

  [[nodiscard]] Node end() const { return first + count; }
};

class Tiling {
 public:
  explicit Tiling(int size) : size_(size) {}

  [[nodiscard]] int size() const { return size_; }
  /// Rows shorter than one chunk are padded.
  [[nodiscard]] int stride() const { return std::max(size_, kProductWidth); }
  [[nodiscard]] int rounds() const { return pieces(kRoundDepth); }
  [[nodiscard]] int strips() const { return pieces(kStripRows); }
  [[nodiscard]] int chunks() const { return pieces(kProductWidth); }
  [[nodiscard]] NodeRange round(int index) const { return piece(index, kRoundDepth); }
  [[nodiscard]] NodeRange strip(int index) const { return piece(index, kStripRows); }
  /// A chunk's first column. The last chunk overlaps the one before it, so that all are full.
  [[nodiscard]] Node chunk(int index) const {
    return std::min(index * kProductWidth, stride() - kProductWidth);
  }

  template <typename Entry>
  [[nodiscard]] Block<Entry> block(Entry* entries, Node row, Node column) const {
    const auto length = static_cast<std::size_t>(stride());
    return {entries + row * length + column, length};
  }

  /// A copy of size × size entries with rows of stride(), filled up with missing arcs.
  template <typename Entry>
  [[nodiscard]] std::vector<Entry> padded(const Entry* entries) const {
    std::vector<Entry> copy(static_cast<std::size_t>(size_) * stride(), kMissingEntry<Entry>);
    for (Node row = 0; row < size_; ++row) {
      std::copy_n(entries + row * size_, size_, block(copy.data(), row, 0).first);
    }
    return copy;
  }

 private:
  [[nodiscard]] int pieces(int length) const { return (size_ + length - 1) / length; }
  [[nodiscard]] NodeRange piece(int index, int length) const {
    return {index * length, std::min(length, size_ - index * length)};
  }

  int size_;
};

/// The rows of one round, with each chunk in one piece of memory.
template <typename Entry>
class Panel {
 public:
  explicit Panel(const Tiling& tiling)
      : tiling_(tiling),
        chunk_entries_(std::clamp(tiling.size(), 1, kRoundDepth) * kProductWidth),
        entries_(hwy::AllocateAligned<Entry>(chunk_entries_ * std::max(tiling.chunks(), 1))) {
    if (!entries_) {
      throw std::bad_alloc();
    }
  }

  void load(const Entry* matrix, NodeRange vias) {
    vias_ = vias;
    for (int via = 0; via < vias.count; ++via) {
      for (int chunk = 0; chunk < tiling_.chunks(); ++chunk) {
        std::copy_n(tiling_.block(matrix, vias.first + via, tiling_.chunk(chunk)).first,
                    kProductWidth, &entries_[chunk * chunk_entries_ + via * kProductWidth]);
      }
    }
  }

  /// The cheapest paths from `rows` through one node of the round to a chunk's columns.
  [[nodiscard]] Product<Entry> product(const Entry* matrix, NodeRange rows, int chunk) const {
    return {.left = tiling_.block(matrix, rows.first, vias_.first),
            .right = {&entries_[chunk * chunk_entries_], kProductWidth},
            .rows = rows.count,
            .depth = vias_.count};
  }

 private:
  Tiling tiling_;
  std::size_t chunk_entries_;
  hwy::AlignedFreeUniquePtr<Entry[]> entries_;
  NodeRange vias_{};
};

}  // namespace katspp::metric
