// A loop whose iterations a few threads share.
#pragma once

#include <functional>
#include <memory>

namespace katspp::base {

/// The most threads that a user may ask for.
inline constexpr int kMaxThreads = 1024;

class ParallelLoop {
 public:
  /// Uses at most `threads`, and only the caller's if that is 1 or the iterations are fewer than
  /// `fewest_shared`: the work would then be over before a thread has started.
  ParallelLoop(int iterations, int threads, int fewest_shared = 10);
  ~ParallelLoop();

  /// Calls `body` for each iteration, in any order. While it waits the caller runs no other work.
  void run(const std::function<void(int iteration)>& body);

 private:
  struct Arena;

  int iterations_;
  std::unique_ptr<Arena> arena_;
};

}  // namespace katspp::base
