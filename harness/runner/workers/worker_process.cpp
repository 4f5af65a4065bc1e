#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <sys/resource.h>

#include <csignal>
#include <cstdio>
#include <filesystem>
#include <mutex>
#include <thread>

#include "harness/runner/jobs/executor.hpp"
#include "harness/runner/workers/worker.hpp"
#include "harness/system/files.hpp"
#include "harness/system/process.hpp"
#include "katspp/error.hpp"

namespace katspp::runner {
namespace {

constexpr int kWatchMillis = 10;

class WorkerProcess {
 public:
  WorkerProcess(const Catalog& catalog, const std::string& scratch)
      : scratch_(scratch),
        shared_(base::Descriptor(kStateDescriptor)),
        executor_(JobMeter(catalog, shared_.get(), scratch, true)) {}

  [[noreturn]] void serve() {
    std::thread([this] { watch(); }).detach();
    std::FILE* requests = fdopen(kRequestDescriptor, "r");
    char* line = nullptr;
    std::size_t capacity = 0;
    try {
      for (ssize_t length = 0; (length = getline(&line, &capacity, requests)) > 0;) {
        const Batch batch = decode_batch({line, static_cast<std::size_t>(length)});
        time_limit_ = batch.limits.seconds;
        executor_.run(batch, [this](const Job& /*job*/, const Outcome& outcome) {
          reply(static_cast<char>('0' + static_cast<int>(outcome.status)), outcome.line);
        });
      }
    } catch (const std::exception& error) {
      reply(kGiveUpMark, error.what());
    }
    leave();
  }

 private:
  void reply(char mark, const std::string& text) {
    if (!system::write_fully(kReplyDescriptor, mark + text + '\n')) {
      leave();
    }
  }

  /// Notices the harness's end even while a solver hangs, and tells searches that time is up.
  void watch() {
    JobState& state = shared_.get();
    for (pollfd harness{.fd = kRequestDescriptor}; poll(&harness, 1, kWatchMillis) <= 0;) {
      const auto is_overdue = [&] {
        return state.phase == Phase::kSolving && JobState::now() - state.since > time_limit_;
      };
      // Asking again takes the request back if the next job began in between.
      if (is_overdue()) {
        state.stop = true;
        state.stop = is_overdue();
      }
    }
    leave();
  }

  /// With the scratch folder gone no command can start, so none escapes the last sweep.
  [[noreturn]] void leave() {
    leaving_.lock();
    system::end_descendants();
    std::error_code ignored;
    std::filesystem::remove_all(scratch_, ignored);
    system::end_descendants();
    _exit(kExitOk);
  }

  std::string scratch_;
  SharedJobState shared_;
  Executor executor_;
  std::atomic<double> time_limit_ = 0;
  std::mutex leaving_;
};

}  // namespace

void serve_as_worker(const Catalog& catalog, const std::string& scratch) {
  for (const int descriptor : {kRequestDescriptor, kReplyDescriptor, kStateDescriptor}) {
    if (fcntl(descriptor, F_SETFD, FD_CLOEXEC) != 0) {
      throw InputError(std::string(kWorkerFlag) + " is for the harness's own use");
    }
  }
  // A scheduler signals every process of a job. The harness decides what that means.
  for (const int signal : {SIGPIPE, SIGINT, SIGTERM}) {
    std::signal(signal, SIG_IGN);
  }
  // A fault may strike in thousands of jobs, and each has its reproducer instead of a core file.
  const rlimit no_cores{};
  setrlimit(RLIMIT_CORE, &no_cores);
  // Otherwise each small LP gives its memory back to the kernel, and the next faults it in again.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 16 << 20);
  system::adopt_orphans();
  WorkerProcess(catalog, scratch).serve();
}

}  // namespace katspp::runner
