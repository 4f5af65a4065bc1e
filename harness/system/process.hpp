// Child processes and their descendants, watched through /proc without root or cgroups.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "lib/base/descriptor.hpp"

namespace katspp::system {

struct Pipe {
  enum class Reading { kNeverBlocks, kBlocks };

  explicit Pipe(Reading reading = Reading::kNeverBlocks);
  /// Appends up to a megabyte of what is waiting, and closes `reader` at the end of the stream.
  void read_into(std::string& bytes);
  /// Likewise, but keeps only the last few kilobytes.
  void read_tail_into(std::string& bytes);

  base::Descriptor reader;
  base::Descriptor writer;
};

/// How a process ended.
struct ProcessEnd {
  bool signalled = false;
  /// The exit code or the signal.
  int code = 0;
  double cpu_seconds = 0;
  /// Linux reports at least the peak of the parent that started it.
  std::uint64_t peak_bytes = 0;
};

/// A child in a process group of its own. Destruction kills it with all its descendants.
class Process {
 public:
  /// A session also holds the groups that the child starts, so they are found after its death.
  enum class Scope { kGroup, kSession };

  /// The child's descriptor i is descriptors[i]. It runs in `folder` unless that is empty. Throws
  /// InputError if it cannot be started.
  Process(const std::vector<std::string>& arguments, const std::vector<int>& descriptors,
          const std::string& folder = {}, Scope scope = Scope::kGroup);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  [[nodiscard]] pid_t id() const { return id_; }
  /// Readable once the process has ended. -1 on kernels that cannot tell.
  [[nodiscard]] int end_descriptor() const { return end_descriptor_.get(); }
  [[nodiscard]] bool has_ended() const;
  /// Kills whatever still runs of it, its group and its descendants. Call it once.
  ProcessEnd finish();

 private:
  pid_t id_ = -1;
  Scope scope_;
  base::Descriptor end_descriptor_;
};

/// Waits until one of the descriptors can be read, or for a hundredth of a second.
void await_input(std::initializer_list<int> descriptors);

std::uint64_t resident_bytes(pid_t process);

/// The resident memory of `leader`, its process group and their descendants.
std::uint64_t family_resident_bytes(pid_t leader);

/// Makes orphaned descendants children of this process, so that end_descendants() finds them.
void adopt_orphans();

/// Kills and reaps every descendant of this process.
void end_descendants();

/// "SIGSEGV" for 11.
std::string signal_name(int signal);

}  // namespace katspp::system
