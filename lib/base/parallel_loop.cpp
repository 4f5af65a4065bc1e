#include "lib/base/parallel_loop.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace katspp::base {

struct ParallelLoop::Arena : tbb::task_arena {
  using task_arena::task_arena;
};

ParallelLoop::ParallelLoop(int iterations, int threads, int fewest_shared)
    : iterations_(iterations) {
  if (threads > 1 && iterations >= fewest_shared) {
    arena_ = std::make_unique<Arena>(std::min(threads, tbb::info::default_concurrency()));
  }
}

ParallelLoop::~ParallelLoop() = default;

void ParallelLoop::run(const std::function<void(int iteration)>& body) {
  if (!arena_) {
    for (int iteration = 0; iteration < iterations_; ++iteration) {
      body(iteration);
    }
    return;
  }
  arena_->execute([&] {
    // Were the caller's own body group cancelled, a bound loop would silently skip iterations.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(0, iterations_, body, tbb::simple_partitioner(), context);
  });
}

}  // namespace katspp::base
