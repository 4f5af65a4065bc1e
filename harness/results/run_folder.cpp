#include "harness/results/run_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>

#include <cctype>
#include <filesystem>

#include "harness/results/run_info.hpp"
#include "harness/system/files.hpp"
#include "katspp/error.hpp"

namespace katspp::results {

RunFolder::RunFolder(std::string path) : path_(std::move(path)) {
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  if (error) {
    const std::string message = fmt::format("cannot create '{}': {}", path_, error.message());
    throw Error(error == std::errc::no_space_on_device ? kExitUnfinished : kExitUsage, message);
  }
  // A file rather than the folder, since NFS locks only what is open for writing.
  lock_ = base::Descriptor(open(file(".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (!lock_.is_open()) {
    throw Error(errno == ENOSPC ? kExitUnfinished : kExitUsage,
                system::with_errno("cannot write in " + path_));
  }
  if (flock(lock_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw InputError(fmt::format("another run is writing to {}", path_));
  }
}

bool RunFolder::holds_run() const {
  return std::filesystem::exists(file(kRunFile)) || std::filesystem::exists(file(kRecordsFile));
}

void RunFolder::require_unused() const {
  if (holds_run()) {
    throw InputError(fmt::format(
        "{} already holds a run; choose another --out, or finish it with 'run --resume'", path_));
  }
}

std::string file_name_from(std::string_view text) {
  constexpr std::size_t kLongestName = 80;
  std::string name;
  for (const char letter : text.substr(0, kLongestName)) {
    if (std::isalnum(static_cast<unsigned char>(letter)) != 0) {
      name += letter;
    } else if (!name.empty() && name.back() != '-') {
      name += '-';
    }
  }
  name.erase(name.find_last_not_of('-') + 1);
  return name.empty() ? "unnamed" : name;
}

std::string new_run_folder(const std::string& name) {
  std::string moment = utc_now();
  std::erase(moment, ':');
  const std::string stem = fmt::format("results/runs/{}-{}", file_name_from(name), moment);
  std::string path = stem;
  // If it cannot be created, RunFolder says why.
  std::error_code error;
  std::filesystem::create_directories(std::filesystem::path(stem).parent_path(), error);
  for (int copy = 2; !std::filesystem::create_directory(path, error) && !error; ++copy) {
    path = fmt::format("{}-{}", stem, copy);
  }
  return path;
}

}  // namespace katspp::results
