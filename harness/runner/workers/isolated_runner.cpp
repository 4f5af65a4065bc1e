#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <csignal>

#include "harness/runner/jobs/job_meter.hpp"
#include "harness/runner/workers/worker.hpp"
#include "harness/system/command.hpp"
#include "harness/system/files.hpp"
#include "harness/system/interrupt.hpp"
#include "harness/system/process.hpp"
#include "katspp/error.hpp"

namespace katspp::runner {
namespace {

constexpr double kInspectionSeconds = 0.01;
constexpr int kMostFalseStarts = 3;

/// How long a phase may last. A solver has a little grace, to return its best when asked to stop.
/// The worker enforces a command's limit. Preparing and checking are not the solver's time.
double allowance(Phase phase, const suite::JobLimits& limits) {
  switch (phase) {
    case Phase::kSolving:
      return limits.seconds * 1.1 + 0.25;
    case Phase::kRunningCommand:
      return limits.seconds + 10;
    default:
      return 3600 + 10 * (limits.seconds + limits.reference_budget);
  }
}

struct Worker {
  explicit Worker(const std::string& scratch)
      : nothing(open("/dev/null", O_RDONLY | O_CLOEXEC)),
        process({system::own_program(), kWorkerFlag, scratch},
                {nothing.get(), printed.writer.get(), printed.writer.get(), requests.reader.get(),
                 replies.writer.get(), shared.descriptor()},
                {}, system::Process::Scope::kSession) {
    requests.reader.close();
    replies.writer.close();
    printed.writer.close();
  }

  base::Descriptor nothing;
  system::Pipe requests{system::Pipe::Reading::kBlocks};
  system::Pipe replies;
  system::Pipe printed;
  SharedJobState shared;
  system::Process process;
  /// Replies that have not been handed on yet, and the end of what the worker has printed.
  std::string unread;
  std::string printed_tail;
};

class IsolatedRunner final : public Runner {
 public:
  IsolatedRunner() { std::signal(SIGPIPE, SIG_IGN); }

  void run(const Batch& batch, const OutcomeSink& sink) override {
    batch_ = &batch;
    sink_ = &sink;
    answered_ = 0;
    try {
      for (int false_starts = 0; answered_ < batch.jobs.size();) {
        const std::size_t before = answered_;
        send_unanswered_jobs();
        supervise();
        false_starts = answered_ == before ? false_starts + 1 : 0;
        if (false_starts == kMostFalseStarts) {
          throw Unfinished("a worker process ends before it begins a job: " + last_words_);
        }
      }
    } catch (...) {
      worker_.reset();
      throw;
    }
  }

 private:
  void send_unanswered_jobs() {
    if (!worker_) {
      worker_ = std::make_unique<Worker>(scratch_.path());
    }
    Batch rest = *batch_;
    rest.jobs.erase(rest.jobs.begin(), rest.jobs.begin() + static_cast<std::ptrdiff_t>(answered_));
    // If the worker has died, supervise() finds out.
    system::write_fully(worker_->requests.writer.get(), encode_batch(rest) + '\n');
  }

  /// Returns when every job is answered or the worker is gone.
  void supervise() {
    double inspected = JobState::now();
    while (worker_ && answered_ < batch_->jobs.size()) {
      system::await_input({worker_->replies.reader.get(), worker_->printed.reader.get()});
      system::stop_if_interrupted();
      if (take_replies()) {
        worker_.reset();
      } else if (answered_ < batch_->jobs.size() &&
                 (!worker_->replies.reader.is_open() ||
                  JobState::now() - inspected > kInspectionSeconds)) {
        inspected = JobState::now();
        inspect();
      }
    }
  }

