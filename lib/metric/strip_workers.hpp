// The threads that share the strips of a matrix.
#pragma once

#include <functional>
#include <memory>

namespace katspp {

class StripWorkers {
 public:
  /// Uses at most `threads`, and only the caller's if that is 1 or the strips are fewer than
  /// `fewest_shared`: the work would then be over before a thread has started.
  StripWorkers(int strips, int threads, int fewest_shared = 10);
  ~StripWorkers();

  /// Calls `task` for each strip, in any order. While it waits the caller runs no other work.
  void run(const std::function<void(int strip)>& task);

 private:
  struct Arena;

  int strips_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace katspp
