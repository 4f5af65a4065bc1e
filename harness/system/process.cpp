#include "harness/system/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <sstream>

#include "harness/system/files.hpp"
#include "katspp/error.hpp"
#include "lib/base/input_file.hpp"

namespace katspp::system {
namespace {

constexpr std::size_t kTailBytes = 2048;
constexpr int kPollMillis = 10;

struct ProcessEntry {
  pid_t id = 0;
  pid_t parent = 0;
  pid_t group = 0;
  pid_t session = 0;
};

std::vector<ProcessEntry> all_processes() {
  std::vector<ProcessEntry> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator folder("/proc", error), end; !error && folder != end;
       folder.increment(error)) {
    ProcessEntry entry{.id = std::atoi(folder->path().filename().c_str())};
    const std::string stat = entry.id > 0 ? base::read_file_if_any(folder->path() / "stat") : "";
    // The fields follow the program's name, which may itself hold brackets.
    if (const std::size_t name_end = stat.rfind(')'); name_end != std::string::npos) {
      char state = 0;
      std::istringstream(stat.substr(name_end + 1)) >> state >> entry.parent >> entry.group >>
          entry.session;
      entries.push_back(entry);
    }
  }
  return entries;
}

/// `root` first, then the members of its group or session if asked, and all their descendants.
std::vector<pid_t> family_of(pid_t root, bool with_group) {
  std::vector<ProcessEntry> others = all_processes();
  std::vector<pid_t> family = {root};
  for (std::size_t i = 0; i < family.size(); ++i) {
    std::erase_if(others, [&](const ProcessEntry& entry) {
      const bool belongs =
          entry.id != root && (entry.parent == family[i] ||
                               (with_group && (entry.group == root || entry.session == root)));
      if (belongs) {
        family.push_back(entry.id);
      }
      return belongs;
    });
  }
  return family;
}

double to_seconds(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
}

}  // namespace

Pipe::Pipe(Reading reading) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw Unfinished(with_errno("cannot create a pipe"));
  }
  reader = base::Descriptor(ends[0]);
  writer = base::Descriptor(ends[1]);
  if (reading == Reading::kNeverBlocks) {
    fcntl(reader.get(), F_SETFL, O_NONBLOCK);
  }
}

void Pipe::read_into(std::string& bytes) {
  std::array<char, 1U << 16U> buffer;
  for (int round = 0; round < 16 && reader.is_open(); ++round) {
    const ssize_t count = read(reader.get(), buffer.data(), buffer.size());
    if (count == 0) {
      reader.close();
    }
    bytes.append(buffer.data(), std::max<ssize_t>(count, 0));
    if (count < static_cast<ssize_t>(buffer.size())) {
      return;
    }
  }
}

void Pipe::read_tail_into(std::string& bytes) {
  read_into(bytes);
  bytes.erase(0, bytes.size() - std::min(bytes.size(), kTailBytes));
}

Process::Process(const std::vector<std::string>& arguments, const std::vector<int>& descriptors,
                 const std::string& folder, Scope scope)
    : scope_(scope) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  // Copies above the target range keep one dup2 from overwriting the source of a later one.
  const auto count = static_cast<int>(descriptors.size());
  std::vector<base::Descriptor> copies;
  for (int target = 0; target < count; ++target) {
    copies.emplace_back(fcntl(descriptors[target], F_DUPFD_CLOEXEC, count));
    posix_spawn_file_actions_adddup2(&actions, copies.back().get(), target);
  }
  if (!folder.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, scope == Scope::kSession
                                            ? POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF
                                            : POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

  std::vector<char*> argv(arguments.size() + 1);
  std::ranges::transform(arguments, argv.begin(),
                         [](const std::string& word) { return const_cast<char*>(word.c_str()); });
  const int error = posix_spawnp(&id_, argv[0], &actions, &attributes, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  if (error != 0) {
    // A missing folder gives the same error number as a missing program.
    std::error_code ignored;
    throw InputError(fmt::format("cannot start '{}': {}", arguments[0],
                                 folder.empty() || std::filesystem::is_directory(folder, ignored)
                                     ? std::generic_category().message(error)
                                     : fmt::format("there is no folder {} to run it in", folder)));
  }
  end_descriptor_ = base::Descriptor(static_cast<int>(syscall(SYS_pidfd_open, id_, 0)));
}

Process::~Process() {
  if (id_ > 0) {
    finish();
  }
}

bool Process::has_ended() const {
  siginfo_t info{};
  return waitid(P_PID, id_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

ProcessEnd Process::finish() {
  if (scope_ == Scope::kSession || !has_ended()) {
    for (const pid_t member : family_of(id_, true)) {
      kill(member, SIGKILL);
    }
  }
  kill(-id_, SIGKILL);
  int status = 0;
  rusage usage{};
  wait4(std::exchange(id_, -1), &status, 0, &usage);
  return {.signalled = WIFSIGNALED(status),
          .code = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status),
          .cpu_seconds = to_seconds(usage.ru_utime) + to_seconds(usage.ru_stime),
          .peak_bytes = static_cast<std::uint64_t>(usage.ru_maxrss) * 1024};
}

void await_input(std::initializer_list<int> descriptors) {
  std::vector<pollfd> watched;
  watched.reserve(descriptors.size());
  for (const int descriptor : descriptors) {
    watched.push_back({.fd = descriptor, .events = POLLIN});
  }
  poll(watched.data(), watched.size(), kPollMillis);
}

std::uint64_t resident_bytes(pid_t process) {
  std::uint64_t mapped = 0;
  std::uint64_t resident = 0;
  std::istringstream(base::read_file_if_any(fmt::format("/proc/{}/statm", process))) >> mapped >>
      resident;
  return resident * sysconf(_SC_PAGESIZE);
}

std::uint64_t family_resident_bytes(pid_t leader) {
  std::uint64_t total = 0;
  for (const pid_t member : family_of(leader, true)) {
    total += resident_bytes(member);
  }
  return total;
}

void adopt_orphans() {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
}

void end_descendants() {
  // A descendant may fork while it is being killed; its orphans are met in the next round.
  for (pid_t reaped = 0; (reaped = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
    if (reaped == 0) {
      const std::vector<pid_t> family = family_of(getpid(), false);
      std::for_each(family.begin() + 1, family.end(), [](pid_t member) { kill(member, SIGKILL); });
      await_input({});
    }
  }
}

std::string signal_name(int signal) {
  const char* name = sigabbrev_np(signal);
  return name != nullptr ? fmt::format("SIG{}", name) : fmt::format("signal {}", signal);
}

}  // namespace katspp::system
