// What a search may spend: counted steps, wall time, or both.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "lib/base/clock.hpp"

namespace katspp::search {

/// Without a time limit, the steps alone decide every answer of this class.
class Budget {
 public:
  static constexpr double kUnlimited = 1e300;

  /// The deadline must outlive the budget, and have a limit if `steps` is nothing.
  Budget(const base::Deadline& deadline, std::optional<std::uint64_t> steps)
      : deadline_(&deadline), steps_(steps ? static_cast<double>(*steps) : kUnlimited) {
    if (const std::optional<double> remaining = deadline.remaining()) {
      start_ = deadline.elapsed();
      seconds_ = *remaining;
    }
  }

  /// A fraction of what is left, but at most `most_steps`. What it spends, this budget spends too.
  [[nodiscard]] Budget share(double fraction, double most_steps = kUnlimited) {
    Budget part = detached_share(fraction, most_steps);
    part.whole_ = this;
    return part;
  }

  /// The same for another thread. The caller must charge its steps to this budget afterwards.
  [[nodiscard]] Budget detached_share(double fraction, double most_steps = kUnlimited) const {
    Budget part(*deadline_, std::nullopt);
    part.steps_ = std::min(most_steps, fraction * steps_allowed());
    if (is_timed()) {
      part.seconds_ = fraction * (start_ + seconds_ - part.start_);
    }
    return part;
  }

  void spend(std::uint64_t steps) {
    for (Budget* budget = this; budget != nullptr; budget = budget->whole_) {
      budget->spent_ += steps;
    }
  }

  [[nodiscard]] std::uint64_t spent() const { return spent_; }
  /// What the limit on steps leaves, whatever the time.
  [[nodiscard]] double steps_allowed() const { return steps_ - static_cast<double>(spent_); }
  [[nodiscard]] bool is_timed() const { return seconds_ != kUnlimited; }

  /// Any thread may ask this.
  [[nodiscard]] bool out_of_time() const {
    return deadline_->passed() || (is_timed() && deadline_->elapsed() >= start_ + seconds_);
  }
  [[nodiscard]] bool exhausted() const {
    return static_cast<double>(spent_) >= steps_ || out_of_time();
  }

  /// From 0 to 1, while the budget is not exhausted.
  [[nodiscard]] double progress() const {
    const double by_steps = static_cast<double>(spent_) / steps_;
    return is_timed() ? std::max(by_steps, (deadline_->elapsed() - start_) / seconds_) : by_steps;
  }

  /// The steps that remain at the pace so far.
  [[nodiscard]] double steps_left() const {
    constexpr double kLeastDivisor = 1e-9;
    const double done = std::max(progress(), kLeastDivisor);
    const auto spent = static_cast<double>(spent_);
    return is_timed() && spent_ > 0 ? spent * (1 - done) / done : steps_allowed();
  }

 private:
  const base::Deadline* deadline_;
  Budget* whole_ = nullptr;
  double steps_;
  double start_ = 0;
  double seconds_ = kUnlimited;
  std::uint64_t spent_ = 0;
};

}  // namespace katspp::search
