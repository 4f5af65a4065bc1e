// The memory that one job takes in a worker that has run others before it.
#pragma once

#include <cstdint>

#include "lib/base/descriptor.hpp"

namespace katspp::runner {

class MemoryMeter {
 public:
  struct Peak {
    /// Of the whole process.
    std::uint64_t resident = 0;
    /// Since start(). That leaves out all that earlier jobs and the harness have left behind.
    std::uint64_t growth = 0;
  };

  MemoryMeter();

  /// Gives freed memory back to the kernel, since a job could use it unseen, and lowers the peak to
  /// the present size.
  void start();
  [[nodiscard]] Peak peak() const;
  /// The worker's size before its first job.
  [[nodiscard]] std::uint64_t fresh_bytes() const { return fresh_bytes_; }

 private:
  struct Sizes {
    std::uint64_t peak = 0;
    std::uint64_t resident = 0;
    /// The resident pages of code and other files.
    std::uint64_t mapped = 0;
  };

  [[nodiscard]] Sizes read_sizes() const;
  /// Resident memory that malloc has not handed out.
  [[nodiscard]] std::int64_t unallocated_bytes() const;

  base::Descriptor peak_reset_;
  base::Descriptor status_;
  Sizes at_start_;
  std::uint64_t fresh_bytes_;
  std::int64_t least_unallocated_;
};

}  // namespace katspp::runner
