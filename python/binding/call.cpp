#include "python/binding/call.hpp"

#include <chrono>
#include <future>
#include <list>

namespace katspp::python {
namespace {

/// Both are short enough that Ctrl-C seems to act at once.
constexpr std::chrono::milliseconds kTimeBetweenLooks(20);
constexpr std::chrono::milliseconds kTimeToStop(200);

struct Job {
  std::function<void(Call&)> work;
  Call call;
  /// The last member, as destroying it waits for the thread.
  std::future<void> done;

  [[nodiscard]] bool ends_within(std::chrono::milliseconds time) const {
    return done.wait_for(time) == std::future_status::ready;
  }
};

/// Guarded by the GIL. It is never destroyed, since leaving the process would wait for its jobs.
std::list<std::unique_ptr<Job>>& jobs_left_behind() {
  static auto* const jobs = new std::list<std::unique_ptr<Job>>();
  return *jobs;
}

void release_finished_jobs() {
  // Releasing an array may run Python code, and so another thread, which must find the list whole.
  std::list<std::unique_ptr<Job>> jobs;
  jobs.swap(jobs_left_behind());
  jobs.remove_if([](const std::unique_ptr<Job>& job) { return job->ends_within({}); });
  jobs_left_behind().splice(jobs_left_behind().end(), jobs);
}

bool is_main_thread() {
  const py::object main = py::module_::import("threading").attr("main_thread")();
  return main.attr("ident").cast<unsigned long>() == PyThread_get_thread_ident();
}

bool waits_for(const Job& job, std::chrono::milliseconds time) {
  bool ended = false;
  call_at_once([&] { ended = job.ends_within(time); });
  return ended;
}

}  // namespace

void call_at_once(const std::function<void()>& work) {
  // Python ends a daemon thread by unwinding it where it asks for the GIL, which no destructor may.
  std::exception_ptr thrown;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    work();
  } catch (...) {
    thrown = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (thrown) {
    std::rethrow_exception(thrown);
  }
}

void call_until_signal(std::function<void(Call&)> work) {
  release_finished_jobs();
  auto job = std::make_unique<Job>();
  job->work = std::move(work);
  const bool hears_signals = is_main_thread();
  job->done = std::async(hears_signals ? std::launch::async : std::launch::deferred,
                         [&running = *job] { running.work(running.call); });
  if (!hears_signals) {
    call_at_once([&] { job->done.wait(); });
  }
  while (!waits_for(*job, kTimeBetweenLooks)) {
    if (PyErr_CheckSignals() != 0) {
      const py::error_already_set raised;
      job->call.stop = true;
      if (!waits_for(*job, kTimeToStop)) {
        jobs_left_behind().push_back(std::move(job));
      }
      throw py::error_already_set(raised);
    }
  }
  for (const std::string& sentence : job->call.notices) {
    py::module_::import("katspp._errors").attr("warn")(string_of(sentence));
  }
  job->done.get();
}

}  // namespace katspp::python
