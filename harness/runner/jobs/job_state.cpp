#include "harness/runner/jobs/job_state.hpp"

#include <sys/mman.h>

#include "harness/system/files.hpp"
#include "katspp/error.hpp"

namespace katspp::runner {

SharedJobState::SharedJobState()
    : SharedJobState(base::Descriptor(memfd_create("katspp-job", MFD_CLOEXEC))) {
  new (state_) JobState;
}

SharedJobState::SharedJobState(base::Descriptor file) : file_(std::move(file)) {
  void* memory =
      ftruncate(file_.get(), sizeof(JobState)) == 0
          ? mmap(nullptr, sizeof(JobState), PROT_READ | PROT_WRITE, MAP_SHARED, file_.get(), 0)
          : MAP_FAILED;
  if (memory == MAP_FAILED) {
    throw Unfinished(system::with_errno("cannot share memory with a worker"));
  }
  state_ = static_cast<JobState*>(memory);
}

SharedJobState::~SharedJobState() {
  munmap(state_, sizeof(JobState));
}

}  // namespace katspp::runner
