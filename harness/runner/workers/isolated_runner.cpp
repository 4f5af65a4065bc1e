#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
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

/// A fault in the harness's own phases is likely to strike every instance, each for the full limit.
constexpr int kMostHarnessTimeouts = 3;

bool is_solvers_phase(Phase phase) {
  return phase == Phase::kSolving || phase == Phase::kRunningCommand;
}

/// How long a phase may last. A solver has a little grace, to return its best when asked to stop.
/// The worker enforces a command's limit itself.
double allowance(Phase phase, const suite::JobLimits& limits, int node_count) {
  if (!is_solvers_phase(phase)) {
    return limits.harness_limit(node_count);
  }
  return phase == Phase::kSolving ? limits.seconds * 1.1 + 0.25 : limits.seconds + 10;
}

std::string_view activity_in(Phase phase) {
  switch (phase) {
    case Phase::kBuildingInstance:
      return " while building the instance";
    case Phase::kFindingReference:
      return " while finding the instance's reference";
    case Phase::kChecking:
      return " while checking";
    default:
      return "";
  }
}

struct Worker {
  Worker(const std::string& program, const std::string& scratch)
      : nothing(open("/dev/null", O_RDONLY | O_CLOEXEC)),
        process({program, kWorkerFlag, scratch},
                {nothing.get(), printed.writer.get(), printed.writer.get(), requests.reader.get(),
                 replies.writer.get(), shared.descriptor()},
                {}, system::Process::Scope::kSession) {
    requests.reader.close();
    replies.writer.close();
    printed.writer.close();
    fcntl(requests.writer.get(), F_SETFL, O_NONBLOCK);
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
  explicit IsolatedRunner(std::string program) : program_(std::move(program)) {
    std::signal(SIGPIPE, SIG_IGN);
  }

  void run(const Batch& batch, const OutcomeSink& sink) override {
    batch_ = &batch;
    sink_ = &sink;
    answered_ = 0;
    try {
      repeat_instance_fault();
      for (int false_starts = 0; answered_ < batch.jobs.size();) {
        if (harness_timeouts_ >= kMostHarnessTimeouts) {
          throw Unfinished(fmt::format(
              "the harness has exceeded its own time limit {} times, last in the job '{}'{}; "
              "unless that is a fault, raise the suite's harness_time_limit",
              harness_timeouts_, last_timeout_job_, activity_in(last_timeout_phase_)));
        }
        const std::size_t before = answered_;
        send_unanswered_jobs();
        supervise();
        repeat_instance_fault();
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
      worker_ = std::make_unique<Worker>(program_, scratch_.path());
    }
    Batch rest = *batch_;
    rest.jobs.erase(rest.jobs.begin(), rest.jobs.begin() + static_cast<std::ptrdiff_t>(answered_));
    sent_at_ = JobState::now();
    const std::string request = encode_batch(rest) + '\n';
    // If the worker has died or does not read, supervise() finds out.
    pollfd pipe{.fd = worker_->requests.writer.get(), .events = POLLOUT};
    for (std::string_view unsent = request; !unsent.empty() && !is_unresponsive();) {
      const ssize_t count = write(pipe.fd, unsent.data(), unsent.size());
      if (count >= 0) {
        unsent.remove_prefix(count);
      } else if (errno == EAGAIN || errno == EINTR) {
        system::stop_if_interrupted();
        poll(&pipe, 1, static_cast<int>(1000 * kInspectionSeconds));
      } else {
        break;
      }
    }
  }

  [[nodiscard]] const suite::InstanceSpec& current_instance() const {
    return batch_->instances[batch_->jobs[answered_].instance];
  }

  [[nodiscard]] double harness_limit() const {
    return batch_->limits.harness_limit(current_instance().n);
  }

  /// The worker has not begun on the jobs that it was sent. A suite's own limit may be too short
  /// for a process to start, so the default applies if that is longer.
  [[nodiscard]] bool is_unresponsive() const {
    const JobState& state = worker_->shared.get();
    return state.phase == Phase::kIdle &&
           JobState::now() - std::max<double>(sent_at_, state.since) >
               std::max(harness_limit(), suite::JobLimits{.seconds = 0}.harness_limit(0));
  }

  /// The other jobs of an instance that could not be prepared would only fail alike, and as slowly.
  void repeat_instance_fault() {
    while (instance_fault_ && answered_ < batch_->jobs.size() &&
           current_instance().id == instance_fault_->instance.id &&
           current_instance().document.empty()) {
      const Job& job = batch_->jobs[answered_];
      if (!batch_->solvers[job.solver].takes(current_instance())) {
        answer({});
        continue;
      }
      Record record = batch_->blank_record(job);
      record.instance = instance_fault_->instance;
      record.status = instance_fault_->status;
      record.message = instance_fault_->message;
      record.phase = instance_fault_->phase;
      record.signal = instance_fault_->signal;
      record.reproducer = instance_fault_->reproducer;
      answer({record.status, results::to_json_line(record)});
    }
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
    } else if (is_unresponsive()) {
      throw Unfinished(fmt::format("a worker process, '{}', does not begin its jobs: {}", program_,
                                   worker_->printed_tail));
    } else if (phase != Phase::kIdle && seconds > allowance(phase, limits, current_instance().n) &&
               phase == state.phase) {
      fault = {Status::kTimeout,
               is_solvers_phase(phase)
                   ? time_limit_message(limits)
                   : fmt::format("exceeded the harness_time_limit of {} s", harness_limit())};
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
      note_harness_fault(record, state.phase);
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
    record.message += activity_in(phase);
    if (phase != Phase::kBuildingInstance) {
      record.instance.k = worker_->shared.get().k;
      record.instance.fewest =
          record.instance.k == 0 && current_instance().pose == suite::Pose::kRoutes;
    }
    mark_fault(record, phase);
    return record;
  }

  void note_harness_fault(const Record& record, Phase phase) {
    if (phase == Phase::kFindingReference || phase == Phase::kBuildingInstance) {
      instance_fault_ = record;
    }
    if (record.status == Status::kTimeout && !is_solvers_phase(phase)) {
      ++harness_timeouts_;
      last_timeout_job_ = record.id;
      last_timeout_phase_ = phase;
    }
  }

  std::string program_;
  system::TemporaryFolder scratch_;
  std::unique_ptr<Worker> worker_;
  const Batch* batch_ = nullptr;
  const OutcomeSink* sink_ = nullptr;
  std::size_t answered_ = 0;
  double sent_at_ = 0;
  std::string last_words_;
  /// Of the last job whose instance or reference ended its worker.
  std::optional<Record> instance_fault_;
  int harness_timeouts_ = 0;
  std::string last_timeout_job_;
  Phase last_timeout_phase_ = Phase::kIdle;
};

}  // namespace

std::unique_ptr<Runner> make_isolated_runner(const std::string& program) {
  return std::make_unique<IsolatedRunner>(program.empty() ? system::own_program() : program);
}

}  // namespace katspp::runner
