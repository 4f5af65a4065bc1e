// A square matrix of costs, stored once and in 32 bits where the costs fit.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <type_traits>
#include <vector>

#include "katspp/cost.hpp"

namespace katspp {

/// Entries are in [0, kMaxCost] or missing. Routing instances hold 0 on the diagonal.
class CostMatrix {
 public:
  CostMatrix() = default;
  /// size × size zeros. Throws InputError past kMaxNodes, before allocating.
  explicit CostMatrix(int size);
  /// Row by row; kMissing marks a missing arc.
  CostMatrix(std::initializer_list<std::initializer_list<Cost>> rows);
  /// Adopts row-major entries without a copy; kMissingEntry marks a missing arc.
  CostMatrix(int size, std::vector<std::int32_t> entries);
  /// As above, but narrows the entries to 32 bits if they all fit.
  CostMatrix(int size, std::vector<std::int64_t> entries);

  [[nodiscard]] int size() const { return size_; }
  /// No present arc costs more. Exact, unless set() has lowered the dearest arc.
  [[nodiscard]] Cost max_cost() const { return max_cost_; }
  [[nodiscard]] bool is_narrow() const { return wide_.empty(); }
  [[nodiscard]] bool is_symmetric() const;

  /// The cost of the arc, or kMissing.
  Cost operator()(Node from, Node to) const {
    if (!is_narrow()) {
      return wide_[offset(from) + to];
    }
    const std::int32_t entry = narrow_[offset(from) + to];
    return entry == kMissingEntry<std::int32_t> ? kMissing : entry;
  }

  /// Widens the storage if needed. Throws InputError for a cost outside the limits.
  void set(Node from, Node to, Cost cost);

  /// One row as stored. Entry must be int32_t if is_narrow(), and int64_t otherwise.
  template <typename Entry>
  [[nodiscard]] std::span<const Entry> row(Node from) const {
    const auto length = static_cast<std::size_t>(size_);
    if constexpr (std::is_same_v<Entry, std::int32_t>) {
      return {narrow_.data() + offset(from), length};
    } else {
      return {wide_.data() + offset(from), length};
    }
  }

  /// Calls `visitor` with all entries as stored: a row-major span of int32_t or of int64_t.
  template <typename Visitor>
  decltype(auto) visit(Visitor&& visitor) const {
    return is_narrow() ? visitor(std::span<const std::int32_t>(narrow_))
                       : visitor(std::span<const std::int64_t>(wide_));
  }

  /// Gives up the storage to an algorithm that works in place. Entry is as for row().
  template <typename Entry>
  std::vector<Entry> release() && {
    size_ = 0;
    if constexpr (std::is_same_v<Entry, std::int32_t>) {
      return std::move(narrow_);
    } else {
      return std::move(wide_);
    }
  }

  /// Equal costs, whatever the storage.
  bool operator==(const CostMatrix& other) const;

 private:
  [[nodiscard]] std::size_t offset(Node from) const {
    return static_cast<std::size_t>(from) * size_;
  }
  void widen();

  int size_ = 0;
  Cost max_cost_ = 0;
  std::vector<std::int32_t> narrow_;
  std::vector<std::int64_t> wide_;
};

}  // namespace katspp
