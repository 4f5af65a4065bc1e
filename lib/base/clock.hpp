// Wall time: measuring it, and stopping on it.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "katspp/solver.hpp"

namespace katspp::base {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// A time limit counted from construction, together with the caller's stop request.
class Deadline {
 public:
  Deadline() = default;
  explicit Deadline(std::optional<double> limit, const std::atomic<bool>* stop = nullptr)
      : limit_(limit), stop_(stop) {}
  explicit Deadline(const SolverOptions& options) : Deadline(options.time_limit, options.stop) {}

  [[nodiscard]] bool passed() const {
    return (stop_ != nullptr && stop_->load(std::memory_order_relaxed)) ||
           (limit_ && elapsed() >= *limit_);
  }
  [[nodiscard]] double elapsed() const { return watch_.seconds(); }
  /// Nothing if there is no limit.
  [[nodiscard]] std::optional<double> remaining() const {
    if (!limit_) {
      return std::nullopt;
    }
    const double left = *limit_ - elapsed();
    return left > 0 ? left : 0;
  }

 private:
  Stopwatch watch_;
  std::optional<double> limit_;
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace katspp::base
