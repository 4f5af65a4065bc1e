#include "lib/metric/strip_workers.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace katspp {

struct StripWorkers::Arena : tbb::task_arena {
  using task_arena::task_arena;
};

StripWorkers::StripWorkers(int strips, int threads, int fewest_shared) : strips_(strips) {
  if (threads > 1 && strips >= fewest_shared) {
    arena_ = std::make_unique<Arena>(std::min(threads, tbb::info::default_concurrency()));
  }
}

StripWorkers::~StripWorkers() = default;

void StripWorkers::run(const std::function<void(int strip)>& task) {
  if (!arena_) {
    for (int strip = 0; strip < strips_; ++strip) {
      task(strip);
    }
    return;
  }
  arena_->execute([&] {
    // Were the caller's own task group cancelled, a bound loop would silently skip strips.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_for(0, strips_, task, tbb::simple_partitioner(), context);
  });
}

}  // namespace katspp
