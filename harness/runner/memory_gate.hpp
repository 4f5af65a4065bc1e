// Makes large instances wait until there is memory for them.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <mutex>

namespace katspp::runner {

/// Admits in order of arrival, so that small requests cannot starve a large one. A request above
/// the whole budget is admitted alone.
class MemoryGate {
 public:
  explicit MemoryGate(std::uint64_t budget) : budget_(budget) {}

  /// Holds `bytes` of the budget while it lives.
  class Pass {
   public:
    Pass(MemoryGate& gate, std::uint64_t bytes) : gate_(&gate), bytes_(bytes) {
      std::unique_lock lock(gate.mutex_);
      const std::uint64_t ticket = gate.tickets_++;
      gate.changed_.wait(lock, [&] {
        return ticket == gate.admitted_ && (gate.held_ == 0 || gate.held_ + bytes <= gate.budget_);
      });
      ++gate.admitted_;
      gate.held_ += bytes;
      gate.changed_.notify_all();
    }
    Pass(const Pass&) = delete;
    Pass& operator=(const Pass&) = delete;
    ~Pass() {
      const std::lock_guard lock(gate_->mutex_);
      gate_->held_ -= bytes_;
      gate_->changed_.notify_all();
    }

   private:
    MemoryGate* gate_;
    std::uint64_t bytes_;
  };

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  std::uint64_t budget_;
  std::uint64_t held_ = 0;
  std::uint64_t tickets_ = 0;
  std::uint64_t admitted_ = 0;
};

}  // namespace katspp::runner