  /// Hands on the complete replies. Returns true if a job ran out of memory, which may have leaked.
  bool take_replies() {
    worker_->printed.read_tail_into(worker_->printed_tail);
    worker_->replies.read_into(worker_->unread);
    std::string_view unread = worker_->unread;
    for (std::size_t end = 0; (end = unread.find('\n')) != std::string_view::npos;) {
      if (unread.front() == kGiveUpMark) {
        throw Unfinished(std::string(unread.substr(1, end - 1)));
      }
      const auto status = static_cast<Status>(unread.front() - '0');
      answer({status, std::string(unread.substr(1, end - 1))});
      unread.remove_prefix(end + 1);
      if (status == Status::kMemory) {
        return true;
      }
    }
    worker_->unread.erase(0, worker_->unread.size() - unread.size());
    return false;
  }

  void answer(Outcome outcome) { (*sink_)(batch_->jobs.at(answered_++), std::move(outcome)); }

  /// Ends a worker that has died or passed a limit, and records that against its job.
  void inspect() {
    const JobState& state = worker_->shared.get();
    const suite::JobLimits& limits = batch_->limits;
    const bool has_ended = !worker_->replies.reader.is_open() || worker_->process.has_ended();
    const Phase phase = state.phase;
    const double seconds = JobState::now() - state.since;
    const std::uint64_t bytes = system::resident_bytes(worker_->process.id());
    std::optional<JobFault> fault;
    if (has_ended) {
      fault = {Status::kCrash, ""};
    } else if (phase != Phase::kIdle && seconds > allowance(phase, limits) &&
               phase == state.phase) {
      fault = {Status::kTimeout, time_limit_message(limits)};
    } else if (phase == Phase::kSolving && limits.memory_bytes > 0 && bytes > limits.memory_bytes) {
      fault = {Status::kMemory, memory_limit_message(limits)};
    }
    if (fault) {
      end_worker(*fault, seconds, bytes);
    }
  }

  void end_worker(const JobFault& fault, double seconds, std::uint64_t bytes) {
    const std::size_t running = answered_;
    const system::ProcessEnd end = worker_->process.finish();
    const bool cut_off = take_replies();
    const JobState& state = worker_->shared.get();
    // A job that finished just as its worker was killed leaves the next one blameless.
    const bool is_blameless = cut_off || state.phase == Phase::kIdle ||
                              (fault.status != Status::kCrash && answered_ != running);
    last_words_ = worker_->printed_tail;
    if (!is_blameless && answered_ < batch_->jobs.size()) {
      Record record = describe_end(fault, end, state.phase);
      record.wall_seconds = seconds;
      record.cpu_seconds = std::max(0.0, end.cpu_seconds - state.cpu_at_start);
      record.peak_bytes = std::max(bytes, end.peak_bytes);
      answer({record.status, results::to_json_line(record)});
    }
    worker_.reset();
  }

  [[nodiscard]] Record describe_end(const JobFault& fault, const system::ProcessEnd& end,
                                    Phase phase) const {
    Record record = batch_->blank_record(batch_->jobs[answered_]);
    record.status = fault.status;
    record.message = fault.message;
    record.standard_error = last_words_;
    if (fault.status == Status::kCrash && end.signalled) {
      record.signal = system::signal_name(end.code);
      record.message = "the worker died of " + record.signal;
    } else if (fault.status == Status::kCrash) {
      record.message = fmt::format("the worker exited with code {}", end.code);
    }
    if (phase == Phase::kPreparing) {
      record.message += " while building the instance or its reference";
    } else {
      record.message += phase == Phase::kChecking ? " while checking" : "";
      record.instance.k = worker_->shared.get().k;
      record.reproducer = reproducer_name(record);
    }
    return record;
  }

  system::TemporaryFolder scratch_;
  std::unique_ptr<Worker> worker_;
  const Batch* batch_ = nullptr;
  const OutcomeSink* sink_ = nullptr;
  std::size_t answered_ = 0;
  std::string last_words_;
};

}  // namespace

std::unique_ptr<Runner> make_isolated_runner() {
  return std::make_unique<IsolatedRunner>();
}

}  // namespace katspp::runner
