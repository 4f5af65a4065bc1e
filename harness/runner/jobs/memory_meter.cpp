#include "harness/runner/jobs/memory_meter.hpp"

#include <fcntl.h>
#include <malloc.h>

#include <algorithm>
#include <array>

#include "harness/system/files.hpp"
#include "lib/base/machine.hpp"

namespace katspp::runner {

MemoryMeter::MemoryMeter()
    : peak_reset_(open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC)),
      status_(open("/proc/self/status", O_RDONLY | O_CLOEXEC)),
      at_start_(read_sizes()),
      fresh_bytes_(at_start_.resident),
      least_unallocated_(unallocated_bytes()) {}

void MemoryMeter::start() {
  // Less is left in place, or every small job would fault its pages in anew.
  constexpr std::int64_t kMostKeptBytes = 2 << 20;
  at_start_ = read_sizes();
  const std::int64_t unallocated = unallocated_bytes();
  least_unallocated_ = std::min(least_unallocated_, unallocated);
  if (unallocated > least_unallocated_ + kMostKeptBytes) {
    malloc_trim(0);
    at_start_ = read_sizes();
    least_unallocated_ = unallocated_bytes();
  }
  // proc(5): writing 5 to clear_refs lowers the peak to the present resident size.
  if (peak_reset_.is_open() && !system::write_fully(peak_reset_.get(), "5")) {
    peak_reset_.close();
  }
}

MemoryMeter::Peak MemoryMeter::peak() const {
  const Sizes now = read_sizes();
  // Where the peak cannot be lowered, an old one is not this job's.
  const std::uint64_t reached =
      peak_reset_.is_open() || now.peak > at_start_.peak ? now.peak : now.resident;
  // Code is paged in by whichever job runs it first.
  const std::uint64_t before = at_start_.resident - at_start_.mapped + now.mapped;
  return {reached, reached - std::min(reached, before)};
}

MemoryMeter::Sizes MemoryMeter::read_sizes() const {
  std::array<char, 4096> buffer;
  const ssize_t count = pread(status_.get(), buffer.data(), buffer.size(), 0);
  const std::string_view text(buffer.data(), std::max<ssize_t>(count, 0));
  return {base::kilobyte_field(text, "VmHWM:"), base::kilobyte_field(text, "VmRSS:"),
          base::kilobyte_field(text, "RssFile:")};
}

std::int64_t MemoryMeter::unallocated_bytes() const {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<std::int64_t>(at_start_.resident - at_start_.mapped) -
         static_cast<std::int64_t>(heap.uordblks + heap.hblkhd);
}

}  // namespace katspp::runner
