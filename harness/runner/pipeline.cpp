#include "harness/runner/pipeline.hpp"

#include <tbb/concurrent_queue.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <deque>
#include <mutex>

#include "harness/runner/memory_gate.hpp"
#include "lib/base/machine.hpp"

namespace katspp::runner {
namespace {

/// How far a worker may run ahead of a slow batch.
constexpr int kBatchesInFlightPerWorker = 64;

struct PendingBatch {
  Batch batch;
  std::deque<Outcome> waiting;
  std::size_t delivered = 0;
};

/// Delivers the oldest batch's outcomes as they come, and holds those of later batches.
class InOrder {
 public:
  explicit InOrder(const Pipeline& pipeline)
      : pipeline_(&pipeline), settler_(pipeline.deliver, pipeline.earlier_bounds) {}

  PendingBatch* open(Batch batch) {
    const std::lock_guard lock(mutex_);
    return &pending_.emplace_back(PendingBatch{std::move(batch)});
  }

  void add(PendingBatch& pending, const Job& job, Outcome outcome) {
    const std::lock_guard lock(mutex_);
    pipeline_->on_finished(pending.batch, job, outcome);
    pending.waiting.push_back(std::move(outcome));
    deliver_oldest();
  }

  /// Call it for each batch in turn, once the batch has run.
  void close_oldest() {
    const std::lock_guard lock(mutex_);
    pending_.pop_front();
    deliver_oldest();
  }

  /// Call it once every batch is closed.
  void finish() { settler_.flush(); }

 private:
  /// After a delivery fails, every later one fails alike, so no outcome overtakes a lost one.
  void deliver_oldest() {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    try {
      for (; !pending_.empty() && !pending_.front().waiting.empty();
           pending_.front().waiting.pop_front()) {
        PendingBatch& oldest = pending_.front();
        settler_.add(oldest.batch, oldest.batch.jobs[oldest.delivered++],
                     std::move(oldest.waiting.front()));
      }
    } catch (...) {
      failure_ = std::current_exception();
      throw;
    }
  }

  const Pipeline* pipeline_;
  ClaimSettler settler_;
  std::mutex mutex_;
  std::deque<PendingBatch> pending_;
  std::exception_ptr failure_;
};

}  // namespace

void run_pipeline(const Pipeline& pipeline, const Catalog& catalog) {
  InOrder in_order(pipeline);
  MemoryGate memory(base::usable_memory_bytes() / 4 * 3);
  tbb::concurrent_queue<std::unique_ptr<Runner>> idle_runners;

  const auto draw = [&](tbb::flow_control& control) -> PendingBatch* {
    std::optional<Batch> batch = pipeline.next_batch();
    if (!batch) {
      control.stop();
      return nullptr;
    }
    return in_order.open(std::move(*batch));
  };
  const auto run = [&](PendingBatch* pending) {
    const MemoryGate::Pass pass(memory, pending->batch.estimated_bytes());
    std::unique_ptr<Runner> runner;
    if (!idle_runners.try_pop(runner)) {
      runner = make_runner(catalog, pipeline.isolated, pipeline.worker_program);
    }
    // Isolated, so that a solver's own parallel loops never pick up another batch while they wait.
    tbb::this_task_arena::isolate([&] {
      runner->run(pending->batch, [&](const Job& job, Outcome outcome) {
        in_order.add(*pending, job, std::move(outcome));
      });
    });
    idle_runners.push(std::move(runner));
    return pending;
  };
  const auto close = [&](PendingBatch* /*pending*/) { in_order.close_oldest(); };

  // The threads mostly wait for their workers, so there may be more of them than CPUs. The limit
  // holds for the whole process, so it must leave an in-process solver its own threads.
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                    std::max(pipeline.workers, tbb::info::default_concurrency()));
  tbb::task_arena(pipeline.workers).execute([&] {
    tbb::parallel_pipeline(
        static_cast<std::size_t>(pipeline.workers) * kBatchesInFlightPerWorker,
        tbb::make_filter<void, PendingBatch*>(tbb::filter_mode::serial_in_order, draw) &
            tbb::make_filter<PendingBatch*, PendingBatch*>(tbb::filter_mode::parallel, run) &
            tbb::make_filter<PendingBatch*, void>(tbb::filter_mode::serial_in_order, close));
  });
  in_order.finish();
}

}  // namespace katspp::runner
