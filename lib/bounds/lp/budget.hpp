// The two limits on an LP's work: the caller's deadline, and a count that needs no clock.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>

#include "lib/base/clock.hpp"

namespace katspp::lp {

/// A step takes about a nanosecond.
class Budget {
 public:
  Budget(const base::Deadline& deadline, std::optional<std::uint64_t> steps)
      : deadline_(deadline), left_(steps.value_or(std::numeric_limits<std::uint64_t>::max())) {}

  /// Returns whether work may go on.
  bool spend(std::uint64_t steps) {
    left_ -= std::min(left_, steps);
    return !exhausted();
  }
  [[nodiscard]] bool exhausted() const { return left_ == 0 || deadline_.passed(); }
  [[nodiscard]] double elapsed() const { return deadline_.elapsed(); }

 private:
  base::Deadline deadline_;
  std::uint64_t left_;
};

}  // namespace katspp::lp
